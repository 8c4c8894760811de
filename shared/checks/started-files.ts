// A worker or a child process that is started on a file that is not there.
import { pathOfStart } from '../entries/links.ts';
import { isNeitherThereNorBuilt } from '../entries/missing.ts';
import { outlineOf } from '../entries/outline.ts';
import { textOf } from '../files/text.ts';
import { problemOf } from '../problems/report.ts';
import { startedPathsOf } from '../scan/sources.ts';
import { defineCheck } from './check.ts';

export const startedFiles = defineCheck({
  name: 'started files',
  ofFile(checked) {
    const { loader, path, runner } = checked;
    const { files } = loader;
    if (runner.kind !== 'node' || outlineOf(files, path).starts.length === 0) return [];
    const text = textOf(files, path);
    return startedPathsOf(files, path).flatMap((start) => {
      const { kind, from, range, isCaught } = start;
      // A page's `Worker` is another class.
      const isNodes = kind === 'fork' || (kind === 'worker' && text.includes('worker_threads'));
      const target = pathOfStart(files, path, start);
      // A path from the working directory is certain only where a command shows that directory.
      const isPlaced = from === 'file' || runner.reach?.entry.basis === 'started';
      if (!isNodes || !isPlaced || !isNeitherThereNorBuilt(loader, target)) return [];
      const finding = {
        code: 'MODULE_NOT_FOUND',
        cause: 'startsMissingFile',
        starter: kind === 'fork' ? 'This child process' : 'This worker',
        path: target,
      } as const;
      return [problemOf(finding, range, isCaught ? 'hint' : 'warning', checked)];
    });
  },
});
