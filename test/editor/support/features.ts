import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from './eventually.ts';
import { positionOf, uriOf } from './workspace.ts';

export const ourDiagnostics = (path: string) =>
  vscode.languages.getDiagnostics(uriOf(path)).filter(({ source }) => source === 'willitload');

/** Waits until the file's squiggles have just these codes. */
export function squigglesBecome(path: string, ...codes: string[]) {
  return eventually(() =>
    assert.deepEqual(
      ourDiagnostics(path).map(({ code }) => code.value),
      codes,
    ),
  );
}

export function putCursor(editor: vscode.TextEditor, text: string, offset = 1) {
  const position = positionOf(editor.document, text, offset);
  editor.selection = new vscode.Selection(position, position);
  return position;
}
