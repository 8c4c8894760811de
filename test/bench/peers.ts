// What the benchmarks run against. Each set is installed on first use, outside the checkout.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../scripts/cache-folder.ts';
import { installOnce } from '../../scripts/install-once.ts';
import { npm } from '../../scripts/npm.ts';
import sets from './packages.json' with { type: 'json' };

export const PACKAGES = sets;

export function installed(name) {
  const manifest = JSON.stringify({ name, private: true, dependencies: sets[name] });
  const folder = join(
    cacheFolder('bench'),
    `${name}-${createHash('sha256').update(manifest).digest('hex').slice(0, 8)}`,
  );
  return installOnce(folder, (staging) => {
    console.log(`Installing the ${name} set`);
    writeFileSync(join(staging, 'package.json'), manifest);
    npm(['install', '--ignore-scripts', '--legacy-peer-deps'], staging);
  });
}
