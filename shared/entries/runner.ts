// The runner of a file: the one loader whose rules it is judged by, chosen from all that reach it.
import { isInNodeModules, isInside, relativePath } from '../base/paths.ts';
import type { Work } from '../base/tracker.ts';
import { packageFlagsOf } from '../commands/package-flags.ts';
import { loaderUnder } from '../commands/start.ts';
import { isDeclarationFile, isTypeScriptFile } from '../files/extensions.ts';
import { memoized, type Files } from '../files/files.ts';
import { showPath } from '../files/show-path.ts';
import { toolingOf } from '../loaders/package-tooling.ts';
import { flagsWithValues, preloadsIn } from '../node/command-line.ts';
import type { FolderConfig } from '../packages/folder-config.ts';
import { isTestFile, isTooling } from '../packages/layout.ts';
import { STANDARD_INPUT } from '../scan/sources.ts';
import { choiceOfReach, runnerOf, type Choice } from './choice.ts';
import { compilerOf, compilerOfImporter, entriesOfOutput } from './compiled.ts';
import { choiceInDependency } from './dependency.ts';
import type { EntryPoint, Reach, Runner } from './entry-point.ts';
import { directEntriesOf, entryPointsOf } from './entry-points.ts';
import type { EntryGraph } from './graph.ts';
import { presumptionFor } from './presume.ts';
import { choiceBySetting } from './setting.ts';
import { firmSignOf } from './signs.ts';
import { isOnlyTested } from './strays.ts';
import { givenAwayIn, homeOf, markedHostOf, sampleFolderOf } from './surroundings.ts';

const isExact = ({ isPresumed }: Reach): boolean => !isPresumed;

/** Whether an entry point is a test whose only flags are preloads. What those set up does not hold in production. */
function isTestWithPreloads({ path, cwd, flags, nodePath = [] }: EntryPoint): boolean {
  const hasOnlyPreloads = nodePath.length === 0 && flagsWithValues(flags).length === preloadsIn(flags).length;
  return hasOnlyPreloads && isTestFile(path.slice(cwd.length).replaceAll('\\', '/'));
}

const hasFlags = ({ flags, nodePath = [] }: EntryPoint): boolean => flags.length + nodePath.length > 0;

/** One with flags comes first: a file that needs them fails without, but seldom the other way round. */
function rankOf({ entry, isCertain, importer }: Reach): number {
  const traits = [
    hasFlags(entry) && !isTestWithPreloads(entry),
    entry.phase === 'production',
    hasFlags(entry),
    entry.basis === 'started',
    isCertain,
    !importer,
  ];
  return traits.reduce((rank, trait) => rank * 2 + Number(trait), 0);
}

function bestOf(reaches: Reach[]): Reach | undefined {
  return reaches.reduce<Reach | undefined>(
    (best, each) => (best && rankOf(best) >= rankOf(each) ? best : each),
    undefined,
  );
}

/** Of loaders other than Node, a build's rules say most. */
function bestOtherOf(reaches: Reach[]): Reach | undefined {
  for (const loader of ['bundler', 'host', 'browser', 'lenient', 'unknown']) {
    const best = bestOf(reaches.filter((each) => each.loader === loader));
    if (best) return best;
  }
  return undefined;
}

/** What needs no walk, and holds whatever reaches the file. */
function settledChoice(files: Files, path: string): Choice | undefined {
  if (isDeclarationFile(path)) return { loader: 'host', reason: 'it holds declarations, which nothing loads' };
  if (files.paths.basename(path) === STANDARD_INPUT)
    return { loader: 'node', reason: 'Node reads it from standard input' };
  if (path.endsWith('.json')) return { loader: 'node', reason: 'it is data' };
  return isInNodeModules(path) ? choiceInDependency(files, path) : undefined;
}

