// Will this request, in the file being checked, load?
import type { Range } from '../base/ranges.ts';
import type { Memo, ReleaseSet, Work } from '../base/tracker.ts';
import type { Loader } from '../resolve/loader.ts';
import type { CommonJsGlobal, Request } from '../scan/facts.ts';
import { NO_CYCLES, type Cycles } from './cycles/cycle.ts';
import { copyLoadedBy, NO_COPIES, type Copies } from './dual-package.ts';
import { edgeOf, type Edge } from './edge.ts';
import { loadedBy, prepareEdge } from './edges.ts';
import { earlier, PHASES, type Failure, type FailureChain } from './failure.ts';
import { walkGraph } from './graph.ts';
import {
  knownLoadResult,
  chainBelow,
  loadResultExcusing,
  type Excuse,
  type LoadResult,
  type Unread,
} from './load-result.ts';
import { codeOfGlobal } from './module-failures.ts';
import type { Module } from './module.ts';
import { missingNames } from './names.ts';
import { unite } from './unite.ts';

export interface RequestFailure {
  failure: Failure;
  /** The specifier, or the imported name. */
  range: Range;
  /** Where the cause lies further down: the chain that starts in the request's target. */
  below?: FailureChain;
}

export interface RequestResult {
  edge: Edge;
  failures: RequestFailure[];
  /** The cycles of the project's own modules in the graph. */
  cycles: Cycles;
  copies: Copies;
  definedGlobals: readonly CommonJsGlobal[];
  patchesRequire: boolean;
  /** A module at or below the target that could not be read. */
  unread?: Unread;
  /** False if the graph was too large to walk. */
  isComplete: boolean;
  /** The releases on which the result is the same; `undefined` for all. */
  validReleases: ReleaseSet | undefined;
}

const LONGEST_SEARCHED_CHAIN = 100;
const NO_GLOBALS: readonly CommonJsGlobal[] = [];

/** Whether a chain passes through a file. Its failure then shows on that file's own request, and not twice. */
function leadsThrough(chain: FailureChain, path: string | undefined): boolean {
  let link: FailureChain | undefined = chain;
  for (let hops = 0; link && hops < LONGEST_SEARCHED_CHAIN; link = link.next, hops++)
    if (link.module.path === path) return true;
  return chain.origin?.module.path === path;
}

function failureBelow(loader: Loader, from: Module, edge: Edge, loadResult: LoadResult): RequestFailure | undefined {
  const { range } = edge.request;
  const isOwnCycle = loadResult.cycle.has(from.id);
  const inherited = earlier(loadResult.chain, isOwnCycle ? undefined : loadResult.cycleChain);
  // A request that certainly runs can lead back to its own file only in a cycle.
  const mayLeadBack =
    edge.request.certainty !== 'certain' || loadResult.cycle.size > 1 || edge.target?.path === from.path;
  const isOwn = inherited !== undefined && mayLeadBack && leadsThrough(inherited, from.path);
  const below = chainBelow(loader, edge, isOwn ? undefined : inherited);
  if (below?.failure.cause === 'commonJsGlobal') {
    const root = edge.request.kind === 'import' ? from : below.module;
    return { failure: { ...below.failure, code: codeOfGlobal(loader, root, below.failure.name) }, range, below };
  }
  if (below) return { failure: below.failure, range, below };
  const own = isOwnCycle ? knownLoadResult(loader, from)?.cycleChain : undefined;
  return own?.range?.start === range.start ? { failure: own.failure, range, below: own.next } : undefined;
}

