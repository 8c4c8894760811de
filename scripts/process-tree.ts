import { spawnSync } from 'node:child_process';

/** Ends a process and all that it started. Outside Windows it must lead its own group: spawn it `detached`. */
export function endProcessTree(pid: number): void {
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
