// A file that nothing reaches and that shows nothing itself: are its surroundings plainly Node's?
import { relativePath } from '../base/paths.ts';
import { isTypeScriptFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { isObject } from '../files/json.ts';
import { showPath } from '../files/show-path.ts';
import { toolingOf } from '../loaders/package-tooling.ts';
import { isConfigFile, isInToolFolder, isTestFile, showsUse } from '../packages/layout.ts';
import { configsAbove, wordOption, type Tsconfig } from '../packages/tsconfig.ts';
import { entryPointsOf } from './entry-points.ts';
import { inventoryOf } from './inventory.ts';
import { outlineOf } from './outline.ts';
import { mayBeBuilt, testerOf, type Neighbours } from './strays.ts';
import { foldersInProject, homesAbove, isInProject, otherEcosystemOf, signsIn } from './surroundings.ts';

/** `why` completes "No entry point reaches it, and ...". */
export interface Presumption {
  isNodes: boolean;
  why: string;
}

const MANUAL = /^docs?\//;

const presumed = (why: string): Presumption => ({ isNodes: true, why });
const doubted = (why: string): Presumption => ({ isNodes: false, why });

function configOf(files: Files, path: string): Tsconfig | undefined {
  const configs = configsAbove(files, files.folderOf(path));
  return configs.find((each) => each.includes(path)) ?? configs[0];
}

/** Why something other than Node's type stripping is likely to load a TypeScript file. */
function whyNotStripped(files: Files, path: string): string | undefined {
  const folder = files.folderOf(path);
  const { tools, declared, manifest } = toolingOf(files, folder);
  const tool = tools.runner ?? tools.bundler ?? tools.transpiler ?? tools.host;
  if (tool !== undefined) return `it is TypeScript in a package that uses ${tool}`;
  const config = configOf(files, path);
  const entries = manifest ? entryPointsOf(files, manifest.folder) : [];
  const stripped = entries.filter((entry) => entry.loader === 'node' && isTypeScriptFile(entry.path));
  const top = homesAbove(files, folder).at(-1) ?? folder;
  const isLooseSample = showsUse(relativePath(files.paths, top, path)) && !config?.includes(path);
  if (isLooseSample && !stripped.some((entry) => files.folderOf(entry.path) === folder))
    return 'it is TypeScript in a sample that no tsconfig includes';
  // A script that Node runs says nothing of the files under another tsconfig, such as tests of types.
  if (stripped.some((entry) => !config || configOf(files, entry.path)?.path === config.path)) return undefined;
  if (!config) {
    const compiler = tools.tester ?? (declared.has('typescript') ? 'typescript' : undefined);
    if (compiler !== undefined) return `it is TypeScript in a package that uses ${compiler}`;
    const isPublished = !manifest && homesAbove(files, folder).length > 0;
    return isPublished ? 'it is TypeScript in a project that has no package.json' : undefined;
  }
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions, erasableSyntaxOnly } = config.options;
  const allowsStripping = Boolean(allowImportingTsExtensions ?? rewriteRelativeImportExtensions ?? erasableSyntaxOnly);
  const isForBundlers =
    wordOption(config, 'moduleResolution') === 'bundler' || wordOption(config, 'module') === 'preserve';
  return allowsStripping && !isForBundlers
    ? undefined
    : `${showPath(files, folder, config.path)} is not set up for Node to run it`;
}

/** Why the home as a whole is more than a Node program. */
function whyMixed(files: Files, home: string, folder: string): string | undefined {
  const { tools, manifest } = toolingOf(files, folder);
  const tool = tools.bundler ?? tools.host ?? tools.interface;
  if (tool !== undefined) return `the package uses ${tool}`;
  const { dependencies, engines, bin, scripts } = manifest?.data ?? {};
  const isBare = manifest !== undefined && (dependencies ?? engines ?? bin ?? scripts) === undefined;
  const ecosystem =
    otherEcosystemOf(files, folder) ??
    (isBare ? otherEcosystemOf(files, files.paths.dirname(manifest.folder)) : undefined);
  if (ecosystem !== undefined) return `${showPath(files, folder, ecosystem)} shows a project in another language`;
  // The pages of a Node package's manual say nothing of its code.
  const hasOwnManual =
    isObject(engines) && 'node' in engines && !MANUAL.test(`${relativePath(files.paths, home, folder)}/`);
  const page = inventoryOf(files, home).pages.find((each) => !(hasOwnManual && MANUAL.test(each)));
  return page === undefined ? undefined : `the project has pages, such as ${page}`;
}

