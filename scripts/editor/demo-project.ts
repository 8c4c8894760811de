import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkout } from '../checkout.ts';
import { tempFolder } from '../cleanup.ts';
import { npm } from '../npm.ts';

/** Copies fixtures/demo, since quick fixes edit it, and installs its dependencies. By default the copy is temporary. */
export function copyDemo(folder = join(tempFolder(), 'demo')): string {
  cpSync(join(checkout, 'fixtures/demo'), folder, {
    recursive: true,
    filter: (path) => basename(path) !== 'node_modules',
  });
  npm(['ci', '--prefer-offline', '--ignore-scripts'], folder);
  return folder;
}
