import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The top folder of the repository, wherever a script is started from. */
export const checkout = dirname(dirname(fileURLToPath(import.meta.url)));
