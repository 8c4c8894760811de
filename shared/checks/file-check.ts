import { finish, type Cell, type Work } from '../base/tracker.ts';
import { isLive, modeOf } from '../link/edge.ts';
import { readyResultOf, requestResultOf, type RequestResult } from '../link/request-result.ts';
import type { FileNotice, Problem } from '../problems/problem.ts';
import type { Request } from '../scan/facts.ts';
import type { LoadContext, Workspace } from '../workspace/workspace.ts';
import { hookNotices } from './by-hooks.ts';
import type { Found } from './check.ts';
import { checkedFileOf, type CheckedFile } from './checked-file.ts';
import { CHECKS, FILTERS } from './checks.ts';
import { withChosenSeverity } from './filters/chosen-severity.ts';

export interface CheckOptions {
  isStandardInput?: boolean;
}

/** A request that can run, with what is known of it so far. */
interface CheckedRequest {
  request: Request;
  result: RequestResult | undefined;
  problems: Problem[];
}

/** About how many files are read in search of a file's entry points before its first problems are shown. */
const STEPS_BEFORE_FIRST_ANSWER = 50;

const OF_FILE = CHECKS.flatMap(({ ofFile }) => ofFile ?? []);
const OF_REQUEST = CHECKS.flatMap(({ ofRequest }) => ofRequest ?? []);
const OF_RESULT = CHECKS.flatMap(({ ofResult }) => ofResult ?? []);
const OF_GRAPH = CHECKS.flatMap(({ ofGraph }) => ofGraph ?? []);

function endsWithin(work: Work<void>, steps: number): boolean {
  for (let step = 0; step < steps; step++) if (work.next().done) return true;
  return false;
}

/**
 * The check of one file. What needs no other module is known at once; `step` then follows the graph, a slice at a
 * time, and `problems` tells at any point what is known so far.
 */
export class FileCheck {
  /** In a large package it starts out with a first guess at the runner, and is replaced once that is known. */
  checked: CheckedFile;
  /** Holds everything that the check has read. */
  readonly cell: Cell;
  isDone = false;
  #requests: CheckedRequest[] = [];
  #own: Problem[] = [];
  readonly #work: Work<void>;

  constructor(workspace: Workspace, path: string, { isStandardInput }: CheckOptions = {}) {
    const { tracker } = workspace.files;
    this.cell = tracker.open();
    const search = workspace.prepareContext(path);
    const isKnown = !tracker.followsChanges || endsWithin(search, STEPS_BEFORE_FIRST_ANSWER);
    const context = (): LoadContext => (isKnown ? workspace.contextOf(path) : workspace.firstContextOf(path));
    this.checked = tracker.run(this.cell, () => checkedFileOf(workspace, path, isStandardInput, context()), undefined);
    if (isKnown) workspace.keepRunner(path, this.checked.runner);
    this.#work = isKnown ? this.#run() : this.#runTwice(search);
    this.step();
  }

  /** Does one slice of the work. Not to be called once the check is stale. */
  step(): void {
    this.isDone = this.#tracked(() => this.#work.next().done === true);
  }

  finish(): Problem[] {
    while (!this.isDone) this.step();
    return this.problems();
  }

  problems(): Problem[] {
    let problems = [...this.#own];
    for (const each of this.#requests) for (const problem of each.problems) problems.push(problem);
    // Only hooks can add a problem where there is none.
    if (problems.length === 0 && !this.checked.hooks) return problems;
    const requests = this.#requests.map(({ request }) => request);
    const state = { checked: this.checked, requests, results: this.#knownResults() };
    return this.#tracked(() => {
      for (const filter of FILTERS) problems = filter(problems, state);
      return problems.sort((a, b) => a.range.start - b.range.start);
    });
  }

  /** What is wrong with the configuration that the file is judged under. */
  notices(): FileNotice[] {
    const { notices, settings } = this.checked.config;
    const all = [
      ...notices.map((notice): FileNotice => ({ ...notice, severity: 'warning' })),
      ...this.#tracked(() => hookNotices(this.checked)),
    ];
    return withChosenSeverity(all, settings);
  }

  #tracked<Result>(compute: () => Result): Result {
    return this.checked.workspace.files.tracker.run(this.cell, compute, undefined);
  }

  #knownResults(): RequestResult[] {
    const results = [];
    for (const { result } of this.#requests) if (result) results.push(result);
    return results;
  }

  /** Shows what is known at once under the first guess, then finds the runner, then checks in full. */
  *#runTwice(search: Work<void>): Work<void> {
    const { workspace, path, isStandardInput } = this.checked;
    this.#run(false).next();
    yield* search;
    this.checked = checkedFileOf(workspace, path, isStandardInput);
    workspace.keepRunner(path, this.checked.runner);
    yield* this.#run();
  }

  *#run(mayPause = true): Work<void> {
    const { checked } = this;
    [this.#requests, this.#own] = [[], []];
    if (checked.runner.kind === 'off') return;
    const { loader, module, source } = checked;
    for (const request of source.facts.requests) {
      if (!isLive(module, request)) continue;
      this.#requests.push({ request, result: readyResultOf(loader, module, request), problems: [] });
    }
    // Nobody looks at a single run before it has ended.
    const isWatched = loader.files.tracker.followsChanges;
    if (isWatched && mayPause) yield* this.#resolveAll();
    else if (isWatched) finish(this.#resolveAll());
    const tasks: Work<void>[] = [];
    start(this.#own, OF_FILE, checked, undefined, tasks);
    for (const each of this.#requests) {
      if (each.result) start(each.problems, OF_RESULT, checked, each.result, tasks);
      else tasks.push(this.#checkRequest(each));
    }
    // Each task gets one step first, in which those end whose answers are memoized. So they never flicker.
    for (const task of isWatched ? tasks.filter((each) => !each.next().done) : tasks) {
      if (isWatched) yield;
      yield* task;
    }
    for (const task of start(this.#own, OF_GRAPH, checked, this.#knownResults(), [])) yield* task;
  }

  /** Finds what needs no other module. A problem that is found need not wait for specifiers that are still unread. */
  *#resolveAll(): Work<void> {
    const { checked } = this;
    let hasProblem = false;
    for (const each of this.#requests) {
      if (each.result) continue;
      if (hasProblem && !checked.loader.isResolved(each.request.specifier, checked.folder, modeOf(each.request))) yield;
      each.problems = OF_REQUEST.flatMap((stage) => stage(checked, each.request));
      hasProblem ||= each.problems.length > 0;
    }
  }

  *#checkRequest(each: CheckedRequest): Work<void> {
    const { checked } = this;
    each.result = yield* requestResultOf(checked.loader, checked.module, each.request);
    each.problems = [];
    for (const task of start(each.problems, OF_RESULT, checked, each.result, [])) yield* task;
  }
}

/** Starts one stage of every check. What is known at once goes into `problems`, and the work that remains into `tasks`. */
function start<Input>(
  problems: Problem[],
  stages: ((checked: CheckedFile, input: Input) => Found)[],
  checked: CheckedFile,
  input: Input,
  tasks: Work<void>[],
): Work<void>[] {
  for (const stage of stages) {
    const found = stage(checked, input);
    if (!Array.isArray(found)) tasks.push(addOnceFound(problems, found));
    else if (found.length > 0) problems.push(...found);
  }
  return tasks;
}

function* addOnceFound(problems: Problem[], work: Work<Problem[]>): Work<void> {
  problems.push(...(yield* work));
}
