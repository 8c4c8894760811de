import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../checkout.ts';
import { readCases } from './cases.ts';

/** By case, then by Node version: `ok`, or the code with which Node failed. */
export type Verdicts = Record<string, Record<string, string>>;

const EXPECTED = join(checkout, 'fixtures/conformance/expected.json');

export const CASES = readCases(join(checkout, 'fixtures/conformance/cases.txt'));

export function readVerdicts(): Verdicts {
  return JSON.parse(readFileSync(EXPECTED, 'utf8'));
}

/** One line a case, in the order of the cases. */
export function writeVerdicts(verdicts: Verdicts): void {
  const lines = CASES.flatMap(({ name }) => (verdicts[name] ? [`"${name}": ${JSON.stringify(verdicts[name])}`] : []));
  writeFileSync(EXPECTED, `{\n${lines.join(',\n')}\n}\n`);
}
