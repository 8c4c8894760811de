import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tempProject } from '../support/disk.ts';
import { DUAL } from '../support/dual-package.ts';
import { startServer } from '../support/lsp-client.ts';

const PROJECT = {
  ...DUAL,
  '.nvmrc': '22\n',
  'package.json': { imports: { '#greet': { node: './lib/greet.mjs', default: './gone.js' } } },
  'lib/greet.mjs': '',
  'data.json': '{}',
  'main.cjs': "const dual = require('dual');\nrequire('./data');",
  'main.mjs':
    "import { format } from 'dual';\nimport '#greet';\nimport { format as cjs } from './node_modules/dual/index.cjs';",
};

async function serverOn(t, options?) {
  const server = await startServer(t, tempProject(PROJECT), options);
  await server.open('main.cjs');
  await server.open('main.mjs');
  return server;
}

test('the hover gives the answer first, then the file, the reason, the way and the target', async (t) => {
  const server = await serverOn(t);
  const [first, , ...rest] = (await server.hover('main.cjs', "'dual'")).split('\n').map((line) => line.trim());
  assert.equal(first, 'Loaded as **CommonJS** via `require` condition');
  assert.deepEqual(rest.slice(0, 4), [
    `[node_modules/dual/index.cjs](${server.uriOf('node_modules/dual/index.cjs')}) (dual 1.2.3)`,
    'CommonJS because its extension is .cjs',
    `Through [exports › "." › "require"](${server.uriOf('node_modules/dual/package.json')}#L8,7) → \`./index.cjs\``,
    `\`import\` would load [node_modules/dual/index.mjs](${server.uriOf('node_modules/dual/index.mjs')}) as ES module`,
  ]);
  assert.match(rest[4], /^Node 22\.\d+\.\d+ \(\[\.nvmrc\]/);
  assert.equal(await server.hover('main.cjs', 'const'), undefined);
});

test('a client without Markdown gets the hover as plain text', async (t) => {
  const server = await serverOn(t, { capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } } });
  assert.match(
    await server.hover('main.cjs', "'dual'"),
    /^Loaded as CommonJS via `require` condition\nnode_modules\/dual\/index\.cjs/,
  );
});

test('definition goes through `exports` and `imports`, and from a name to its export', async (t) => {
  const server = await serverOn(t);
  const definition = async (name, text) => {
    const [{ uri, range }] = await server.request('textDocument/definition', server.at(name, text, 1));
    return [uri.slice(server.uriOf('').length + 1), range.start.line, range.start.character];
  };
  assert.deepEqual(await definition('main.cjs', "'dual'"), ['node_modules/dual/index.cjs', 0, 0]);
  assert.deepEqual(await definition('main.mjs', "'dual'"), ['node_modules/dual/index.mjs', 0, 0]);
  assert.deepEqual(await definition('main.mjs', "'#greet'"), ['lib/greet.mjs', 0, 0]);
  assert.deepEqual(await definition('main.mjs', 'format }'), ['node_modules/dual/format.mjs', 1, 13]);
  assert.deepEqual(await definition('main.mjs', 'format as'), ['node_modules/dual/index.cjs', 2, 8]);
});

test('inlay hints are off until they are switched on', async (t) => {
  const server = await serverOn(t);
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const labels = async (name) =>
    (await server.request('textDocument/inlayHint', { textDocument: { uri: server.uriOf(name) }, range })).map(
      ({ label }) => label,
    );
  assert.deepEqual(await labels('main.cjs'), []);
  server.settings = { inlayHints: true };
  await server.notify('workspace/didChangeConfiguration', { settings: null });
  await server.idle();
  await server.idle();
  assert.deepEqual(await labels('main.cjs'), ['cjs', 'json']);
  assert.deepEqual(await labels('main.mjs'), ['esm', 'esm', 'cjs']);
});

test('the status tells the format, the runner and the target', async (t) => {
  const server = await serverOn(t);
  const status = await server.request('willitload/status', { uri: server.uriOf('main.mjs') });
  assert.deepEqual(
    [status.format, status.formatReason, status.versionSource],
    ['ES module', 'its extension is .mjs', '.nvmrc'],
  );
  assert.match(status.runner, /^Node/);
  assert.match(status.version, /^22\./);
});

test('Explain gives the steps, the map and the outcome on each major', async (t) => {
  const server = await serverOn(t);
  const { specifier, text } = await server.request('willitload/explain', server.at('main.cjs', 'require'));
  assert.equal(specifier, 'dual');
  assert.match(text, /The condition 'import' is passed over {2}\(node_modules\/dual\/package\.json:7:7\)/);
  assert.match(text, /✗ "import": "\.\/index\.mjs"\n +✓ "require": "\.\/index\.cjs"/);
  assert.match(text, /18\.20\.8 +ES module +CommonJS/);
});

test('a hover does not wait for a very large file, whose format it tells once it is read', async (t) => {
  const root = tempProject({ 'large.js': `${'f(a, [b]);\n'.repeat(1_000_000)}export {};` });
  const server = await startServer(t, root, { settings: { nodeVersion: '24' } });
  await server.open('main.mjs', "import './large.js';");
  assert.match(
    await server.hover('main.mjs', "'./large.js'"),
    /^Loaded as \*\*CommonJS\*\*.*unless it has module syntax/,
  );
  await server.idle();
  assert.match(await server.hover('main.mjs', "'./large.js'"), /^Loaded as \*\*ES module\*\*/);
});
