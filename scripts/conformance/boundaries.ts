// Usage: boundaries.ts [--samples N] [CASE...]. Runs each case on the real releases on both sides of every point at which
// the checker changes its answer, and on N more, spread over the table, where an unknown difference could hide.
import { parseArgs } from 'node:util';
import { RELEASES } from '../../shared/runtime/releases.ts';
import { tempFolder } from '../cleanup.ts';
import { appliesTo, layOut } from './cases.ts';
import { checkerFor, disagreement } from './checker.ts';
import { CASES } from './recorded.ts';
import { verdict } from './verdict.ts';

const { values, positionals } = parseArgs({
  options: { samples: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const cases = CASES.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
const stride = Math.ceil(RELEASES.length / Number(values.samples));
const [checked, run] = [tempFolder(), tempFolder()];
const entries = cases.map((item) => layOut(item, checked));
const answers = RELEASES.map((version) => {
  const check = checkerFor(version, checked);
  return cases.map((item, index) => check(item, entries[index] ?? ''));
});

let [compared, disagreed] = [0, 0];
for (const [index, item] of cases.entries()) {
  const answerOn = (release: number): string[] | undefined => answers[release]?.[index];
  for (const [release, version] of RELEASES.entries()) {
    const codes = answerOn(release) ?? [];
    const isAtBoundary = [release - 1, release + 1].some((other) => String(answerOn(other) ?? codes) !== String(codes));
    if (!appliesTo(item, version) || !(isAtBoundary || (release + index) % stride === 0)) continue;
    const node = verdict(item, version, run);
    if (node === 'BAD_OPTION') continue;
    const line = disagreement(item, version, node, codes);
    compared += 1;
    if (line) disagreed += 1;
    if (line) console.log(line);
  }
}
console.log(`${compared - disagreed} of ${compared} verdicts agree`);
process.exitCode = disagreed > 0 ? 1 : 0;
