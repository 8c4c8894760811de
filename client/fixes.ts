import type * as vscode from 'vscode';
import type { Server } from './server.ts';

export function registerFixes(_server: Server): vscode.Disposable[] {
  return [];
}
