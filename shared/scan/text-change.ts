import type { Range } from '../base/ranges.ts';

/** Where two texts differ: from `start`, to `end` in the old one and `end + growth` in the new. */
export interface Change extends Range {
  growth: number;
}

/** The largest length up to `most` that passes a test, by bisection: V8 compares slices much faster than we do characters. */
function longest(most: number, isSame: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (isSame(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function changeBetween(old: string, text: string): Change {
  const most = Math.min(old.length, text.length);
  const fromEnd = (of: string, from: number, to: number): string => of.slice(of.length - to, of.length - from);
  const start = longest(most, (from, to) => old.slice(from, to) === text.slice(from, to));
  const kept = longest(most - start, (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to));
  return { start, end: old.length - kept, growth: text.length - old.length };
}

/** A change that also covers a range of the old text. */
export function widened(change: Change, { start, end }: Range): Change {
  return { start: Math.min(change.start, start), end: Math.max(change.end, end), growth: change.growth };
}
