// The files of a home that no entry point reaches. Those that show who loads them pass that on to what they import.
import { isInside, relativePath } from '../base/paths.ts';
import type { Work } from '../base/tracker.ts';
import { isTypeScriptFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { toolingOf } from '../loaders/package-tooling.ts';
import { isConfigFile, isInServerFolder, isInSourceFolder, isInToolFolder, isTestFile } from '../packages/layout.ts';
import { scopeOf } from '../packages/owners.ts';
import type { EntryPoint, Reach, Sign } from './entry-point.ts';
import { entryOfExecutable } from './entry-points.ts';
import { inventoryOf } from './inventory.ts';
import { pathOfStart } from './links.ts';
import { isOutlineKnown, outlineOf } from './outline.ts';
import { buildSignOf, firmSignOf } from './signs.ts';
import { givenAwayIn, isInProject, sampleFolderOf } from './surroundings.ts';
import { walkFrom, type Reaches, type WalkContext } from './walk.ts';

/** Whose the files directly in a folder are, as far as that is known. */
export interface Neighbours {
  node?: string;
  other?: string;
}

export interface Strays {
  reaches: Reaches;
  neighbours: Map<string, Neighbours>;
  /** The folders that the home's servers hand out. */
  served: string[];
}

export const isByNode = ({ loader }: Reach): boolean => loader === 'node' || loader === 'compiled';

/** A test runner shows how a file is tested, not how it runs. For CommonJS the two hardly differ. */
export function isOnlyTested(files: Files, path: string, reaches: Reach[]): boolean {
  const isTest = ({ loader, importer, entry, sign }: Reach): boolean =>
    loader === 'lenient' && importer !== undefined && entry.isMatched === true && !sign;
  return reaches.every(isTest) && !isTypeScriptFile(path) && !outlineOf(files, path).hasModuleSyntax;
}

/** Whether a build or another host may be what runs a file, so that Node's builtins in it prove nothing. */
export function mayBeBuilt(files: Files, home: string, path: string): boolean {
  const { tools } = toolingOf(files, files.folderOf(path));
  if ((tools.bundler ?? tools.host) === undefined || path.endsWith('.cjs')) return false;
  const relative = relativePath(files.paths, home, path);
  if (isInToolFolder(relative)) return false;
  const isBesideTheApp = !relative.includes('/') || isInServerFolder(relative) || isTestFile(relative);
  return (
    !isBesideTheApp ||
    (outlineOf(files, path).hasModuleSyntax && !path.endsWith('.mjs') && (tools.host ?? tools.framework) !== undefined)
  );
}

/** The test runner that likely takes an ES module among the tests, whether as a test, a helper or a sample. */
export function testerOf(files: Files, home: string, path: string): string | undefined {
  const folder = files.folderOf(path);
  const { tester } = toolingOf(files, folder).tools;
  if (tester === undefined || !isTestFile(relativePath(files.paths, home, path))) return undefined;
  const isDeclaredModule = path.endsWith('.js') && scopeOf(files, folder)?.type === 'module';
  return isDeclaredModule || outlineOf(files, path).hasModuleSyntax ? tester : undefined;
}

function signOfStray(files: Files, home: string, path: string): Sign | undefined {
  const { showsNode, showsBrowser, importsUrl, claim, loads } = outlineOf(files, path);
  const sign = firmSignOf(files, path) ?? buildSignOf(files, path);
  if (sign) return sign;
  if ((importsUrl || claim) && isInProject(files, home))
    return { loader: 'unknown', description: 'it imports a URL, as pages and other runtimes do' };
  if (!showsNode) return showsBrowser ? { loader: 'unknown', description: "it uses a page's globals" } : undefined;
  const isNodeTest = loads.some(({ specifier }) => specifier === 'node:test');
  if (!isNodeTest && testerOf(files, home, path) !== undefined) return undefined;
  const isNodes = !isTypeScriptFile(path) && !mayBeBuilt(files, home, path);
  return isNodes ? { loader: 'node', description: "it uses Node's own modules or variables" } : undefined;
}

function entryOfStray(files: Files, home: string, path: string): EntryPoint | undefined {
  const { tools } = toolingOf(files, files.folderOf(path));
  const isSource =
    (tools.bundler ?? tools.transpiler) !== undefined && isInSourceFolder(relativePath(files.paths, home, path));
  const executable = entryOfExecutable(files, home, path);
  if (executable && !(isSource && executable.loader === 'node')) return executable;
  const sign = signOfStray(files, home, path);
  return (
    sign && {
      ...sign,
      path,
      flags: [],
      cwd: home,
      phase: 'development',
      basis: 'presumed',
      evidence: { path },
      isMatched: true,
    }
  );
}

/** Configs and tests have loaders of their own, and say nothing of the files beside them. */
function addNeighbours(files: Files, home: string, reaches: Reaches, neighbours: Map<string, Neighbours>): void {
  for (const [path, ways] of reaches) {
    const isNodes = ways.some(isByNode);
    const relative = relativePath(files.paths, home, path);
    if (isConfigFile(relative) || (!isNodes && (isTestFile(relative) || isOnlyTested(files, path, ways)))) continue;
    const folder = files.paths.dirname(path);
    const known = neighbours.get(folder) ?? {};
    known[isNodes ? 'node' : 'other'] ??= path;
    neighbours.set(folder, known);
  }
}

function servedFolders(files: Files, reaches: Reaches): string[] {
  return [...reaches.keys()].flatMap((path) =>
    outlineOf(files, path)
      .starts.filter(({ kind }) => kind === 'served')
      .map((start) => pathOfStart(files, path, start))
      .filter((folder) => !isInside(files.paths, folder, path)),
  );
}

/** `known` is what the home's entry points reach. */
export function* straysOf(context: WalkContext, home: string, known: Reaches): Work<Strays> {
  const { files } = context;
  const isSettled = (path: string): boolean => {
    const ways = known.get(path);
    return ways !== undefined && !isOnlyTested(files, path, ways);
  };
  const entries: EntryPoint[] = [];
  for (const script of inventoryOf(files, home).scripts) {
    const path = files.paths.join(home, script);
    const folder = files.folderOf(path);
    if (isSettled(path) || givenAwayIn(files, folder) || sampleFolderOf(files, folder) !== sampleFolderOf(files, home))
      continue;
    if (!isOutlineKnown(files, path)) yield;
    const entry = entryOfStray(files, home, path);
    if (entry) entries.push(entry);
  }
  const reaches = yield* walkFrom(context, entries, isSettled);
  const neighbours = new Map<string, Neighbours>();
  for (const each of [known, reaches]) addNeighbours(files, home, each, neighbours);
  return { reaches, neighbours, served: [...servedFolders(files, known), ...servedFolders(files, reaches)] };
}
