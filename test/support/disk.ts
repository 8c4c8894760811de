import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../dist/willitload.cjs', import.meta.url));

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A value that is neither text nor bytes is stored as JSON. */
export function writeFiles(root, contents) {
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(
      join(root, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
    );
  }
}

/** A real folder with these files, removed when the process ends. */
export function tempProject(contents = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'willitload-')));
  folders.push(root);
  writeFiles(root, contents);
  return root;
}

/** Runs the built command line. */
export function willitload(cwd, words, options = {}) {
  return spawnSync(process.execPath, [BIN, ...words], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}
