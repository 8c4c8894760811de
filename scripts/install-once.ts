import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Returns `folder`, first having `fill` make its contents if it is missing. The work is done next door and renamed
 * into place, so the folder is whole or absent, even if an install is interrupted or two run at once.
 */
export function installOnce(folder: string, fill: (staging: string) => void): string {
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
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
