// The language servers that are timed, and a client that pulls their diagnostics.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { connectTo } from '../support/connection.ts';
import { BIN, tempProject } from '../support/disk.ts';
import { installed, PACKAGES } from './peers.ts';

export const OURS = [process.execPath, BIN, '--stdio'];
export const TYPESCRIPT = `TypeScript ${PACKAGES.typescript.typescript}`;

const CAPABILITIES = {
  textDocument: { diagnostic: {} },
  workspace: { configuration: true, diagnostics: { refreshSupport: true } },
};

/** The compiler itself, without the Node script that npm puts before it. */
export function typeScriptServer() {
  const scope = join(installed('typescript'), 'node_modules/@typescript');
  return [join(scope, readdirSync(scope)[0], 'lib/tsc'), '--lsp', '--stdio'];
}

/** A server that does nothing but answer. No server on Node and the LSP library can be much quicker. */
export function emptyServer() {
  const outfile = join(tempProject(), 'empty.cjs');
  buildSync({ entryPoints: ['test/bench/empty-server.ts'], outfile, bundle: true, minify: true, platform: 'node' });
  return [process.execPath, outfile, '--stdio'];
}

export async function start([command, ...words], { folder, text, uri }) {
  const startedAt = performance.now();
  const child = spawn(command, words, { cwd: folder, stdio: ['pipe', 'pipe', 'ignore'] });
  const connection = connectTo(child);
  connection.onRequest((method, params) =>
    method === 'workspace/configuration' ? params.items.map(() => ({})) : null,
  );
  connection.listen();
  const rootUri = pathToFileURL(folder).href;
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: 'bench' }],
    capabilities: CAPABILITIES,
  });
  let version = 1;
  return {
    child,
    connection,
    elapsed: () => performance.now() - startedAt,
    async open() {
      await connection.sendNotification('initialized', {});
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'javascript', version, text },
      });
    },
    edit(change) {
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [change],
      });
    },
    async errorLines() {
      const { items } = await connection.sendRequest('textDocument/diagnostic', { textDocument: { uri } });
      return items.filter(({ severity }) => severity === 1).map(({ range }) => range.start.line);
    },
    isIdle: async () => (await connection.sendRequest('willitload/statistics', {})).isIdle,
    async stop() {
      connection.dispose();
      child.kill('SIGKILL');
      await once(child, 'exit');
    },
  };
}

/** A server that has the file open, and nothing left to do. */
export async function settled(command, project) {
  const server = await start(command, project);
  await server.open();
  await server.errorLines();
  while (command === OURS && !(await server.isIdle())) await sleep(20);
  return server;
}
