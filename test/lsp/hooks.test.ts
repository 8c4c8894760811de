import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tempProject, writeFiles } from '../support/disk.ts';
import { registering } from '../support/hooks.ts';
import { eventually, startServer } from '../support/lsp-client.ts';

const PROJECT = {
  'main.mjs': "import { nope } from './lib/util.mjs';\nimport '@app/util';\nimport '@app/later';",
  'lib/util.mjs': 'export const util = 1;',
  ...registering(['map'], { '@app/util': './lib/util.mjs' }),
};
const nodeOptions = '--import ./register.mjs';

test('by default the hover shows the chain, and nothing that it could change is reported', async (t) => {
  const server = await startServer(t, tempProject(PROJECT), { settings: { nodeOptions } });
  await server.open('main.mjs');
  assert.deepEqual(await server.codes('main.mjs'), []);
  const hover = await server.hover('main.mjs', "'@app/util'");
  assert.match(hover, /^\*\*Not checked\*\*/);
  assert.match(hover, /Loader hooks \(not run.*--import \[\.\/register\.mjs\].*module\.register\(\) of \.\/map\.mjs/);
});

test('with runHooks, squiggles, hover and definition follow the chain, and its changes', async (t) => {
  const root = tempProject(PROJECT);
  const server = await startServer(t, root, { settings: { nodeOptions, runHooks: true } });
  const codes = () => server.pushed('main.mjs')?.map(({ code }) => code);
  await server.open('main.mjs');
  await eventually(() => assert.deepEqual(codes(), ['MISSING_EXPORT', 'ERR_MODULE_NOT_FOUND']));
  assert.match(
    await server.hover('main.mjs', "'@app/util'"),
    /^Loaded as \*\*ES module\*\*[^]*Loader hooks \(run on Node/,
  );
  const [{ uri }] = await server.request('textDocument/definition', server.at('main.mjs', '@app/util'));
  assert.equal(uri, server.uriOf('lib/util.mjs'));

  writeFiles(root, registering(['map'], { '@app/util': './lib/util.mjs', '@app/later': 'node:fs' }));
  await eventually(() => assert.deepEqual(codes(), ['MISSING_EXPORT']));
});

test('a hook that crashes costs one message, and works again once it is mended', async (t) => {
  const root = tempProject({ ...PROJECT, 'map.mjs': "throw new Error('kaput');" });
  const server = await startServer(t, root, { settings: { nodeOptions, runHooks: true } });
  await server.open('main.mjs');
  await eventually(() => assert.match(server.sent('window/showMessage')[0].message, /kaput/));
  await server.edit('main.mjs', 'later', 'sooner');
  assert.deepEqual(await server.codes('main.mjs'), []);
  writeFiles(root, PROJECT);
  await eventually(() => assert.equal(server.pushed('main.mjs').length, 2));
  assert.equal(server.sent('window/showMessage').length, 1);
});
