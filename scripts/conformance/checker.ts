import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Batch } from '../../server/batch.ts';
import { STANDARD_INPUT } from '../../shared/scan/sources.ts';
import type { Case } from './cases.ts';

/** Returns a function that gives the codes of the errors in a case that is laid out at `entry`. */
export function checkerFor(version: string, root: string): (item: Case, entry: string) => string[] {
  const batches = new Map<string, Batch>();
  return ({ flags, isStandardInput }, entry) => {
    const nodeOptions = flags.join(' ');
    const batch = batches.get(nodeOptions) ?? new Batch(root, { nodeVersion: version, nodeOptions }, '--node');
    batches.set(nodeOptions, batch);
    const path = isStandardInput ? join(dirname(entry), STANDARD_INPUT) : entry;
    if (isStandardInput) batch.workspace.files.setBuffer(path, readFileSync(entry, 'utf8'));
    const problems = batch.check(path, isStandardInput);
    return problems.flatMap(({ severity, code }) => (severity === 'error' || code === 'NOT_CHECKED' ? [code] : []));
  };
}

/** How the checker's errors differ from Node's verdict, if they do. */
export function disagreement({ name }: Case, version: string, node: string, codes: string[]): string | undefined {
  const agrees = node === 'ok' ? codes.length === 0 : codes.includes(node);
  return agrees ? undefined : `${name} on ${version}: Node ${node}, checker ${codes.join(', ') || 'ok'}`;
}
