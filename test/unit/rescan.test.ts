import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rescan } from '../../shared/scan/rescan.ts';
import { scan } from '../../shared/scan/scan.ts';
import { randomFrom } from '../support/random.ts';

const SAMPLE = `import a, { b as c } from './a.js' with { type: 'json' };
import { createRequire } from 'node:modul';
export * as d from 'p/x'; export { e, e as f } from "#e"; export { c };
// willitload-ignore
const load = createRequire(import.meta.url), { g } = load('p');
if (require('import.met')) __dirname;
import('q'); require(\`./h\`); require.resolve('');
export const k = await import('./k.js', { with: { type: 'json' } });
`;
const TYPED = ['', 'e', 'a', 'xyz', '../', '.js', ...'\'"`\\\n é', '${'];

test('an edit inside a specifier gives the facts that a new parse would', () => {
  const { below, pick } = randomFrom(1);
  let spared = 0;
  for (let round = 0; round < 300; round++) {
    let before = { text: SAMPLE, facts: scan(SAMPLE, 'js') };
    for (let edit = 0; edit < 4; edit++) {
      const { start, end } = pick(before.facts.requests).range;
      const at = start + below(end - start + 1);
      const text = before.text.slice(0, at) + pick(TYPED) + before.text.slice(at + below(3));
      const [quick, parsed] = [rescan(before, text), scan(text, 'js')];
      if (quick) assert.deepEqual(quick, parsed, text);
      if (quick) spared += 1;
      before = { text, facts: quick ?? parsed };
    }
  }
  assert.ok(spared > 100, `only ${spared} edits were spared a parse`);
});

test('a specifier that the scanner gives a meaning to is parsed anew', () => {
  const before = { text: SAMPLE, facts: scan(SAMPLE, 'js') };
  assert.equal(rescan(before, SAMPLE.replace('node:modul', 'node:module')), undefined);
  assert.equal(rescan(before, SAMPLE.replace("import.met'", "import.meta'")), undefined);
});
