// The programs that load a file, each as the modules that Node starts it from.
import { canonicalPath } from '../base/paths.ts';
import type { Work } from '../base/tracker.ts';
import { firstFileOf, type Reach } from '../entries/entry-point.ts';
import { topImportersOf } from '../entries/importers.ts';
import { isByNode } from '../entries/strays.ts';
import type { Program } from '../link/cycles/program.ts';
import { bareRequest, edgeOf } from '../link/edge.ts';
import type { Module } from '../link/module.ts';
import { preloadsIn } from '../node/command-line.ts';
import { entryUnder, type CheckedFile } from './checked-file.ts';

export interface LikelyProgram extends Program {
  /** Something else may run first, or the file may never be started. */
  isPresumed: boolean;
}

const MOST_PROGRAMS = 30;
const NAMED_AS_ENTRY = /^(?:main|index|app|server|cli|start|entry)\.[cm]?[jt]s$/;

function programOfReach({ loader }: CheckedFile, reach: Reach): LikelyProgram {
  const { entry } = reach;
  const from = canonicalPath(loader.files.paths, entry.cwd, 'preload');
  const preloads = preloadsIn(entry.flags).flatMap(
    (specifier): Module | [] => edgeOf(loader, from, bareRequest(specifier, 'require')).target ?? [],
  );
  return {
    roots: [...preloads, entryUnder(loader, firstFileOf(reach), false).module],
    isOneOfMany: entry.isMatched === true,
    // A tool such as mocha loads all of its files into one process.
    isPresumed: reach.isPresumed || (entry.isMatched === true && entry.tool !== undefined),
  };
}

/** The programs of the entry points that reach the file. */
export function knownProgramsOf(checked: CheckedFile): LikelyProgram[] {
  const reaches = checked.runner.reaches.filter(isByNode).slice(0, MOST_PROGRAMS);
  return reaches.map((reach) => programOfReach(checked, reach));
}

/**
 * The known programs of the file. Without any, each file at the top of its importers stands for one. A
 * cycle that nothing imports is started at one of its own files, and the name tells which.
 */
export function* programsOf(checked: CheckedFile): Work<LikelyProgram[]> {
  const { loader, path, module } = checked;
  const known = knownProgramsOf(checked);
  if (known.length > 0) return known;
  const { tops, all } = yield* topImportersOf(loader, path);
  const named = all.filter((each) => NAMED_AS_ENTRY.test(loader.files.paths.basename(each)));
  const starts = tops.length > 0 ? tops : named;
  if (starts.length === 0) return [{ roots: [module], isOneOfMany: true, isPresumed: true }];
  return starts.slice(0, MOST_PROGRAMS).map((start) => ({
    roots: [start === path ? module : entryUnder(loader, start, false).module],
    isOneOfMany: starts.length > MOST_PROGRAMS,
    isPresumed: false,
  }));
}
