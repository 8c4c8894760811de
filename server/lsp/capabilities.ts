// What a client can take, and what the server then offers it.
import type { ClientCapabilities, ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver';
import { APPLY_FIX, CONVERT, FILES_TO_SAVE, WRITE_MANIFEST } from './fix-commands.ts';
import type { Session } from './session.ts';

export const FIX_ALL = 'source.fixAll.willitload';
const INCREMENTAL: typeof TextDocumentSyncKind.Incremental = 2;

/** A client that pulls but cannot be told to pull again would go stale, so it is served by push. */
export function pullsDiagnostics({ textDocument, workspace }: ClientCapabilities): boolean {
  return Boolean(textDocument?.diagnostic && workspace?.diagnostics?.refreshSupport);
}

export function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return Boolean(textDocument?.codeAction?.codeActionLiteralSupport);
}

/** Whether the client has no command of ours, but can take a conversion as one workspace edit. */
export function takesConversionEdit({ options, capabilities: { workspace } }: Session): boolean {
  const operations = workspace?.workspaceEdit?.resourceOperations ?? [];
  const canMoveFiles = operations.includes('create') && operations.includes('rename');
  return !options.hasCommands && workspace?.applyEdit === true && canMoveFiles;
}

export function serverCapabilities(session: Session): ServerCapabilities {
  const client = session.capabilities;
  const offersPull = pullsDiagnostics(client) || !client.textDocument?.diagnostic;
  const converting = takesConversionEdit(session) ? [CONVERT] : [];
  return {
    textDocumentSync: { openClose: true, change: INCREMENTAL, save: true },
    diagnosticProvider: offersPull
      ? { identifier: 'willitload', interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
    hoverProvider: true,
    definitionProvider: true,
    inlayHintProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    codeActionProvider: takesLiterals(client) ? { codeActionKinds: ['quickfix', FIX_ALL] } : true,
    executeCommandProvider: { commands: [FILES_TO_SAVE, WRITE_MANIFEST, APPLY_FIX, ...converting] },
    completionProvider: { triggerCharacters: ["'", '"', '/', '.', '#', ':', '@'] },
  };
}
