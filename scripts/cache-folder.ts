import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** A folder for large downloads. It lies outside the checkout, so that clones share it and no package.json governs it. */
export function cacheFolder(...names: string[]): string {
  const root =
    process.env.WILLITLOAD_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'willitload');
  const folder = join(root, ...names);
  mkdirSync(folder, { recursive: true });
  return folder;
}