function failuresOf(loader: Loader, from: Module, edge: Edge, loadResult: LoadResult | undefined): RequestFailure[] {
  const { request, failure, target } = edge;
  if (loader.rules.isLenient) return failure ? [{ failure, range: request.range }] : [];
  if (failure) {
    const { attributes } = request;
    const isAtKeyword = failure.cause === 'attributeKeyword' && typeof attributes === 'object';
    return [{ failure, range: isAtKeyword ? attributes.range : request.range }];
  }
  const deep = loadResult && failureBelow(loader, from, edge, loadResult);
  const failsBeforeRunning = deep?.below !== undefined && deep.below.phase < PHASES.run;
  const missing = target ? missingNames(loader, request, target) : [];
  return deep && (failsBeforeRunning || missing.length === 0) ? [deep, ...missing] : missing;
}

/** The failures of a request whose graph is known, passing over those below it that are excused. */
export function failuresExcusing(loader: Loader, from: Module, edge: Edge, isExcused: Excuse): RequestFailure[] {
  const target = loadedBy(edge);
  return failuresOf(loader, from, edge, target && loadResultExcusing(loader, target, isExcused));
}

/** The result of a request, from what is known of the graph below it. It is not complete before `walkGraph`. */
function judge(loader: Loader, from: Module, request: Request): RequestResult {
  const edge = edgeOf(loader, from.path, request);
  const target = loader.rules.isLenient ? undefined : loadedBy(edge);
  const loadResult = knownLoadResult(loader, target);
  const isComplete = !target || loadResult !== undefined;
  return {
    edge,
    failures: failuresOf(loader, from, edge, loadResult),
    cycles: loadResult?.cycles ?? NO_CYCLES,
    copies: target ? unite(copyLoadedBy(loader, from, edge), loadResult?.copies ?? NO_COPIES) : NO_COPIES,
    definedGlobals: loadResult?.definedGlobals ?? NO_GLOBALS,
    patchesRequire: loadResult?.patchesRequire ?? false,
    unread: loadResult?.unread,
    isComplete,
    validReleases: undefined,
  };
}

function judgeWithReleases(loader: Loader, from: Module, request: Request): RequestResult {
  const { result, validReleases } = loader.files.tracker.measure(() => judge(loader, from, request));
  if (!loader.rules.isLenient) result.validReleases = validReleases;
  return result;
}

/** All that a request's result depends on, but for its place. `undefined` for the rare request that has more. */
function keyOf(from: Module, { kind, certainty, specifier, names, attributes, phase }: Request): string | undefined {
  if (attributes || phase) return undefined;
  const asked = names.map(({ name, typeOnly }) => (typeOnly ? '' : name));
  return [from.id, kind, certainty, specifier, ...asked].join('\0');
}

/** The results that the editor keeps across edits, since an edit mostly only moves a request. */
function keptResults(loader: Loader): Memo<RequestResult> {
  return loader.table(keptResults);
}

/** The result of a request, if it takes no reading of other modules. That is the usual case, and much quicker. */
export function readyResultOf(loader: Loader, from: Module, request: Request): RequestResult | undefined {
  if (!loader.files.tracker.followsChanges) {
    const result = judgeWithReleases(loader, from, request);
    return result.isComplete ? result : undefined;
  }
  const key = keyOf(from, request);
  const kept = key === undefined ? undefined : keptResults(loader).known(key);
  if (!kept) return undefined;
  // A failure has a place, which may have moved.
  if (kept.failures.length > 0) return judgeWithReleases(loader, from, request);
  return { ...kept, edge: { ...kept.edge, request } };
}

export function* requestResultOf(loader: Loader, from: Module, request: Request): Work<RequestResult> {
  const { followsChanges } = loader.files.tracker;
  if (followsChanges) yield* prepareEdge(loader, from.path, request);
  const target = loader.rules.isLenient ? undefined : loadedBy(edgeOf(loader, from.path, request));
  const isComplete = !target || knownLoadResult(loader, target) !== undefined || (yield* walkGraph(loader, target));
  const key = followsChanges && isComplete ? keyOf(from, request) : undefined;
  if (key === undefined || keptResults(loader).cells.has(key)) return judgeWithReleases(loader, from, request);
  return keptResults(loader).get(key, () => judgeWithReleases(loader, from, request));
}
