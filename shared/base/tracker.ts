// Memoization that knows what each answer depends on.
//
// A `Cell` holds one answer, such as "does /app/a.js exist?" or "what does './a.js' resolve to?". A `Memo` is a table
// of cells by key. While a cell is being computed, the `Tracker` records every other cell that it reads. The cells
// thus form a graph, with the facts of the disk as its leaves and the checks of open files as its roots.
//
// When a file changes, `drop` removes its cell and every cell that read it, directly or not. Nothing is recomputed
// until it is asked for again. `keepOnly` frees the cells that no open file needs any more.
//
// A cell may be a cut-off. When its inputs change, it is computed again at once, and its readers are dropped only if
// the answer differs. So typing in a file's body leaves alone what depends only on its list of imports.
//
// A cell also records the Node releases for which its answer holds. A question about the release narrows that set, and
// a reader inherits the narrowing. So a check against `engines.node` tries one release of each group that differs.

/** A set of known Node releases, one bit each. */
export type ReleaseSet = bigint;

/** One remembered answer. A single run keeps no more of it than this. */
export interface Answer<Value = unknown> {
  value: Value | undefined;
  /** The releases that would have given the same answer; `undefined` for all of them. */
  validReleases: ReleaseSet | undefined;
}

/** An answer that is linked to the answers that it read and to those that read it. */
export class Cell<Value = unknown> implements Answer<Value> {
  value: Value | undefined = undefined;
  valid = true;
  inputs: Cell[] | undefined = undefined;
  /** The readers. Most cells have one or two, so those get fields: a `Set` takes several times the memory of a cell. */
  #first: Cell | undefined = undefined;
  #second: Cell | undefined = undefined;
  #others: Set<Cell> | undefined = undefined;
  validReleases: ReleaseSet | undefined = undefined;
  /** Set on a cut-off: computes the answer again, and tells whether it is the same. */
  isUnchanged: (() => boolean) | undefined = undefined;
  readonly onDrop: ((cell: Cell) => void) | undefined;
  /** The cell's key in its `Memo`, if it is in one. */
  readonly key: unknown;

  constructor(onDrop?: (cell: Cell) => void, key?: unknown) {
    this.onDrop = onDrop;
    this.key = key;
  }

