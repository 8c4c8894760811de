// The package as users get it, outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { npm } from '../../scripts/npm.ts';
import { tempProject } from '../support/disk.ts';

const CONSUMER = {
  'package.json': { name: 'consumer', private: true },
  'broken.mjs': "import './nope.mjs';",
  'api.mjs': `import { check, formatOf, resolve } from 'willitload';
    console.log(JSON.stringify([resolve('./broken', { mode: 'require' }).error.code, formatOf('broken.mjs'), check(['broken.mjs']).files]));`,
  'typed.mts': `import { resolve, type Answer } from 'willitload';
    export const answer: Answer = resolve('p', { mode: 'require' });
    // @ts-expect-error: the types are real ones.
    resolve('p', { mode: 'fetch' });`,
};

function assertWorks(source) {
  const cwd = tempProject(CONSUMER);
  npm(['install', source], cwd);
  assert.deepEqual(
    readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.')),
    ['willitload'],
  );
  assert.ok(!existsSync(join(cwd, 'node_modules/willitload/node_modules')));
  assert.throws(
    () => execSync(`${join('node_modules', '.bin', 'willitload')} check broken.mjs`, { cwd, encoding: 'utf8' }),
    { status: 1, stdout: /ERR_MODULE_NOT_FOUND/ },
  );
  const printed = execFileSync(process.execPath, ['api.mjs'], { cwd, encoding: 'utf8' });
  assert.deepEqual(JSON.parse(printed), ['MODULE_NOT_FOUND', { format: 'module', reason: 'its extension is .mjs' }, 1]);
  execFileSync(
    process.execPath,
    [resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts'],
    { cwd },
  );
}

test('the tarball gives a working command and a typed API, and pulls in nothing', () => {
  const folder = tempProject();
  npm(['pack', '--ignore-scripts', '--pack-destination', folder], process.cwd());
  assertWorks(join(folder, readdirSync(folder)[0]));
});

test('so does an install from git', () => {
  const repository = tempProject();
  const files = execSync('git ls-files --cached --others --exclude-standard', { encoding: 'utf8' })
    .split('\n')
    .filter(existsSync);
  for (const file of files) cpSync(file, join(repository, file));
  execSync('git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test', {
    cwd: repository,
  });
  assertWorks(`git+${pathToFileURL(repository)}`);
});
