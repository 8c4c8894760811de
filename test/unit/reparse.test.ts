import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { ParserPlugin } from '@babel/parser';
import { Reparser } from '../../shared/scan/reparse.ts';
import { scan, ScanMemory } from '../../shared/scan/scan.ts';
import { randomFrom } from '../support/random.ts';

const MODULE = `#!/usr/bin/env node
'use strict';
import a, { b as c } from './a.js' with { type: 'json' };
import { createRequire } from 'node:module';
import * as all from 'p';
export * as d from 'p/x'; export { e, e as f } from "#e"; export { c };
// willitload-ignore
const load = createRequire(import.meta.url), { g } = load('p');
if (a) __dirname;
else { var h = all.one; }
/* A comment. */
export function use(require) { return require('./own') + all.two + \`\${a}\`; }
export default class { static x = import('q'); }
export const k = await import('./k.js');
`;
const WITHOUT_SEMICOLONS = `const fs = require('fs')
const { a } = require('./a')
if (fs.existsSync('./b.js')) require('./b')
try { require('optional') } catch {}
function later() { return require('./later') / 2 }
if (process.env.SKIP) return
exports.c = require('./c')
const script = __dirname + '/child.js'
require('child_process').fork(script)
process.exit(0)
require('./never')
`;
const TYPED_MODULE = `import type { T } from './t.js';
import { U, u } from './u.js';
import v = require('./v');
interface I { u: U }
enum E { A }
namespace N { export const n = u; }
export type A = T | I;
export function f<X>(x: X): U { return v(x as E); }
`;
const WITH_JSX = `import Button, { size } from './button.js';
const page = <Button size={size}>text's</Button>;
export const lazy = () => import('./page.js');
export default page;
`;
const NESTED = `const { rename } = require('fs');
module.exports = class extends require('./base') {
  #own = () => { return this.#other; };
  get #other() { return require('./other'); }
  constructor(a) { super(); if ((() => { a; })()) __dirname; }
  async *each({ a }) {
    const handlers = { first() { return 1; }, async second(h) { await import('./second.js'); } };
    try { [1].map(function inner(e) { if (e) return; require('./inner'); }); } catch {}
  }
};
(function () {
  (() => { cp('a', 'b'); /* willitload-ignore */ })();
  require('./copied');
  const cp = () => {};
})();
`;
const TYPED = [
  ...['', '', 'e', 'a', ' ', '\n', '\n', ...';\'"`/(){},'],
  ...['//', '/*', '*/', '${', 'else ', 'await ', 'export ', 'async ', 'return;'],
  ...['let a;', 'var h;', 'const require = 1;', "require('./new');", "import z from 'z';", 'export default 1;'],
  ...['yield ', 'super();', 'this.#own;', 'this.#none;', 'import.meta;', 'const e', '}, more() {', 'process.exit();'],
];

for (const [name, language, sample] of [
  ['an ES module', 'js', MODULE],
  ['CommonJS without semicolons', 'js', WITHOUT_SEMICOLONS],
  ['TypeScript', 'ts', TYPED_MODULE],
  ['JSX', 'js', WITH_JSX],
  ['functions inside others', 'js', NESTED],
] as const) {
  test(`after any edit of ${name}, a scan that remembers agrees with a new one`, () => {
    const { below, pick } = randomFrom(1);
    for (let round = 0; round < 60; round++) {
      const memory = new ScanMemory();
      let text: string = sample;
      scan(text, language, memory);
      for (let edit = 0; edit < 8; edit++) {
        const at = below(2) ? below(text.length + 1) : text.lastIndexOf(pick(['\n', '{']), below(text.length)) + 1;
        const edited = text.slice(0, at) + pick(TYPED) + text.slice(at + pick([0, 0, 1, 12]));
        const facts = scan(edited, language);
        assert.deepEqual(scan(edited, language, memory), facts, JSON.stringify([text, edited]));
        if (facts.quality === 'parsed') text = edited;
      }
    }
  });
}

test('only the statement that an edit touches is parsed again', () => {
  const { parse } = new Reparser();
  const plugins: ParserPlugin[] = [];
  const statementsOf = (text) => parse(text, plugins).program.body;
  const before = statementsOf("import a from 'a';\nfunction f() {}\nexport const b = 1;\n");
  const text = "import a from 'a';\nfunction f(b) { a(); }\nexport const b = 1;\n";
  const after = statementsOf(text);
  assert.deepEqual(
    after.map((statement) => before.includes(statement)),
    [true, false, true],
  );
  assert.equal(after[2].start, text.indexOf('export'));
});

test('an edit inside a function leaves the other nodes of its statement, and moves them', () => {
  const { parse } = new Reparser();
  const plugins: ParserPlugin[] = [];
  const textWith = (code) => `class A extends B { #a; constructor() { ${code} } b() {} }`;
  const membersOf = (code) => parse(textWith(code), plugins).program.body[0].body.body;
  const [, constructor, method] = membersOf('');
  // The second has an error that the parser goes on past, and the third mends it.
  for (const code of ['super(this.#a);', 'const c;', 'const c = 1;']) {
    const members = membersOf(code);
    assert.equal(members[1], constructor);
    assert.equal(members[2], method);
    assert.equal(textWith(code).slice(constructor.body.body[0].start, constructor.body.body[0].end), code);
    assert.equal(method.start, textWith(code).indexOf('b()'));
  }
});

test('a function named like one that writes files is known to be none, even if it is declared later', () => {
  const certaintyIn = (text) => scan(text, 'js').requests.find(({ specifier }) => specifier === './a').certainty;
  assert.equal(certaintyIn("cp('a'); require('./a'); function cp() {}"), 'certain');
  assert.equal(certaintyIn("const { cp } = require('shelljs'); cp('a'); require('./a');"), 'conditional');
});
