// Saves the other files that a fix edits. An editor would leave them unsaved, and Node reads the disk.
import { writeFileSync } from 'node:fs';
import { ErrorCodes, ResponseError } from 'vscode-jsonrpc/node';
import type { CodeAction, Command } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { applyEdits, decode, isInNodeModules, LIMITS, textOf, type Fix } from '../../shared/index.ts';
import { replaceText } from '../machine/write-file.ts';
import { rememberOffer, withUnixLineEnds } from './applied-fix.ts';
import { SAVE_FILES, WRITE_MANIFEST } from './fix-commands.ts';
import type { Session } from './session.ts';
import { uriAfter } from './workspace-edit.ts';

function savedText({ host }: Session, path: string): string | undefined {
  const bytes = host.read(path, LIMITS.fileBytes);
  return typeof bytes === 'string' ? undefined : decode(bytes).text;
}

function hasUnsavedEdits(session: Session, path: string): boolean {
  const open = session.documents.get(session.uriOf(path));
  return open !== undefined && withUnixLineEnds(open.getText()) !== withUnixLineEnds(savedText(session, path));
}

/** The command that saves what a fix changes outside the file at `path`, except where the user has unsaved edits. */
export function savingCommand(session: Session, fix: Fix, path: string): Command | undefined {
  const { creation, edits, renames } = fix.change;
  const others = [...edits.keys()].filter((each) => each !== path && !hasUnsavedEdits(session, each));
  const paths = creation ? [creation.path, ...others] : others;
  const changesOthers = creation !== undefined || [...edits.keys()].some((each) => each !== path);
  if (session.options.hasCommands && changesOthers) {
    rememberOffer(session, fix);
    return { title: 'Save', command: SAVE_FILES, arguments: paths.map((each) => uriAfter(session, fix, each)) };
  }
  const [first] = paths;
  if (first === undefined) return undefined;
  // The user may decline part of a rename, and then nothing must be written.
  if (renames) return undefined;
  const after = creation?.text ?? applyEdits(textOf(session.workspace.files, first), edits.get(first) ?? []);
  const parameters = [URI.file(first).toString(), savedText(session, first) ?? '', after];
  return { title: 'Save', command: WRITE_MANIFEST, arguments: parameters };
}

/**
 * Takes the URIs out of the saving commands. VS Code forgets a command that has arguments as soon as it asks for code
 * actions again, which it may do while the edit is being previewed or applied.
 */
export function takeFilesToSave(actions: CodeAction[]): string[] {
  return actions.flatMap(({ command }) =>
    command?.command === SAVE_FILES ? (command.arguments?.splice(0) ?? []) : [],
  );
}

export function writeManifest(session: Session, [uri, before, after]: unknown[]): void {
  const path =
    typeof uri === 'string' && uri.startsWith('file:') ? session.workspace.realPath(URI.parse(uri).fsPath) : '';
  const isOwnManifest = session.host.paths.basename(path) === 'package.json' && !isInNodeModules(path);
  if (!isOwnManifest || typeof before !== 'string' || typeof after !== 'string') {
    const message = `${WRITE_MANIFEST} takes the URI of a package.json outside node_modules, its old text and its new.`;
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  }
  const saved = savedText(session, path);
  if (saved === undefined && before === '') writeFileSync(path, after, { flag: 'wx' });
  // Any other text is the client's own save, or a later change that must not be lost.
  else if (saved === before) replaceText(path, before, after);
  session.workspace.files.changed(path);
}
