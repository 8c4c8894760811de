// `willitload check` on a generated project, beside ESLint with eslint-plugin-n and eslint-plugin-import-x.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { BIN, tempProject } from '../support/disk.ts';
import { compare, median } from './measure.ts';
import { installed } from './peers.ts';

const FILES_PER_FOLDER = 50;

const SAME_RULES = [
  'n/no-missing-import',
  'n/no-missing-require',
  'import-x/no-unresolved',
  'import-x/named',
  'import-x/default',
];
const PACKAGES = ['semver', 'yaml', 'nanoid', 'minimatch', 'commander'];

const eslintConfig = (body) => `
  import { createRequire } from 'node:module';
  const require = createRequire(${JSON.stringify(join(installed('eslint'), 'x'))});
  const [n, importX] = await Promise.all(['n', 'import-x'].map(async (name) => (await import(require.resolve('eslint-plugin-' + name))).default));
  export default [${body}, { languageOptions: { ecmaVersion: 'latest' } }];`;

const pathOf = (index) => `${Math.floor(index / FILES_PER_FOLDER)}/m${index}.js`;

/** Each imports a builtin, a package and three earlier modules. Every 100th, which nothing imports, has a mistake. */
function moduleText(index) {
  const earlier = [index - 1, index >> 1, index >> 4]
    .map((each) => (each % 100 === 99 ? each - 1 : each))
    .filter((each) => each >= 0 && each < index);
  const mistake =
    index % 200 === 99 ? "import './gone.js';" : index % 200 === 199 ? `import { gone } from '../${pathOf(0)}';` : '';
  return [
    mistake,
    "import { join } from 'node:path';",
    `import * as dependency from '${PACKAGES[index % PACKAGES.length]}';`,
    ...earlier.map((each, i) => `import { run as run${i} } from '../${pathOf(each)}';`),
    '',
    'export function run(input, options = {}) {',
    '  const results = [];',
    '  for (const [key, value] of Object.entries(input)) {',
    '    if (options.skip?.includes(key)) continue;',
    `    results.push({ key, path: join('out', String(value)), steps: [${earlier.map((_, i) => `run${i}`)}] });`,
    '  }',
    '  return results.filter(({ key }) => key in dependency).sort((a, b) => a.key.localeCompare(b.key));',
    '}',
  ].join('\n');
}

function projectOf(count) {
  const files = Array.from({ length: count }, (_, index) => [`src/${pathOf(index)}`, moduleText(index)]);
  const root = tempProject({
    ...Object.fromEntries(files),
    'package.json': {
      type: 'module',
      engines: { node: '>=20' },
      dependencies: Object.fromEntries(PACKAGES.map((name) => [name, '*'])),
    },
    'recommended.js': eslintConfig("n.configs['flat/recommended-module'], importX.flatConfigs.recommended"),
    'same-rules.js': eslintConfig(
      `{ plugins: { n, 'import-x': importX }, rules: { ${SAME_RULES.map((rule) => `'${rule}': 2`)} } }`,
    ),
  });
  symlinkSync(join(installed('popular'), 'node_modules'), join(root, 'node_modules'));
  return root;
}

function timed(cwd, words) {
  const before = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  const seconds = (performance.now() - before) / 1000;
  assert.match(stdout, /^[[{]/, stderr);
  return { seconds, output: JSON.parse(stdout) };
}

function ours(root, count) {
  const runs = Array.from({ length: 3 }, () => timed(root, [BIN, 'check', 'src', '--format', 'json']));
  const { files, problems } = runs[0].output;
  assert.deepEqual([files, problems.length], [count, count / 100]);
  return { seconds: median(runs.map(({ seconds }) => seconds)), flagged: problems.map(({ file }) => file).sort() };
}

function eslintSeconds(root, config, flagged) {
  const eslint = join(installed('eslint'), 'node_modules/eslint/bin/eslint.js');
  const { seconds, output } = timed(root, [eslint, 'src', '--config', config, '--format', 'json']);
  const failing = output.filter(({ errorCount }) => errorCount > 0).map(({ filePath }) => relative(root, filePath));
  assert.deepEqual(failing.sort(), flagged);
  return seconds;
}

export function benchChecking() {
  const root = projectOf(5000);
  const { seconds, flagged } = ours(root, 5000);
  const work = '`check`, 5,000 files';
  compare(
    work,
    's',
    seconds,
    'ESLint, both recommended presets',
    eslintSeconds(root, 'recommended.js', flagged),
    1 / 10,
  );
  compare(work, 's', seconds, 'ESLint, five import rules', eslintSeconds(root, 'same-rules.js', flagged));
  compare('`check`, 50,000 files', 's', ours(projectOf(50_000), 50_000).seconds, '5,000 files', seconds, 12);
}
