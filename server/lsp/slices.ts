import type { Work } from '../../shared/index.ts';

/** The time in milliseconds. `performance` would load a builtin, which takes two of them. */
export const now = (): number => process.uptime() * 1000;

/** How long work runs before the server looks for new messages. */
export const SLICE_MS = 3;

/**
 * The turns of the event loop that the JSON-RPC library needs to read, queue and answer a message. Background work skips
 * them, or the message would wait a whole slice at each.
 */
const TURNS_PER_MESSAGE = 4;
let turnsOwed = 0;

/** Records that a message is being read or written. */
export function noteTraffic(): void {
  turnsOwed = TURNS_PER_MESSAGE;
}

/** Whether work in the background should sit this turn out. */
export function shouldYieldToMessages(): boolean {
  return turnsOwed > 0 && turnsOwed-- > 0;
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export function runSlice<Result>(work: Work<Result>): IteratorResult<void, Result> {
  const end = now() + SLICE_MS;
  let step = work.next();
  while (!step.done && now() < end) step = work.next();
  return step;
}
