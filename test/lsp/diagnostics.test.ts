import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { tempProject, writeFiles } from '../support/disk.ts';
import { eventually, startServer } from '../support/lsp-client.ts';

const PULLING = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
const codesOf = (diagnostics) => diagnostics?.map(({ code }) => code);

test('a pushed squiggle has the range, code and cause, and follows incremental edits', async (t) => {
  const server = await startServer(t, tempProject({ 'a.mjs': '' }));
  await server.open('main.mjs', "/* 😀 */ import './a';\r\n");
  const [diagnostic] = await eventually(
    () => (assert.equal(server.pushed('main.mjs')?.length, 1), server.pushed('main.mjs')),
  );
  assert.deepEqual(diagnostic.range, { start: { line: 0, character: 16 }, end: { line: 0, character: 21 } });
  assert.deepEqual(
    [diagnostic.severity, diagnostic.code, diagnostic.source],
    [1, 'ERR_MODULE_NOT_FOUND', 'willitload'],
  );
  assert.match(diagnostic.message, /write '\.\/a\.mjs'/);
  assert.ok(existsSync(fileURLToPath(diagnostic.codeDescription.href)));
  assert.match(diagnostic.codeDescription.href, /problems\.md#err_module_not_found$/);

  await server.edit('main.mjs', './a', './a.mjs');
  await eventually(() => assert.deepEqual(server.pushed('main.mjs'), []));
  assert.equal(server.sent('textDocument/publishDiagnostics').at(-1).version, 2);

  await server.edit('main.mjs', './a.mjs', './b.mjs');
  await eventually(() => assert.equal(server.pushed('main.mjs').length, 1));
  await server.close('main.mjs');
  await eventually(() => assert.deepEqual(server.pushed('main.mjs'), []));
});

test('a client that pulls gets nothing pushed, and is told when to pull again', async (t) => {
  const root = tempProject();
  const server = await startServer(t, root, { capabilities: PULLING });
  assert.ok(server.initialized.capabilities.diagnosticProvider.interFileDependencies);
  await server.open('main.cjs', "require('./a');");
  assert.deepEqual(await server.codes('main.cjs'), ['MODULE_NOT_FOUND']);
  writeFiles(root, { 'a.js': '' });
  await eventually(() => assert.equal(server.sent('workspace/diagnostic/refresh').length, 1));
  assert.deepEqual(await server.codes('main.cjs'), []);
  assert.deepEqual(server.sent('textDocument/publishDiagnostics'), []);
});

test('a client that could pull but never be told to is served by push', async (t) => {
  const server = await startServer(t, tempProject(), { capabilities: { textDocument: { diagnostic: {} } } });
  assert.equal(server.initialized.capabilities.diagnosticProvider, undefined);
  await server.open('main.cjs', "require('./a');");
  await eventually(() => assert.deepEqual(codesOf(server.pushed('main.cjs')), ['MODULE_NOT_FOUND']));
});

test('a failure further down comes with its chain', async (t) => {
  const root = tempProject({ 'a.mjs': "\nimport './b.cjs';", 'b.cjs': "\n\nrequire('./gone');" });
  const server = await startServer(t, root);
  await server.open('main.mjs', "import './a.mjs';");
  const [{ code, relatedInformation }] = await server.diagnostics('main.mjs');
  assert.equal(code, 'MODULE_NOT_FOUND');
  assert.deepEqual(
    relatedInformation.map(({ location }) => [location.uri, location.range.start.line]),
    [
      [server.uriOf('a.mjs'), 1],
      [server.uriOf('b.cjs'), 2],
    ],
  );
});

test("the file's own squiggles are out before a long graph has been followed", async (t) => {
  const chain = Array.from({ length: 3000 }, (_, i) => [`lib/${i}.mjs`, `import './${i + 1}.mjs';`]);
  const server = await startServer(t, tempProject(Object.fromEntries(chain)));
  await server.open('main.mjs', "import './lib/0.mjs';\nimport './nope.mjs';");
  await eventually(() => assert.equal(server.pushed('main.mjs')?.length, 2), 60_000);
  const lines = server
    .sent('textDocument/publishDiagnostics')
    .map(({ diagnostics }) => diagnostics.map(({ range }) => range.start.line));
  assert.deepEqual(lines, [[1], [0, 1]]);
});

test('half-typed code leaves the other squiggles and hovers as they are', async (t) => {
  const server = await startServer(t, tempProject({ 'a.mjs': 'export const a = 1;' }));
  await server.open('main.mjs', "import './nope.mjs';\n/**/\nimport { b } from './a.mjs';\nimport 'node:fs';");
  const expected = ['ERR_MODULE_NOT_FOUND', 'MISSING_EXPORT'];
  await eventually(() => assert.deepEqual(codesOf(server.pushed('main.mjs')), expected));
  const pushedBefore = server.sent('textDocument/publishDiagnostics').length;
  for (const character of 'const x = f({ y: [1, "z') {
    await server.edit('main.mjs', '/**/', `${character}/**/`);
    assert.deepEqual(await server.codes('main.mjs'), expected);
    assert.match(await server.hover('main.mjs', "'node:fs'"), /^Loaded as \*\*builtin\*\*/);
  }
  for (const { diagnostics } of server.sent('textDocument/publishDiagnostics').slice(pushedBefore))
    assert.deepEqual(codesOf(diagnostics), expected);
});

test('every published result belongs to the version that it names', async (t) => {
  const server = await startServer(t, tempProject());
  await server.open('main.mjs', "import './v1.mjs';");
  for (let version = 2; version <= 200; version++) await server.edit('main.mjs', `v${version - 1}.`, `v${version}.`);
  await eventually(() => assert.match(server.pushed('main.mjs')[0].message, /v200\./));
  const published = server.sent('textDocument/publishDiagnostics');
  for (const { version, diagnostics } of published) assert.ok(diagnostics[0].message.includes(`/v${version}.mjs`));
  assert.deepEqual(
    published.map(({ version }) => version),
    published.map(({ version }) => version).sort((a, b) => a - b),
  );
});

test('an untitled file is told only what holds wherever it is saved', async (t) => {
  const server = await startServer(t, tempProject());
  await server.open(
    'untitled:Untitled-1',
    "import './a.js';\nimport 'p';\nimport { nope } from 'node:fs';",
    'javascript',
  );
  assert.deepEqual(await server.codes('untitled:Untitled-1'), ['MISSING_EXPORT']);
});

test('a file outside every folder is checked', async (t) => {
  const server = await startServer(t, tempProject(), { folders: [] });
  await server.open('main.mjs', "import './a.js';");
  assert.deepEqual(await server.codes('main.mjs'), ['ERR_MODULE_NOT_FOUND']);
});
