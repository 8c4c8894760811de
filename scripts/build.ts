import { build, type BuildOptions } from 'esbuild';
import { writeApiTypes } from './api-types.ts';
import { buildLaunched } from './launched-bundles.ts';
import { standIns } from './lazy-libraries.ts';
import { writeNotices } from './notices.ts';

const common = {
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  minify: true,
  metafile: true,
} satisfies BuildOptions;

const { metafiles, hash } = await buildLaunched(common);
const results = await Promise.all([
  build({ ...common, entryPoints: { extension: 'client/extension.ts', api: 'server/api.ts' }, external: ['vscode'] }),
  // The pages of the extension's tabs. Each is loaded only when its tab opens.
  build({
    ...common,
    entryPoints: ['explain', 'graph'].flatMap((view) => [`client/views/${view}.ts`, `client/views/${view}.css`]),
    outdir: 'dist/views',
    outExtension: {},
    platform: 'browser',
    target: 'chrome122',
  }),
  // It runs on the project's Node, which may be older than ours.
  build({
    ...common,
    entryPoints: { 'hook-probe': 'server/hooks/probe.ts' },
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    target: 'node18',
    minify: false,
  }),
]);

await build({
  ...common,
  entryPoints: { willitload: 'server/launcher.ts' },
  define: { BUNDLE_HASH: `"${hash}"` },
  plugins: [standIns],
});

writeNotices([...metafiles, ...results.map(({ metafile }) => metafile)]);
writeApiTypes();
