import { build, type BuildOptions } from 'esbuild';
import { writeApiTypes } from './api-types.ts';
import { writeNotices } from './notices.ts';

const common = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
} satisfies BuildOptions;

const [{ metafile }] = await Promise.all([
  build({
    ...common,
    entryPoints: { extension: 'client/extension.ts', willitload: 'server/main.ts', api: 'server/api.ts' },
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
    minify: true,
    metafile: true,
  }),
  // It runs on the project's Node, which may be older than ours.
  build({
    ...common,
    entryPoints: { 'hook-probe': 'server/hooks/probe.ts' },
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    target: 'node18',
  }),
]);
writeNotices(metafile);
writeApiTypes();
