import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installCommand } from '../../shared/fixes/install-command.ts';
import { fixesIn } from '../support/fixes.ts';
import { project } from '../support/project.ts';

function installOf(specifier, more = {}) {
  const contents = { 'app/main.cjs': `require(${JSON.stringify(specifier)});`, 'app/package.json': { name: 'app' } };
  const { install } =
    fixesIn(project({ ...contents, 'node_modules/other/index.js': '', ...more }).start(), '/app').find(
      (fix) => fix.install,
    ) ?? {};
  return install && `${install.folder}: ${installCommand(install).join(' ')}`;
}

test("a missing package is installed with the project's package manager", () => {
  assert.equal(installOf('@scope/left-pad/deep.js'), '/app/app: npm install @scope/left-pad');
  assert.equal(installOf('left-pad', { 'pnpm-lock.yaml': '' }), '/app/app: pnpm add left-pad');
  assert.equal(
    installOf('left-pad', { 'package.json': { packageManager: 'yarn@4.1.0' }, 'bun.lock': '' }),
    '/app/app: yarn add left-pad',
  );
  assert.equal(
    installOf('left-pad', { 'package.json': { packageManager: './run.sh@1' } }),
    '/app/app: npm install left-pad',
  );
  assert.equal(
    installOf('left-pad', { 'package.json': { devDependencies: { 'left-pad': '1' } } }),
    '/app: npm install',
  );
  assert.equal(
    installOf('left-pad', { 'app/package.json': { dependencies: { 'left-pad': '1' } } }),
    '/app/app: npm install',
  );
});

test("the project's own folders are not taken for packages", () => {
  assert.equal(installOf('src/missing.js', { 'app/src/a.js': '' }), undefined);
  assert.equal(installOf('app'), undefined);
});

test('no shell word, flag, URL or archive gets from a specifier into the task', () => {
  const names = [
    'a;b',
    'a b',
    'a&&b',
    'a|b',
    '$(a)',
    '`a`',
    'a>b',
    'a\nb',
    'a\n',
    "a'b",
    'a"b',
    '%PATH%',
    'a^b',
    'a*',
    '~',
    '!a',
    '-g',
    '--prefix=x',
    '@-a/b',
    '@a/-b',
    'a@1',
    'github:a',
    'a.tgz',
    'a.tar.gz',
    'é',
  ];
  for (const name of names) {
    assert.equal(installOf(name), undefined, name);
    assert.equal(installCommand({ manager: 'npm', name, folder: '/' }), undefined, name);
  }
  assert.equal(installOf('a;b', { 'app/package.json': { dependencies: { 'a;b': '1' } } }), '/app/app: npm install');
  assert.equal(installCommand({ manager: 'sh', name: 'a', folder: '/' }), undefined);
});
