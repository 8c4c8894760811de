import type { Files } from '../files/files.ts';
import { pinFor } from '../packages/pins.ts';
import { plainModuleFactsOf } from '../scan/plain-module.ts';

/** Does what nearly every first check needs, whatever its file and settings: it starts the lexer, and finds the pin. */
export function warmUp(files: Files, folder: string | undefined): void {
  plainModuleFactsOf(["import { a } from 'a';\nexport function b() {}"]);
  if (folder !== undefined) pinFor(files, folder);
}
