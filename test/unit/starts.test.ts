import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mayStartFiles } from '../../shared/scan/starts.ts';

test('each call that can start a file passes the quick filter', () => {
  const calls = ['new Worker(a)', 'new threads.Worker(a)', 'fork(a)', 'express.static(a)', 'require(a)', 'import(a)'];
  for (const call of calls) assert.ok(mayStartFiles(call), call);
});

test('a literal specifier and a look-alike name do not', () => {
  for (const call of ["require('a')", "import('a')", 'report(a)', 'fork()']) assert.ok(!mayStartFiles(call), call);
});
