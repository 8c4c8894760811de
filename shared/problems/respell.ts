// Other spellings of a specifier that fails. Each is put to the resolver before it is offered.
import { nearest } from '../base/nearest.ts';
import { fileUrl, relativePath } from '../base/paths.ts';
import { FORGOTTEN_EXTENSIONS, isPlainJavaScript } from '../files/extensions.ts';
import { nodeModulesAbove } from '../files/folders.ts';
import { isObject, stringsIn } from '../files/json.ts';
import { loadedAddressOf } from '../link/edge.ts';
import type { Manifest } from '../packages/manifest.ts';
import { isDeclared } from '../packages/owners.ts';
import type { Loader } from '../resolve/loader.ts';
import { lastStep, type Resolution } from '../resolve/resolution.ts';
import { isRelative, splitPackageSpecifier } from '../resolve/search.ts';

export interface Respelling {
  specifier: string;
  kind:
    'extension' | 'index' | 'typescript' | 'case' | 'escape' | 'prefix' | 'relative' | 'file-url' | 'exported' | 'typo';
}

const withoutExtension = (name: string): string => name.replace(/\.[^./]+$/, '');

/** Whether the folder of a missing file has a name that starts like it. If not, one listing spares a dozen resolutions. */
function mayBeCompleted({ files, rules }: Loader, { specifier, failure }: Resolution): boolean {
  const isPlain = failure?.cause === 'fileMissing' && isRelative(specifier) && !/[#?%]/.test(specifier);
  // tsc and bundlers may find the file in another folder.
  if (!isPlain || rules.rewrite || rules.isLenient) return true;
  const stem = withoutExtension(files.paths.basename(failure.path)).toLowerCase();
  return files.list(files.paths.dirname(failure.path)).some((name) => name.toLowerCase().startsWith(stem));
}

/** The specifier with what `require` or a bundler would add to it: an extension, or a folder's main file. */
function* completedPaths(loader: Loader, { specifier, folder, failure }: Resolution): Iterable<Respelling> {
  const base = specifier.replace(/\/$/, '');
  const endsInDots = isRelative(specifier) && /(?:^|\/)\.\.?$/.test(base);
  if (!endsInDots) {
    for (const extension of FORGOTTEN_EXTENSIONS) yield { specifier: base + extension, kind: 'extension' };
  }
  if (failure?.cause === 'directoryImport') {
    const { files } = loader;
    const main = loader.resolve(failure.path + files.paths.sep, folder, 'require').path;
    if (main !== undefined)
      yield { specifier: `${base}/${relativePath(files.paths, files.real(failure.path), main)}`, kind: 'index' };
  }
  for (const extension of FORGOTTEN_EXTENSIONS) yield { specifier: `${base}/index${extension}`, kind: 'index' };
  if (isPlainJavaScript(base)) yield { specifier: base.replace(/js$/, 'ts'), kind: 'typescript' };
  if (/.[#?%]/.test(base)) yield { specifier: base.replace(/(?<!^)[#?%]/g, encodeURIComponent), kind: 'escape' };
}

/** Goes down a path, and takes for each missing name the one that `choose` picks from its folder. */
function mendPath(
  { files }: Loader,
  start: string,
  segments: string[],
  choose: (name: string, names: string[]) => string | undefined,
): string {
  let folder = start;
  const mended = segments.map((segment) => {
    const names = /^\.{0,2}$/.test(segment) ? [segment] : files.list(folder);
    const name = names.includes(segment) ? segment : (choose(segment, names) ?? segment);
    folder = files.paths.resolve(folder, name);
    return name;
  });
  return mended.join('/');
}

/** The specifier with each missing name replaced by one on disk: in another letter case, or nearly the same. */
function* mendedPaths(loader: Loader, resolution: Resolution): Iterable<Respelling> {
  const { specifier, folder, mode } = resolution;
  const { name, subpath } = splitPackageSpecifier(specifier);
  const start = isRelative(specifier) ? folder : lastStep(resolution, 'package')?.folder;
  if (start === undefined) return;
  const mend = (choose: (name: string, names: string[]) => string | undefined): string => {
    const byStem = (segment: string, names: string[]): string | undefined => {
      const stem = choose(segment, names.map(withoutExtension));
      if (stem === undefined || mode === 'require') return stem;
      return names.find((each) => withoutExtension(each) === stem);
    };
    const segments = (isRelative(specifier) ? specifier : subpath).split('/');
    const path = mendPath(
      loader,
      start,
      segments,
      (segment, names) => byStem(segment, names) ?? choose(segment, names),
    );
    return isRelative(specifier) ? path : name + path.slice(1);
  };
  yield {
    specifier: mend((segment, names) => names.find((each) => each.toLowerCase() === segment.toLowerCase())),
    kind: 'case',
  };
  yield { specifier: mend(nearest), kind: 'typo' };
}

/** The subpaths whose targets may be the file that a deep import names. */
function subpathsLeadingTo(manifest: Manifest, file: string): string[] {
  const { exports } = manifest.data;
  const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  const map = hasSubpaths ? exports : { '.': exports };
  return Object.entries(map).flatMap(([key, value]) =>
    stringsIn(value).flatMap((target) => {
      const [prefix = '', suffix] = target.split('*');
      if (suffix === undefined) return target === file ? [key] : [];
      if (!file.startsWith(prefix) || !file.endsWith(suffix)) return [];
      return [key.replace('*', () => file.slice(prefix.length, file.length - suffix.length))];
    }),
  );
}

/** For a subpath that a package does not export: the exported names of the same file, then near ones. */
function* exportedSubpaths(
  loader: Loader,
  { specifier, folder, mode }: Resolution,
  manifest: Manifest,
  subpath: string,
): Iterable<Respelling> {
  const { files } = loader;
  const name = specifier.slice(0, specifier.length - subpath.length + 1);
  const meant = loader.resolve(files.paths.join(manifest.folder, subpath), folder, 'require').path;
  if (meant !== undefined) {
    const file = `./${relativePath(files.paths, files.real(manifest.folder), meant)}`;
    for (const key of subpathsLeadingTo(manifest, file)) {
      const candidate = name + key.slice(1);
      if (loader.resolve(candidate, folder, mode).path === meant) yield { specifier: candidate, kind: 'exported' };
    }
  }
  yield { specifier: withoutExtension(specifier), kind: 'typo' };
  yield { specifier: `${specifier}.js`, kind: 'extension' };
  const near = nearest(
    subpath.slice(2),
    Object.keys(isObject(manifest.data.exports) ? manifest.data.exports : {}).map((key) => key.slice(2)),
  );
  if (near) yield { specifier: `${name}/${near}`, kind: 'typo' };
}

/** For a package that is missing: the builtin or the local file of that name, then a package with a near name. */
function* nearPackages(
  { files, runtime }: Loader,
  { specifier, folder }: Resolution,
  name: string,
): Iterable<Respelling> {
  yield { specifier: `node:${specifier}`, kind: 'prefix' };
  // A name that a package.json lists is no typo.
  if (isDeclared(files, folder, name)) return;
  for (const extension of ['', ...FORGOTTEN_EXTENSIONS])
    yield { specifier: `./${specifier}${extension}`, kind: 'typo' };
  const scope = name.startsWith('@') ? name.slice(0, name.indexOf('/') + 1) : '';
  const installed = nodeModulesAbove(files, folder).flatMap((each) => files.list(files.paths.resolve(each, scope)));
  const builtins = scope ? [] : runtime.builtins().map((builtin) => builtin.slice('node:'.length));
  const near = nearest(name.slice(scope.length), [...installed.filter((each) => !each.startsWith('.')), ...builtins]);
  if (near === undefined) return;
  const isSameWord = near.toLowerCase() === name.slice(scope.length).toLowerCase();
  yield { specifier: scope + near + specifier.slice(name.length), kind: isSameWord ? 'case' : 'typo' };
}

/** A relative path works on every machine. Only a file on another drive needs a URL. */
function* insteadOfWindowsPath({ files: { paths } }: Loader, { specifier, folder }: Resolution): Iterable<Respelling> {
  const relative = relativePath(paths, folder, specifier);
  const isOnOtherDrive = paths.isAbsolute(relative);
  const escaped = relative.replace(/[#?%]/g, encodeURIComponent).replace(/^(?!\.\.\/)/, './');
  for (const extension of ['', ...FORGOTTEN_EXTENSIONS]) {
    if (isOnOtherDrive) yield { specifier: fileUrl(paths, specifier + extension), kind: 'file-url' };
    else yield { specifier: escaped + extension, kind: 'relative' };
  }
}

function* candidatesFor(loader: Loader, resolution: Resolution): Iterable<Respelling> {
  const { specifier, failure } = resolution;
  const typo = (names: string[]): Respelling[] => {
    const near = nearest(specifier, names);
    return near === undefined ? [] : [{ specifier: near, kind: 'typo' }];
  };
  if (/^[a-z]:[\\/]/i.test(specifier) && loader.files.paths.isAbsolute(specifier))
    return yield* insteadOfWindowsPath(loader, resolution);
  if (specifier.includes('\\')) yield { specifier: specifier.replaceAll('\\', '/'), kind: 'typo' };
  switch (failure?.cause) {
    case 'fileMissing':
    case 'directoryImport':
    case 'invalidFileUrl':
      if (mayBeCompleted(loader, resolution)) yield* completedPaths(loader, resolution);
      return yield* mendedPaths(loader, resolution);
    case 'notExported':
      if (failure.subpath === '.') return;
      return yield* exportedSubpaths(loader, resolution, failure.manifest, failure.subpath);
    case 'packageMissing':
      return yield* nearPackages(loader, resolution, failure.name);
    case 'unknownBuiltin':
      return yield* typo(loader.runtime.builtins());
    case 'importNotDefined':
      return yield* typo(Object.keys(isObject(failure.manifest?.data.imports) ? failure.manifest.data.imports : {}));
  }
}

/** The other spellings that load, the best first. A guess at a typo is offered only where nothing surer works. */
export function respellings(loader: Loader, resolution: Resolution): Respelling[] {
  const working = new Map<string, Respelling>();
  for (const candidate of candidatesFor(loader, resolution)) {
    if (candidate.specifier === resolution.specifier) continue;
    if (candidate.kind === 'typo' && working.size > 0) continue;
    const respelt = loader.resolve(candidate.specifier, resolution.folder, resolution.mode);
    const { path } = respelt;
    const url = loadedAddressOf(loader, respelt);
    if (url === undefined || working.has(url)) continue;
    const loads = path === undefined ? url.startsWith('node:') : !('cause' in loader.format(path, resolution.mode));
    if (loads) working.set(url, candidate);
  }
  return [...working.values()];
}
