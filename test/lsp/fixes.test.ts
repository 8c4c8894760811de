import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { tempProject, writeFiles } from '../support/disk.ts';
import { runNode } from '../support/fixes.ts';
import { eventually, startServer } from '../support/lsp-client.ts';

const ESM = "import 'node:fs';\n";
const MANIFEST = '{\r\n\t"name": "app"\r\n}\r\n';
const TYPED = '{\r\n\t"name": "app",\r\n\t"type": "module"\r\n}\r\n';
const FULL = {
  workspace: { workspaceEdit: { resourceOperations: ['create', 'rename'], changeAnnotationSupport: {} } },
};

async function start(t, contents, options = {}) {
  const root = tempProject(contents);
  const server = await startServer(t, root, { settings: { nodeVersion: '18' }, ...options });
  const [name] = Object.keys(contents);
  await server.open(name);
  const actions = (text, context = {}) => {
    const { textDocument, position } = server.at(name, text);
    return server.request('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], ...context },
    });
  };
  const edited = ({ edit }) => TextDocument.applyEdits(server.document(name), edit.changes[server.uriOf(name)]);
  const execute = ({ command }) => server.request('workspace/executeCommand', command);
  return { root, server, actions, edited, execute, read: (file) => readFileSync(join(root, file), 'utf8') };
}

test('the best fix of a problem is preferred, and names its diagnostic', async (t) => {
  const { actions, edited } = await start(t, {
    'main.mjs': "/* 🙂 */ import './both';\n\n1;",
    'both.js': '',
    'both.mjs': '',
  });
  const all = await actions('import');
  assert.deepEqual(
    all.map(({ title, isPreferred }) => [title, isPreferred]),
    [
      ["Change to './both.js'", true],
      ["Change to './both.mjs'", undefined],
      ['Ignore ERR_MODULE_NOT_FOUND on this line', undefined],
    ],
  );
  assert.equal(all[0].diagnostics[0].code, 'ERR_MODULE_NOT_FOUND');
  assert.equal(edited(all[0]), "/* 🙂 */ import './both.js';\n\n1;");
  assert.deepEqual(await actions('1;'), []);
  assert.deepEqual(await actions('import', { only: ['refactor'] }), []);
});

test('for any client, "type" reaches the disk', async (t) => {
  const { root, server, actions, execute, read } = await start(t, {
    'main.js': ESM,
    'package.json': `\uFEFF${MANIFEST}`,
  });
  const [action] = await actions('import');
  assert.ok(action.isPreferred);
  assert.equal(
    TextDocument.applyEdits(
      TextDocument.create('', '', 0, MANIFEST),
      action.edit.changes[server.uriOf('package.json')],
    ),
    TYPED,
  );
  assert.equal(read('package.json'), `\uFEFF${MANIFEST}`);
  await execute(action);
  assert.equal(read('package.json'), `\uFEFF${TYPED}`);
  assert.deepEqual(await server.codes('main.js'), []);
  assert.equal(runNode(root, ['main.js'], 18).status, 0);
});

test('neither unsaved edits nor a later change on disk is written over', async (t) => {
  const { root, server, actions, execute, read } = await start(t, { 'main.js': ESM, 'package.json': MANIFEST });
  await server.open('package.json');
  const [saving] = await actions('import');
  await server.edit('package.json', 'app', 'unsaved');
  const [action] = await actions('import');
  assert.ok(action.edit && !action.command);
  writeFiles(root, { 'package.json': '{ "later": true }' });
  await execute(saving);
  assert.equal(read('package.json'), '{ "later": true }');
});

test('a package.json is created by the client, or for one that cannot', async (t) => {
  const able = await start(t, { 'src/main.js': ESM }, { capabilities: FULL });
  const [creating] = await able.actions('import');
  assert.deepEqual(creating.edit.documentChanges[0], { kind: 'create', uri: able.server.uriOf('package.json') });
  writeFiles(able.root, { 'package.json': '' });
  await able.execute(creating);
  assert.equal(able.read('package.json'), '{\n  "type": "module"\n}\n');

  const plain = await start(t, { 'src/main.js': ESM });
  const actions = await plain.actions('import');
  assert.ok(!actions[0].edit && !actions.some(({ title }) => title.startsWith('Rename')));
  await plain.execute(actions[0]);
  assert.equal(runNode(plain.root, ['src/main.js'], 18).status, 0);
});

test('the server writes nothing but a package.json outside node_modules', async (t) => {
  const { root, server, execute } = await start(t, { 'main.js': ESM, 'node_modules/p/index.js': '' });
  for (const name of ['other.json', 'node_modules/p/package.json']) {
    await assert.rejects(
      execute({ command: { command: 'willitload.writeManifest', arguments: [server.uriOf(name), '', '{}'] } }),
      /takes the URI of a package.json/,
    );
    assert.ok(!existsSync(join(root, name)));
  }
});

