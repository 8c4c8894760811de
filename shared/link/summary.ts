// What loading a module comes to, with everything below it.
import type { Memo } from '../files/tracker.ts';
import type { Loader } from '../resolve/loader.ts';
import { copyLoadedBy, NO_COPIES, unite, type Copies } from './copies.ts';
import type { Edge } from './edge.ts';
import { edgesOf, isConfirmed, loadedBy } from './edges.ts';
import { earlier, leadingTo, PHASES, type Phase, type Trouble } from './failure.ts';
import { faultsOf } from './faults.ts';
import { factsOf, type Module } from './module.ts';
import { missingNames } from './names.ts';
import { awaitTrouble, cycleTrouble, requiresEsm } from './require-esm.ts';

export interface Summary {
  /** The first failure that Node would meet. */
  trouble: Trouble | undefined;
  /** The failure of a `require` cycle that is entered at this module. */
  cycleTrouble: Trouble | undefined;
  /** The ids of the modules in one cycle with this one, itself included. */
  cycle: ReadonlySet<string>;
  copies: Copies;
  /** Something in the graph puts a CommonJS variable on `globalThis`. */
  definesGlobals: boolean;
}

/** Playing a cycle through takes time and stack for each of its modules. */
const LARGEST_PLAYED_CYCLE = 200;

export function summaries(loader: Loader): Memo<Summary | undefined> {
  return loader.table(summaries);
}

/** Only for a module whose graph has been walked. */
export function knownSummary(loader: Loader, module: Module | undefined): Summary | undefined {
  const table = summaries(loader);
  return module && table.cells.has(module.id) ? table.get(module.id, () => undefined) : undefined;
}

/** The failure that an edge meets in or below its target. */
export function troubleBelow(loader: Loader, edge: Edge, below: Trouble | undefined): Trouble | undefined {
  return earlier(below, edge.target && requiresEsm(edge) ? awaitTrouble(loader, edge.target) : undefined);
}

/** Whatever a call meets, it meets while its own module runs. */
const phaseThrough = ({ request }: Edge, phase: Phase): Phase => (request.kind === 'import' ? phase : PHASES.run);

function troubleAt(loader: Loader, module: Module, edge: Edge, summary: Summary | undefined): Trouble | undefined {
  const { request, resolution, target, failure } = edge;
  if (failure) return { failure, phase: phaseThrough(edge, PHASES.load), module, range: request.range, resolution };
  const below = loadedBy(edge) && troubleBelow(loader, edge, earlier(summary?.trouble, summary?.cycleTrouble));
  const deep = below && leadingTo(below, module, request.range, phaseThrough(edge, below.phase));
  const [missing] = target && !(deep && deep.phase <= PHASES.link) ? missingNames(loader, request, target) : [];
  return earlier(deep, missing && { ...missing, phase: PHASES.link, module, resolution });
}

function summarizeAlone(loader: Loader, module: Module, cycle: ReadonlySet<string>): Summary {
  let trouble: Trouble | undefined;
  let copies = NO_COPIES;
  let { definesGlobals } = factsOf(loader, module, 'outline');
  for (const edge of edgesOf(loader, module)) {
    const target = loadedBy(edge);
    const summary = target && cycle.has(target.id) ? undefined : knownSummary(loader, target);
    const first = earlier(trouble, troubleAt(loader, module, edge, summary));
    if (first !== trouble && isConfirmed(loader, module, edge.request)) trouble = first;
    copies = unite(unite(copies, copyLoadedBy(loader, module, edge)), summary?.copies ?? NO_COPIES);
    definesGlobals ||= summary?.definesGlobals ?? false;
  }
  const fault = faultsOf(loader, module, 'outline').find(
    ({ reach, failure }) => reach === 'certain' && !(definesGlobals && failure.cause === 'commonJsGlobal'),
  );
  const own = fault && { failure: fault.failure, phase: fault.phase, range: fault.range, module };
  // A module that does not compile never gets to its imports; one that does runs after them.
  if (own) trouble = own.failure.cause === 'commonJsGlobal' ? earlier(trouble, own) : own;
  return { trouble, cycleTrouble: undefined, cycle, copies, definesGlobals };
}

/** Passes each member's failure on to the members that load it. */
function spreadTrouble(loader: Loader, members: Module[], results: Map<string, Summary>): void {
  const importers = new Map(members.map(({ id }) => [id, [] as { module: Module; edge: Edge }[]]));
  for (const module of members)
    for (const edge of edgesOf(loader, module)) importers.get(loadedBy(edge)?.id ?? '')?.push({ module, edge });
  const pending = members.map(({ id }) => id);
  for (const id of pending) {
    const below = results.get(id)?.trouble;
    for (const { module, edge } of (below && importers.get(id)) || []) {
      const summary = results.get(module.id) as Summary;
      const first = earlier(
        summary.trouble,
        below && leadingTo(below, module, edge.request.range, phaseThrough(edge, below.phase)),
      );
      if (first === summary.trouble || !isConfirmed(loader, module, edge.request)) continue;
      summary.trouble = first;
      pending.push(module.id);
    }
  }
}

/** Summarizes modules that all reach each other. Everything else that they load must be summarized already. */
export function summarize(loader: Loader, members: Module[]): Map<string, Summary> {
  const cycle = new Set(members.map(({ id }) => id));
  const results = new Map(members.map((module) => [module.id, summarizeAlone(loader, module, cycle)]));
  if (members.length === 1) return results;
  spreadTrouble(loader, members, results);
  const all = [...results.values()];
  const shared = {
    copies: all.map(({ copies }) => copies).reduce(unite),
    definesGlobals: all.some(({ definesGlobals }) => definesGlobals),
  };
  const closesByRequire = (module: Module): boolean =>
    edgesOf(loader, module).some((edge) => requiresEsm(edge) && cycle.has(edge.target?.id ?? ''));
  const isPlayed = members.length <= LARGEST_PLAYED_CYCLE && members.some(closesByRequire);
  for (const module of members) {
    Object.assign(results.get(module.id) as Summary, shared, {
      cycleTrouble: isPlayed ? cycleTrouble(loader, module, cycle) : undefined,
    });
  }
  return results;
}
