import assert from 'node:assert/strict';
import { test } from 'node:test';
import { registering } from '../support/hooks.ts';
import { check, project } from '../support/project.ts';

const PRELOAD = { nodeOptions: '--import ./register.mjs' };
const BOTH = "import 'p';\nimport { createRequire } from 'node:module';\ncreateRequire(import.meta.url)('q');";

test('a registered `resolve` hook silences `import`, but not `require`', () => {
  assert.deepEqual(check({ 'main.mjs': BOTH, ...registering(['map']) }, PRELOAD), ["error MODULE_NOT_FOUND 'q'"]);
});

test('a hook that only loads leaves a missing file an error', () => {
  const files = { 'main.mjs': "import './a.yaml';\nimport './b.yaml';", 'a.yaml': '', ...registering(['yaml']) };
  assert.deepEqual(check(files, PRELOAD), ["error ERR_MODULE_NOT_FOUND './b.yaml'"]);
});

test('a preload that registers nothing silences nothing', () => {
  assert.equal(check({ 'main.mjs': BOTH, 'register.mjs': "process.env.A = '1';" }, PRELOAD).length, 2);
});

test("a hook is found in the package's own script, and behind the preload's imports", () => {
  const files = {
    'main.mjs': "import 'p';",
    'package.json': { scripts: { start: 'node --import ./setup.mjs main.mjs' } },
    'setup.mjs': "import './register.mjs';",
    ...registering(['map']),
  };
  assert.deepEqual(check(files), []);
});

test('a patch of `require` in the entry file covers the package, but no static import', () => {
  const { brief } = project({
    'package.json': { main: 'index.js' },
    'index.js': "require('alias/register');\nrequire('@/a');",
    'lib/a.js': "require('@/b');",
    'lib/c.mjs': "import '@/b';",
    'node_modules/alias/register.js': "const Module = require('module');\nModule._resolveFilename = () => {};",
  });
  assert.deepEqual(
    [brief('index.js'), brief('lib/a.js'), brief('lib/c.mjs')],
    [[], [], ["error ERR_MODULE_NOT_FOUND '@/b'"]],
  );
});

test("a file's own `register` comes too late for its static imports", () => {
  const source =
    "import { register } from 'node:module';\nimport 'p';\nregister('./map.mjs', import.meta.url);\nawait import('q');";
  assert.deepEqual(check({ 'main.mjs': source, ...registering(['map']) }), ["error ERR_MODULE_NOT_FOUND 'p'"]);
});

test('a hook API that the target has removed or deprecated gets a hint that names its successor', () => {
  const messages = (files, nodeVersion) =>
    project(files, { nodeVersion })
      .problems()
      .map(({ severity, message }) => `${severity} ${message}`)
      .join();
  assert.match(
    messages({ 'hook.mjs': 'export function globalPreload() {}' }, '22'),
    /^hint .*no longer calls .*`initialize`/,
  );
  assert.equal(messages({ 'hook.mjs': 'export function globalPreload() {}' }, '18.18'), '');
  assert.match(
    messages(registering(['map']), '26'),
    /^hint .*deprecates `module\.register\(\)`\. Use `module\.registerHooks\(\)`/,
  );
  assert.equal(messages(registering(['map']), '24'), '');
  const [notice] = project({ 'main.mjs': '', ...registering(['map']) }, { nodeOptions: '--loader ./map.mjs' })
    .start()
    .notices();
  assert.match(notice.message, /--loader\. Use --import .*`module\.register\(\)`/);
});

test('after a patch of `require` in an earlier module, a missing one is a warning that names it', () => {
  const { brief, problems } = project({
    'main.cjs': "require('./before');\nrequire('tracer');\nrequire('./after');",
    'node_modules/tracer/index.js': "require('module').prototype.require = () => {};",
  });
  assert.deepEqual(brief(), ["error MODULE_NOT_FOUND './before'", "warning MODULE_NOT_FOUND './after'"]);
  assert.match(problems()[1].message, /'tracer' can patch `require`/);
});
