import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

const tasks: (() => void)[] = [];

/** Runs a task when this process ends, Ctrl-C included. The last added runs first: a server stops before its files go. */
export function onExit(task: () => void): void {
  if (tasks.length === 0) {
    process.on('exit', () => tasks.toReversed().forEach((run) => run()));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    }
  }
  tasks.push(task);
}

/** A new folder that is removed when this process ends. The path is real, as the paths that Node reports are. */
export function tempFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'willitload-')));
  onExit(() => {
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      console.error(`Could not remove ${folder}`);
    }
  });
  return folder;
}
