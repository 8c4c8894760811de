// Usage: record-cases.ts [--all | CASE...]. Records what real Node does with the cases; by default, with the new ones.
import { tempFolder } from '../cleanup.ts';
import { appliesTo } from './cases.ts';
import { MAJORS } from './majors.ts';
import { CASES, readVerdicts, writeVerdicts } from './recorded.ts';
import { verdict } from './verdict.ts';

const asked = process.argv.slice(2);
const verdicts = readVerdicts();
const root = tempFolder();
const due = CASES.filter(({ name }) => !verdicts[name] || asked.includes(name) || asked.includes('--all'));
for (const item of due) {
  const versions = MAJORS.filter((version) => appliesTo(item, version));
  verdicts[item.name] = Object.fromEntries(versions.map((version) => [version, verdict(item, version, root)]));
}
writeVerdicts(verdicts);
console.log(`Recorded ${due.length} of ${CASES.length} cases.`);
