import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const day = 24 * 60 * 60 * 1000;

/**
 * Returns `folder`, first having `fill` make its contents if it is missing. The work is done next door and renamed
 * into place, so the folder is whole or absent, even if an install is interrupted or two run at once.
 */
export function installOnce(folder: string, fill: (staging: string) => void): string {
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  removeAbandonedInstalls(dirname(folder));
  const staging = mkdtempSync(`${folder}.partial-`);
  try {
    fill(staging);
    try {
      renameSync(staging, folder);
    } catch (error) {
      const anotherProcessWon = existsSync(folder);
      if (!anotherProcessWon) throw error;
    }
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

/** A killed install leaves its staging folder behind. A recent one may still be in use. */
function removeAbandonedInstalls(parent: string): void {
  for (const name of readdirSync(parent).filter((name) => name.includes('.partial-'))) {
    const path = join(parent, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > day) rmSync(path, { recursive: true, force: true });
  }
}
