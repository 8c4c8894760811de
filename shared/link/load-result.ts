// What loading a module comes to, with everything below it.
import type { Memo } from '../base/tracker.ts';
import type { ReadError } from '../base/host.ts';
import type { Loader } from '../resolve/loader.ts';
import type { CommonJsGlobal } from '../scan/facts.ts';
import { isOwn, NO_CYCLES, type Cycles } from './cycles/cycle.ts';
import { copyLoadedBy, NO_COPIES, type Copies } from './dual-package.ts';
import type { Edge } from './edge.ts';
import { edgesOf, isConfirmed, loadedBy } from './edges.ts';
import { earlier, leadingTo, PHASES, type Failure, type FailureChain, type Phase } from './failure.ts';
import { misusesOf } from './misuses.ts';
import { codeOfImportedModuleSyntax, moduleFailuresOf } from './module-failures.ts';
import { sourceOf, type Module } from './module.ts';
import { missingNames } from './names.ts';
import { awaitChain, cycleChain, requiresEsm } from './require-esm.ts';
import { isUnsaved } from './syntax-failures.ts';
import { unite } from './unite.ts';

export interface Unread {
  module: Module;
  fault: ReadError;
}

export interface LoadResult {
  /** The first failure that Node would meet. */
  chain: FailureChain | undefined;
  /** The failure of a `require` cycle that is entered at this module. */
  cycleChain: FailureChain | undefined;
  /** The ids of the modules in one cycle with this one, itself included; none if it is in no cycle. */
  cycle: ReadonlySet<string>;
  /** The cycles of the project's own modules in the graph. */
  cycles: Cycles;
  copies: Copies;
  /** The CommonJS variables that something in the graph puts on `globalThis`. */
  definedGlobals: readonly CommonJsGlobal[];
  /** Something in the graph may change what `require` finds. */
  patchesRequire: boolean;
  /** A module in the graph that is too large to read, or no regular file. */
  unread: Unread | undefined;
}

/** The most modules in a cycle whose order is simulated. It is simulated once from each of them. */
const LARGEST_PLAYED_CYCLE = 200;

/** The search for a failure behind an excused one is recursive. */
const DEEPEST_SECOND_LOOK = 200;

const NO_CYCLE: ReadonlySet<string> = new Set();

function loadResults(loader: Loader): Memo<LoadResult> {
  return loader.table(loadResults);
}

/** The load result of a module, once `walkGraph` has been through it. */
export function knownLoadResult(loader: Loader, module: Module | undefined): LoadResult | undefined {
  return module && loadResults(loader).known(module.id);
}

/** The failure that an edge meets in or below its target. */
export function chainBelow(loader: Loader, edge: Edge, below: FailureChain | undefined): FailureChain | undefined {
  return earlier(below, edge.target && requiresEsm(edge) ? awaitChain(loader, edge.target) : undefined);
}

/** The phase of a failure as the importer sees it. `require` and `import()` fail while their own module runs. */
const phaseThrough = ({ request }: Edge, phase: Phase): Phase => (request.kind === 'import' ? phase : PHASES.run);

/** The first failure that one request of a module meets. */
function chainAt(
  loader: Loader,
  module: Module,
  edge: Edge,
  loadResult: LoadResult | undefined,
): FailureChain | undefined {
  const { request, resolution, target, failure } = edge;
  if (failure) return { failure, phase: phaseThrough(edge, PHASES.load), module, range: request.range, resolution };
  const below = loadedBy(edge) && chainBelow(loader, edge, earlier(loadResult?.chain, loadResult?.cycleChain));
  const deep = below && leadingTo(below, module, request.range, phaseThrough(edge, below.phase));
  if (!target || (deep && deep.phase <= PHASES.link)) return deep;
  const [missing] = missingNames(loader, request, target);
  return earlier(deep, missing && { ...missing, phase: PHASES.link, module, resolution });
}

