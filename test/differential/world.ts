// Generates a project with its packages, and the specifiers to try in it. Names come from small pools, so that they meet.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { randomFrom } from '../support/random.ts';

const words = (text) => text.split(' ');

const COMMON_FILES = words('index.js a.js b.mjs c.cjs lib/index.js lib/a.js');
const RARE_FILES = [
  ...words(
    'index.json index.node index.mjs a a.json a.node a.ts t.mts t.cts x.txt x.jsx lib.js lib/index.json .hidden.js',
  ),
  ...words('lib/deep/a.js lib/b.mjs lib/a.js.js é.js a#b.js a%20b.js a?b.js a*b.js a~b.js A.JS ..a.js lib/.js'),
  'a b.js',
];
const PATHS = [...COMMON_FILES, ...COMMON_FILES, ...RARE_FILES, ...words('a a b lib lib/a index package.json link.js')];
const ODD_PATHS = [
  ...words('lib/ lib/. lib/.. lib//a.js lib/../a.js ./a.js ../a.js a.js/ a.js?q a.js#h a.js? lib%2fa.js lib%5Ca.js'),
  ...words('%61.js %zz a%23b.js a%2520b.js %2e%2e/a.js %2E/a.js node_modules/p/a.js NODE_MODULES/a.js lib\\a.js * .'),
  ...['', 'a.js ', 'a\t.js', '/a.js', 'node_%6dodules/a.js', 'a.js?x=%2f', '$&.js', 'linked/a.js', 'loop'],
];
const NAMES = words('p p q q @s/p self');
const ODD_NAMES = [
  ...words('@s @s/ @/p .p p%20 p\\a P fs fs/ node:fs node:nope node:test test a.js p?q p#h c:p'),
  '',
  ' p',
];
const CONDITIONS = words(
  'import require import require node default default custom browser module-sync node-addons types',
);
const KEYS = words('a a.js lib/a.js lib/* lib/*.js * *.js a* lib/ lib/deep/* */* lib/*/a.js *.mjs package.json');
const PACKAGE_FOLDERS = words(
  'node_modules/p node_modules/q node_modules/@s/p src/node_modules/p node_modules/p/node_modules/q store/r',
);
const ASKING_FOLDERS = [
  '',
  '',
  'lib',
  'src',
  'src/deep',
  'node_modules',
  'node_modules/p',
  'node_modules/p/lib',
  'store/r',
];
const ASKER = 'export default [(specifier) => import(specifier), import.meta.resolve];';
const BROKEN_MANIFESTS = [
  '',
  '{',
  '[]',
  '"text"',
  '{"name":1}',
  '{"type":true}',
  '{"main":"a.js",}',
  '{/**/}',
  '{"x":[1,]}',
];

/** Each script tells the oracle in which format it ran. */
function contentOf(path, random) {
  if (path.endsWith('.json')) return '{ "format": "json" }';
  const report = `globalThis.formats.set(${JSON.stringify(path)}, this === undefined ? 'module' : 'commonjs');`;
  return !/\.c[jt]s$/.test(path) && random.chance(0.15) ? `${report} export {};` : report;
}

