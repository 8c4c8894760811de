// Failures that the first install will cure.
import { isInNodeModules } from '../base/paths.ts';
import { memoized, type Files } from '../files/files.ts';
import { nodeModulesAbove } from '../files/folders.ts';
import { isIgnoredFile } from '../files/gitignore.ts';
import { repositoryAbove } from '../files/repository.ts';
import { textOf } from '../files/text.ts';
import { declaredIn, INSTALLED_FIELDS } from '../packages/dependencies.ts';
import { LOCK_FILES } from '../packages/lock-files.ts';
import { manifestsAbove } from '../packages/owners.ts';
import { nearMembersOf, withWorkspaceRoot } from '../packages/workspaces.ts';
import type { Resolution, Unknown } from '../resolve/resolution.ts';

/** A package's name where it starts an entry, in any lock file. */
const LOCKED_NAME = /(?:node_modules\/|^ *["'/]?)((?:@[\w.-]+\/)?[\w.-]+)(?:@|": [{[]|\/\d)/gm;

const hasInstall = memoized((files, folder): boolean => {
  const isPlugAndPlay = ['.pnp.cjs', '.pnp.js'].some((name) => files.isFile(files.child(folder, name)));
  return isPlugAndPlay || files.list(files.child(folder, 'node_modules')).some((name) => !name.startsWith('.'));
});

const lockedIn = memoized((files, folder): Set<string> => {
  const text = LOCK_FILES.map((name) => textOf(files, files.child(folder, name))).join('\n');
  return new Set(Array.from(text.matchAll(LOCKED_NAME), ([, name = '']) => name));
});

/** What npm and Yarn put at the root of a workspace: its members, and what those declare. */
const hoistedIn = memoized((files, root): Set<string> => {
  return new Set(nearMembersOf(files, root).flatMap((member) => [member.name ?? '', ...declaredIn(member)]));
});

/** The top of a repository whose setup has yet to write its package.json, as git ignores that file. */
function awaitsManifest(files: Files, from: string): string | undefined {
  const top = repositoryAbove(files, from);
  if (top === undefined || hasInstall(files, top)) return undefined;
  const manifest = files.child(top, 'package.json');
  return !files.isFile(manifest) && isIgnoredFile(files, manifest) ? top : undefined;
}

/** The folder whose install, which has yet to be run, will bring a package: one that is declared, or comes with such. */
function installThatBrings(files: Files, from: string, name: string): string | undefined {
  for (const manifest of manifestsAbove(files, from)) {
    const folders = withWorkspaceRoot(files, manifest.folder).map(({ folder }) => folder);
    if (folders.some((folder) => hasInstall(files, folder))) return undefined;
    // The peers of a package inside an installed project are that project's business.
    const fields = nodeModulesAbove(files, manifest.folder).length > 0 ? INSTALLED_FIELDS : undefined;
    if (declaredIn(manifest, fields).includes(name) || lockedIn(files, manifest.folder).has(name))
      return folders.at(-1);
    if (manifest.data.workspaces !== undefined && hoistedIn(files, manifest.folder).has(name)) return manifest.folder;
  }
  return awaitsManifest(files, from);
}

/** The package whose absence a resolution has failed on. An install also writes the package map that lists it. */
function wantedPackage(files: Files, { failure, specifier }: Resolution): string | undefined {
  if (failure?.cause === 'packageMissing') return failure.name;
  if (failure?.cause === 'invalidPackageMap' && !files.isFile(failure.map)) return failure.name;
  return /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(specifier)?.[1];
}

/** The repository whose setup, which has yet to be run, may write a missing file that git ignores. */
function setupThatWrites(files: Files, { failure, folder }: Resolution): string | undefined {
  if (failure?.cause !== 'fileMissing') return undefined;
  const top = awaitsManifest(files, folder);
  return top !== undefined && isIgnoredFile(files, failure.path) ? top : undefined;
}

export function pendingInstall(files: Files, resolution: Resolution): Unknown | undefined {
  if (isInNodeModules(resolution.folder)) return undefined;
  const name = wantedPackage(files, resolution);
  // A path such as `../extra/node_modules/a` waits for the install of the folder that it names.
  const named = /^(\.[^]*?\/)node_modules\//.exec(resolution.specifier)?.[1];
  const from = named === undefined ? resolution.folder : files.paths.resolve(resolution.folder, named);
  const folder = name === undefined ? setupThatWrites(files, resolution) : installThatBrings(files, from, name);
  if (folder === undefined) return undefined;
  return { cause: 'unknown', why: 'The dependencies are not installed yet.', awaits: { step: 'install', folder } };
}

/**
 * Whether a package has dependencies, but neither an install nor a lock file that tells what else they bring.
 * The install of a project around it counts only if the package is one of its workspaces.
 */
export function awaitsUnlockedInstall(files: Files, folder: string): boolean {
  for (const manifest of manifestsAbove(files, folder)) {
    const isSettled = withWorkspaceRoot(files, manifest.folder).some(
      (each) => hasInstall(files, each.folder) || lockedIn(files, each.folder).size > 0,
    );
    if (isSettled) return false;
    if (declaredIn(manifest, INSTALLED_FIELDS).length > 0) return true;
  }
  return false;
}