/** The first use of a loaded value that certainly throws. */
function misuseChain(loader: Loader, module: Module, isExcused: Excuse): FailureChain | undefined {
  const misuse = misusesOf(loader, module, edgesOf(loader, module)).find(
    ({ certainty, failure, range }) => certainty === 'certain' && !isExcused({ failure, module, range }),
  );
  return misuse && { failure: misuse.failure, phase: PHASES.run, module, range: misuse.range };
}

function isShimmed(failure: Failure, definedGlobals: readonly CommonJsGlobal[]): boolean {
  return failure.cause === 'commonJsGlobal' && definedGlobals.includes(failure.name);
}

/** Whether a failure is to be passed over, at one link of its chain. */
export type Excuse = (link: Pick<FailureChain, 'failure' | 'module' | 'range'>) => boolean;

/** How a module's load result is put together. */
interface View {
  cycle: ReadonlySet<string>;
  resultOf(target: Module): LoadResult | undefined;
  isExcused: Excuse;
}

/** The load result of a module, from those of the modules that it loads. */
function loadResultAlone(loader: Loader, module: Module, view: View): LoadResult {
  const { cycle } = view;
  let chain: FailureChain | undefined;
  let failingCallAt = -1;
  let copies = NO_COPIES;
  let cycles = NO_CYCLES;
  const source = sourceOf(loader, module, 'outline');
  let definedGlobals: readonly CommonJsGlobal[] = source.facts.definedGlobals;
  let patchesRequire = source.facts.hookCalls.some(({ api }) => api !== 'register');
  let unread = source.fault && { module, fault: source.fault };
  for (const edge of edgesOf(loader, module)) {
    const target = loadedBy(edge);
    const loadResult = target && view.resultOf(target);
    const met = chainAt(loader, module, edge, loadResult);
    const isPatched = patchesRequire && met?.failure.code === 'MODULE_NOT_FOUND';
    const isAverted = met && (isPatched || isShimmed(met.failure, definedGlobals) || view.isExcused(met));
    const first = earlier(chain, isAverted ? undefined : met);
    if (first !== chain && isConfirmed(loader, module, edge.request)) {
      chain = first;
      failingCallAt = edge.request.kind === 'import' ? -1 : edge.request.range.start;
    }
    copies = unite(unite(copies, copyLoadedBy(loader, module, edge)), loadResult?.copies ?? NO_COPIES);
    cycles = unite(cycles, loadResult?.cycles ?? NO_CYCLES);
    unread ??= loadResult?.unread;
    if (loadResult?.definedGlobals.length)
      definedGlobals = [...new Set([...definedGlobals, ...loadResult.definedGlobals])];
    patchesRequire ||= loadResult?.patchesRequire ?? false;
  }
  const found = moduleFailuresOf(loader, module, 'outline').find(({ certainty, failure, range }) => {
    if (certainty !== 'certain' || isShimmed(failure, definedGlobals) || isUnsaved(loader, failure)) return false;
    return !view.isExcused({ failure, module, range });
  });
  const own = found && { failure: found.failure, phase: found.phase, range: found.range, module };
  if (own?.failure.cause === 'moduleSyntaxInCommonJs')
    own.failure = { ...own.failure, code: codeOfImportedModuleSyntax(loader, module) };
  // A module that does not compile never gets to its imports; one that does runs after them.
  const comesFirst = own && (own.failure.cause !== 'commonJsGlobal' || (own.range?.start ?? 0) < failingCallAt);
  chain = comesFirst ? own : earlier(chain, own);
  chain ??= misuseChain(loader, module, view.isExcused);
  return { chain, cycleChain: undefined, cycle, cycles, copies, definedGlobals, patchesRequire, unread };
}

