// Reads tsconfig.json and jsconfig.json: https://www.typescriptlang.org/tsconfig/
// The library get-tsconfig is not used, because it reads the real disk and cannot be given our `Files`.
import picomatch from 'picomatch/posix.js';
import { LIMITS } from '../base/limits.ts';
import { canonicalPath, isInside, relativePath } from '../base/paths.ts';
import { isScriptFile, isSourceFile, isTypeScriptFile } from '../files/extensions.ts';
import { memoized, type Files } from '../files/files.ts';
import { firstFileIn, nodeModulesAbove } from '../files/folders.ts';
import { isObject, parseJsonWithComments, stringsOf, type JsonObject } from '../files/json.ts';
import { textOf } from '../files/text.ts';
import { manifestIn } from './manifest.ts';
import { isMainShorthand, shapeOf } from './map-shape.ts';

/** A config with all that it extends. Its paths are absolute. */
interface Merged {
  /** `compilerOptions`, plus `pathsBase`: the folder of the config that has `paths`. */
  options: JsonObject;
  include?: string[];
  exclude?: string[];
  files?: string[];
  /** False if something that it extends is missing, as before an install. */
  isComplete: boolean;
}

export interface Tsconfig extends Merged {
  path: string;
  folder: string;
  references: string[];
  /** Whether `files` or `include` names the path. */
  isRoot(path: string): boolean;
  isExcluded(path: string): boolean;
  /** Whether it is a root, or likely to be imported by one. */
  includes(path: string): boolean;
}

export const PATH_OPTIONS = ['outDir', 'rootDir', 'baseUrl', 'declarationDir'];
const LISTS = ['include', 'exclude', 'files'] as const;

const jsonOf = memoized((files, path): JsonObject => {
  const value = parseJsonWithComments(textOf(files, path));
  return isObject(value) ? value : {};
});

/** The config that a path names: itself, or the one in the folder. */
export function configAt(files: Files, path: string): string | undefined {
  return [path, `${path}.json`, files.child(path, 'tsconfig.json')].find((each) => files.isFile(each));
}

/** The conditions with which tsc looks for a config in a package. */
const CONFIG_CONDITIONS = ['node', 'require', 'types', 'default'];

function targetsUnder(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null || depth > LIMITS.mapNesting) return [];
  const branches = Object.entries(value).filter(([key]) => Array.isArray(value) || CONFIG_CONDITIONS.includes(key));
  return branches.flatMap(([, each]) => targetsUnder(each, depth + 1));
}

/** The paths that a package's `exports` offers for a subpath, in the order in which tsc tries them. */
function exportedTargets(exports: unknown, subpath: string): string[] {
  const map = isMainShorthand(exports) ? { '.': exports } : exports;
  if (!isObject(map)) return [];
  if (Object.hasOwn(map, subpath)) return targetsUnder(map[subpath]);
  return shapeOf(map).patterns.flatMap(({ key, prefix, suffix }) => {
    if (!subpath.startsWith(prefix) || !subpath.endsWith(suffix)) return [];
    const star = subpath.slice(prefix.length, subpath.length - suffix.length);
    return targetsUnder(map[key]).map((target) => target.replaceAll('*', () => star));
  });
}

/** The config that a name in `extends` stands for, as in tsc's `getExtendsConfigPath`. */
function locateBase(files: Files, folder: string, name: string): string | undefined {
  const at = (from: string, path: string): string | undefined =>
    configAt(files, canonicalPath(files.paths, from, path));
  if (name.startsWith('.') || files.paths.isAbsolute(name)) return at(folder, name);
  for (const nodeModules of nodeModulesAbove(files, folder)) {
    const [, packageName = '', subpath = ''] = /^((?:@[^/]*\/)?[^/]*)(.*)$/s.exec(name) ?? [];
    const home = canonicalPath(files.paths, nodeModules, packageName);
    const exported = exportedTargets(manifestIn(files, home)?.data.exports, `.${subpath}`);
    const inside = canonicalPath(files.paths, nodeModules, name);
    const [field] = stringsOf(manifestIn(files, inside)?.data.tsconfig);
    const candidates = [...exported.map((target) => at(home, target)), at(inside, field ?? '.')];
    const found = candidates.find((each) => each?.endsWith('.json'));
    if (found !== undefined) return files.real(found);
  }
  return undefined;
}

/**
 * A config merged over those that it extends: https://www.typescriptlang.org/tsconfig/#extends
 * `leaf` is the folder that `${configDir}` stands for. `seen` holds the configs met so far, so that a cycle ends.
 */
function merge(files: Files, path: string, leaf: string, seen: Map<string, Merged>): Merged {
  const json = jsonOf(files, path);
  const folder = files.paths.dirname(path);
  const absolute = (value: string): string =>
    canonicalPath(
      files.paths,
      folder,
      value.replace('${configDir}', () => leaf),
    );
  let merged: Merged = { options: {}, isComplete: true };
  seen.set(path, { ...merged });
  for (const name of stringsOf(json.extends)) {
    const found = locateBase(files, folder, name);

    const base = found === undefined ? undefined : (seen.get(found) ?? merge(files, found, leaf, seen));
    const isComplete = merged.isComplete && (base?.isComplete ?? false);
    merged = { ...merged, ...base, options: { ...merged.options, ...base?.options }, isComplete };
  }
  const own = isObject(json.compilerOptions) ? { ...json.compilerOptions } : {};
  for (const name of PATH_OPTIONS) if (typeof own[name] === 'string') own[name] = absolute(own[name]);
  if (own.paths !== undefined) own.pathsBase = folder;
  for (const list of LISTS) if (Array.isArray(json[list])) merged[list] = stringsOf(json[list]).map(absolute);
  merged.options = { ...merged.options, ...own };
  seen.set(path, merged);
  return merged;
}

