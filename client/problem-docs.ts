import * as vscode from 'vscode';

/** A `command:` link would be simpler, but VS Code follows none from the hover of a squiggle. */
export function problemLink({ extension }: vscode.ExtensionContext): string {
  return `${vscode.env.uriScheme}://${extension.id}/problems#`;
}

export function registerProblemDocs({ extensionUri }: vscode.ExtensionContext): vscode.Disposable[] {
  const page = vscode.Uri.joinPath(extensionUri, 'docs', 'problems.md');
  const show = (code = ''): Thenable<void> =>
    vscode.commands.executeCommand('markdown.showPreviewToSide', page.with({ fragment: code.toLowerCase() }));
  return [
    vscode.commands.registerCommand('willitload.showProblemDocs', () => show()),
    vscode.window.registerUriHandler({ handleUri: ({ fragment }) => show(fragment) }),
  ];
}
