// The messages that the server takes and sends, by method. The library's own table of them takes a tenth of a start to build.
import type * as lsp from 'vscode-languageserver';
import type { Requests, STATUS_CHANGED, TRUST_GRANTED } from './protocol.ts';

/** The client's requests, each with its parameters and its result. */
export interface ClientRequests extends Requests {
  initialize: [lsp.InitializeParams, lsp.InitializeResult];
  shutdown: [undefined, null];
  'textDocument/codeAction': [lsp.CodeActionParams, (lsp.CodeAction | lsp.Command)[] | null];
  'textDocument/completion': [lsp.CompletionParams, lsp.CompletionItem[] | null];
  'textDocument/definition': [lsp.DefinitionParams, lsp.LocationLink[] | lsp.Location[] | null];
  'textDocument/diagnostic': [lsp.DocumentDiagnosticParams, lsp.DocumentDiagnosticReport];
  'textDocument/hover': [lsp.HoverParams, lsp.Hover | null | undefined];
  'textDocument/inlayHint': [lsp.InlayHintParams, lsp.InlayHint[]];
  'workspace/executeCommand': [lsp.ExecuteCommandParams, unknown];
}

export interface ClientNotifications {
  initialized: lsp.InitializedParams;
  exit: undefined;
  'textDocument/didOpen': lsp.DidOpenTextDocumentParams;
  'textDocument/didChange': lsp.DidChangeTextDocumentParams;
  'textDocument/didSave': lsp.DidSaveTextDocumentParams;
  'textDocument/didClose': lsp.DidCloseTextDocumentParams;
  'workspace/didChangeConfiguration': lsp.DidChangeConfigurationParams;
  'workspace/didChangeWatchedFiles': lsp.DidChangeWatchedFilesParams;
  'workspace/didChangeWorkspaceFolders': lsp.DidChangeWorkspaceFoldersParams;
  [TRUST_GRANTED]: undefined;
}

/** The server's requests, each with the list of its parameters and its result. */
export interface ServerRequests {
  'client/registerCapability': [[lsp.RegistrationParams], null];
  'workspace/applyEdit': [[lsp.ApplyWorkspaceEditParams], lsp.ApplyWorkspaceEditResult];
  'workspace/configuration': [[lsp.ConfigurationParams], unknown];
  'workspace/diagnostic/refresh': [[], null];
  'workspace/inlayHint/refresh': [[], null];
}

export type Progress = lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressReport | lsp.WorkDoneProgressEnd;

/** The server's notifications, each with the list of its parameters. */
export interface ServerNotifications {
  '$/progress': [{ token: lsp.ProgressToken; value: Progress }];
  'textDocument/publishDiagnostics': [lsp.PublishDiagnosticsParams];
  'window/logMessage': [lsp.LogMessageParams];
  'window/showMessage': [lsp.ShowMessageParams];
  [STATUS_CHANGED]: [];
}

export const MESSAGE_TYPES = { error: 1, warning: 2, info: 3, log: 4 } satisfies Record<string, lsp.MessageType>;

export const REQUEST_CANCELLED: typeof lsp.LSPErrorCodes.RequestCancelled = -32800;
export const CONTENT_MODIFIED: typeof lsp.LSPErrorCodes.ContentModified = -32801;
