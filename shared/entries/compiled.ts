// Whether tsc compiles a file for Node to run the output.
import { isInside } from '../base/paths.ts';
import { quote } from '../base/quoting.ts';
import { TSC_PROGRAMS } from '../commands/commands.ts';
import { isTypeScriptFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { isObject } from '../files/json.ts';
import { showPath } from '../files/show-path.ts';
import { textOf } from '../files/text.ts';
import { otherStepsOf } from '../loaders/build-steps.ts';
import { buildsAbove, emitsEsm, outputPath, type Build, type Compilation } from '../loaders/compilation.ts';
import { isAmongSources } from '../loaders/output-search.ts';
import { entriesBundledTo } from '../loaders/outputs.ts';
import { toolingOf, type PackageTooling } from '../loaders/package-tooling.ts';
import { scopeOf } from '../packages/owners.ts';
import { wordOption } from '../packages/tsconfig.ts';
import { commandNamed, isForUserInterface } from '../tools/look-up.ts';
import type { EntryPoint, Reach } from './entry-point.ts';
import { entryPointsOf } from './entry-points.ts';
import { homesAbove } from './surroundings.ts';

interface Candidate {
  files: Files;
  path: string;
  tooling: PackageTooling;
}

export function entriesAbove(files: Files, folder: string): EntryPoint[] {
  return homesAbove(files, folder).flatMap((home) => entryPointsOf(files, home));
}

/** One in out/es belongs to the run that writes there, not to that of out/. */
function entriesIn(files: Files, outDir: string, folder: string): EntryPoint[] {
  const inner = buildsAbove(files, folder)
    .flatMap(({ compilation, script }) => (script === undefined ? [] : (compilation.outDir ?? [])))
    .filter((each) => each !== outDir && isInside(files.paths, outDir, each));
  const isOthers = (path: string): boolean =>
    inner.some((each) => isInside(files.paths, each, path)) || entriesBundledTo(files, path).length > 0;
  return entriesAbove(files, folder).filter(({ path }) => isInside(files.paths, outDir, path) && !isOthers(path));
}

/** The entry points that lie in a compilation's output. Every file that it compiles asks. */
export function entriesOfOutput(files: Files, { outDir, folder }: Compilation): EntryPoint[] {
  if (outDir === undefined) return [];
  return files.table<EntryPoint[]>(entriesIn).get(`${folder}\0${outDir}`, () => entriesIn(files, outDir, folder));
}

/** Whether only fields such as `module` and `browser` name the output. */
function isOnlyForBundlers(files: Files, compilation: Compilation): boolean {
  const entries = entriesOfOutput(files, compilation);
  return entries.length > 0 && entries.every(({ isForBundlers }) => isForBundlers);
}

/** Whether a command starts the output with Node, or `bin` names it where no bundler could have written it. */
export function isOutputStarted(files: Files, compilation: Compilation): boolean {
  const hasBundler = toolingOf(files, compilation.folder).tools.bundler !== undefined;
  return entriesOfOutput(files, compilation).some(
    ({ loader, basis, field }) => loader === 'node' && (basis === 'started' || (field === 'bin' && !hasBundler)),
  );
}

/** Something other than tsc has a hand in the output, or in how it is loaded. */
export function isReworked(files: Files, tooling: PackageTooling, { compilation, command }: Build): boolean {
  const addsExtensions = (): boolean =>
    /resolveFullPaths/.test(textOf(files, compilation.path)) ||
    tooling.commands.some(
      ({ program, words }) => program === 'tsc-alias' && words.some((word) => /^-f$|full-paths/.test(word)),
    );
  const nestBundles = (): boolean =>
    /"webpack"\s*:\s*true|"builder"\s*:\s*"webpack"/.test(
      textOf(files, files.child(tooling.manifest?.folder ?? '', 'nest-cli.json')),
    );
  return (
    tooling.tools.extensions !== undefined ||
    otherStepsOf(files, command).rewrites === 'likely' ||
    (tooling.tools.aliases === 'tsc-alias' && addsExtensions()) ||
    (tooling.declared.has('@nestjs/cli') && nestBundles()) ||
    entriesOfOutput(files, compilation).some(
      ({ loader, basis }) => basis === 'started' && (loader === 'lenient' || loader === 'host'),
    )
  );
}

/** ES module syntax under no `"type": "module"`, or resolved as a bundler would, is written for bundlers. */
function isMeantForNode({ files, path, tooling }: Candidate, compilation: Compilation): boolean {
  const { module } = compilation;
  if (module.startsWith('node') || module === 'commonjs') return true;
  if (isForUserInterface(tooling.declared)) return false;
  const type = scopeOf(files, files.paths.dirname(outputPath(files, compilation, path)))?.type;
  return (
    emitsEsm(files, compilation, path) &&
    type === 'module' &&
    module !== 'preserve' &&
    wordOption(compilation, 'moduleResolution') !== 'bundler'
  );
}

/** Whether a tsconfig that no script gives to tsc is another program's: one is handed it, or builds where there is no tsc. */
function isOtherCompilers({ files, tooling }: Candidate, { path }: Compilation): boolean {
  const name = files.paths.basename(path);
  return tooling.commands.some(({ program, words, script }) => {
    if (commandNamed(program) || TSC_PROGRAMS.has(program)) return false;
    const isHanded = /^[\w-]+$/.test(program) && words[0] === name;
    return isHanded || (script === 'build' && !tooling.declared.has('typescript'));
  });
}

function isRunByNode(candidate: Candidate, build: Build): boolean {
  const { compilation, script } = build;
  const { files, tooling, path } = candidate;
  const { tools, builder, manifest } = tooling;
  const { options, outDir, isComplete } = compilation;
  if (!isTypeScriptFile(path) && !(options.allowJs && outDir !== undefined)) return false;
  if (!compilation.includes(path) || !isComplete || isReworked(files, tooling, build)) return false;
  if (isOnlyForBundlers(files, compilation)) return false;
  if (/x$/.test(path) && /^(?:preserve|react-native)$/.test(wordOption(compilation, 'jsx') ?? '')) return false;
  if (script !== undefined && isOutputStarted(files, compilation)) return true;
  if (!isMeantForNode(candidate, compilation) || builder !== undefined || tools.framework !== undefined) return false;
  // Without an outDir, `tsc` in a project that has a runner is mostly there to check the types.
  if (script !== undefined)
    return outDir !== undefined || isObject(manifest?.data.tshy) || !(tools.runner ?? tools.bundler);
  if (isOtherCompilers(candidate, compilation)) return false;
  const isUsedAsSource = entriesAbove(files, files.folderOf(path)).some(
    (entry) =>
      entry.path === path ||
      (entry.phase === 'production' && isTypeScriptFile(entry.path) && compilation.includes(entry.path)),
  );
  const other = tools.bundler ?? tools.transpiler ?? tools.runner ?? (outDir === undefined ? tools.tester : undefined);
  return !isUsedAsSource && other === undefined;
}

/** The compilation whose output Node runs for a file, with the evidence as a clause. */
export function compilerOf(files: Files, path: string): { compilation: Compilation; reason: string } | undefined {
  const folder = files.folderOf(path);
  const candidate = { files, path, tooling: toolingOf(files, folder) };
  const builds = buildsAbove(files, folder);
  // A config that a script runs with other options is not also run as it stands.
  const isRun = ({ compilation, script }: Build): boolean =>
    script !== undefined ||
    !builds.some((each) => each.script !== undefined && each.compilation.path === compilation.path);
  const { compilation, script } = builds.find((build) => isRun(build) && isRunByNode(candidate, build)) ?? {};
  if (!compilation) return undefined;
  const config = showPath(files, folder, compilation.path);
  if (script === undefined) return { compilation, reason: `${config} includes it, and has tsc emit` };
  return {
    compilation,
    reason: `the script ${quote(script)} compiles it${compilation.given.sources ? '' : ` by ${config}`}`,
  };
}

/** tsc also compiles what its files import, though `include` passes it over, as it does a dot folder. */
export function compilerOfImporter(files: Files, reach: Reach | undefined): ReturnType<typeof compilerOf> {
  for (let importer = reach?.importer; reach && importer; importer = importer.importer) {
    const { compilation } = compilerOf(files, importer.path) ?? {};
    if (!compilation) continue;
    const isTaken = isTypeScriptFile(reach.path) || compilation.options.allowJs === true;
    const reason = `tsc compiles ${showPath(files, files.folderOf(reach.path), importer.path)}, which loads it`;
    return isTaken && isAmongSources(files, compilation, reach.path) ? { compilation, reason } : undefined;
  }
  return undefined;
}
