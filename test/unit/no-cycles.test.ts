import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';

test('no imports of the source go in a circle', async () => {
  const entryPoints = ['server/main.ts', 'server/api.ts', 'client/extension.ts'];
  const options = { bundle: true, packages: 'external', platform: 'node', outdir: 'unwritten', write: false };
  const { inputs } = (await build({ entryPoints, metafile: true, ...options })).metafile;
  const cycles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (done.has(file)) return;
    for (const each of inputs[file]?.imports ?? []) visit(each.path, [...path, file]);
    done.add(file);
  };
  for (const entry of entryPoints) visit(entry, []);
  assert.ok(done.has('shared/resolve/import.ts'));
  assert.deepEqual(cycles, []);
});
