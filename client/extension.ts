import * as vscode from 'vscode';
import { registerCommands } from './commands.ts';
import { registerExplain } from './explain.ts';
import { registerFixes } from './fixes.ts';
import { DOCUMENTS, Server } from './server.ts';
import { registerStatus } from './status.ts';

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const created = new Server(context);
  server = created;
  // VS Code can wake an extension for JSON, but not for package.json alone. So the server waits for a file of ours.
  const startFor = (document: vscode.TextDocument): void => {
    if (vscode.languages.match(DOCUMENTS, document) === 0) return;
    opening.dispose();
    void created.client.start();
  };
  const opening = vscode.workspace.onDidOpenTextDocument(startFor);
  context.subscriptions.push(
    opening,
    vscode.workspace.onDidGrantWorkspaceTrust(() => created.isRunning && created.restart()),
    ...registerCommands(created, context),
    ...registerExplain(created),
    ...registerStatus(created),
    ...registerFixes(),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  if (server?.isRunning) await server.client.stop();
}
