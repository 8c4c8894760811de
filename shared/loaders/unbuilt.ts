// Missing files that a build will write. They get a hint instead of an error.
import { canonicalPath, isInNodeModules, isInside, relativePath } from '../base/paths.ts';
import { exampleFor } from '../files/example-file.ts';
import { isPlainJavaScript, isSourceFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { foldersUp } from '../files/folders.ts';
import { gitignoreIn, matchIgnoreFile } from '../files/gitignore.ts';
import { isObject } from '../files/json.ts';
import { showPath } from '../files/show-path.ts';
import type { Manifest } from '../packages/manifest.ts';
import { manifestsAbove } from '../packages/owners.ts';
import type { Resolution, Unknown } from '../resolve/resolution.ts';
import { buildMayWrite } from './build-steps.ts';
import { buildsAbove, sourceBeside, sourceOfOutput } from './compilation.ts';
import { entriesBundledTo } from './outputs.ts';
import { toolingOf } from './package-tooling.ts';

const OUTPUT_FOLDER = /^(?:dist(?:-\w+)?|build|lib|out|esm?|cjs|generated)$/;
const GENERATED_FOLDER = /^[_.]*generated_*$/;
const BUILD_SCRIPT = /build|compile|bundle|generate|^prepa(?:re|ck)$|^prepublish/;
const RULE_FOR_EXTENSION = /\*\.\w+$/;

/** A path that is not on the disk. */
interface MissingPath {
  path: string;
  /** The highest part of the path that is missing: `dist` of `dist/cjs/a.js`, or the path itself. */
  firstMissing: string;
  /** Whether `main` or `exports` names the path. */
  isEntry: boolean;
}

/** The .gitignore rule that ignores a path. Only the files within its package or workspace count. */
function gitignoreRule(files: Files, path: string, isFolder = false): string | undefined {
  const parent = files.paths.dirname(path);
  const top = manifestsAbove(files, parent).at(-1)?.folder;
  if (top === undefined) return undefined;
  for (const folder of foldersUp(files, parent)) {
    if (!isInside(files.paths, top, folder)) break;
    const file = gitignoreIn(files, folder);
    const match = file && matchIgnoreFile(files, file, path, isFolder);
    if (match?.ignored) return match.pattern;
  }
  return undefined;
}

/** Whether .gitignore marks this path as build output. `*.js` is too broad to count; `dist/` counts until it holds scripts. */
function isIgnoredAsOutput(files: Files, path: string): boolean {
  // The specifier may leave out the extension, name a TypeScript file by its output, or name a folder.
  const rules = [
    gitignoreRule(files, path),
    gitignoreRule(files, `${path.replace(/\.js$/, '')}.ts`),
    gitignoreRule(files, `${path}.js`),
    gitignoreRule(files, path, true),
  ];
  const rule = rules.find((each) => each !== undefined && !RULE_FOR_EXTENSION.test(each));
  if (rule === undefined) return false;
  const folder = files.paths.dirname(path);
  const coversFolder = rule.endsWith('*') || gitignoreRule(files, folder, true) !== undefined;
  return !coversFolder || !files.list(folder).some(isSourceFile);
}

function hasBuild(files: Files, { data: { scripts }, folder }: Manifest): boolean {
  const names = Object.keys(isObject(scripts) ? scripts : {});
  return names.some((name) => BUILD_SCRIPT.test(name)) || files.isFile(files.child(folder, 'binding.gyp'));
}

/** The file in src/ that has the output's name: src/cli.ts for dist/esm/cli.js. Bundlers mostly keep the name. */
function namesakeInSrc(files: Files, folder: string, path: string): string | undefined {
  const name = /^[^/]+\/(?:(?:esm?|cjs|commonjs)\/)?([^.]+)/.exec(relativePath(files.paths, folder, path))?.[1];
  const beside = canonicalPath(files.paths, folder, 'src', `${name ?? 'index'}.js`);
  return files.isFile(beside) ? beside : sourceBeside(files, beside);
}

/** The source that tsc compiles to the missing path, as `require` would complete that path. */
function sourceByCompiler(files: Files, { path, firstMissing }: MissingPath): string | undefined {
  const outputs = [path, `${path}.js`, files.child(path, 'index.js')];
  // The output is there, and only the specifier falls short of it.
  if (outputs.some((output) => files.isFile(output))) return undefined;
  for (const { compilation, script } of buildsAbove(files, files.paths.dirname(firstMissing))) {
    const emitsInPlace = script !== undefined && compilation.outDir === undefined;
    for (const output of outputs) {
      const source = emitsInPlace ? sourceBeside(files, output) : sourceOfOutput(files, compilation, output);
      if (source !== undefined) return source;
    }
  }
  return undefined;
}

/** Whether the missing folder is, or holds, the `outDir` of a tsconfig. */
function isMissingOutDir(files: Files, { firstMissing }: MissingPath): boolean {
  return buildsAbove(files, files.paths.dirname(firstMissing)).some(
    ({ compilation: { outDir } }) => outDir !== undefined && isInside(files.paths, firstMissing, outDir),
  );
}

/** Whether the package has a build, and the folder's name or .gitignore marks the path as its output. */
function looksLikeOutput(files: Files, { path, firstMissing, isEntry }: MissingPath, manifests: Manifest[]): boolean {
  const { paths } = files;
  if (!manifests.some((manifest) => hasBuild(files, manifest))) return false;
  // A folder that holds scripts has been built, or is written by hand.
  if (files.isDirectory(path) && files.list(path).some(isSourceFile)) return false;
  const isInMissingFolder = firstMissing !== path;
  const mayBeFolder = isInMissingFolder || paths.extname(path) === '';
  const isAtPackageRoot = paths.dirname(firstMissing) === manifests[0]?.folder;
  if (mayBeFolder && isAtPackageRoot && OUTPUT_FOLDER.test(paths.basename(firstMissing))) return true;
  // A data file that git ignores is more likely one that the developer must write, unless a build names it.
  const isWritten = ({ folder }: Manifest): boolean => buildMayWrite(files, folder, paths.basename(path));
  if (!mayBeFolder && !isPlainJavaScript(path)) return isIgnoredAsOutput(files, path) && manifests.some(isWritten);
  if (isIgnoredAsOutput(files, path)) return true;
  return isEntry && isInMissingFolder && gitignoreRule(files, path) !== undefined;
}

/** The reason to wait for a build, if the missing path is its output. */
function unbuiltOutput(files: Files, from: string, wanted: string, isEntry: boolean): Unknown | undefined {
  const path = files.real(wanted);
  // A file with an example beside it is one that the developer must write.
  if (isInNodeModules(path) || exampleFor(files, path) !== undefined) return undefined;
  const firstMissing = foldersUp(files, path).findLast((each) => !files.entry(each)) ?? path;
  const missing = { path, firstMissing, isEntry };
  const parent = files.paths.dirname(firstMissing);
  const { manifests } = toolingOf(files, parent);
  const source = entriesBundledTo(files, path)[0] ?? sourceByCompiler(files, missing);
  const missingFolders = relativePath(files.paths, parent, path).split('/').slice(0, -1);
  const isGenerated = missingFolders.some((name) => GENERATED_FOLDER.test(name));
  const isOutput =
    source !== undefined ||
    isGenerated ||
    isMissingOutDir(files, missing) ||
    looksLikeOutput(files, missing, manifests);
  if (!isOutput) return undefined;
  const folder = manifests[0]?.folder ?? parent;
  return {
    cause: 'unknown',
    why: `${showPath(files, from, path)} is not built yet.`,
    source: source ?? namesakeInSrc(files, folder, path),
    awaits: { step: 'build', folder },
  };
}

/** The reason to wait for a build, if a build would cure the failure of this resolution. */
export function pendingBuild(files: Files, { failure, folder, steps }: Resolution): Unknown | undefined {
  const isEntry = steps.some(({ kind }) => kind === 'target' || kind === 'main');
  if (failure?.cause === 'fileMissing') return unbuiltOutput(files, folder, failure.path, isEntry);
  if (failure?.cause !== 'mainMissing') return undefined;
  const main = failure.manifest?.data.main;
  const path = canonicalPath(files.paths, failure.folder, typeof main === 'string' ? main : 'index.js');
  return unbuiltOutput(files, folder, path, isEntry);
}

/** The reason to pass over a missing file under a bundler, whose plug-ins write git-ignored files as they run. */
export function generatedFile(files: Files, path: string): Unknown | undefined {
  if (isInNodeModules(path) || !isIgnoredAsOutput(files, path)) return undefined;
  return { cause: 'unknown', why: 'There is no such file, but git ignores it, so a tool likely generates it.' };
}
