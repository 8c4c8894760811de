import type { Work } from '../base/tracker.ts';
import { isNodeScript } from '../files/extensions.ts';
import type { Loader } from '../resolve/loader.ts';
import type { Request } from '../scan/facts.ts';
import { prepareOutline } from '../scan/sources.ts';
import { edgeOf, isLive, loadsTarget, resolveRequest, type Edge } from './edge.ts';
import { factsOf, isScript, type Module } from './module.ts';

function certainRequests(loader: Loader, module: Module): Request[] {
  const requests = factsOf(loader, module, 'outline').requests.filter(
    (request) => request.certainty === 'certain' && isLive(module, request),
  );
  if (requests.every(({ kind }) => kind === 'import')) return requests;
  // Static imports run first, wherever they stand.
  return requests.sort((a, b) => Number(b.kind === 'import') - Number(a.kind === 'import'));
}

/** The edges that run whenever the module loads, in the order in which they do. Lexed ones need `isConfirmed`. */
export function edgesOf(loader: Loader, module: Module): Edge[] {
  return loader
    .table<Edge[]>(edgesOf)
    .get(module.id, () => certainRequests(loader, module).map((request) => edgeOf(loader, module.path, request)));
}

/** Every edge of a module that can run, by where its specifier starts. It takes a parse. */
export function allEdgesOf(loader: Loader, module: Module): Map<number, Edge> {
  return loader.table<Map<number, Edge>>(allEdgesOf).get(module.id, () => {
    const requests = factsOf(loader, module, 'exact').requests.filter((request) => isLive(module, request));
    return new Map(requests.map((request) => [request.range.start, edgeOf(loader, module.path, request)]));
  });
}

/** Reads, in slices, what `edgeOf` will need: the target's syntax may decide its format. */
export function* prepareEdge(loader: Loader, from: string | undefined, request: Request): Work<void> {
  const { path } = resolveRequest(loader, from, request);
  if (path !== undefined && isNodeScript(path)) yield* prepareOutline(loader.files, path);
}

export function* prepareEdges(loader: Loader, module: Module): Work<Edge[]> {
  if (loader.files.tracker.followsChanges && !loader.table(edgesOf).cells.has(module.id)) {
    if (module.path !== undefined && isScript(module)) yield* prepareOutline(loader.files, module.path);
    for (const request of certainRequests(loader, module)) yield* prepareEdge(loader, module.path, request);
  }
  return edgesOf(loader, module);
}

/** Whether the parser agrees that a request certainly runs. */
export function isConfirmed(loader: Loader, module: Module, request: Request): boolean {
  if (request.kind === 'import' || factsOf(loader, module, 'outline').quality !== 'lexed') return true;
  const parsed = factsOf(loader, module, 'exact').requests.find(({ range }) => range.start === request.range.start);
  return parsed?.certainty === 'certain' && isLive(module, parsed);
}

/** The module that an edge goes on to load. */
export function loadedBy({ request, target, failure }: Edge): Module | undefined {
  return failure || !loadsTarget(request) || target?.format === 'builtin' ? undefined : target;
}
