// Works out conversions for an editor, and writes the one that the user has seen.
import type { CancellationToken, MessageType, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { convertFile, convertPackageOf, remarkText, summaryOf, type Conversion } from '../../shared/convert/index.ts';
import { isInside, relativePath, Workspace, type Work } from '../../shared/index.ts';
import { uncommittedIn, writeConversion } from '../convert.ts';
import { MESSAGE_TYPES } from './methods.ts';
import type { ConversionPreview, ConversionScope, Requests } from './protocol.ts';
import type { Session } from './session.ts';
import { untilCancelled } from './until-cancelled.ts';
import { textEditsOf } from './workspace-edit.ts';

const START = { line: 0, character: 0 };
const ANNOTATION = 'willitload.convert';

/** The conversion that was last previewed. */
let previewed: { id: number; conversion: Conversion } | undefined;
let previews = 0;

function conversionOf(session: Session, workspace: Workspace, path: string, scope: ConversionScope): Work<Conversion> {
  const { files } = workspace;
  const roots = session.folders.map((each) => each.path).filter((each) => isInside(files.paths, each, path));
  const own = files.isDirectory(path) ? path : files.folderOf(path);
  const root = roots.sort((a, b) => b.length - a.length)[0] ?? own;
  return scope === 'file' ? convertFile(workspace, path, root) : convertPackageOf(workspace, own, root);
}

function namerFor({ host }: Session, { folder }: Conversion): (path: string) => string {
  return (path) => relativePath(host.paths, folder, path) || host.paths.basename(folder);
}

/** The files as they are saved. An editor's buffer may differ from them in its line ends alone. */
function savedWorkspace(session: Session): Workspace {
  return new Workspace(session.host, { followsChanges: false, overridesFor: (folder) => session.settingsFor(folder) });
}

export async function previewConversion(
  session: Session,
  path: string,
  scope: ConversionScope,
  cancellation: CancellationToken,
): Promise<ConversionPreview | null> {
  await session.checks.ready;
  const start = (): Work<Conversion> => conversionOf(session, savedWorkspace(session), path, scope);
  const conversion = await session.work(() => untilCancelled(start(), cancellation));
  if (!conversion) return null;
  const show = namerFor(session, conversion);
  const id = ++previews;
  previewed = conversion.refusals.length === 0 ? { id, conversion } : undefined;
  return {
    id,
    summary: summaryOf(conversion, show),
    refusals: conversion.refusals.map((each) => remarkText(each, show)),
    changes: conversion.changes.map(({ path, movedTo = path, before, after }) => ({
      uri: session.uriOf(path),
      newUri: session.spelling.beside(session.uriOf(path), session.host.paths.basename(movedTo)),
      before,
      after,
    })),
  };
}

export function writePreviewed(
  session: Session,
  id: number,
  force: boolean,
): Requests['willitload/writeConversion'][1] {
  if (!previewed || previewed.id !== id) return { uncommitted: [], refusals: ['The preview is out of date'] };
  const { conversion } = previewed;
  const show = namerFor(session, conversion);
  const uncommitted = force ? [] : uncommittedIn(session.workspace, conversion);
  if (uncommitted.length > 0) return { uncommitted: uncommitted.map((each) => remarkText(each, show)), refusals: [] };
  const refusals = writeConversion(conversion);
  if (refusals.length === 0) previewed = undefined;
  for (const { path, movedTo = path } of conversion.changes)
    for (const each of new Set([path, movedTo])) session.workspace.files.changed(each);
  return { uncommitted: [], refusals: refusals.map((each) => remarkText(each, show)) };
}

/** A conversion as one edit. A client that knows annotations shows it, and asks before it applies it. */
function editOf(session: Session, { changes }: Conversion, label: string, description: string): WorkspaceEdit {
  const asks = session.capabilities.workspace?.workspaceEdit?.changeAnnotationSupport !== undefined;
  const mark = asks ? { annotationId: ANNOTATION } : {};
  const documentChanges: WorkspaceEdit['documentChanges'] = [];
  for (const { path, movedTo, before, after, edits = [] } of changes) {
    const uri = session.uriOf(path);
    const isNew = before === undefined;
    const version = isNew ? null : (session.documents.get(uri)?.version ?? null);
    const whole: TextEdit = { range: { start: START, end: START }, newText: after };
    const textEdits = (isNew ? [whole] : textEditsOf(session, path, edits)).map((each) => ({ ...each, ...mark }));
    if (isNew) documentChanges.push({ kind: 'create', uri, ...mark });
    if (textEdits.length > 0) documentChanges.push({ textDocument: { uri, version }, edits: textEdits });
    if (movedTo === undefined) continue;
    const newUri = session.spelling.beside(uri, session.host.paths.basename(movedTo));
    documentChanges.push({ kind: 'rename', oldUri: uri, newUri, ...mark });
  }
  const changeAnnotations = asks ? { [ANNOTATION]: { label, description, needsConfirmation: true } } : undefined;
  return { documentChanges, changeAnnotations };
}

/** Has the client apply a conversion to its buffers, and shows the summary. */
export async function sendConversion(session: Session, path: string, scope: ConversionScope): Promise<void> {
  const { connection } = session;
  const tell = (type: MessageType, lines: string[]): void =>
    connection.notify('window/showMessage', { type, message: lines.join('\n').replaceAll('](', '] (') });
  await session.checks.ready;
  const conversion = await session.work(() => conversionOf(session, session.workspace, path, scope));
  const show = namerFor(session, conversion);
  const refusals = conversion.refusals.map((each) => remarkText(each, show));
  if (refusals.length > 0) return tell(MESSAGE_TYPES.error, ['willitload has converted nothing.', ...refusals]);
  const summary = summaryOf(conversion, show);
  if (conversion.changes.length === 0) return tell(MESSAGE_TYPES.info, summary);
  const label = 'Convert to ES modules';
  const edit = editOf(session, conversion, label, summary[0] ?? '');
  const { applied } = await connection.request('workspace/applyEdit', { label, edit });
  if (applied) tell(MESSAGE_TYPES.info, [...summary, '', 'Save all files, since Node reads the disk.']);
}
