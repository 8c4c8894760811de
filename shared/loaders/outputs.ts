// What a package's scripts build: which source an output comes from, and which packages end up inside it.
import { commandsOf, type ScriptCommand } from '../commands/scripts.ts';
import { memoized, type Files } from '../files/files.ts';
import { ownerOf } from '../packages/owners.ts';
import { commandNamed } from '../tools/look-up.ts';
import type { Bundle } from './bundles/bundle.ts';
import { esbuildBundles, esbuildScriptBundles } from './bundles/esbuild.ts';
import { rollupBundles } from './bundles/rollup.ts';
import { tsdownBundles } from './bundles/tsdown.ts';
import { tsupBundles } from './bundles/tsup.ts';
import { viteBundles } from './bundles/vite.ts';
import { buildsAbove, sourceOfOutput } from './compilation.ts';
import { toolingOf } from './package-tooling.ts';

const READERS = new Map<string, (files: Files, command: ScriptCommand) => Bundle[]>([
  ['esbuild', esbuildBundles],
  ['tsup', tsupBundles],
  ['tsup-node', tsupBundles],
  ['tsdown', tsdownBundles],
  ['rollup', rollupBundles],
  ['vite', viteBundles],
]);

function bundlesOfCommand(files: Files, command: ScriptCommand): Bundle[] {
  const { program, programPath, words, cwd } = command;
  // A watcher often runs with other options than the build that is shipped.
  if (words.some((word) => /^(?:--watch|--serve|-c?wc?$)/.test(word))) return [];
  const runsScript = program === 'node' || programPath !== undefined || commandNamed(program)?.spec.operands === 'main';
  if (runsScript) return toolingOf(files, cwd).declared.has('esbuild') ? esbuildScriptBundles(files, command) : [];
  return READERS.get(program)?.(files, command) ?? [];
}

const bundlesIn = memoized((files, home): Bundle[] =>
  commandsOf(files, home).flatMap((each) => bundlesOfCommand(files, each)),
);

/** The bundles that the scripts of a folder's package write. */
export function bundlesOf(files: Files, folder: string): Bundle[] {
  const home = ownerOf(files, folder)?.folder;
  return home === undefined ? [] : bundlesIn(files, home);
}

/** The sources that bundlers make a path from, whether it is built yet or not. */
export function entriesBundledTo(files: Files, path: string): string[] {
  const bundles = bundlesOf(files, files.folderOf(path));
  if (bundles.length === 0) return [];
  const entries = bundles.flatMap(({ entries }) => entries);
  return [...new Set(entries.filter(({ output }) => output === path).map(({ source }) => source))];
}

/** The sources that tsc or a bundler makes a path from. For a bundle, that is its entry. */
export function sourcesOfOutput(files: Files, path: string): string[] {
  const builds = buildsAbove(files, files.folderOf(path));
  const compiled = builds.flatMap(({ compilation }) => sourceOfOutput(files, compilation, path) ?? []);
  return [...new Set([...entriesBundledTo(files, path), ...compiled])];
}

/**
 * Whether the bundles of a source's package hold a package that it imports, so that Node never looks for that.
 * `undefined` where no bundler's options can be read, or where the bundles differ.
 */
export function isTakenIntoBundle(files: Files, source: string, specifier: string): boolean | undefined {
  const bundles = bundlesOf(files, files.folderOf(source));
  const placements = new Set(bundles.map((bundle) => bundle.placementOf(specifier)));
  return placements.size !== 1 || placements.has('unknown') ? undefined : placements.has('inlined');
}
