import type { Work } from '../../shared/files/tracker.ts';

/** How long work may keep a waiting message waiting. */
export const SLICE_MS = 3;

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export function runSlice<Result>(work: Work<Result>): IteratorResult<void, Result> {
  const end = performance.now() + SLICE_MS;
  let step = work.next();
  while (!step.done && performance.now() < end) step = work.next();
  return step;
}