function generators(random) {
  const { chance, pick, several } = random;
  const path = () => pick(chance(0.15) ? ODD_PATHS : PATHS);
  const bare = () => pick(chance(0.1) ? ODD_NAMES : NAMES) + (chance(0.4) ? '' : `/${path()}`);
  const target = (key, depth = 0) => {
    if (depth < 3 && chance(0.35))
      return Object.fromEntries(
        several(0, 4, () => [
          chance(0.02) ? pick(['0', '1.5', '-1', './a']) : pick(CONDITIONS),
          target(key, depth + 1),
        ]),
      );
    if (depth < 3 && chance(0.12)) return several(0, 3, () => target(key, depth + 1));
    if (chance(0.1))
      return pick([null, null, 1, true, '', '.', './', '/a.js', '../a.js', 'a.js', 'node:fs', 'file:///a.js']);
    if (key.startsWith('#') && chance(0.3))
      return key.includes('*') && chance(0.6) ? pick(['p/*', '*', '@s/*']) : bare();
    return `./${key.includes('*') && chance(0.8) ? pick(words('* * *.js lib/* lib/*.js */index.js */*.js')) : path()}`;
  };
  /** Specifiers that some map has a key for, as [folder to ask from, specifier]. */
  const offered = [];
  const map = (prefix, main, offer) => {
    const keys = [
      ...(chance(0.7) ? [main] : []),
      ...several(0, 5, () => (chance(0.02) ? 'node' : prefix + pick(KEYS))),
    ];
    for (const key of keys) offered.push(offer(key));
    return Object.fromEntries(keys.map((key) => [key, target(key)]));
  };
  const manifest = (name, folder) => {
    if (chance(0.03)) return pick(BROKEN_MANIFESTS);
    const text = JSON.stringify({
      name: chance(0.8) ? name : undefined,
      scripts: chance(0.5) ? { a: 'b', c: ['d', 1] } : undefined,
      type: pick([undefined, undefined, 'module', 'module', 'commonjs', 'other']),
      main: chance(0.5) ? undefined : chance(0.05) ? pick([1, null, ['a.js']]) : pick(['', './']) + path(),
      exports: chance(0.35)
        ? undefined
        : chance(0.3)
          ? target('.')
          : map('./', '.', (key) => [chance(0.5) ? folder : 'src', name + key.slice(1)]),
      imports: chance(0.3)
        ? undefined
        : chance(0.05)
          ? target('#a')
          : map(chance(0.2) ? '#/' : '#', '#a', (key) => [folder, key]),
    });
    const at = random.below(Math.min(text.length, 60));
    if (chance(0.06))
      return (
        text.slice(0, at) +
        pick(['', ',', '"', '}', ']', '{', ':', '\n', '// x\n', 'x']) +
        text.slice(at + random.below(2))
      );
    return chance(0.05) ? `\uFEFF${text}` : text;
  };
  const specifier = (root) => {
    if (chance(0.03)) return pick(words('fs node:fs fs/promises node:test node:sqlite sys'));
    if (chance(0.5)) return bare();
    if (chance(0.4)) return pick(['#', '#', '#', '#/']) + (chance(0.3) ? 'a' : path());
    if (chance(0.85)) return pick(['./', './', './', '../', './node_modules/p/']) + path();
    return pick([
      `${root}/${path()}`,
      `${pathToFileURL(root)}/${path()}`,
      '.',
      '..',
      '..a.js',
      '.hidden.js',
      'https://localhost/a.js',
    ]);
  };
  const question = (root) => {
    const [folder, key] = offered.length > 0 && chance(0.5) ? pick(offered) : [pick(ASKING_FOLDERS)];
    return [
      join(root, folder),
      key?.replace('*', () => (chance(0.6) ? pick(words('a a.js index lib')) : path())) ?? specifier(root),
    ];
  };
  return { manifest, question };
}

/** Writes the world of a seed into `root`, and returns its questions as [folder, specifier]. */
export function createWorld(root, seed, questionCount) {
  const random = randomFrom(seed);
  const { chance, pick, several } = random;
  const { manifest, question } = generators(random);
  const prepare = (path) => (mkdirSync(dirname(join(root, path)), { recursive: true }), join(root, path));
  const write = (path, content) => writeFileSync(prepare(path), content ?? contentOf(join(root, path), random));
  const folders = ['', ...PACKAGE_FOLDERS.filter((folder) => folder === 'node_modules/p' || chance(0.75))];
  for (const folder of folders) {
    const files = [...COMMON_FILES.filter(() => chance(0.8)), ...several(2, 9, () => pick(RARE_FILES))];
    for (const file of files) write(join(folder, file));
    if (chance(0.9))
      write(join(folder, 'package.json'), manifest(folder.replace(/.*node_modules\//, '') || 'self', folder));
    if (chance(0.2)) write(join(folder, 'lib/package.json'), manifest('lib', join(folder, 'lib')));
    const links = { 'link.js': pick(COMMON_FILES), linked: 'lib', loop: 'loop' };
    for (const [name, to] of Object.entries(links)) if (chance(0.4)) symlinkSync(to, prepare(join(folder, name)));
  }
  for (const folder of ['node_modules/q', 'node_modules/@s/p'].filter((each) => !folders.includes(each)))
    symlinkSync(join(root, 'store/r'), prepare(folder));
  if (chance(0.2)) write(`node_modules/${pick(['p.js', 'q.json', 'self.js', 'a.js', 'test/index.js'])}`);
  const questions = Array.from({ length: questionCount }, () => question(root));
  for (const folder of new Set(questions.map(([folder]) => relative(root, folder))))
    write(join(folder, 'ask.mjs'), ASKER);
  return questions;
}
