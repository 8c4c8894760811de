import { join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { findProgram, isProgram } from '../find-program.ts';
import { installedChromium, type Chromium } from './chromium-install.ts';

/** Starts a headless Chromium: the one that WILLITLOAD_CHROMIUM names, else one that is installed. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    ...findChromium(),
    // It has no business beyond loopback.
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    // Playwright would close the browser on these, but keep the script running.
    handleSIGTERM: false,
    handleSIGHUP: false,
  });
}

export function findChromium(): Chromium {
  const named = process.env.WILLITLOAD_CHROMIUM;
  if (named && !isProgram(named)) throw new Error(`WILLITLOAD_CHROMIUM is ${named}, which is not a program.`);
  const found =
    named ||
    findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge') ||
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      join(process.env['ProgramFiles(x86)'] ?? '/', 'Microsoft/Edge/Application/msedge.exe'),
    ].find(isProgram);
  if (found) return { executablePath: found };
  if (process.platform === 'linux' && process.arch === 'x64') return installedChromium();
  throw new Error('No Chromium or Chrome found. Install one, or set WILLITLOAD_CHROMIUM to its path.');
}
