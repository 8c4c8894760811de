import type { PlatformPath } from 'node:path';
import { pathToFileURL } from 'node:url';

const NEEDS_NO_ESCAPE = /^[\w/.@+-]*$/;
const NEEDS_NORMALIZING = /[\\/]\.{0,2}(?:[\\/]|$)/;

export function isWindows(paths: PlatformPath): boolean {
  return paths.sep === '\\';
}

/** The `file:` URL of a path. Most paths need no escaping, and skip the slower `pathToFileURL`. */
export function fileUrl(paths: PlatformPath, path: string): string {
  return NEEDS_NO_ESCAPE.test(path) ? `file://${path}` : pathToFileURL(path, { windows: isWindows(paths) }).href;
}

/** The one spelling under which a path is remembered: absolute, normal, with a capital drive letter. */
export function canonicalPath(paths: PlatformPath, ...segments: string[]): string {
  const path = paths.resolve(...segments);
  return isWindows(paths) ? path.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : path;
}

export function isInNodeModules(path: string): boolean {
  return path.includes('node_modules') && /[\\/]node_modules(?:[\\/]|$)/.test(path);
}

/** Whether `path` is `folder` or lies below it. */
export function isInside(paths: PlatformPath, folder: string, path: string): boolean {
  if (!path.startsWith(folder)) return false;
  return path.length === folder.length || path[folder.length] === paths.sep || folder.endsWith(paths.sep);
}

/** The path with forward slashes, as every message writes it. */
export function withSlashes(paths: PlatformPath, path: string): string {
  return isWindows(paths) ? path.replaceAll('\\', '/') : path;
}

/** What `relative` gives for the usual two paths, without normalizing both again. */
function relativeByPrefix(paths: PlatformPath, folder: string, path: string): string | undefined {
  const { sep } = paths;
  if (NEEDS_NORMALIZING.test(path) || NEEDS_NORMALIZING.test(folder)) return undefined;
  let up = '';
  for (let end = folder.length; end > 0; end = folder.lastIndexOf(sep, end - 1)) {
    const isShared = path.startsWith(folder.slice(0, end));
    if (isShared && path[end] === sep) return up + path.slice(end + 1);
    // On Windows, names in another letter case are the same too.
    if ((isShared && path.length === end) || isWindows(paths)) return undefined;
    up += '../';
  }
  return undefined;
}

/** The path from `folder` to `path`, with forward slashes. */
export function relativePath(paths: PlatformPath, folder: string, path: string): string {
  const relative = relativeByPrefix(paths, folder, path) ?? paths.relative(folder, path);
  return withSlashes(paths, relative);
}
