import { memoized, type Files } from './files.ts';

/** The folder itself, then each one above it. */
export function foldersUp(files: Files, folder: string): string[] {
  const folders = [];
  for (let at: string | undefined = folder; at !== undefined; at = files.parent(at)) folders.push(at);
  return folders;
}

/** The path of the first of these lower-case names that is a file in the folder. */
export function firstFileIn(files: Files, folder: string, names: string[]): string | undefined {
  return names
    .filter((name) => files.holds(folder, name))
    .map((name) => files.child(folder, name))
    .find((path) => files.isFile(path));
}

/** The node_modules folders that exist at or above a folder, nearest first. */
export const nodeModulesAbove = memoized((files, folder): string[] =>
  foldersUp(files, folder)
    .map((each) => files.child(each, 'node_modules'))
    .filter((path) => files.isDirectory(path)),
);