  get readers(): Cell[] {
    return [this.#first, this.#second, ...(this.#others ?? [])].filter((reader) => reader !== undefined);
  }

  /** Adds a reader, and returns whether it is new. */
  addReader(reader: Cell): boolean {
    if (reader === this.#first || reader === this.#second || this.#others?.has(reader)) return false;
    if (!this.#first) this.#first = reader;
    else if (!this.#second) this.#second = reader;
    else (this.#others ??= new Set()).add(reader);
    return true;
  }

  removeReader(reader: Cell): void {
    if (reader === this.#first) this.#first = undefined;
    else if (reader === this.#second) this.#second = undefined;
    else this.#others?.delete(reader);
  }
}

const SHORT_LIST = 8;
/** After this many cut-offs in a row, as when a branch is checked out, the rest are dropped like any cell. */
const MOST_RECHECKS = 300;

/** Records which answer read which, so that a change drops exactly the answers that depended on it. */
export class Tracker {
  readonly #cells = new Set<Cell>();
  readonly followsChanges: boolean;
  #current: Answer | undefined;
  /** The cut-offs whose inputs have changed. */
  readonly #doubted = new Set<Cell>();
  #isRechecking = false;
  #rechecksLeft = MOST_RECHECKS;

  /** `followsChanges` is false for a single run, which sees no changes and is faster without links between cells. */
  constructor(followsChanges: boolean) {
    this.followsChanges = followsChanges;
  }

  get size(): number {
    return this.#cells.size;
  }

  /** A new, empty cell. `onDrop` is called when the cell is dropped or freed. */
  open<Value>(onDrop?: (cell: Cell) => void, key?: unknown): Cell<Value> {
    const cell = new Cell<Value>(onDrop, key);
    if (this.followsChanges) this.#cells.add(cell);
    return cell;
  }

  /** Runs `compute`, and records what it reads as inputs of `cell`. */
  run<Argument, Result>(cell: Answer, compute: (argument: Argument) => Result, argument: Argument): Result {
    const outer = this.#current;
    if (!outer && !this.#isRechecking) this.#rechecksLeft = MOST_RECHECKS;
    this.#current = cell;
    try {
      return compute(argument);
    } finally {
      this.#current = outer;
    }
  }

  /** Records that the answer being computed depends on `cell`. */
  read(cell: Answer): void {
    const reader = this.#current;
    if (reader === undefined) return;
    const { validReleases } = cell;
    if (validReleases !== undefined && validReleases !== reader.validReleases) this.narrow(validReleases);
    // Where changes are followed, every answer is a cell.
    if (this.followsChanges) this.#link(cell as Cell, reader as Cell);
  }

  #link(cell: Cell, reader: Cell): void {
    if (!cell.addReader(reader)) return;
    // Short lists are copied, since V8 reserves sixteen spare slots in an array that is pushed to.
    const { inputs = [] } = reader;
    if (inputs.length < SHORT_LIST) reader.inputs = inputs.toSpliced(inputs.length, 0, cell);
    else inputs.push(cell);
  }

  /** Notes that the answer being computed holds on these releases at most. */
  narrow(releases: ReleaseSet): void {
    const cell = this.#current;
    if (!cell) return;
    cell.validReleases = cell.validReleases === undefined ? releases : cell.validReleases & releases;
  }

  /** Runs `compute` as part of the current answer, and tells on which releases its result holds. */
  measure<Result>(compute: () => Result): { result: Result; validReleases: ReleaseSet | undefined } {
    const cell = this.#current;
    if (!cell) return this.run(new Cell(), () => this.measure(compute), undefined);
    cell.validReleases = undefined;
    const result = compute();
    return { result, validReleases: cell.validReleases };
  }

  /** Drops a cell, and every cell that depends on it. */
  drop(first: Cell | undefined): void {
    if (!first?.valid) return;
    const pending = [first];
    for (let cell = pending.pop(); cell; cell = pending.pop()) {
      if (!cell.valid) continue;
      for (const reader of cell.readers) {
        if (reader.isUnchanged) this.#doubted.add(reader);
        else pending.push(reader);
      }
      this.#release(cell);
    }
    if (!this.#isRechecking && this.#doubted.size > 0) this.#recheck();
  }

  #recheck(): void {
    this.#isRechecking = true;
    for (const cell of this.#doubted) {
      this.#doubted.delete(cell);
      if (cell.valid && !this.#holds(cell)) this.drop(cell);
    }
    this.#isRechecking = false;
  }

  /** An error counts as a change. It comes up again when somebody asks for the answer, and is reported then. */
  #holds(cell: Cell): boolean {
    if (!cell.isUnchanged || cell.readers.length === 0 || this.#rechecksLeft-- <= 0) return false;
    for (const input of cell.inputs ?? []) input.removeReader(cell);
    cell.inputs = undefined;
    try {
      return this.run(cell, cell.isUnchanged, undefined);
    } catch {
      return false;
    }
  }

  /** Forgets every answer that none of `roots` depends on. */
  keepOnly(roots: Iterable<Cell>): void {
    const needed = new Set(roots);
    for (const cell of needed) for (const input of cell.inputs ?? []) needed.add(input);
    for (const cell of this.#cells) if (!needed.has(cell)) this.#release(cell);
  }

  #release(cell: Cell): void {
    cell.valid = false;
    for (const input of cell.inputs ?? []) input.removeReader(cell);
    cell.inputs = undefined;
    this.#cells.delete(cell);
    cell.onDrop?.(cell);
  }
}

/** A table of answers by key. An answer that asks for itself gets `undefined`. */
export class Memo<Value, Key = string> {
  readonly cells = new Map<Key, Answer<Value>>();
  readonly #tracker: Tracker;
  readonly #onEmpty: (() => void) | undefined;
  readonly #forget = (cell: Cell): void => {
    if (this.cells.get(cell.key as Key) !== cell) return;
    this.cells.delete(cell.key as Key);
    if (this.cells.size === 0) this.#onEmpty?.();
  };

  constructor(tracker: Tracker, onEmpty?: () => void) {
    this.#tracker = tracker;
    this.#onEmpty = onEmpty;
  }

  get(key: Key, compute: (key: Key) => Value): Value {
    const cell = this.cells.get(key) ?? this.#fill(key, compute);
    this.#tracker.read(cell);
    return cell.value as Value;
  }

  /** As `get`, but the cell is a cut-off. The answer must be plain data, since it is compared as JSON. */
  getUntilDifferent(key: Key, compute: (key: Key) => Value): Value {
    const known = this.cells.get(key);
    const cell = known ?? this.#fill(key, compute);
    if (!known && cell instanceof Cell)
      cell.isUnchanged = () => JSON.stringify(compute(key)) === JSON.stringify(cell.value);
    this.#tracker.read(cell);
    return cell.value as Value;
  }

  /** The answer, if there is one already. */
  known(key: Key): Value | undefined {
    const cell = this.cells.get(key);
    if (cell) this.#tracker.read(cell);
    return cell?.value;
  }

  /** Computes an answer in slices, so that a later `get` finds it ready. */
  *prepare(key: Key, start: () => Work<Value>): Work<void> {
    if (this.cells.has(key)) return;
    const cell = this.#tracker.open<Value>(this.#forget, key);
    const work = start();
    for (;;) {
      yield;
      if (!cell.valid || this.cells.has(key)) return;
      const step = this.#tracker.run(cell, () => work.next(), undefined);
      if (step.done) {
        cell.value = step.value;
        this.cells.set(key, cell);
        return;
      }
    }
  }

  /** Stores answers that are computed together, such as those of an import cycle. They are dropped together too. */
  setAll(compute: () => Map<Key, Value>): void {
    const shared = this.#tracker.open();
    for (const [key, value] of this.#tracker.run(shared, compute, undefined)) {
      this.get(key, () => {
        this.#tracker.read(shared);
        return value;
      });
    }
  }

  drop(key: Key): void {
    const cell = this.cells.get(key);
    if (cell instanceof Cell) this.#tracker.drop(cell);
    else this.cells.delete(key);
  }

  #fill(key: Key, compute: (key: Key) => Value): Answer<Value> {
    const cell: Answer<Value> = this.#tracker.followsChanges
      ? this.#tracker.open(this.#forget, key)
      : { value: undefined, validReleases: undefined };
    this.cells.set(key, cell);
    try {
      cell.value = this.#tracker.run(cell, compute, key);
    } catch (error) {
      this.drop(key);
      throw error;
    }
    return cell;
  }
}

/** Long work, cut into slices: it yields wherever the caller may pause or abandon it. */
export type Work<Result> = Generator<void, Result, void>;

/** Runs the work to its end without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
