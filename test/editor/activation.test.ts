import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, openFile, test } from './support/index.ts';

test('the extension sleeps until a JavaScript file opens', async () => {
  const extension = vscode.extensions.getExtension('willitload.willitload');
  assert.ok(extension, 'The VSIX is not installed');
  assert.ok(!extension.isActive, 'Active before any file was opened');

  await openFile('hover.cjs');
  await eventually(() => assert.ok(extension.isActive, 'Not active after a file was opened'));
});
