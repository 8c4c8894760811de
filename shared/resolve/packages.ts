// Bare specifiers and `#` names by the rules of `import`. `require` uses them too, for what `imports` points at.
import { remembered } from '../files/files.ts';
import { foldersUp, manifestIn, scopeOf, type Manifest } from '../files/manifest.ts';
import { hasMap, manifestFailure } from './manifest-check.ts';
import { isValidImportsName, resolveExports, resolveImports } from './package-map.ts';
import { isStop, type Stop } from './resolution.ts';
import { invalidSpecifier, splitPackageSpecifier, type Location, type Search } from './search.ts';

const MAIN_SUFFIXES = ['', '.js', '.json', '.node', '/index.js', '/index.json', '/index.node'];
const INDEX_FILES = ['index.js', 'index.json', 'index.node'];

/** The node_modules folders that exist at or above a folder, nearest first. */
export const nodeModulesAbove = remembered((files, folder): string[] =>
  foldersUp(files, folder)
    .map((each) => files.child(each, 'node_modules'))
    .filter((path) => files.isDirectory(path)),
);

function mainCandidate(search: Search, folder: string, main: string): Location | Stop {
  const plain = search.joinPlain(folder, main);
  if (plain !== undefined) return plain;
  const isPath = search.runtime.passes('legacyMainIsPath');
  return isPath ? search.files.paths.resolve(folder, main) : search.locate(folder, `./${main}`);
}

/** Without `exports`, even `import` guesses extensions and index files for a package's main entry. */
function resolveLegacyMain(search: Search, folder: string, manifest: Manifest | undefined): Location | Stop {
  const main = manifest?.data.main;
  const hasMain = manifest !== undefined && typeof main === 'string';
  if (hasMain) search.steps.push({ kind: 'main', value: main, manifest, at: ['main'] });
  for (const name of hasMain ? [...MAIN_SUFFIXES.map((suffix) => main + suffix), ...INDEX_FILES] : INDEX_FILES) {
    const location = mainCandidate(search, folder, name);
    const path = isStop(location) ? location : search.pathOf(location);
    if (isStop(path)) return path;
    const namesFolder = location instanceof URL && location.pathname.endsWith('/');
    if (!namesFolder && search.fileAt(path) !== undefined) return location;
    search.steps.push({ kind: 'file', path, found: false });
  }
  return { code: search.notFoundCode, cause: 'mainMissing', folder, manifest };
}

function resolveInPackage(search: Search, name: string, folder: string, subpath: string): Location | Stop {
  const { files, runtime } = search;
  const manifest = manifestIn(files, folder);
  search.steps.push({ kind: 'package', name, folder, manifest });
  const failure = manifestFailure(files, runtime, manifest);
  if (failure) return failure;
  if (manifest && hasMap(runtime, manifest, 'exports')) return resolveExports(search, manifest, subpath);
  return subpath === '.' ? resolveLegacyMain(search, folder, manifest) : search.locate(folder, subpath);
}

/** The name is part of a URL to Node, which matters only for odd ones. */
function packageFolder(search: Search, nodeModules: string, name: string): string | Stop {
  const plain = search.joinPlain(nodeModules, name);
  if (plain !== undefined) return plain;
  const manifest = search.locate(nodeModules, `./${name}/package.json`);
  const path = isStop(manifest) ? manifest : search.pathOf(manifest);
  if (isStop(path)) return path;
  return search.files.paths.resolve(path.slice(0, -'/package.json'.length));
}

export function resolvePackage(search: Search, specifier: string, from: string): Location | Stop {
  const { files, runtime } = search;
  if (!specifier.startsWith('node:') && runtime.builtin(specifier)) return new URL(`node:${specifier}`);
  const { name, subpath } = splitPackageSpecifier(specifier);
  if (/^\.|[%\\]|^@[^/]*$/.test(name)) return invalidSpecifier('package name');
  const scope = scopeOf(files, from);
  const failure = manifestFailure(files, runtime, scope);
  if (failure) return failure;
  if (scope?.name === name && hasMap(runtime, scope, 'exports')) {
    search.steps.push({ kind: 'self', manifest: scope });
    return resolveExports(search, scope, subpath);
  }
  for (const nodeModules of nodeModulesAbove(files, from)) {
    const folder = packageFolder(search, nodeModules, name);
    if (isStop(folder)) return folder;
    if (files.isDirectory(folder)) return resolveInPackage(search, name, folder, subpath);
    search.steps.push({ kind: 'file', path: folder, found: false });
  }
  return { code: search.notFoundCode, cause: 'packageMissing', name };
}

export function resolveImportsName(search: Search): Location | Stop {
  if (!isValidImportsName(search)) return invalidSpecifier('imports name');
  const scope = scopeOf(search.files, search.query.folder);
  return (
    manifestFailure(search.files, search.runtime, scope) ??
    resolveImports(search, scope, (specifier) =>
      resolvePackage(search, specifier, scope?.folder ?? search.query.folder),
    )
  );
}