/** What no wildcard of `include` matches: names that start with a dot, the folders of packages, and minified files. */
const PASSED_OVER = /(?:^|\/)(?:\.|(?:node_modules|bower_components|jspm_packages)(?:\/|$))|\.min\.js$/;

/** A test for the patterns of `include` or `exclude`. Only `*` and `?` are wildcards, and a folder stands for all below it. */
function matcherOf({ paths }: Files, patterns: string[], list: 'include' | 'exclude'): (path: string) => boolean {
  const matchers = patterns.map((pattern) => {
    const wildcard = pattern.search(/[*?]/);
    const base = wildcard < 0 ? pattern : paths.dirname(`${pattern.slice(0, wildcard)}x`);
    const glob = relativePath(paths, base, pattern).replace(/[()[\]{}!+@]/g, '\\$&');
    const isFileGlob = list === 'include' && glob.endsWith('*');
    const matches = wildcard < 0 ? () => true : picomatch(isFileGlob ? glob : [glob, `${glob}/**`], { dot: true });
    const passesOver = list === 'include' && !PASSED_OVER.test(glob);
    return (path: string) => {
      if (!isInside(paths, base, path)) return false;
      const relative = relativePath(paths, base, path);
      return matches(relative) && !(passesOver && PASSED_OVER.test(relative));
    };
  });
  return (path) => matchers.some((matches) => matches(path));
}

/** A config from its merged parts, with what tsc takes for granted filled in. */
export function configFrom(files: Files, path: string, merged: Merged, references: string[] = []): Tsconfig {
  const { paths } = files;
  const folder = paths.dirname(path);
  const options = { ...merged.options, allowJs: merged.options.allowJs ?? merged.options.checkJs };
  const include = merged.include ?? (merged.files ? [] : [folder]);
  const listed = merged.files ?? [];
  // tsc follows the imports of the listed files, which mostly lie beside them.
  const neighbours = listed.filter((file) => !file.endsWith('.d.ts')).map((file) => paths.dirname(file));
  const isIncluded = matcherOf(files, include, 'include');
  const isNeighbour = matcherOf(files, neighbours, 'include');
  const isExcluded = matcherOf(
    files,
    merged.exclude ?? stringsOf([merged.options.outDir, merged.options.declarationDir]),
    'exclude',
  );
  const isRoot = (file: string): boolean => listed.includes(file) || (isIncluded(file) && !isExcluded(file));
  const includes = (file: string): boolean => isRoot(file) || (isNeighbour(file) && !isExcluded(file));
  return { ...merged, options, path, folder, references, isRoot, isExcluded, includes };
}

export const tsconfigAt = memoized((files, path): Tsconfig => {
  const folder = files.paths.dirname(path);
  const references = [jsonOf(files, path).references]
    .flat()
    .flatMap((each) => (isObject(each) ? stringsOf(each.path) : []))
    .flatMap((each) => configAt(files, canonicalPath(files.paths, folder, each)) ?? []);
  return configFrom(files, path, merge(files, path, folder, new Map()), references);
});

/** Bounds a search for a config's files. */
const MOST_LISTED_FOLDERS = 2000;

/** The files that a config names itself, nearest first, less those in the folder `skipped`. */
export function* inputsIn(files: Files, config: Tsconfig, skipped?: string): Iterable<string> {
  const patterns = config.include ?? (config.files ? [] : [config.folder]);
  const bases = patterns.map((each) => (/[*?]/.test(each) ? files.paths.dirname(each.replace(/[*?].*/s, 'x')) : each));
  const isInput = (path: string): boolean =>
    (isTypeScriptFile(path) || (config.options.allowJs === true && isSourceFile(path))) && config.isRoot(path);
  const isWanted = (path: string): boolean => skipped === undefined || !isInside(files.paths, skipped, path);
  yield* [...(config.files ?? []), ...bases].filter((path) => isWanted(path) && isInput(path) && files.isFile(path));
  const folders = new Set(bases.filter(isWanted));
  for (const folder of folders) {
    for (const name of files.list(folder)) {
      const path = files.child(folder, name);
      if (isInput(path)) yield path;
      const mayHoldInputs = !PASSED_OVER.test(name) && !isScriptFile(name) && folders.size < MOST_LISTED_FOLDERS;
      if (mayHoldInputs && isWanted(path) && !config.isExcluded(path) && files.isDirectory(path)) folders.add(path);
    }
  }
}

/** A config and those that it references, any number of steps away. */
export const withReferences = memoized((files, path): Tsconfig[] => {
  const reached = new Set([path]);
  for (const each of reached) for (const reference of tsconfigAt(files, each).references) reached.add(reference);
  return [...reached].map((each) => tsconfigAt(files, each));
});

/** The nearest config, with its references. */
export const configsAbove: (files: Files, folder: string) => Tsconfig[] = memoized((files, folder) => {
  if (files.paths.basename(folder) === 'node_modules') return [];
  const path = firstFileIn(files, folder, ['tsconfig.json', 'jsconfig.json']);
  if (path !== undefined) return withReferences(files, path);
  const parent = files.parent(folder);
  return parent === undefined ? [] : configsAbove(files, parent);
});

/** The value of an option such as `module`, in lower case, since tsc ignores its case. */
export function wordOption({ options }: Tsconfig, name: string): string | undefined {
  return stringsOf(options[name])[0]?.toLowerCase();
}
