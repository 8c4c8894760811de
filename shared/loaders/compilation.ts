// What tsc makes of a source file: where the output goes, and in which format.

import { canonicalPath, isInside, relativePath } from '../base/paths.ts';
import { TSC_PROGRAMS } from '../commands/commands.ts';
import type { ScriptCommand } from '../commands/scripts.ts';
import { tscArguments } from '../commands/tsc-arguments.ts';
import { isDeclarationFile, withOutputExtension } from '../files/extensions.ts';
import { memoized, type Files } from '../files/files.ts';
import { stringsOf, type JsonObject } from '../files/json.ts';
import { textOf } from '../files/text.ts';
import { scopeOf } from '../packages/owners.ts';
import { majorOf } from '../packages/tool-versions.ts';
import {
  configAt,
  configFrom,
  configsAbove,
  inputsIn,
  PATH_OPTIONS,
  tsconfigAt,
  withReferences,
  wordOption,
  type Tsconfig,
} from '../packages/tsconfig.ts';
import { toolingOf, type PackageTooling } from './package-tooling.ts';

/** What a command line sets over the config. */
export interface CommandOptions {
  options?: JsonObject;
  /** The files or globs of `tsc FILE`, which reads no config. */
  sources?: string[];
  /** The major version of TypeScript, where the program's name tells it. */
  major?: number;
}

/** One run of tsc: a config, with the command's options and tsc's defaults applied. */
export interface Compilation extends Tsconfig {
  /** Equal for runs with the same config and the same options. */
  key: string;
  given: CommandOptions;
  /** `module`, or its default. */
  module: string;
  outDir: string | undefined;
  rootDir: string;
  /** False where tsc works `rootDir` out, and an import that we have not seen may move it up. */
  isRootSure: boolean;
  /** The major version of TypeScript. */
  major: number;
}

/** A compilation, with the script that runs it where one does. */
export interface Build {
  compilation: Compilation;
  script?: string;
  command?: ScriptCommand;
}

const SOURCE_EXTENSIONS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

const FIRST_NATIVE_MAJOR = 7;

function firstSourceIn(files: Files, config: Tsconfig, skipped?: string): string | undefined {
  for (const path of inputsIn(files, config, skipped)) if (!isDeclarationFile(path)) return path;
  return undefined;
}

/** The folder that all the sources share. Before TypeScript 6, it is the default of https://www.typescriptlang.org/tsconfig/#rootDir */
function commonFolder(files: Files, config: Tsconfig): string {
  let source = firstSourceIn(files, config);
  let common = source === undefined ? config.folder : files.paths.dirname(source);
  while ((source = firstSourceIn(files, config, common)) !== undefined) {
    while (!isInside(files.paths, common, source) && files.parent(common) !== undefined)
      common = files.paths.dirname(common);
    // Two drives share no folder.
    if (!isInside(files.paths, common, source)) break;
  }
  return common;
}

/** The root that tsc works out. An import of `../package.json` moves it up, which the paths in package.json then show. */
function inferredRoot(
  files: Files,
  config: Tsconfig,
  outDir: string | undefined,
): Pick<Compilation, 'rootDir' | 'isRootSure'> {
  const { paths } = files;
  const common = commonFolder(files, config);
  const manifest = scopeOf(files, config.folder);
  if (outDir === undefined || !manifest) return { rootDir: common, isRootSure: false };
  const text = textOf(files, manifest.path);
  const isNamed = (inOutput: string, end = ''): boolean =>
    text.includes(relativePath(paths, manifest.folder, paths.join(outDir, inOutput)) + end);
  for (
    let root = files.parent(common);
    root !== undefined && isInside(paths, config.folder, root);
    root = files.parent(root)
  ) {
    if (isNamed(paths.relative(root, common), '/')) return { rootDir: root, isRootSure: true };
  }
  return { rootDir: common, isRootSure: files.list(common).some((name) => isNamed(withOutputExtension(name))) };
}

/** Where the version cannot be told, the one is taken whose default `module` fits the package. */
function majorFor(files: Files, { folder }: Tsconfig): number {
  const major = majorOf(files, folder, 'typescript') ?? majorOf(files, folder, '@typescript/native-preview');
  return major ?? (scopeOf(files, folder)?.type === 'module' ? 6 : 5);
}

function withDefaults(files: Files, config: Tsconfig, given: CommandOptions): Omit<Compilation, 'key'> {
  const { folder, options } = config;
  const major = given.major ?? majorFor(files, config);
  // TypeScript 6 changed the defaults of `target`, `module` and `rootDir`.
  const isOldTarget = /^es[35]$/.test(wordOption(config, 'target') ?? (major < 6 ? 'es5' : ''));
  const module = wordOption(config, 'module') ?? (isOldTarget ? 'commonjs' : 'es2022');
  const [outDir] = stringsOf(options.outDir);
  const isConfigFolder = !given.sources && (major >= 6 || options.composite);
  const [rootDir] = stringsOf([options.rootDir, isConfigFolder && folder]);
  const root = rootDir === undefined ? inferredRoot(files, config, outDir) : { rootDir, isRootSure: true };
  return { ...config, ...root, given, module, outDir, major };
}

