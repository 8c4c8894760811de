// What nearly every first check needs, whatever its file and settings. A server does it while it waits for its client.
import { init } from 'es-module-lexer';
import type { Files } from '../files/files.ts';
import { pinFor } from '../packages/pins.ts';
import { plainModuleFactsOf } from '../scan/plain-module.ts';

/** Has another thread compile the lexer's WebAssembly. If that fails or is late, the first use compiles it. */
export function warmUpLexer(): void {
  init().catch(() => {});
}

/** V8 compiles each function of the lexer only on its first call. */
export function warmUpScan(): void {
  plainModuleFactsOf(["import { a } from 'a';\nexport function b() {}"]);
}

export function warmUpFolder(files: Files, folder: string): void {
  pinFor(files, folder);
}
