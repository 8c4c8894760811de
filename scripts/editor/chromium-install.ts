import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { cacheFolder } from '../cache-folder.ts';
import { installOnce } from '../install-once.ts';
import { npm } from '../npm.ts';

const version = '147.0.0';

export interface Chromium {
  executablePath: string;
  env?: NodeJS.ProcessEnv;
}

/** For Linux x64 without a browser: a build from npm that brings its own libraries and a font. */
export function installedChromium(): Chromium {
  const target = join(cacheFolder('chromium'), version);
  const folder = installOnce(target, (staging) => {
    console.log(`Installing Chromium ${version} (first use only, about 200 MB)...`);
    writeFileSync(join(staging, 'package.json'), '{}');
    npm(['install', '--ignore-scripts', `@sparticuz/chromium@${version}`], staging);
    const unpacked = (name: string): Buffer =>
      brotliDecompressSync(readFileSync(join(staging, 'node_modules/@sparticuz/chromium/bin', `${name}.br`)));
    writeFileSync(join(staging, 'chromium'), unpacked('chromium'), { mode: 0o755 });
    for (const name of ['al2023.tar', 'fonts.tar', 'swiftshader.tar'])
      execFileSync('tar', ['x'], { cwd: staging, input: unpacked(name) });
    writeFileSync(join(staging, 'fonts.conf'), `<fontconfig><dir>${join(target, 'fonts')}</dir></fontconfig>`);
    rmSync(join(staging, 'node_modules'), { recursive: true });
  });
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_PATH: folder };
  return { executablePath: join(folder, 'chromium'), env };
}
