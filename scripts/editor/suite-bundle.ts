import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { SuiteOptions } from '../../test/editor/support/events.ts';
import { checkout } from '../checkout.ts';
import { tempFolder } from '../cleanup.ts';

const testFolder = join(checkout, 'test/editor');
// It needs a window in which no file has been opened yet.
const firstFile = 'activation.test.ts';

/**
 * Bundles test/editor as a helper extension. Desktop VS Code calls its `run` export. The browser's has no such
 * option, so there the extension starts the suite itself.
 */
export async function bundleSuite(
  options: SuiteOptions,
  startsItself: boolean,
): Promise<{ folder: string; main: string }> {
  const folder = join(tempFolder(), 'suite');
  const main = join(folder, 'suite.cjs');
  const loaders = readdirSync(testFolder)
    .filter((name) => name.endsWith('.test.ts'))
    .sort((a, b) => Number(b === firstFile) - Number(a === firstFile) || a.localeCompare(b))
    .map((name) => `${JSON.stringify(name)}: () => import(${JSON.stringify(`./${name}`)})`);
  const contents = `
    import { runSuite } from './support/runner.ts';
    export const run = () => runSuite({ ${loaders.join(', ')} }, ${JSON.stringify(options)});
    export const activate = () => { ${startsItself ? 'run();' : ''} };`;
  await build({
    stdin: { contents, resolveDir: testFolder },
    outfile: main,
    bundle: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    sourcemap: true,
    logLevel: 'warning',
  });
  const manifest = {
    name: 'suite',
    publisher: 'willitload',
    version: '0.0.0',
    engines: { vscode: '^1.91.0' },
    main: './suite.cjs',
    activationEvents: ['onStartupFinished'],
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  return { folder, main };
}
