import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { FILES_TO_SAVE } from '../../server/lsp/fix-commands.ts';
import { eventually, openFile, test, writeFile } from './support/index.ts';

/** The server brings this command with it. */
const isServerRunning = async () => (await vscode.commands.getCommands()).includes(FILES_TO_SAVE);

test('no server starts until a script or a package.json is in view', async () => {
  const extension = vscode.extensions.getExtension('willitload.willitload');
  assert.ok(extension, 'The VSIX is not installed');
  writeFile('data.json', '{}');
  await openFile('data.json');
  await eventually(() => assert.ok(extension.isActive));
  await sleep(3000);
  assert.equal(await isServerRunning(), false);

  await openFile('package.json');
  await eventually(async () => assert.ok(await isServerRunning()));
});