/** The nearest folder whose files tell anything decides. */
function byNeighbours(
  files: Files,
  home: string,
  path: string,
  neighbours: Map<string, Neighbours>,
): Presumption | undefined {
  const folder = files.folderOf(path);
  const show = (other: string): string => showPath(files, folder, other);
  // Without a project or a tool, nothing could build a style or JSX, so those show no other loader.
  const mayHaveBuild = isInProject(files, folder) || whyMixed(files, home, folder) !== undefined;
  for (const each of foldersInProject(files, folder)) {
    const { node, other: found } = neighbours.get(each) ?? {};
    const other = found !== undefined && (mayHaveBuild || !outlineOf(files, found).foreignSyntax) ? found : undefined;
    const isLikeNode = node !== undefined && !outlineOf(files, path).hasModuleSyntax && !mayBeBuilt(files, home, path);
    if (other !== undefined && !isLikeNode) return doubted(`${show(other)} near it is not Node's`);
    const isFar = each === home && each !== folder;
    if (node !== undefined)
      return isFar && whyMixed(files, home, folder) ? undefined : presumed(`Node loads ${show(node)} near it`);
    const signs = signsIn(files, each);
    const otherSource = signs.otherSource ?? (mayHaveBuild ? signs.bundlerSource : undefined);
    if (otherSource !== undefined && !(isFar && toolingOf(files, folder).manifest))
      return doubted(`it lies among files such as ${show(files.child(each, otherSource))}`);
    if (each === home) break;
  }
  return undefined;
}

/** Whether the pages around a file say nothing of it: it is CommonJS, in a package for Node that builds nothing. */
function isCommonJsBesidePages(files: Files, path: string): boolean {
  const folder = files.folderOf(path);
  const { tools, manifest } = toolingOf(files, folder);
  if (!manifest || (tools.bundler ?? tools.host ?? tools.interface ?? tools.transpiler) !== undefined) return false;
  const { dependencies, engines } = manifest.data;
  const isForNode = (dependencies ?? engines) !== undefined && otherEcosystemOf(files, folder) === undefined;
  const hasPages = inventoryOf(files, manifest.folder).pages.length > 0;
  const { isPlainCommonJs, hasModuleSyntax, loads } = outlineOf(files, path);
  // A test exports nothing, so its `require` must show it.
  const isTest = isTestFile(relativePath(files.paths, manifest.folder, path));
  const isRequiringTest =
    isTest && !hasModuleSyntax && loads.some(({ mode, isCertain }) => mode === 'require' && isCertain);
  return isForNode && hasPages && (isPlainCommonJs || isRequiringTest);
}

export function presumptionFor(
  files: Files,
  home: string,
  path: string,
  neighbours: Map<string, Neighbours>,
): Presumption {
  const folder = files.folderOf(path);
  const relative = relativePath(files.paths, home, path);
  const { tools, manifest } = toolingOf(files, folder);
  const { hasModuleSyntax } = outlineOf(files, path);
  const notStripped = isTypeScriptFile(path) ? whyNotStripped(files, path) : undefined;
  if (notStripped !== undefined) return doubted(notStripped);
  const tester = testerOf(files, home, path);
  if (tester !== undefined) return doubted(`it is among the tests of a package that uses ${tester}`);
  if (isConfigFile(relative) && !relative.includes('/') && manifest)
    return hasModuleSyntax
      ? doubted('it is the config of a tool that willitload does not know')
      : presumed('it is a config in CommonJS');
  if (isCommonJsBesidePages(files, path)) return presumed('it is CommonJS, and its package has no build for pages');
  const near = byNeighbours(files, home, path, neighbours);
  if (near)
    return near.isNodes && mayBeBuilt(files, home, path) ? doubted(whyMixed(files, home, folder) ?? near.why) : near;
  const mixed = whyMixed(files, home, folder);
  if (mixed === undefined)
    return presumed(manifest ? 'its package shows no other loader' : 'it lies in a folder of plain scripts');
  // A library of components keeps its sources in folders, and without a bundler nothing else would take this one.
  const isTopModule = /^[^/]+\.mjs$/.test(relative) && tools.bundler === undefined && tools.interface !== undefined;
  const isScript = isInToolFolder(relative) || path.endsWith('.cjs') || isTopModule;
  const isOwnScript = manifest && tools.host === undefined && isScript;
  return isOwnScript && !/^examples?\//.test(relative)
    ? presumed("it is one of the package's own scripts")
    : doubted(mixed);
}
