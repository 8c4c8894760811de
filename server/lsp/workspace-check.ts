// Checks every file, and shows each cause once.
import type { WorkDoneProgressParams } from 'vscode-languageserver';
import {
  brokenManifestsBehind,
  checkManifest,
  FileCheck,
  fold,
  isShownInFolder,
  manifestsUnder,
  sourceFilesUnder,
  withoutRecorded,
  type FileProblem,
  type Work,
} from '../../shared/index.ts';
import { showFolded } from './closed-files.ts';
import type { Progress } from './methods.ts';
import type { Session } from './session.ts';
import { nextTurn, now, runSlice } from './slices.ts';

const PROGRESS_EVERY_MS = 100;

function* listFiles({ workspace, folders }: Session, found: Set<string>): Work<void> {
  // The watcher may not yet have reported a file that was written a moment ago.
  const dropStale = yield* workspace.files.sweep();
  dropStale();
  for (const folder of folders) {
    for (const path of sourceFilesUnder(workspace.files, folder.path)) {
      found.add(path);
      yield;
    }
  }
}

function* problemsIn({ workspace }: Session, path: string): Work<FileProblem[]> {
  const check = new FileCheck(workspace, path);
  workspace.files.tracker.read(check.cell);
  while (!check.isDone) {
    yield;
    check.step();
  }
  return check.problems().map((problem) => ({ path, problem }));
}

function* problemsInManifests({ workspace, folders }: Session, scripts: Set<string>): Work<FileProblem[]> {
  const found: FileProblem[] = [];
  for (const path of new Set(folders.flatMap((folder) => [...manifestsUnder(workspace.files, folder.path)]))) {
    yield;
    found.push(...checkManifest(workspace, path).map((problem) => ({ path, problem })));
  }
  return found.filter((each) => isShownInFolder(each, scripts));
}

export function registerWorkspaceCheck(session: Session): void {
  session.connection.onRequest('willitload/checkWorkspace', async (parameters, cancellation) => {
    const { checks, connection, workspace } = session;
    const token = (parameters as WorkDoneProgressParams | undefined)?.workDoneToken;
    const report = (value: Progress): void => {
      if (token !== undefined) connection.notify('$/progress', { token, value });
    };
    const result = { files: 0, problems: 0, isCancelled: false };
    // A pinned cell keeps the tracker from dropping answers, so no module is read twice.
    const pin = workspace.files.tracker.open();
    checks.pinned.add(pin);
    report({ kind: 'begin', title: 'Checking imports', percentage: 0, cancellable: true });
    try {
      await checks.ready;
      const paths = new Set<string>();
      for (const listing = listFiles(session, paths); !cancellation.isCancellationRequested && !runSlice(listing).done;)
        await nextTurn();
      let reportedAt = -Infinity;
      const found: FileProblem[] = [];
      for (const path of paths) {
        if (cancellation.isCancellationRequested) break;
        const problems = await session
          .work(() => problemsIn(session, path))
          .catch((error) => (session.logError(error), []));
        for (const problem of problems) found.push(problem);
        result.files += 1;
        if (now() - reportedAt > PROGRESS_EVERY_MS) {
          reportedAt = now();
          const percentage = Math.floor((100 * result.files) / paths.size);
          report({ kind: 'report', percentage, message: `${result.files} of ${paths.size} files` });
        }
        await nextTurn();
      }
      if (!cancellation.isCancellationRequested)
        found.push(...(await session.work(() => problemsInManifests(session, paths))));
      const all = withoutRecorded(workspace, [...brokenManifestsBehind(workspace, found), ...found]);
      const folded = fold(
        workspace.files,
        all.filter(({ path }) => session.isInFolders(path)),
      );
      showFolded(session, folded);
      result.problems = folded.length;
      for (const { uri } of checks.all()) await checks.whenDone(uri, cancellation);
      return { ...result, isCancelled: cancellation.isCancellationRequested };
    } finally {
      report({ kind: 'end' });
      checks.pinned.delete(pin);
      if (checks.pinned.size === 0) checks.collect();
    }
  });
}