/** Evidence against Node, which disowns the whole file. */
function disowningChoice(files: Files, path: string): Choice | undefined {
  const folder = files.folderOf(path);
  const given = givenAwayIn(files, folder);
  if (given) {
    const where = given.how === 'served' ? 'is served to browsers' : "holds other people's code";
    return { loader: 'browser', reason: `${files.paths.basename(given.folder)}/ ${where}` };
  }
  const marked = markedHostOf(files, folder);
  if (marked) return { loader: 'host', reason: `${showPath(files, folder, marked.path)} gives it to ${marked.tool}` };
  const sign = firmSignOf(files, path);
  const isCompiled = sign?.tool === undefined && compilerOf(files, path) !== undefined;
  return sign && !isCompiled ? { loader: sign.loader, reason: sign.description } : undefined;
}

function compiledChoice(files: Files, path: string, reaches: Reach[]): Choice | undefined {
  const reach = bestOf(reaches.filter(({ loader }) => loader === 'compiled'));
  // A tsconfig often includes tests and configs that only their own tool ever loads.
  const isTaken = reaches.some(
    ({ importer, entry }) =>
      !importer && (entry.isMatched === true || entry.basis === 'declared') && entry.phase === 'development',
  );
  // A framework's pages often lie under the tsconfig of its custom server, which never loads them.
  const { framework } = toolingOf(files, files.folderOf(path)).tools;
  const isOfFramework = framework !== undefined && reaches.some(({ loader }) => loader === 'bundler');
  const compiler =
    (isTaken || isOfFramework) && !reach ? undefined : (compilerOf(files, path) ?? compilerOfImporter(files, reach));
  if (compiler) {
    const likely = entriesOfOutput(files, compiler.compilation).find(({ flags }) => flags.length > 0);
    return { loader: 'compiled', ...compiler, reach, likely };
  }
  // tsc leaves the JavaScript that its output loads to Node.
  return reach && !isTypeScriptFile(path) ? { ...choiceOfReach(files, reach), loader: 'node' } : undefined;
}

const startedWithFlags = memoized((files, home): EntryPoint[] =>
  entryPointsOf(files, home).filter((entry) => entry.basis === 'started' && hasFlags(entry)),
);

/** An entry point's flags are likely to hold for the files that it loads in ways that we cannot follow. */
function likelyEntryFor(files: Files, home: string, path: string): EntryPoint | undefined {
  const relative = relativePath(files.paths, home, path);
  const isAlike = ({ path: other }: EntryPoint): boolean => {
    const otherRelative = relativePath(files.paths, home, other);
    if (isTestFile(relative)) return isTestFile(otherRelative);
    return isTooling(relative) ? files.paths.dirname(other) === files.folderOf(path) : !isTooling(otherRelative);
  };
  return startedWithFlags(files, home).find(isAlike);
}

function* strayChoice(files: Files, graph: EntryGraph, path: string, tested: Reach | undefined): Work<Choice> {
  const folder = files.folderOf(path);
  const home = homeOf(files, folder);
  if (home === undefined) return { loader: 'node', reason: 'it is a script by itself' };
  const { reaches, neighbours, served } = yield* graph.straysIn(home);
  const ways = reaches.get(path) ?? [];
  const executable = bestOf(ways.filter((each) => isExact(each) && each.loader === 'node'));
  if (executable) return choiceOfReach(files, executable);
  const servedFolder = served.find((each) => isInside(files.paths, each, path));
  if (servedFolder !== undefined)
    return { loader: 'browser', reason: `${files.paths.basename(servedFolder)}/ is served to browsers` };
  const own = ways.filter(({ importer }) => !importer);
  const reach = bestOtherOf(own) ?? bestOf(own) ?? bestOtherOf(ways) ?? bestOf(ways);
  const likely = likelyEntryFor(files, home, path);
  if (reach) return { ...choiceOfReach(files, reach), likely };
  const { isNodes, why } = presumptionFor(files, home, path, neighbours);
  if (!isNodes && tested) return choiceOfReach(files, tested);
  return isNodes
    ? { loader: 'node', reason: `no entry point is known to reach it, but ${why}`, likely }
    : { loader: 'unknown', reason: `no entry point is known to reach it, and ${why}`, likely };
}

function sampleChoice(files: Files, folder: string): Choice {
  return { loader: 'host', reason: `${files.paths.basename(folder)}/ holds samples, which nothing is known to load` };
}

