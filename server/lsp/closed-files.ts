// The files in which a workspace check found problems stay watched, so that the Problems panel does not go stale.
// While they are closed, each cause shows in one of them only.
import { ownLengthOf, repeatKeyOf, type Folded } from '../../shared/index.ts';
import type { Session } from './session.ts';
import { WatchedFile } from './watched-file.ts';

/** The closed files that are watched, by path: the spelling of their URIs may be an older one. */
function closedFilesOf({ checks }: Session): Map<string, WatchedFile> {
  return new Map(checks.all().flatMap((file) => (file.text === undefined ? [[file.path, file]] : [])));
}

function keepWatching(session: Session, path: string, closed: Map<string, WatchedFile>): WatchedFile {
  const uri = session.uriOf(path);
  const kind = session.host.paths.basename(path) === 'package.json' ? 'manifest' : 'script';
  const file = session.checks.get(uri) ?? closed.get(path) ?? new WatchedFile(session.workspace, uri, path, kind);
  const showsAllAlready = file.isInWorkspaceCheck && file.text !== undefined;
  file.isInWorkspaceCheck = true;
  if (!showsAllAlready) session.checks.update(file);
  return file;
}

/** Shows the outcome of a workspace check in place of the last one. */
export function showFolded(session: Session, folded: Folded[]): void {
  const closed = closedFilesOf(session);
  for (const file of session.checks.all()) {
    if (file.standsFor.size === 0) continue;
    file.standsFor.clear();
    keepWatching(session, file.path, closed);
  }
  for (const { shown, repeats } of folded) {
    const file = keepWatching(session, shown.path, closed);
    const key = repeatKeyOf(session.workspace.files, shown.problem);
    if (key === undefined) continue;
    // The others reach the cause only through these.
    const nearest = repeats.filter(({ problem }) => ownLengthOf(problem.below) <= ownLengthOf(shown.problem.below));
    file.standsFor.set(key, [...new Set(nearest.map(({ path }) => path))]);
  }
}

/** Passes a cause on to the next file that leads to it, once the file that stood for it no longer does. */
export function handOverCauses(session: Session, file: WatchedFile): void {
  if (file.standsFor.size === 0) return;
  const kept = new Set(file.run?.script?.problems().map((problem) => repeatKeyOf(session.workspace.files, problem)));
  for (const [key, [next, ...others]] of file.standsFor) {
    if (kept.has(key) || next === undefined) continue;
    file.standsFor.delete(key);
    keepWatching(session, next, closedFilesOf(session)).standsFor.set(key, others);
  }
}
