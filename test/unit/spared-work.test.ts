// The shortcuts that spare a look at the disk or a parse, and leave the answers as they are.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Lines } from '../../shared/base/ranges.ts';
import { Files } from '../../shared/files/files.ts';
import { pinFor } from '../../shared/packages/pins.ts';
import { MemoryHost } from '../support/memory-host.ts';
import { project } from '../support/project.ts';

function listedFolder(name, options?) {
  const host = new MemoryHost(options);
  host.write(`/app/${name}`, '20');
  const files = new Files(host);
  files.list('/app');
  return { host, files };
}

test('a single run asks the disk for no config file that a listing lacks', () => {
  const { host, files } = listedFolder('main.js');
  const calls = host.calls;
  assert.equal(files.holds('/app', '.nvmrc'), false);
  assert.equal(host.calls, calls);
});

test('the disk decides on a config file that is listed in another letter case', () => {
  assert.equal(pinFor(listedFolder('.NVMRC', { caseSensitive: false }).files, '/app')?.written, '20');
  assert.equal(pinFor(listedFolder('.NVMRC', { caseSensitive: true }).files, '/app'), undefined);
});

test('a dependency is read once for its imports, its syntax and its default', (t) => {
  const { host, brief, pathOf } = project({
    'main.cjs': "require('p');",
    'node_modules/p/index.js': "const q = require('./q.js'); exports.q = q.name;",
    'node_modules/p/q.js': "exports.name = 'q';",
  });
  const read = t.mock.method(host, 'read');
  assert.deepEqual(brief(), []);
  const paths = read.mock.calls.map((call) => call.arguments[0]);
  assert.equal(paths.filter((path) => path === pathOf('node_modules/p/q.js')).length, 1);
});

test('the default import of a builtin leaves a plain module unparsed', (t) => {
  const { start } = project({ 'main.mjs': "import assert from 'node:assert';\nassert(true);" });
  const check = start();
  const [binding] = check.checked.source.facts.requests[0].names;
  const usage = t.mock.getter(binding, 'usage');
  assert.deepEqual([check.finish(), start().finish()], [[], []]);
  assert.equal(usage.mock.callCount(), 0);
});

test('positions are the same in whatever order they are asked for', () => {
  const text = 'a\r\nb\rc\n\nd';
  const expected = ['0:0', '0:1', '0:2', '1:0', '1:1', '2:0', '2:1', '3:0', '4:0', '4:1'];
  const offsets = [...expected.keys()];
  for (const order of [offsets, offsets.toReversed()]) {
    const lines = new Lines(text);
    for (const offset of order) assert.equal(Object.values(lines.positionAt(offset)).join(':'), expected[offset]);
  }
  const startOf = (line) => new Lines(text).startOf(line);
  assert.deepEqual([1, 4, 5].map(startOf), [3, 8, Infinity]);
});
