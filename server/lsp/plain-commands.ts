// Fixes for a client that does not know code action literals. It gets commands, and the server sends it the edit.
import { ErrorCodes, ResponseError } from 'vscode-jsonrpc/node';
import type { CodeAction, Command, WorkspaceEdit } from 'vscode-languageserver';
import { isObject } from '../../shared/index.ts';
import { takesLiterals } from './capabilities.ts';
import { APPLY_FIX, WRITE_MANIFEST } from './fix-commands.ts';
import { CONTENT_MODIFIED } from './methods.ts';
import { writeManifest } from './saving.ts';
import type { Session } from './session.ts';

/** The argument of `APPLY_FIX`. The edit is valid for this version of the document only. */
interface PlainFix {
  uri: string;
  version: number | undefined;
  title: string;
  edit: WorkspaceEdit;
  command?: Command;
}

/** The actions for a document, in the form that the client has declared. */
export function inClientForm(session: Session, uri: string, actions: CodeAction[]): (CodeAction | Command)[] {
  if (takesLiterals(session.capabilities)) return actions;
  const version = session.documents.get(uri)?.version;
  return actions.flatMap(({ title, edit, command }): Command[] => {
    if (!edit) return command ? [{ ...command, title }] : [];
    const fix: PlainFix = { uri, version, title, edit, command };
    return session.capabilities.workspace?.applyEdit ? [{ title, command: APPLY_FIX, arguments: [fix] }] : [];
  });
}

export async function applyFix(session: Session, [argument]: unknown[]): Promise<void> {
  if (!isObject(argument) || !isObject(argument.edit))
    throw new ResponseError(ErrorCodes.InvalidParams, `${APPLY_FIX} takes the argument that a code action gave it.`);
  const { uri, version, title, edit, command } = argument as unknown as PlainFix;
  if (session.documents.get(uri)?.version !== version)
    throw new ResponseError(CONTENT_MODIFIED, 'The document has changed since this fix was offered.');
  const { applied } = await session.connection.request('workspace/applyEdit', { label: title, edit });
  if (applied && command?.command === WRITE_MANIFEST) writeManifest(session, command.arguments ?? []);
}
