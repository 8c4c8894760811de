// The bundles that server/launcher.ts runs: the program in chunks, and the lazy libraries. Each file is one function.
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, transformSync, type BuildOptions, type Metafile, type OutputFile, type Plugin } from 'esbuild';
import { LAZY_LIBRARIES, standIns } from './lazy-libraries.ts';

const CHUNK = 'chunk';

const REEXPORT = /^export \{([^}]*)\} from '[^']+';/gm;
const FINAL_EXPORTS = /\bexport\s*\{([^{}]*)\};\s*$/;

const wordsIn = (text: string): string[] => text.match(/\w+/g) ?? [];

/** Gives each importer an index with only the lines that it uses. The whole would draw all the core into one chunk. */
const narrowedIndex: Plugin = {
  name: 'narrowed index',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/shared\/index\.ts$/ }, ({ path, resolveDir, importer }) => ({
      path: join(resolveDir, path),
      suffix: `?${basename(resolveDir)}-${basename(importer)}`,
      pluginData: importer,
    }));
    onLoad({ filter: /[\\/]shared[\\/]index\.ts$/ }, ({ path, pluginData }) => {
      const used = new Set(wordsIn(readFileSync(pluginData as string, 'utf8')));
      const lines = [...readFileSync(path, 'utf8').matchAll(REEXPORT)];
      const needed = lines.filter(([, names = '']) => wordsIn(names).some((name) => name !== 'type' && used.has(name)));
      return { contents: needed.map(([line]) => line).join('\n'), loader: 'ts' };
    });
  },
};

/** A chunk's exports as plain properties, which are quicker than getters. The linter forbids exports that change. */
function withPlainExports(text: string): string {
  return text.replace(FINAL_EXPORTS, (_, list: string) => {
    const properties = list.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1');
    return `module.exports={${properties}};`;
  });
}

/** esbuild splits only ES modules, and Node 20 can keep the bytecode only of scripts. */
function asCommonJs({ path, text }: OutputFile): Pick<OutputFile, 'path' | 'text'> {
  const options = { format: 'cjs', platform: 'node', minify: true, supported: { 'dynamic-import': false } } as const;
  return { path, text: `"use strict";${transformSync(withPlainExports(text), options).code}` };
}

function asFunction({ path, text }: Pick<OutputFile, 'path' | 'text'>): string {
  if (!isAscii(Buffer.from(text)))
    throw new Error(`${basename(path)} is read as ASCII. Escape what is not, as in a regular expression.`);
  return `(function (require, __dirname, module, exports) {${text}})`;
}

/** Writes the bundles, and removes the chunks and the bytecode of other builds. `hash` stands for their content. */
export async function buildLaunched(
  common: BuildOptions & { outdir: string },
): Promise<{ metafiles: Metafile[]; hash: string }> {
  const options = { ...common, write: false, metafile: true } as const;
  const [program, libraries] = await Promise.all([
    build({
      ...options,
      entryPoints: { main: 'server/main.ts' },
      format: 'esm',
      splitting: true,
      chunkNames: `${CHUNK}-[hash]`,
      plugins: [standIns, narrowedIndex],
    }),
    build({ ...options, entryPoints: LAZY_LIBRARIES }),
  ]);
  const files = [...program.outputFiles.map(asCommonJs), ...libraries.outputFiles];
  const digest = createHash('sha256');
  for (const { text } of files) digest.update(text);
  const hash = digest.digest('hex').slice(0, 16);

  mkdirSync(common.outdir, { recursive: true });
  for (const name of readdirSync(common.outdir)) {
    const isStale = name.includes('.bytecode') ? !name.includes(hash) : name.startsWith(CHUNK);
    if (isStale) rmSync(join(common.outdir, name));
  }
  for (const file of files) writeFileSync(file.path, asFunction(file));
  return { metafiles: [program.metafile, libraries.metafile], hash };
}
