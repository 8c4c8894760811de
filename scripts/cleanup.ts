// Exit handlers cannot be relied on: on Ctrl-C, tsx kills a script outright if it is busy for a few milliseconds.
// So a separate process, janitor.ts, cleans up after this one.
import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkout } from './checkout.ts';
import { endProcessTree } from './process-tree.ts';

export type Chore = { kind: 'remove'; folder: string } | { kind: 'end' | 'forget'; pid: number };

let janitor: ChildProcess | undefined;

/** A new folder that is removed when this process ends. The path is real, as the paths that Node reports are. */
export function tempFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'willitload-')));
  tellJanitor({ kind: 'remove', folder });
  return folder;
}

/** Has a child's process tree end with this process. Returns a function that ends it sooner. */
export function endOnExit({ pid }: ChildProcess): () => void {
  if (pid !== undefined) tellJanitor({ kind: 'end', pid });
  return () => {
    if (pid === undefined) return;
    endProcessTree(pid);
    // The system may give the number to another process.
    tellJanitor({ kind: 'forget', pid });
    pid = undefined;
  };
}

function tellJanitor(chore: Chore): void {
  janitor ??= spawn(process.execPath, ['--import', 'tsx', 'scripts/janitor.ts'], {
    cwd: checkout,
    stdio: ['pipe', 'ignore', 'inherit'],
    // Out of reach of the terminal's Ctrl-C.
    detached: true,
    windowsHide: true,
  });
  janitor.unref();
  janitor.stdin?.write(`${JSON.stringify(chore)}\n`);
}
