import { build } from 'esbuild';
import { writeNotices } from './notices.ts';

const { metafile } = await build({
  entryPoints: { extension: 'client/extension.ts', willitload: 'server/main.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
  minify: true,
  metafile: true,
  logLevel: 'warning',
});
writeNotices(metafile);
