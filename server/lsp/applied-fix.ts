// Finds out which fix the user has made. VS Code applies a fix's edit itself, and the command that follows can take no
// arguments, so the files are compared with what each offered fix would make of them.
import { applyEdits, textOf, type Fix } from '../../shared/index.ts';
import type { AppliedFix, ChangedFile } from './protocol.ts';
import type { Session } from './session.ts';
import { uriAfter } from './workspace-edit.ts';

/** VS Code asks for fixes again while one is previewed or applied, so the last answer alone would not do. */
const OFFERS_KEPT = 30;

interface Offer {
  fix: Fix;
  /** The files that it changes. `path` is where a file ends up, and `oldPath` where it was. */
  files: (Omit<ChangedFile, 'after'> & { path: string; oldPath: string })[];
}

/** The fixes last offered that change other files, newest first. */
const offers = new WeakMap<Session, Offer[]>();

/** The text with every line end as `\n`. An editor changes mixed line ends as it opens a file, which is no edit. */
export const withUnixLineEnds = (text: string | undefined): string | undefined => text?.replace(/\r\n?/g, '\n');

export function rememberOffer(session: Session, fix: Fix): void {
  const { creation, edits, renames = new Map<string, string>() } = fix.change;
  const files: Offer['files'] = [...new Set([...edits.keys(), ...renames.keys()])].map((oldPath) => ({
    oldPath,
    path: renames.get(oldPath) ?? oldPath,
    uri: uriAfter(session, fix, oldPath),
    renamedFrom: renames.has(oldPath) ? session.uriOf(oldPath) : undefined,
    before: textOf(session.workspace.files, oldPath),
  }));
  if (creation) files.push({ oldPath: creation.path, path: creation.path, uri: session.uriOf(creation.path) });
  offers.set(session, [{ fix, files }, ...(offers.get(session) ?? [])].slice(0, OFFERS_KEPT));
}

/** The fix with its texts, if every file is now as it would leave it. */
function ifApplied({ workspace }: Session, { fix, files }: Offer): AppliedFix | undefined {
  const { creation, edits } = fix.change;
  const changed: ChangedFile[] = [];
  for (const { path, oldPath, ...file } of files) {
    const after =
      file.before === undefined ? (creation?.text ?? '') : applyEdits(file.before, edits.get(oldPath) ?? []);
    // The watcher may not have reported the new file yet.
    if (path !== oldPath || file.before === undefined) workspace.files.changed(path);
    if (!workspace.files.isFile(path)) return undefined;
    if (withUnixLineEnds(textOf(workspace.files, path)) !== withUnixLineEnds(after)) return undefined;
    changed.push({ ...file, after });
  }
  return { title: fix.title, files: changed };
}

export function registerAppliedFix(session: Session): void {
  session.connection.onRequest('willitload/appliedFix', () => {
    // One fix may be part of another, as adding "type" is of adding it and renaming files.
    const largestFirst = (offers.get(session) ?? []).toSorted((a, b) => b.files.length - a.files.length);
    offers.delete(session);
    for (const offer of largestFirst) {
      const applied = ifApplied(session, offer);
      if (applied) return applied;
    }
    return null;
  });
}
