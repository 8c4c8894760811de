import {
  checkManifest,
  FileCheck,
  isRelative,
  repeatKeyOf,
  withoutRecorded,
  type AnyProblem,
  type Cell,
  type Problem,
  type Workspace,
} from '../../shared/index.ts';
import { now } from './slices.ts';

/** The parts of a problem that a diagnostic shows. */
export type ShownProblem = Pick<Problem, 'range' | 'severity' | 'code' | 'message' | 'related'>;

/** `untitled` is a script with no place on the disk yet. `other` is any other document: its text counts, but is not checked. */
export type FileKind = 'script' | 'untitled' | 'manifest' | 'other';

/** One check of a file. It is dropped when something that it has read changes. */
interface Run {
  cell: Cell;
  script?: FileCheck;
  /** The problems of a file whose check takes one step: a package.json. */
  problems?: ShownProblem[];
  startedAt: number;
  /** The check has ended, and since then the text of a twin has been laid over the file. Its last diagnostics stand. */
  isShelved?: boolean;
}

/** Whether a problem holds in any folder. Only those are shown for an untitled file, which could be saved anywhere. */
function holdsAnywhere({ request, finding }: Problem): boolean {
  return (
    request !== undefined &&
    !isRelative(request.specifier) &&
    finding.cause !== 'packageMissing' &&
    finding.cause !== 'importNotDefined'
  );
}

/** A file whose diagnostics are kept up to date: an open one, or one in which a workspace check found problems. */
export class WatchedFile {
  readonly uri: string;
  readonly kind: FileKind;
  /** Its real path, which changes when a link on the way does. */
  path: string;
  /** The editor's text; `undefined` while the file is closed. */
  text: string | undefined;
  isInWorkspaceCheck = false;
  /** The causes elsewhere that it shows even while closed, each with the files that could show it instead. */
  readonly standsFor = new Map<string, string[]>();
  /** Whether the current run, or the next, is due to an edit of this file. */
  wasEdited = false;
  /** The time before which no run starts. */
  notBefore = 0;
  /** When its text was last laid over the file. */
  laidAt = 0;
  run: Run | undefined;
  readonly #workspace: Workspace;
  readonly #givenPath: string;

  constructor(workspace: Workspace, uri: string, path: string, kind: FileKind) {
    this.#workspace = workspace;
    this.#givenPath = path;
    this.uri = uri;
    this.kind = kind;
    this.path = workspace.realPath(path);
  }

  get isDone(): boolean {
    return this.run !== undefined && (this.run.script?.isDone ?? true);
  }

  start(onStale: () => void): void {
    const run = this.#openRun(onStale);
    this.#workspace.files.tracker.run(run.cell, () => this.#begin(run), undefined);
  }

  /** Every answer that the run has read, directly or not. */
  inputs(): Set<Cell> {
    const cells = new Set(this.run?.cell.inputs);
    for (const cell of cells) for (const input of cell.inputs ?? []) cells.add(input);
    return cells;
  }

  /** Stands in for a run that a twin's text has ended. It goes stale with any of that run's other inputs. */
  shelve(inputs: Set<Cell>, onStale: () => void): void {
    const { tracker } = this.#workspace.files;
    const run = this.#openRun(onStale);
    run.isShelved = true;
    const read = (): void => inputs.forEach((cell) => cell.valid && tracker.read(cell));
    tracker.run(run.cell, read, undefined);
  }

  /** Takes the path that the links lead to now. */
  followLinks(): void {
    const path = this.#workspace.realPath(this.#givenPath);
    if (path === this.path) return;
    if (this.text !== undefined) this.#workspace.files.setBuffer(this.path, undefined);
    this.path = path;
  }

  /** Leaves the file without problems until something changes. */
  giveUp(): void {
    if (this.run) [this.run.script, this.run.problems] = [undefined, []];
  }

  problems(): ShownProblem[] {
    if (!this.run?.script) return this.#unrecorded(this.run?.problems ?? []);
    const problems = this.#unrecorded(this.run.script.problems());
    if (this.text === undefined) return problems.filter((problem) => !this.#isShownElsewhere(problem));
    return this.kind === 'untitled' ? problems.filter(holdsAnywhere) : problems;
  }

  /** The problems that no baseline records. */
  #unrecorded<Shown extends AnyProblem>(problems: Shown[]): Shown[] {
    const found = problems.map((problem) => ({ path: this.path, problem }));
    return withoutRecorded(this.#workspace, found).map(({ problem }) => problem as Shown);
  }

  #isShownElsewhere(problem: Problem): boolean {
    const key = repeatKeyOf(this.#workspace.files, problem);
    return key !== undefined && !this.standsFor.has(key);
  }

  #openRun(onStale: () => void): Run {
    const cell: Cell = this.#workspace.files.tracker.open(() => {
      if (this.run?.cell === cell) this.run = undefined;
      onStale();
    });
    this.run = { cell, startedAt: now() };
    return this.run;
  }

  #begin(run: Run): void {
    const { files } = this.#workspace;
    // Reading the real path here makes the run stale when a link on the way changes.
    this.#workspace.realPath(this.#givenPath);
    const exists = files.text(this.path) !== 'unreadable';
    if (!exists || this.kind === 'other') return;
    if (this.kind === 'manifest') run.problems = checkManifest(this.#workspace, this.path);
    else {
      run.script = new FileCheck(this.#workspace, this.path, { isStandardInput: this.kind === 'untitled' });
      files.tracker.read(run.script.cell);
    }
  }
}