/** The load result of a module that is known already, with the first failure that is not excused. */
export function loadResultExcusing(loader: Loader, root: Module, isExcused: Excuse): LoadResult | undefined {
  const results = new Map<string, LoadResult | undefined>();
  let depth = 0;
  function resultOf(module: Module): LoadResult | undefined {
    const known = knownLoadResult(loader, module);
    if (!known?.chain || depth >= DEEPEST_SECOND_LOOK) return known;
    if (results.has(module.id)) return results.get(module.id);
    results.set(module.id, undefined);
    depth += 1;
    const { chain } = loadResultAlone(loader, module, { cycle: known.cycle, resultOf, isExcused });
    depth -= 1;
    results.set(module.id, { ...known, chain });
    return results.get(module.id);
  }
  return resultOf(root);
}

/** Passes each member's failure on to the members that load it. */
function spreadFailures(loader: Loader, members: Module[], results: Map<string, LoadResult>): void {
  const importers = new Map(members.map(({ id }) => [id, [] as { module: Module; edge: Edge }[]]));
  for (const module of members)
    for (const edge of edgesOf(loader, module)) importers.get(loadedBy(edge)?.id ?? '')?.push({ module, edge });
  const pending = members.map(({ id }) => id);
  for (const id of pending) {
    const below = results.get(id)?.chain;
    if (!below) continue;
    for (const { module, edge } of importers.get(id) ?? []) {
      const loadResult = results.get(module.id) as LoadResult;
      const inherited = leadingTo(below, module, edge.request.range, phaseThrough(edge, below.phase));
      const first = earlier(loadResult.chain, inherited);
      if (first === loadResult.chain || !isConfirmed(loader, module, edge.request)) continue;
      loadResult.chain = first;
      pending.push(module.id);
    }
  }
}

/** The load results of the modules of one cycle. Those of all else that they load must be known. */
function loadResultsOf(loader: Loader, members: Module[]): Map<string, LoadResult> {
  const cycle = new Set(members.map(({ id }) => id));
  // What a member meets through the others is added below.
  const resultOf = (target: Module): LoadResult | undefined =>
    cycle.has(target.id) ? undefined : knownLoadResult(loader, target);
  const view: View = { cycle, resultOf, isExcused: () => false };
  const results = new Map(members.map((module) => [module.id, loadResultAlone(loader, module, view)]));
  const closesByRequire = (module: Module): boolean =>
    edgesOf(loader, module).some((edge) => requiresEsm(edge) && cycle.has(edge.target?.id ?? ''));
  const [key = ''] = cycle;
  spreadFailures(loader, members, results);
  const all = [...results.values()];
  // A dependency's cycle has run before it was published, and is not worth a parse.
  const own = members.every(isOwn) ? new Map([[key, { key, members }]]) : NO_CYCLES;
  const shared = {
    cycles: all.map(({ cycles }) => cycles).reduce(unite, own),
    copies: all.map(({ copies }) => copies).reduce(unite),
    definedGlobals: [...new Set(all.flatMap(({ definedGlobals }) => definedGlobals))],
    patchesRequire: all.some(({ patchesRequire }) => patchesRequire),
    unread: all.find(({ unread }) => unread)?.unread,
  };
  const isPlayed = members.length <= LARGEST_PLAYED_CYCLE && members.some(closesByRequire);
  for (const module of members) {
    Object.assign(results.get(module.id) as LoadResult, shared, {
      cycleChain: isPlayed ? cycleChain(loader, module, cycle) : undefined,
    });
  }
  return results;
}

/** Works out and keeps the load results of modules that all reach each other, or of one that is in no cycle. */
export function keepLoadResults(loader: Loader, members: Module[], isCycle: boolean): void {
  const [module] = members;
  if (isCycle || !module) return loadResults(loader).setAll(() => loadResultsOf(loader, members));
  const resultOf = (target: Module): LoadResult | undefined => knownLoadResult(loader, target);
  const view: View = { cycle: NO_CYCLE, resultOf, isExcused: () => false };
  loadResults(loader).get(module.id, () => loadResultAlone(loader, module, view));
}
