import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { endOnExit } from '../cleanup.ts';
import { nodeBinary } from '../node-binaries.ts';
import { vscodeServerScript } from './code-server-install.ts';
import { createProfile, type Settings } from './profile.ts';

// code-server needs Node 24, and npm's macOS builds of Node lag behind the others.
const nodeVersion = process.platform === 'darwin' ? '24.18.1' : '24.24.0';
const startTimeout = 60_000;

export interface CodeServerOptions {
  vsix: string;
  /** The folder of an unpacked extension to load beside ours. */
  helperExtension?: string;
  settings?: Settings;
}

export interface CodeServer {
  /** The address, token included, of a window on a folder, with one of its files open if named. */
  url(folder: string, file?: string): string;
  /** Settles if the server ends. */
  ended: Promise<void>;
  stop(): void;
}

/** Starts VS Code's server on a free loopback port, with the VSIX installed. It stops with this process at the latest. */
export async function startCodeServer({ vsix, helperExtension, settings }: CodeServerOptions): Promise<CodeServer> {
  const node = nodeBinary(nodeVersion);
  const profile = createProfile(settings);
  const args = [vscodeServerScript(), `--server-data-dir=${profile.folder}`, ...profile.args];
  // An empty gallery keeps VS Code from asking a marketplace about extensions.
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };

  // Before the install: VS Code adopts unpacked extensions only until it has written its own list of them.
  if (helperExtension) {
    cpSync(helperExtension, join(profile.extensionsFolder, basename(helperExtension)), { recursive: true });
  }
  execFileSync(node, [...args, '--install-extension', vsix], { env, stdio: 'pipe', timeout: startTimeout });

  // In a file, as other users of the machine can read a command line.
  const token = randomUUID();
  const tokenFile = join(profile.folder, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });

  args.push('--host=127.0.0.1', '--port=0', `--connection-token-file=${tokenFile}`);
  args.push('--accept-server-license-terms', '--telemetry-level=off', '--disable-workspace-trust');
  const server = spawn(node, args, { env, stdio: ['ignore', 'pipe', 'pipe'], detached: process.platform !== 'win32' });
  // The server leaves its extension hosts and watchers behind, so the whole tree has to go.
  const stop = endOnExit(server);

  const ended = new Promise<void>((resolve) => server.once('exit', () => resolve()));
  const host = `127.0.0.1:${await listeningPort(server)}`;
  const url = (folder: string, file?: string): string => {
    const query = new URLSearchParams({ tkn: token, folder: decodeURIComponent(pathToFileURL(folder).pathname) });
    if (file) {
      const uri = `vscode-remote://${host}${pathToFileURL(join(folder, file)).pathname}`;
      query.set('payload', JSON.stringify([['openFile', uri]]));
    }
    return `http://${host}/?${query}`;
  };
  return { url, ended, stop };
}

function listeningPort(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    const fail = (what: string): void => reject(new Error(`code-server ${what}.\n${log}`));
    const read = (chunk: Buffer): void => {
      log = (log + chunk).slice(-10_000);
      const port = /listening on (\d+)\s/.exec(log)?.[1];
      if (port) resolve(port);
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
    server.once('error', reject);
    server.once('close', () => fail('ended while starting'));
    setTimeout(() => fail('did not start in time'), startTimeout).unref();
  });
}
