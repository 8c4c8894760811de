import type { Work } from '../base/tracker.ts';
import { LIMITS } from '../base/limits.ts';
import type { Loader } from '../resolve/loader.ts';
import { loadedBy, prepareEdges } from './edges.ts';
import type { Module } from './module.ts';
import { keepLoadResults, knownLoadResult } from './load-result.ts';

interface Frame {
  module: Module;
  /** The modules that it loads and that are still to be looked at, last first. */
  targets: Module[];
  /** Tarjan's index and low-link: its place in `open`, and the lowest place that it reaches back to. */
  place: number;
  lowest: number;
  loadsItself: boolean;
}

/**
 * Works out the load result of every module that `root` certainly loads: bottom up, a cycle at a time, by Tarjan's
 * algorithm without recursion. The results are kept if the walk is abandoned. Returns false if the graph is too large.
 */
export function* walkGraph(loader: Loader, root: Module): Work<boolean> {
  const open: Module[] = [];
  const places = new Map<string, number>();
  const path: Frame[] = [];
  let next: Module | undefined = knownLoadResult(loader, root) ? undefined : root;
  while (next || path.length > 0) {
    if (next) {
      if (places.size >= LIMITS.modulesPerImport) return false;
      const targets = (yield* prepareEdges(loader, next))
        .map(loadedBy)
        .filter((each) => each !== undefined)
        .reverse();
      places.set(next.id, open.length);
      path.push({ module: next, targets, place: open.length, lowest: open.length, loadsItself: false });
      open.push(next);
      next = undefined;
    }
    const frame = path.at(-1) as Frame;
    const target = frame.targets.pop();
    if (target) {
      if (knownLoadResult(loader, target)) continue;
      const place = places.get(target.id);
      if (place === undefined) next = target;
      else if (target.id === frame.module.id) frame.loadsItself = true;
      else frame.lowest = Math.min(frame.lowest, place);
      continue;
    }
    path.pop();
    const caller = path.at(-1);
    if (frame.lowest < frame.place && caller) caller.lowest = Math.min(caller.lowest, frame.lowest);
    else {
      const members = open.splice(frame.place);
      // Another request's walk may have come by during a pause.
      if (knownLoadResult(loader, frame.module)) continue;
      keepLoadResults(loader, members, members.length > 1 || frame.loadsItself);
      yield;
    }
  }
  return true;
}
