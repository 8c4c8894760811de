// Workspaces of npm, pnpm, Yarn and Lerna.
import picomatch from 'picomatch/posix.js';
import { relativePath } from '../base/paths.ts';
import { memoized, type Files } from '../files/files.ts';
import { isObject, parseJson, stringsOf } from '../files/json.ts';
import { manifestIn, type Manifest } from './manifest.ts';
import { manifestsAbove } from './owners.ts';
import { pnpmWorkspaceIn } from './pnpm-workspace.ts';

/** The `packages` of a lerna.json. Without that key, Lerna takes the package manager's globs, or else packages/*. */
function lernaGlobs(files: Files, folder: string, hasOtherGlobs: boolean): string[] {
  const source = files.text(files.child(folder, 'lerna.json'));
  if (typeof source === 'string') return [];
  const { value } = parseJson(source);
  if (isObject(value) && value.packages !== undefined) return stringsOf(value.packages);
  return hasOtherGlobs ? [] : ['packages/*'];
}

/** The globs by which the package in a folder names its members. */
export const memberGlobsIn = memoized((files, folder): string[] => {
  const workspaces = manifestIn(files, folder)?.data.workspaces;
  const globs = [
    ...stringsOf(isObject(workspaces) ? workspaces.packages : workspaces),
    ...stringsOf(pnpmWorkspaceIn(files, folder).packages),
  ];
  return [...lernaGlobs(files, folder, globs.length > 0), ...globs];
});

/** Whether the workspace globs of `root` include a package. The last glob that matches decides, and `!` excludes. */
function isMember(files: Files, root: Manifest, member: Manifest): boolean {
  const path = relativePath(files.paths, root.folder, member.folder);
  const matches = (glob: string): boolean => picomatch.isMatch(path, glob.replace(/^!?(?:\.\/)?|\/$/g, '') || '.');
  const last = memberGlobsIn(files, root.folder).findLast(matches);
  return last !== undefined && !last.startsWith('!');
}

/** The members of a workspace that globs such as `packages/*`, or plain folders, name. Deeper ones are not searched. */
export function nearMembersOf(files: Files, root: string): Manifest[] {
  const globs = memberGlobsIn(files, root).filter((glob) => !glob.startsWith('!'));
  return globs.flatMap((glob) => {
    const { base, isGlob } = picomatch.scan(glob);
    const folder = files.paths.resolve(root, base);
    const folders = isGlob ? files.list(folder).map((each) => files.child(folder, each)) : [folder];
    return folders.flatMap((each) => manifestIn(files, each) ?? []);
  });
}

/** The package in a folder, then the root of its workspace, then the roots of the workspaces around that. */
export const withWorkspaceRoot: (files: Files, folder: string) => Manifest[] = memoized((files, folder) => {
  const [own, ...above] = manifestsAbove(files, folder);
  // All folders of a package share one answer, as each glob is compiled anew.
  if (own && own.folder !== folder) return withWorkspaceRoot(files, own.folder);
  const chain = own ? [own] : [];
  for (const root of above) if (chain.some((member) => isMember(files, root, member))) chain.push(root);
  return chain;
});
