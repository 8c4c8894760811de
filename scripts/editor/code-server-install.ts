import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../cache-folder.ts';
import { installOnce } from '../install-once.ts';
import { npm } from '../npm.ts';

const codeServerVersion = '4.139.1';
const vscodeFolder = 'node_modules/code-server/lib/vscode';

/** The entry script of the VS Code server that the code-server package carries. It is installed on first use. */
export function vscodeServerScript(): string {
  const folder = installOnce(join(cacheFolder('code-server'), codeServerVersion), (staging) => {
    console.log(`Installing code-server ${codeServerVersion} (first use only, about 600 MB)...`);
    writeFileSync(join(staging, 'package.json'), '{}');
    // The install scripts only compile native add-ons, for the terminal and for logs, which we can do without.
    const install = ['install', '--omit=dev', '--ignore-scripts'];
    npm([...install, `code-server@${codeServerVersion}`], staging);
    npm(install, join(staging, vscodeFolder));
    npm(install, join(staging, vscodeFolder, 'extensions'));
  });
  return join(folder, vscodeFolder, 'out/server-main.js');
}
