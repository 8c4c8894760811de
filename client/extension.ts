import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

export async function activate(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient(
    'willitload',
    { module: context.asAbsolutePath('dist/willitload.cjs'), transport: TransportKind.ipc },
    { documentSelector: ['javascript', 'javascriptreact', 'typescript', 'typescriptreact'] },
  );
  context.subscriptions.push(client);
  await client.start();
}
