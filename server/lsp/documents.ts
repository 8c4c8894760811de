// Lays the editor's open documents over the disk.
import { homedir } from 'node:os';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { isComponentOrScript } from '../../shared/index.ts';
import type { Diagnostics } from './diagnostics.ts';
import type { Session } from './session.ts';
import { now } from './slices.ts';
import { WatchedFile } from './watched-file.ts';

const EXTENSIONS = new Map([
  ['javascript', '.js'],
  ['javascriptreact', '.jsx'],
  ['typescript', '.ts'],
  ['typescriptreact', '.tsx'],
]);

/** Parsing a file this large takes longer than the time between two keystrokes, so its check waits for a pause. */
const LARGE_DOCUMENT = 300_000;
const PAUSE_MS = 400;

function watchedFileOf(
  { workspace, host, folders }: Session,
  { uri, languageId }: TextDocument,
): WatchedFile | undefined {
  const { scheme, fsPath } = URI.parse(uri);
  const extension = EXTENSIONS.get(languageId);
  if (scheme === 'untitled' && extension) {
    const path = host.paths.join(folders[0]?.path ?? homedir(), `[${encodeURIComponent(uri)}]${extension}`);
    return new WatchedFile(workspace, uri, path, 'untitled');
  }
  if (scheme !== 'file') return undefined;
  if (host.paths.basename(fsPath) === 'package.json') return new WatchedFile(workspace, uri, fsPath, 'manifest');
  const isScript = extension !== undefined || isComponentOrScript(fsPath);
  return new WatchedFile(workspace, uri, fsPath, isScript ? 'script' : 'other');
}

/** Lets a newly opened document take over from a workspace check that knows its file under another URI. */
function takeOver({ checks }: Session, diagnostics: Diagnostics, file: WatchedFile): void {
  const closed = checks.all().find((other) => other !== file && other.path === file.path && other.text === undefined);
  if (!closed) return;
  diagnostics.release(closed);
  checks.remove(closed);
  file.isInWorkspaceCheck = true;
}

function takeText(session: Session, diagnostics: Diagnostics, document: TextDocument): void {
  const { documents, checks } = session;
  documents.set(document.uri, document);
  const file = checks.get(document.uri) ?? watchedFileOf(session, document);
  if (!file) return;
  const isOpening = file.text === undefined;
  if (isOpening) {
    session.spelling.learn(document.uri);
    takeOver(session, diagnostics, file);
  }
  file.text = document.getText();
  file.wasEdited = !isOpening;
  file.notBefore = !isOpening && file.text.length > LARGE_DOCUMENT ? now() + PAUSE_MS : 0;
  checks.update(file);
}

function close({ documents, checks }: Session, diagnostics: Diagnostics, uri: string): void {
  const file = documents.delete(uri) ? checks.get(uri) : undefined;
  if (!file) return;
  checks.close(file);
  diagnostics.release(file);
  const [twin] = checks.twinsOf(file);
  if (twin && file.isInWorkspaceCheck) twin.isInWorkspaceCheck = true;
  if (file.isInWorkspaceCheck && !twin) checks.update(file);
  else checks.remove(file);
}

export function registerDocuments(session: Session, diagnostics: Diagnostics): void {
  const { connection, documents } = session;
  connection.onNotification('textDocument/didOpen', ({ textDocument: { uri, languageId, version, text } }) =>
    takeText(session, diagnostics, TextDocument.create(uri, languageId, version, text)),
  );
  connection.onNotification('textDocument/didChange', ({ textDocument: { uri, version }, contentChanges }) => {
    const document = documents.get(uri);
    if (!document || contentChanges.length === 0) return;
    takeText(session, diagnostics, TextDocument.update(document, contentChanges, version));
  });
  connection.onNotification('textDocument/didClose', ({ textDocument: { uri } }) => close(session, diagnostics, uri));
}
