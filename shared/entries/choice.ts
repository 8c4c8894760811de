// From a chosen loader to a runner: its kind, its rules and its flags.
import { isInNodeModules, relativePath } from '../base/paths.ts';
import { packageFlagsOf } from '../commands/package-flags.ts';
import type { Files } from '../files/files.ts';
import { showPath } from '../files/show-path.ts';
import { BUNDLER_RULES } from '../loaders/bundler.ts';
import type { Compilation } from '../loaders/compilation.ts';
import { compiledRules } from '../loaders/compiled.ts';
import type { Platform } from '../loaders/lenient-search.ts';
import { pnpmHoistFolderOf, withNodePath } from '../loaders/node-path.ts';
import { PROJECT_RULES } from '../loaders/node.ts';
import { toolingOf } from '../loaders/package-tooling.ts';
import { isTooling } from '../packages/layout.ts';
import type { RunnerKind } from '../packages/settings.ts';
import type { Rules } from '../resolve/loader.ts';
import { toolOfPackage } from '../tools/look-up.ts';
import type { LoaderKind } from '../tools/tool.ts';
import { firstFileOf, type EntryPoint, type Reach, type Runner } from './entry-point.ts';

export interface Choice {
  loader: LoaderKind;
  reason: string;
  reach?: Reach;
  /** The entry point whose flags are presumed to hold, where none is known to reach the file. */
  likely?: EntryPoint;
  compilation?: Compilation;
  platform?: Platform;
  isSet?: boolean;
}

const KINDS: Record<LoaderKind, RunnerKind | 'unknown'> = {
  node: 'node',
  compiled: 'compiled',
  bundler: 'bundler',
  lenient: 'bundler',
  browser: 'off',
  host: 'off',
  unknown: 'unknown',
};

export function choiceOfReach(files: Files, reach: Reach): Choice {
  const { entry, loader, sign, importer, path } = reach;
  const isOfStray = entry.basis === 'presumed' && entry.evidence.path === entry.path;
  const isOfItself = entry.evidence.path === entry.path && entry.description.startsWith('it');
  let reason = entry.description;
  if (importer && isOfItself)
    reason = `${showPath(files, files.folderOf(path), firstFileOf(reach))} loads it, and there ${entry.description}`;
  else if (importer)
    reason = `${entry.description}, which ${reach.isPresumed && !isOfStray ? 'may load' : 'loads'} this file`;
  if (sign)
    reason =
      importer?.sign === sign ? `a file that loads it is not plain Node's: ${sign.description}` : sign.description;
  return { loader, reason, reach, platform: entry.isForBundlers ? 'browser' : undefined };
}

function platformOf(files: Files, folder: string): Platform {
  const { tools, manifest, declared } = toolingOf(files, folder);
  if (tools.bundler === undefined || toolOfPackage(tools.bundler)?.bundlesForNode) return 'node';
  const isProgram = manifest?.data.bin !== undefined || declared.has('@types/vscode');
  return tools.framework === undefined && isProgram ? 'node' : 'browser';
}

/** pnpm's command shims set NODE_PATH, so it holds for what a tool loads, and not for `node app.js`. */
function nodePathOf(files: Files, folder: string, { reach, likely }: Choice): string[] {
  const entry = reach?.entry ?? likely;
  const isPlain =
    reach !== undefined && !reach.isPresumed && (reach.entry.field !== undefined || reach.entry.isPlainNode === true);
  const hoisted = isPlain ? undefined : pnpmHoistFolderOf(files, folder);
  return [...(entry?.nodePath ?? likely?.nodePath ?? []), ...(hoisted === undefined ? [] : [hoisted])];
}

function rulesOf(files: Files, folder: string, choice: Choice): Rules {
  const { loader, compilation, platform } = choice;
  if (compilation) return withNodePath(compiledRules(compilation), nodePathOf(files, folder, choice));
  if (loader === 'node') return withNodePath(PROJECT_RULES, nodePathOf(files, folder, choice));
  if (loader === 'lenient') return BUNDLER_RULES.node;
  return KINDS[loader] === 'off' ? PROJECT_RULES : BUNDLER_RULES[platform ?? platformOf(files, folder)];
}

export function runnerOf(files: Files, path: string, choice: Choice, reaches: Reach[]): Runner {
  const { loader, reason, reach, likely, compilation } = choice;
  const folder = files.folderOf(path);
  const home = toolingOf(files, folder).manifest?.folder ?? folder;
  const isPresumed = !reach || reach.isPresumed;
  const entry = reach && (!isPresumed || reach.entry.flags.length > 0) ? reach.entry : likely;
  return {
    kind: KINDS[loader],
    reason,
    flags: entry?.flags ?? (isInNodeModules(path) ? [] : packageFlagsOf(files, folder)),
    startedIn: entry?.cwd ?? home,
    rules: rulesOf(files, folder, choice),
    compilation,
    isTooling: isTooling(relativePath(files.paths, home, path)),
    reaches,
    reach,
    isPresumed,
    isSet: choice.isSet === true,
  };
}
