// Paths are relative to the workspace: a copy of fixtures/demo that all tests share.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as vscode from 'vscode';

export function uriOf(path: string): vscode.Uri {
  const folder = vscode.workspace.workspaceFolders?.[0];
  assert.ok(folder, 'No folder is open');
  return vscode.Uri.joinPath(folder.uri, path);
}

/** Writes straight to the disk, as npm or git would, so that the editor learns of it from its watcher alone. */
export function writeFile(path: string, text: string): void {
  const { fsPath } = uriOf(path);
  mkdirSync(dirname(fsPath), { recursive: true });
  writeFileSync(fsPath, text);
}

/** What is on the disk, whatever an editor holds. */
export function readFile(path: string): string {
  return readFileSync(uriOf(path).fsPath, 'utf8');
}

export function remove(path: string): void {
  rmSync(uriOf(path).fsPath, { recursive: true });
}

export async function openFile(path: string): Promise<vscode.TextEditor> {
  return vscode.window.showTextDocument(uriOf(path), { preview: false });
}

/** The position `offset` characters into the first occurrence of `text`. */
export function positionOf(document: vscode.TextDocument, text: string, offset = 0): vscode.Position {
  const index = document.getText().indexOf(text);
  assert.notEqual(index, -1, `${text} is not in ${document.fileName}`);
  return document.positionAt(index + offset);
}
