import type { CancellationToken } from 'vscode-languageserver';
import type { Cell, FileCheck, Workspace } from '../../shared/index.ts';
import { now, shouldYieldToMessages, SLICE_MS } from './slices.ts';
import type { WatchedFile } from './watched-file.ts';

/** The tracker's unused answers are dropped once there are this many, plus a quarter of those in use. */
const SPARE_ANSWERS = 2000;
/** How soon the checks look again, when all that are due have to wait. */
const RETRY_MS = 20;

/**
 * Keeps the check of every watched file going, a slice at a time, between the client's messages.
 * Twins are open documents with one real path, as through a link. A file has one text at a time, so they take turns.
 */
export class Checks {
  /** How many checks have been started. */
  count = 0;
  /** The cells of requests that are still being answered. `collect` keeps what they have read. */
  readonly pinned = new Set<Cell>();
  /** How many requests are being answered in slices. No twin takes its turn meanwhile. */
  requestsAtWork = 0;
  /** Called after each slice of a file's check. */
  onProgress: (file: WatchedFile) => void = () => {};
  /** Settles when the settings are known. Nothing is checked before that. */
  readonly ready: Promise<void>;
  #begin: (() => void) | undefined;
  readonly #workspace: Workspace;
  readonly #logError: (error: unknown) => void;
  readonly #files = new Map<string, WatchedFile>();
  readonly #open = new Set<WatchedFile>();
  /** The files whose check is stale or unfinished. */
  readonly #due = new Set<WatchedFile>();
  /** For each waiter, a function that is called after every turn. */
  readonly #waiting = new Set<() => void>();
  #isScheduled = false;
  #timer: NodeJS.Timeout | undefined;
  #answersInUse = 0;