/** docs/runners.md gives these steps in the same order. */
function* choiceByEvidence(
  files: Files,
  graph: EntryGraph,
  path: string,
  reaches: Reach[],
  sample: string | undefined,
): Work<Choice> {
  const byNode = bestOf(reaches.filter((each) => each.loader === 'node' && isExact(each)));
  if (byNode) return choiceOfReach(files, byNode);
  const disowned = disowningChoice(files, path);
  const other = bestOtherOf(reaches);
  if (disowned?.loader === 'bundler' && !other && sample !== undefined) return sampleChoice(files, sample);
  if (disowned) return disowned.loader === other?.loader ? choiceOfReach(files, other) : disowned;
  const compiled = compiledChoice(files, path, reaches);
  if (compiled) return compiled;
  const isTested =
    other !== undefined &&
    isOnlyTested(
      files,
      path,
      reaches.filter(({ loader }) => loader !== 'node'),
    );
  if (other && !isTested) return choiceOfReach(files, other);
  if (sample !== undefined) return sampleChoice(files, sample);
  const computed = bestOf(reaches.filter(({ loader }) => loader === 'node'));
  return computed ? choiceOfReach(files, computed) : yield* strayChoice(files, graph, path, other);
}

/** The package manager's flags, or the likely entry point's, may make a presumed Node lenient. */
function underLikelyFlags(files: Files, path: string, choice: Choice): Choice {
  if (choice.loader !== 'node' || (choice.reach && isExact(choice.reach))) return choice;
  const { tool, loader } =
    loaderUnder([...packageFlagsOf(files, files.folderOf(path)), ...(choice.likely?.flags ?? [])]) ?? {};
  return loader ? { ...choice, loader, reason: `the package has Node preload ${tool?.name ?? 'a loader'}` } : choice;
}

/** `base` is the folder that the user has opened, or checks from. */
export function* runnerFor(
  files: Files,
  graph: EntryGraph,
  config: FolderConfig,
  base: string,
  path: string,
): Work<Runner> {
  const settled = settledChoice(files, path);
  const set = isDeclarationFile(path) ? undefined : choiceBySetting(files, config, path);
  if (settled ?? set?.loader === 'host') return runnerOf(files, path, (set ?? settled) as Choice, []);
  // Someone who opens a fixture's folder, or checks from inside it, means it as a project.
  const found = sampleFolderOf(files, files.folderOf(path));
  const sample = found !== undefined && !isInside(files.paths, found, base) ? found : undefined;
  const isFromSample = ({ entry }: Reach): boolean =>
    sample !== undefined &&
    (entry.isMatched ? isInside(files.paths, sample, entry.path) : isInside(files.paths, sample, entry.evidence.path));
  const all = yield* graph.reachesOf(path);
  const reaches = all.some(isFromSample) ? all.filter((each) => !isFromSample(each)) : all;
  const choice = yield* choiceByEvidence(files, graph, path, reaches, sample);
  const final = set ? { reach: choice.reach, likely: choice.likely, ...set } : underLikelyFlags(files, path, choice);
  return runnerOf(files, path, final, reaches);
}

/** What can be said before the walk has ended: Node's if package.json starts the file itself, else unknown. */
export function firstRunnerFor(files: Files, config: FolderConfig, path: string): Runner {
  const home = homeOf(files, files.folderOf(path));
  const entry =
    home === undefined
      ? undefined
      : directEntriesOf(files, home).find((each) => each.path === path && each.loader === 'node');
  const reach = entry && {
    entry,
    path,
    loader: entry.loader,
    importer: undefined,
    depth: 0,
    isCertain: true,
    isPresumed: false,
  };
  const pending: Choice = {
    loader: 'unknown',
    reason: 'willitload is still looking for the entry points that reach it',
  };
  const choice =
    choiceBySetting(files, config, path) ??
    (reach ? choiceOfReach(files, reach) : (disowningChoice(files, path) ?? pending));
  return runnerOf(files, path, choice, reach ? [reach] : []);
}