function configUnder(files: Files, path: string, { options = {}, sources }: CommandOptions): Tsconfig {
  if (sources) {
    const isGlob = (source: string): boolean => source.includes('*');
    const lists = { include: sources.filter(isGlob), files: sources.filter((each) => !isGlob(each)) };
    return configFrom(files, path, { ...lists, options, isComplete: true });
  }
  const config = tsconfigAt(files, path);
  if (Object.keys(options).length === 0) return config;
  return configFrom(files, path, { ...config, options: { ...config.options, ...options } }, config.references);
}

/** The run of tsc on the config at `path`. A config that is not there gives tsc's defaults. */
export function compilationOf(files: Files, path: string, given: CommandOptions = {}): Compilation {
  const key = JSON.stringify([path, given.options ?? {}, given.sources, given.major]);
  return files
    .table<Compilation>(compilationOf)
    .get(key, () => ({ ...withDefaults(files, configUnder(files, path, given), given), key }));
}

/** The config that tsc finds by itself: the nearest one at or above its working directory. */
function usualConfig(files: Files, { program, cwd }: ScriptCommand): string | undefined {
  const forNest = program === 'nest' ? configAt(files, files.child(cwd, 'tsconfig.build.json')) : undefined;
  return forNest ?? configsAbove(files, cwd)[0]?.path;
}

/** The compilations that one command runs. */
function buildsOfCommand(files: Files, command: ScriptCommand): Build[] {
  const { program, words, script, cwd } = command;
  if (!TSC_PROGRAMS.has(program)) return [];
  const { options, projects, sources, followsReferences, writesNothing } = tscArguments(words);
  const isComputed = [...Object.values(options), ...projects].some((value) => String(value).includes('$'));
  if (writesNothing || isComputed) return [];
  const absolute = (path: string): string => canonicalPath(files.paths, cwd, path);
  for (const name of PATH_OPTIONS) if (typeof options[name] === 'string') options[name] = absolute(options[name]);
  const given = { options, major: program === 'tsgo' ? FIRST_NATIVE_MAJOR : undefined };
  if (sources.length > 0 && program !== 'nest') {
    const compilation = compilationOf(files, command.manifest.path, { ...given, sources: sources.map(absolute) });
    return [{ compilation, script, command }];
  }
  const configs =
    projects.length > 0 ? projects.map((name) => configAt(files, absolute(name))) : [usualConfig(files, command)];
  return stringsOf(configs)
    .flatMap((path) => (followsReferences ? withReferences(files, path).map((config) => config.path) : [path]))
    .map((path) => ({ compilation: compilationOf(files, path, given), script, command }));
}

/** The compilations that a package's commands run. */
function buildsOfCommands(files: Files, tooling: PackageTooling): Build[] {
  const builds = files.table<Build[], PackageTooling>(buildsOfCommands);
  return builds.get(tooling, ({ commands }) => commands.flatMap((command) => buildsOfCommand(files, command)));
}

/** The compilations that write JavaScript and may cover a folder: first those that scripts run. */
export const buildsAbove = memoized((files, folder): Build[] =>
  [
    ...buildsOfCommands(files, toolingOf(files, folder)),
    ...configsAbove(files, folder).map(({ path }) => ({ compilation: compilationOf(files, path) })),
  ].filter(
    ({ compilation: { options, path } }) =>
      !options.noEmit && !options.emitDeclarationOnly && !options.outFile && !path.endsWith('jsconfig.json'),
  ),
);

/** Where tsc writes the JavaScript for a source. */
export function outputPath({ paths }: Files, { outDir, rootDir }: Compilation, source: string): string {
  const path = withOutputExtension(source);
  return outDir !== undefined && isInside(paths, rootDir, path)
    ? paths.join(outDir, paths.relative(rootDir, path))
    : path;
}

/** The TypeScript file that a JavaScript path beside it stands for. */
export function sourceBeside(files: Files, path: string): string | undefined {
  const extension = files.paths.extname(path);
  const stem = path.slice(0, path.length - extension.length);
  return SOURCE_EXTENSIONS[extension]?.map((each) => stem + each).find((each) => files.isFile(each));
}

/** The file that a path in `outDir` is compiled from. */
export function sourceOfOutput(files: Files, compilation: Compilation, path: string): string | undefined {
  const { paths } = files;
  const { outDir, rootDir, isRootSure, folder, options } = compilation;
  if (outDir === undefined || !isInside(paths, outDir, path)) return undefined;
  for (const root of isRootSure ? [rootDir] : [rootDir, folder, files.child(folder, 'src')]) {
    const beside = paths.join(root, paths.relative(outDir, path));
    const isCopied = (options.allowJs || beside.endsWith('.json')) && files.isFile(beside);
    const source = sourceBeside(files, beside) ?? (isCopied ? beside : undefined);
    if (source !== undefined) return source;
  }
  return undefined;
}

/** Whether the output keeps `import` and `export`, or has `require` and `exports` in their place. */
export function emitsEsm(files: Files, { module }: Compilation, source: string): boolean {
  if (/\.[cm][jt]s$/.test(source)) return /\.m[jt]s$/.test(source);
  if (module.startsWith('node')) return scopeOf(files, files.paths.dirname(source))?.type === 'module';
  return module.startsWith('es') || module === 'preserve';
}

/** What gives a compilation its `module`, in words that the user can find in their project. */
export function moduleSetting(compilation: Compilation): string {
  const { module, given, major } = compilation;
  if (given.options?.module !== undefined) return `--module ${module}`;
  if (wordOption(compilation, 'module') !== undefined) return `"module": "${module}"`;
  return `the default "module" of TypeScript ${major}`;
}