test('where other files would break, the rename is preferred and the large edit is previewed', async (t) => {
  const { server, actions } = await start(
    t,
    { 'main.js': "import './old.js';", 'old.js': 'exports.a = 1;', 'package.json': MANIFEST },
    { capabilities: FULL },
  );
  const [type, rename, both] = await actions('import');
  assert.deepEqual(
    [type.title, type.isPreferred],
    ['Add "type": "module" to ./package.json (breaks 1 other file)', undefined],
  );
  assert.ok(rename.isPreferred);
  assert.deepEqual(rename.edit.documentChanges, [
    { kind: 'rename', oldUri: server.uriOf('main.js'), newUri: server.uriOf('main.mjs') },
  ]);
  assert.ok(both.edit.changeAnnotations[both.edit.documentChanges.at(-1).annotationId].needsConfirmation);
});

test('"type": "commonjs" is there when asked for, and lights up only on CommonJS', async (t) => {
  const { actions } = await start(t, { 'main.js': "require('fs');\nplain();", 'package.json': MANIFEST });
  const titles = async (...given) => (await actions(...given)).map(({ title }) => title);
  assert.deepEqual(await titles('plain'), ['Add "type": "commonjs" to ./package.json']);
  assert.deepEqual(await titles('plain', { triggerKind: 2 }), []);
  assert.equal((await titles('require', { triggerKind: 2 })).length, 1);
});

test('fix-all makes every pass in one edit, and leaves guesses', async (t) => {
  const contents = {
    'main.mjs': "import { a } from './lib'\r\nimport './lbi/index.js'\r\n",
    'lib/index.js': 'const all = { a: 1 }; module.exports = all;',
  };
  const { actions, edited } = await start(t, contents);
  const [action, ...others] = await actions('import', { only: ['source.fixAll'] });
  assert.deepEqual([action.kind, others], ['source.fixAll.willitload', []]);
  assert.equal(edited(action), "import lib from './lib/index.js'\r\nconst { a } = lib\r\nimport './lbi/index.js'\r\n");
});

test('the install is offered only to VS Code, in a trusted workspace', async (t) => {
  const commandsWith = async (options) => {
    const { actions } = await start(t, { 'main.mjs': "import 'left-pad';" }, { options });
    return (await actions('import')).flatMap(({ command }) => command?.command ?? []);
  };
  assert.deepEqual(await commandsWith({ hasCommands: true }), ['willitload.install']);
  assert.deepEqual(await commandsWith({ hasCommands: true, isTrusted: false }), []);
  assert.deepEqual(await commandsWith({}), []);
});

test('completion replaces the whole specifier, and follows the disk', async (t) => {
  const { root, server } = await start(t, { 'main.mjs': "import './lib/old';", 'lib/a.js': '' });
  const items = () => server.request('textDocument/completion', server.at('main.mjs', 'old'));
  const [item] = await items();
  assert.equal(TextDocument.applyEdits(server.document('main.mjs'), [item.textEdit]), "import './lib/a.js';");
  writeFiles(root, { 'lib/b.js': '' });
  await server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: server.uriOf('lib/b.js'), type: 1 }] });
  await eventually(async () =>
    assert.deepEqual(
      (await items()).map(({ label }) => label),
      ['./lib/a.js', './lib/b.js'],
    ),
  );
  assert.equal(await server.request('textDocument/completion', server.at('main.mjs', 'import')), null);
});

test('a package.json has squiggles, fixes, a hover and definitions', async (t) => {
  const manifest = '{\n"name": "[a](command:x)",\n"type": "modul",\n"exports": { ".": "./a.js", "./b": "./b.js" }\n}';
  const { root, server, actions, edited } = await start(t, { 'package.json': manifest, 'a.js': '' });
  assert.deepEqual(await server.codes('package.json'), ['INVALID_PACKAGE_TYPE', 'ERR_MODULE_NOT_FOUND']);
  assert.match(edited((await actions('modul'))[0]), /"type": "module"/);
  const hover = await server.hover('package.json', '"."');
  assert.match(
    hover,
    /^`\[a\]\(command:x\)` on Node 18.*`import` gets \[\.\/a\.js\].*`require` gets .* as \*\*CommonJS\*\*/s,
  );
  const [{ uri }] = await server.request('textDocument/definition', server.at('package.json', './a.js'));
  assert.equal(uri, server.uriOf('a.js'));
  writeFiles(root, { 'b.js': '' });
  await server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: server.uriOf('b.js'), type: 1 }] });
  await eventually(async () => assert.deepEqual(await server.codes('package.json'), ['INVALID_PACKAGE_TYPE']));
});

test('the saving command of VS Code has no arguments that could be forgotten', async (t) => {
  const { server, actions, execute } = await start(
    t,
    { 'main.js': ESM, 'package.json': MANIFEST },
    { options: { hasCommands: true } },
  );
  const [{ command }] = await actions('import');
  assert.deepEqual([command.command, command.arguments], ['willitload.saveFiles', []]);
  await server.open('package.json', TYPED);
  assert.deepEqual(await actions('import'), []);
  assert.deepEqual(await execute({ command: { command: 'willitload.filesToSave' } }), [server.uriOf('package.json')]);
});
