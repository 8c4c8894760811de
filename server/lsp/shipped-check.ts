// `check --shipped` for the editor. The client shows the answer itself, apart from the diagnostics that follow each edit.
import type { Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { checkShipped, packageOf, publishedIn, type Work } from '../../shared/index.ts';
import { diagnosticOf } from './diagnostics.ts';
import type { ShippedReport } from './protocol.ts';
import type { Session } from './session.ts';

/** The packages that the open folders publish; where there are none, the one that holds a file. */
function packagesOf({ workspace, folders }: Session, uri: string | undefined): ReturnType<typeof publishedIn> {
  const { files } = workspace;
  const published = folders.flatMap(({ path }) => publishedIn(files, path));
  if (published.length > 0 || !uri?.startsWith('file:')) return [...new Set(published)];
  const around = packageOf(files, files.folderOf(workspace.realPath(URI.parse(uri).fsPath)));
  return around ? publishedIn(files, around.folder) : [];
}

function* reportOn(session: Session, uri: string | undefined, isCancelled: () => boolean): Work<ShippedReport> {
  const packages = packagesOf(session, uri);
  const byFile = new Map<string, Diagnostic[]>();
  for (const manifest of packages) {
    const work = checkShipped(session.workspace, manifest);
    let step = work.next();
    for (; !step.done; step = work.next()) {
      if (isCancelled()) return { packages: 0, files: [], isCancelled: true };
      yield;
    }
    for (const problem of step.value.problems) {
      const diagnostic = { ...diagnosticOf(session, problem.path, problem), source: 'willitload --shipped' };
      byFile.set(problem.path, [...(byFile.get(problem.path) ?? []), diagnostic]);
    }
  }
  const files = Array.from(byFile, ([path, diagnostics]) => ({ uri: session.uriOf(path), diagnostics }));
  return { packages: packages.length, files, isCancelled: false };
}

export function registerShippedCheck(session: Session): void {
  session.connection.onRequest('willitload/checkShipped', async (parameters, cancellation) => {
    const { checks, workspace } = session;
    await checks.ready;
    // The watcher may not report a build's output, which the user has often excluded from it.
    const dropStale = await session.work(() => workspace.files.sweep());
    dropStale();
    try {
      return await session.work(() => reportOn(session, parameters?.uri, () => cancellation.isCancellationRequested));
    } finally {
      if (checks.pinned.size === 0) checks.collect();
    }
  });
}
