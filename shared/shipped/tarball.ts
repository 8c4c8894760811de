// Which files `npm pack` puts into a package's tarball. One path is answered without a walk of the package.
import { isInside } from '../base/paths.ts';
import type { Files } from '../files/files.ts';
import type { Manifest } from '../packages/manifest.ts';
import { folderRules, rootRules, type PackRule, type RuleSource } from './pack-rules.ts';

/** Why a file is not in the tarball. */
export type Omission = RuleSource | { by: 'outside' } | { by: 'link' };

/** A folder that npm looks into. */
interface Level {
  name: string;
  above: Level | undefined;
  rules: PackRule[];
  /** The folder is taken in itself, not only on the way to something in it. Its own rules can then take files back in. */
  isWhole: boolean;
}

/** Whether a rule covers a path that counts from the rule's folder. A `!` rule also covers the folders on its way. */
function covers({ glob }: PackRule, path: string, isFolder: boolean): boolean {
  const spellings = [path, `/${path}`];
  if (spellings.some((each) => glob.match(each))) return true;
  return isFolder && coversFolder(glob, path);
}

function coversFolder(glob: PackRule['glob'], path: string): boolean {
  return [path, `/${path}`].some((each) => glob.match(`${each}/`) || (glob.negate && glob.match(each, true)));
}

/** Whether a rule is one name, with or without a slash at its end. It then applies to a folder at any depth. */
function isBareName({ glob }: PackRule): boolean {
  return glob.globParts.some((parts) => parts.length <= (parts.at(-1) === '' ? 2 : 1));
}

/** What leaves out the entry `name` of a folder, by the rules of that folder and of all above it. */
function omissionAt(level: Level, name: string, isFolder: boolean, path = name): RuleSource | undefined {
  let omission = level.above && omissionAt(level.above, name, isFolder, `${level.name}/${path}`);
  if (omission && !level.isWhole) return omission;
  for (const rule of level.rules) {
    const wouldChange = rule.glob.negate === (omission !== undefined);
    if (!wouldChange) continue;
    const isCovered =
      covers(rule, path, isFolder) || (isFolder && path !== name && isBareName(rule) && coversFolder(rule.glob, name));
    if (isCovered) omission = rule.glob.negate ? undefined : rule.source;
  }
  return omission;
}

/** What npm refuses whatever the rules say: a link, or a name that Windows cannot hold. */
function refusalOf(files: Files, path: string): Omission | undefined {
  if (files.real(path) !== path) return { by: 'link' };
  return files.paths.basename(path).includes('*') ? { by: 'npm' } : undefined;
}

function levelOf(files: Files, manifest: Manifest, folder: string): Level | Omission {
  return files.table<Level | Omission>(levelOf).get(`${manifest.folder}\0${folder}`, () => {
    const name = files.paths.basename(folder);
    // The answer must go stale with the package.json, which the caller has read.
    files.text(manifest.path);
    if (folder === manifest.folder) return { name, above: undefined, rules: rootRules(files, manifest), isWhole: true };
    const above = levelOf(files, manifest, files.paths.dirname(folder));
    if ('by' in above) return above;
    const omission = refusalOf(files, folder) ?? omissionAt(above, name, true);
    if (omission) return omission;
    const isWhole = !omissionAt(above, name, false) || !omissionAt(above, `${name}/`, false);
    return { name, above, rules: folderRules(files, manifest, folder), isWhole };
  });
}

/** Why a file is not in the package's tarball, or `undefined` if it is. The file need not exist yet. */
export function omissionOf(files: Files, manifest: Manifest, path: string): Omission | undefined {
  if (path === manifest.folder || !isInside(files.paths, manifest.folder, path)) return { by: 'outside' };
  // Globs are slow, and many files import the same one.
  return files.table<Omission | undefined>(omissionOf).get(`${manifest.folder}\0${path}`, () => {
    const level = levelOf(files, manifest, files.paths.dirname(path));
    if ('by' in level) return level;
    return refusalOf(files, path) ?? omissionAt(level, files.paths.basename(path), false);
  });
}

/** The paths of the files in the tarball, less those of bundled dependencies. */
export function* packedFilesOf(files: Files, manifest: Manifest): Generator<string> {
  const folders = [manifest.folder];
  for (const folder of folders) {
    if ('by' in levelOf(files, manifest, folder)) continue;
    for (const name of files.list(folder)) {
      const path = files.child(folder, name);
      const kind = files.entry(path)?.kind;
      if (kind === 'directory') folders.push(path);
      else if (kind === 'file' && !omissionOf(files, manifest, path)) yield path;
    }
  }
}
