import { downloadAndUnzipVSCode, runTests, runVSCodeCommand } from '@vscode/test-electron';
import { cacheFolder } from '../cache-folder.ts';
import { createProfile } from './profile.ts';

export const desktopVersion = '1.139.1';

const download = (): { version: string; cachePath: string; timeout: number } => ({
  version: desktopVersion,
  cachePath: cacheFolder('vscode'),
  // For a silent connection, not for the whole download.
  timeout: 5000,
});

/** Downloads desktop VS Code on first use. Returns why it cannot be had, or nothing if it can. */
export async function whyNoDesktop(): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'there is no display';
  }
  try {
    await downloadAndUnzipVSCode(download());
    return undefined;
  } catch (error) {
    return `it could not be downloaded (${error instanceof Error ? error.message : error})`;
  }
}

/** Opens a folder in desktop VS Code, with the VSIX installed, until the `run` export of the helper extension ends. */
export async function runInDesktop(folder: string, vsix: string, helperExtension: string, main: string): Promise<void> {
  const profile = createProfile();
  await runVSCodeCommand([...profile.args, '--install-extension', vsix], download());
  await runTests({
    ...download(),
    extensionDevelopmentPath: helperExtension,
    extensionTestsPath: main,
    // VS Code sets this for its child processes, and it would make the editor start as plain Node.
    extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
    launchArgs: [folder, ...profile.args],
  });
}
