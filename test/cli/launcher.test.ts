import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { BIN, tempProject } from '../support/disk.ts';

test('bytecode is kept for the next start, and a run does not depend on it', () => {
  const dist = tempProject();
  const bundles = readdirSync(dirname(BIN)).filter((name) => name.endsWith('.cjs'));
  for (const name of bundles) copyFileSync(join(dirname(BIN), name), join(dist, name));
  // These files need most of the bundles, each of which has a cache.
  const cwd = tempProject({
    'package.json': JSON.stringify({ engines: { node: '>=20' }, scripts: { start: 'node main.mjs' } }),
    'main.mjs': "import './nope.mjs'; import { a } from './a.cjs';",
    'a.cjs': "exports.a = require('node:fs');",
    'a.vue': '<script>export default {}</script>',
  });
  const assertWorks = () => {
    const { stdout, stderr } = spawnSync(process.execPath, [join(dist, 'willitload.cjs'), 'check'], { cwd });
    assert.match(String(stdout), /ERR_MODULE_NOT_FOUND/);
    assert.equal(String(stderr), '');
  };

  assertWorks();
  const cache = join(
    dist,
    readdirSync(dist).find((name) => /^check-.*\.bytecode$/.test(name)),
  );
  const saved = readFileSync(cache);
  assertWorks();
  assert.ok(readFileSync(cache).equals(saved));

  writeFileSync(cache, saved.subarray(0, saved.length >> 1));
  assertWorks();
  assert.ok(readFileSync(cache).length > saved.length >> 1, 'a damaged cache is replaced');

  rmSync(cache);
  mkdirSync(cache);
  assertWorks();
  const drafts = readdirSync(dist).filter((name) => name.includes('.bytecode.'));
  assert.deepEqual(drafts, [], 'a failed save leaves nothing behind');
});
