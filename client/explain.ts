import * as vscode from 'vscode';
import type { Position } from 'vscode-languageclient';
import type { Server } from './server.ts';

const SCHEME = 'willitload-explain';

/** Opens the explanation as a read-only text document. The hover's link gives a place; the command uses the cursor. */
export function registerExplain(server: Server): vscode.Disposable[] {
  const texts = new Map<string, string>();
  let opened = 0;

  async function explain(uri?: unknown, position?: Position): Promise<void> {
    const place = typeof uri === 'string' && position ? { textDocument: { uri }, position } : server.cursor();
    const answer = place && (await server.ask('willitload/explain', place));
    if (!answer)
      return void vscode.window.showInformationMessage(
        'Put the cursor on an import or a require to have it explained.',
      );
    const title = `why ${answer.specifier
      .replace(/[^\w@.-]+/g, ' ')
      .trim()
      .slice(0, 60)}`;
    const page = vscode.Uri.from({ scheme: SCHEME, path: `${title}.txt`, query: String(++opened) });
    texts.set(page.query, answer.text);
    await vscode.window.showTextDocument(page, { viewColumn: vscode.ViewColumn.Beside, preview: true });
  }

  return [
    vscode.commands.registerCommand('willitload.explain', explain),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => texts.get(query),
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && texts.delete(uri.query)),
  ];
}