  constructor(workspace: Workspace, logError: (error: unknown) => void) {
    this.#workspace = workspace;
    this.#logError = logError;
    this.ready = new Promise((resolve) => (this.#begin = resolve));
  }

  get isIdle(): boolean {
    return this.#due.size === 0;
  }

  get size(): number {
    return this.#files.size;
  }

  begin(): void {
    this.#begin?.();
    this.#begin = undefined;
    this.#schedule();
  }

  get(uri: string): WatchedFile | undefined {
    return this.#files.get(uri);
  }

  all(): WatchedFile[] {
    return [...this.#files.values()];
  }

  /** The URI of the document whose text lies over a file. */
  uriOfOpen(path: string): string | undefined {
    return this.#openAt(path).sort((a, b) => b.laidAt - a.laidAt)[0]?.uri;
  }

  twinsOf(file: WatchedFile): WatchedFile[] {
    return this.#openAt(file.path).filter((other) => other !== file);
  }

  /** Lays a document's text over its file. A twin whose check has ended keeps its diagnostics. */
  bringForward(file: WatchedFile): void {
    if (file.text === undefined) return;
    const settled = this.twinsOf(file).filter((twin) => twin.isDone && !twin.run?.isShelved && !this.#due.has(twin));
    const inputs = new Map(settled.map((twin) => [twin, twin.inputs()]));
    this.#workspace.files.setBuffer(file.path, file.text);
    file.laidAt = now();
    for (const [twin, cells] of inputs) {
      if (twin.run) continue;
      this.#due.delete(twin);
      twin.shelve(cells, () => this.#markDue(twin));
    }
  }

  /** Takes a closed document's text off its file. */
  close(file: WatchedFile): void {
    file.text = undefined;
    this.#open.delete(file);
    const [twin] = this.twinsOf(file);
    if (twin) this.bringForward(twin);
    else this.#workspace.files.setBuffer(file.path, undefined);
  }

  /** Starts watching a file, or takes note that it was opened, edited or closed. */
  update(file: WatchedFile): void {
    this.#files.set(file.uri, file);
    if (file.text !== undefined) this.#open.add(file);
    this.bringForward(file);
    this.#workspace.files.tracker.drop(file.run?.cell);
    this.#markDue(file);
  }

  remove(file: WatchedFile): void {
    for (const set of [this.#open, this.#due]) set.delete(file);
    this.#files.delete(file.uri);
    this.#workspace.files.tracker.drop(file.run?.cell);
    this.#schedule();
  }

  /** The up-to-date check of an open script, started now if need be. */
  scriptCheck(uri: string): FileCheck | undefined {
    const file = this.#files.get(uri);
    if (!file) return undefined;
    this.bringForward(file);
    if (file.run?.isShelved) this.#workspace.files.tracker.drop(file.run.cell);
    if (!file.run) this.#guarded(file, () => this.#start(file));
    return file.run?.script;
  }

  whenDone(uri: string, cancellation?: CancellationToken): Promise<void> {
    return this.until(() => this.#files.get(uri)?.isDone !== false, cancellation);
  }

  /** Waits until the checks have made a condition true, or the client cancels. It costs nothing while they rest. */
  async until(isMet: () => boolean, cancellation?: CancellationToken): Promise<void> {
    while (!isMet() && !cancellation?.isCancellationRequested) {
      let wake = (): void => {};
      const waiter = (): void => {
        if (isMet()) wake();
      };
      const listener = cancellation?.onCancellationRequested(() => wake());
      this.#waiting.add(waiter);
      await new Promise<void>((resolve) => (wake = resolve));
      this.#waiting.delete(waiter);
      listener?.dispose();
    }
  }

  /** Forgets what no watched file depends on, once there is enough of it. */
  collect(): void {
    const { tracker } = this.#workspace.files;
    if (tracker.size <= 1.25 * this.#answersInUse + SPARE_ANSWERS && this.#files.size > 0) return;
    tracker.keepOnly([...this.pinned, ...this.all().flatMap(({ run }) => run?.cell ?? [])]);
    this.#answersInUse = tracker.size;
  }

  #openAt(path: string): WatchedFile[] {
    return [...this.#open].filter((file) => file.path === path);
  }

  #markDue(file: WatchedFile): void {
    if (this.#files.get(file.uri) !== file) return;
    this.#due.add(file);
    this.#schedule();
  }

  #schedule(): void {
    if (this.#isScheduled || this.#begin) return;
    this.#isScheduled = true;
    setImmediate(() => this.#turn());
  }

  #scheduleLater(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#schedule(), RETRY_MS);
  }

  #start(file: WatchedFile): void {
    this.count += 1;
    file.followLinks();
    this.bringForward(file);
    file.start(() => this.#markDue(file));
  }

  /** Runs part of a file's check. An exception is logged, and leaves the other files' checks working. */
  #guarded(file: WatchedFile, act: () => void): void {
    try {
      act();
    } catch (error) {
      this.#logError(error);
      file.giveUp();
    }
  }

  /** Whether starting a file's check would end work that reads the text of a twin. */
  #waitsForTwin(file: WatchedFile): boolean {
    const isInUse = (twin: WatchedFile): boolean =>
      twin.run !== undefined && !twin.run.isShelved && (this.#due.has(twin) || this.requestsAtWork > 0);
    return !file.run && this.twinsOf(file).some(isInUse);
  }

  /** The file being typed in comes first, then open files that have no squiggles yet, then the rest. */
  #next(): WatchedFile | undefined {
    const time = now();
    const isReady = (file: WatchedFile): boolean => file.notBefore <= time && !this.#waitsForTwin(file);
    const open = [...this.#open].filter((file) => this.#due.has(file) && isReady(file));
    const urgent =
      open.find(({ wasEdited, run }) => wasEdited && !run) ??
      open.find(({ run }) => !run) ??
      open.find(({ wasEdited }) => wasEdited) ??
      open[0];
    if (urgent) return urgent;
    for (const file of this.#due) if (isReady(file)) return file;
    return undefined;
  }

  #runSlice(file: WatchedFile): void {
    const end = now() + SLICE_MS;
    this.#guarded(file, () => {
      if (!file.run) this.#start(file);
      while (file.run?.script?.isDone === false && now() < end) file.run.script.step();
    });
    if (file.isDone) this.#due.delete(file);
    this.#guarded(file, () => this.onProgress(file));
  }

  #turn(): void {
    this.#isScheduled = false;
    const file = this.#next();
    if (file) {
      const sitsOut = file.run !== undefined && shouldYieldToMessages();
      if (!sitsOut) this.#runSlice(file);
      this.#schedule();
    } else if (this.#due.size > 0) this.#scheduleLater();
    else if (this.pinned.size === 0) this.collect();
    for (const waiter of this.#waiting) waiter();
  }
}
