// Usage: npm run bench [-- starting editing resolving checking FOLDER]
// A folder is an installed repository, in which `check` and edits are timed.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { tempProject } from '../support/disk.ts';
import { benchChecking, benchCheckingIn } from './checking.ts';
import { benchEditingIn } from './editing-real.ts';
import { benchEditing } from './editing.ts';
import { installed, PACKAGES } from './peers.ts';
import { benchStarting } from './starting.ts';

/** Bundled as the product is, and in a process of its own. */
function benchResolving() {
  const outfile = join(tempProject(), 'resolving.cjs');
  buildSync({
    entryPoints: ['test/bench/resolving.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
  });
  const words = [
    '--expose-gc',
    outfile,
    installed('popular'),
    installed('resolvers'),
    ...Object.keys(PACKAGES.popular),
  ];
  execFileSync(process.execPath, words, { stdio: 'inherit' });
}

async function benchRepository(folder) {
  benchCheckingIn(folder);
  await benchEditingIn(folder);
}

const BENCHMARKS = {
  starting: benchStarting,
  editing: benchEditing,
  resolving: benchResolving,
  checking: benchChecking,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS) && !existsSync(name));
if (unknown)
  throw new Error(`There is no benchmark or folder "${unknown}". There are ${Object.keys(BENCHMARKS).join(', ')}.`);

Object.keys(PACKAGES).forEach(installed);
// With this set, every Node process first spends tens of milliseconds on certificates.
delete process.env.NODE_EXTRA_CA_CERTS;
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log('| Work | willitload | Beside | Ratio | Goal |\n| --- | --- | --- | --- | --- |');
for (const name of names) await (name in BENCHMARKS ? BENCHMARKS[name]() : benchRepository(resolve(name)));
