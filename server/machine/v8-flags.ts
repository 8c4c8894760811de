// V8's defaults suit a server with memory to spare that runs for days. These flags save CPU and memory.
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** Both halves of the young generation together. V8 would let it grow to four times that. */
const LARGEST_NEW_SPACE = 32 * 2 ** 20;
/** Up to here, a full collection finds little garbage and is put off. */
const SMALL_OLD_SPACE = 20 * 2 ** 20;
/** From here on, memory is worth more than the time of further collections. */
const LARGE_OLD_SPACE = 300 * 2 ** 20;

/** The launcher and the main bundle each have a copy of this module, so they meet on the global object. */
const store = globalThis as unknown as Record<symbol, Map<string, string> | undefined>;
/** The flags that are set, each under the one that undoes it. */
const changes = (store[Symbol.for('willitload.flags')] ??= new Map<string, string>());

function change(flag: string, original: string): void {
  if (process.versions.electron || (changes.get(original) ?? original) === flag) return;
  changes.set(original, flag);
  setFlagsFromString(flag);
}

/** Runs `act` under the flags that the process started with, since bytecode is valid only under those it was made with. */
export function withDefaultFlags<Result>(act: () => Result): Result {
  for (const original of changes.keys()) setFlagsFromString(original);
  try {
    return act();
  } finally {
    for (const flag of changes.values()) setFlagsFromString(flag);
  }
}

/** Leaves hot code to V8's middle tier, as the top tier costs more than it saves. Each text is compiled only once. */
export function tuneForSingleRun(): void {
  // V8 complains on stderr of a flag that it does not know, so these are set only where they were tried.
  const major = parseInt(process.versions.node);
  if (major < 24 || major > 26) return;
  change('--no-turbofan', '--turbofan');
  change('--no-compilation-cache', '--compilation-cache');
}

/** Keeps the young generation at the size that it has. */
function holdNewSpace(): void {
  change('--semi-space-growth-factor=1', '--semi-space-growth-factor=2');
}

/** Sets when the next full collection comes. 0 leaves that to V8. */
function collectAfterGrowthOf(percent: number): void {
  change(`--heap-growing-percent=${percent}`, '--heap-growing-percent=0');
}

export function tuneForServer(): void {
  holdNewSpace();
  collectAfterGrowthOf(15);
  // V8 would else discard the bytecode of the start before the launcher has saved it.
  change('--no-flush-bytecode', '--flush-bytecode');
}

/** To be called now and then in a single run. No limit can be set once a process has started, but growth can be slowed. */
export function limitHeap(): void {
  const sizes = new Map(getHeapSpaceStatistics().map(({ space_name, space_size }) => [space_name, space_size]));
  if ((sizes.get('new_space') ?? 0) >= LARGEST_NEW_SPACE) holdNewSpace();
  const oldSpace = sizes.get('old_space') ?? 0;
  if (oldSpace < SMALL_OLD_SPACE) collectAfterGrowthOf(900);
  else collectAfterGrowthOf(oldSpace < LARGE_OLD_SPACE ? 0 : 75);
}
