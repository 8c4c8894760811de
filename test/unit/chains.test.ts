import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test } from 'node:test';
import { firstFileOf, firstStepsOf } from '../../shared/entries/entry-point.ts';
import { project } from '../support/project.ts';

for (const length of [0, 1, 9, 10, 11, 12, 30]) {
  test(`a file behind ${length} others knows the first ten of them`, () => {
    const names = Array.from({ length: length + 1 }, (_, index) => `m${index}.mjs`);
    const files = { [names[length]]: '', 'package.json': '{"scripts":{"start":"node m0.mjs"}}' };
    for (let index = 0; index < length; index++) files[names[index]] = `import './${names[index + 1]}';`;
    const { reach } = project(files).start().checked.runner;
    const steps = firstStepsOf(reach).map((path) => basename(path));
    assert.deepEqual(steps, names.slice(0, Math.min(length, 10)));
    assert.equal(basename(firstFileOf(reach)), 'm0.mjs');
  });
}
