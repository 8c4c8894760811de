// Opens a copy of fixtures/demo in VS Code, with the extension loaded.
//   npm run demo                  in the `code` on PATH, or else in the browser
//   npm run demo -- --browser     in the browser
//   npm run demo -- --prepare     only builds, and copies the demo to where F5 opens it
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkout } from './checkout.ts';
import { startCodeServer } from './editor/code-server.ts';
import { copyDemo } from './editor/demo-project.ts';
import { findProgram } from './find-program.ts';
import { npm } from './npm.ts';
import { packageVsix } from './vsix.ts';

const firstFile = 'squiggles.mjs';
const { values: flags } = parseArgs({ options: { browser: { type: 'boolean' }, prepare: { type: 'boolean' } } });
const code = findProgram('code');

console.log('Building the extension and installing the demo project...');
if (flags.prepare) prepareForDebugger();
else if (code && !flags.browser) openInDesktop(code);
else await openInBrowser();

function prepareForDebugger(): void {
  npm(['run', 'build'], checkout);
  const folder = join(checkout, '.vscode-test/demo');
  rmSync(folder, { recursive: true, force: true });
  copyDemo(folder);
}

function openInDesktop(program: string): void {
  npm(['run', 'build'], checkout);
  // Not removed on exit, as the window outlives this script.
  const folder = copyDemo(join(mkdtempSync(join(tmpdir(), 'willitload-')), 'demo'));
  // A development path loads the extension in this one window, and installs nothing.
  const args = ['--new-window', `--extensionDevelopmentPath=${checkout}`, folder, join(folder, firstFile)];
  const { status } =
    process.platform === 'win32'
      ? spawnSync([program, ...args].map((arg) => `"${arg}"`).join(' '), { stdio: 'inherit', shell: true })
      : spawnSync(program, args, { stdio: 'inherit' });
  console.log(status === 0 ? `Opened ${folder} in VS Code.` : `${program} failed.`);
  console.log('To use VS Code in the browser instead: npm run demo -- --browser');
  process.exitCode = status ?? 1;
}

async function openInBrowser(): Promise<void> {
  const vsix = await packageVsix();
  const folder = copyDemo();
  const server = await startCodeServer({ vsix });
  console.log(`\nVS Code is running. Open this address in a browser:\n\n  ${server.url(folder, firstFile)}\n`);
  console.log('Press Ctrl-C to stop it and discard this copy of the demo.');
  await server.ended;
  console.error('VS Code has stopped.');
  process.exit(1);
}
