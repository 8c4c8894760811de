import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../support/project.ts';

const missing = (specifier) => `error ERR_MODULE_NOT_FOUND '${specifier}'`;
const importing = (...specifiers) => ({ 'a.mjs': specifiers.map((each) => `import '${each}';`).join('\n') });

test('ignore takes names and globs, relative paths included', () => {
  const files = importing('x', 'x/y', '@gen/a/b', './a.gen.js', '../up/b.gen.js', './other.js');
  assert.deepEqual(check(files, { ignore: ['x', '@gen/**', '**/*.gen.js'] }), [missing('x/y'), missing('./other.js')]);
});

test('an ignored specifier fails no importer either', () => {
  const files = { ...importing('./b.mjs'), 'b.mjs': "import 'x';" };
  assert.deepEqual(check(files), [missing('./b.mjs')]);
  assert.deepEqual(check(files, { ignore: ['x'] }), []);
});

test('severity lowers, raises and switches off', () => {
  const files = { 'a.js': "require('x'); import('y').catch(f);" };
  const severity = { MODULE_NOT_FOUND: 'hint', ERR_MODULE_NOT_FOUND: 'error' };
  assert.deepEqual(check(files, { severity }), ["hint MODULE_NOT_FOUND 'x'", missing('y')]);
  assert.deepEqual(check(files, { severity: { MODULE_NOT_FOUND: 'off' } }), ["hint ERR_MODULE_NOT_FOUND 'y'"]);
});

test("package.json gives the same settings, and the editor's win", () => {
  const files = { ...importing('x', 'y'), 'package.json': { willitload: { ignore: ['x'] } } };
  assert.deepEqual(check(files), [missing('y')]);
  assert.deepEqual(check(files, { ignore: ['y'] }), [missing('x')]);
});

test('a comment covers the next line only', () => {
  for (const end of ['\n', '\r\n'])
    assert.deepEqual(check({ 'a.mjs': ['// willitload-ignore', "import 'x';", "import 'y';"].join(end) }), [
      missing('y'),
    ]);
});

test('a comment covers the whole of an import that starts on the next line', () => {
  assert.deepEqual(check({ 'a.mjs': "/* willitload-ignore: made later */\nimport {\n  a,\n} from 'x';" }), []);
});

test('a comment with codes covers only those', () => {
  const under = (comment) => check({ 'a.mjs': `// ${comment}\nimport 'x';` });
  assert.deepEqual(under('willitload-ignore ERR_MODULE_NOT_FOUND'), []);
  assert.deepEqual(under('willitload-ignore [MISSING_EXPORT, ERR_MODULE_NOT_FOUND] made later'), []);
  assert.deepEqual(under('willitload-ignore MODULE_NOT_FOUND'), [missing('x')]);
  assert.deepEqual(under('willitload-ignored'), [missing('x')]);
});

test('what a comment excuses fails no importer either', () => {
  assert.deepEqual(check({ ...importing('./b.mjs'), 'b.mjs': "// willitload-ignore\nimport 'x';" }), []);
});

test('the words in a string are no comment', () => {
  assert.deepEqual(check({ 'a.mjs': "'// willitload-ignore';\nimport 'x';" }), [missing('x')]);
});
