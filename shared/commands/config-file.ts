// A tool's config as data, in whichever language it is written.
import { parse as parseJsonc } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import { memoized, type Files } from '../files/files.ts';
import { textOf } from '../files/text.ts';
import { splitOptions } from '../node/flags.ts';
import { manifestIn } from '../packages/manifest.ts';
import { manifestsAbove } from '../packages/owners.ts';
import { exportedLiteral, UNKNOWN } from '../scan/literals.ts';
import { languageOf } from '../scan/parse.ts';
import type { ConfigSpec } from '../tools/tool.ts';
import type { Environment } from './shell.ts';

const LARGEST_CONFIG = 500_000;
const SCRIPT_EXTENSIONS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];

function parseConfig(path: string, text: string): unknown {
  if (/\.[cm]?[jt]s$/.test(path)) return exportedLiteral(text, languageOf(path));
  if (/\.ya?ml$/.test(path)) return parseYaml(text, { logLevel: 'error', uniqueKeys: false, merge: true });
  if (path.endsWith('.toml')) return parseToml(text);
  return path.endsWith('.opts') ? splitOptions(text) : parseJsonc(text);
}

/** The value in a config file. It is `UNKNOWN`, or has that in it, where the file is broken or computes its value. */
export const configValueAt = memoized((files, path): unknown => {
  const text = textOf(files, path);
  if (text.length > LARGEST_CONFIG) return UNKNOWN;
  try {
    return parseConfig(path, text);
  } catch {
    return UNKNOWN;
  }
});

/** The paths of a tool's config files in a folder. */
export function configFilesIn(files: Files, folder: string, spec: ConfigSpec): string[] {
  const present = files.list(folder);
  return spec.files
    .flatMap((name) => (name.endsWith('.*') ? SCRIPT_EXTENSIONS.map((each) => name.slice(0, -1) + each) : [name]))
    .filter((name) => (name.includes('/') ? files.isFile(files.paths.join(folder, name)) : present.includes(name)))
    .map((name) => files.paths.join(folder, name));
}

/** The config that a tool finds by itself in a folder: its first file, else its key of package.json, else a dot file above. */
export function configIn(files: Files, folder: string, spec: ConfigSpec): { path: string; value: unknown } | undefined {
  const [path] = configFilesIn(files, folder, spec);
  if (path !== undefined) return { path, value: configValueAt(files, path) };
  const manifest = manifestIn(files, folder);
  const value = spec.manifestKey === undefined ? undefined : manifest?.data[spec.manifestKey];
  if (manifest && value !== undefined) return { path: manifest.path, value };
  const packages = spec.isSoughtAbove ? manifestsAbove(files, folder) : [];
  const above = packages
    .flatMap((each) => configFilesIn(files, each.folder, spec))
    .find((each) => files.paths.basename(each).startsWith('.'));
  return above === undefined ? undefined : { path: above, value: configValueAt(files, above) };
}

/** The variables of a .env file that bear on loading. The others may be secrets, and are not kept. */
export const loadingVariablesAt = memoized((files, path): Environment => {
  const lines = textOf(files, path).matchAll(
    /^[ \t]*(?:export +)?(NODE_OPTIONS|NODE_PATH)[ \t]*=[ \t]*(.*?)[ \t]*\r?$/gm,
  );
  const unquoted = (value: string): string => /^(["'`])(.*)\1/.exec(value)?.[2] ?? value.replace(/\s+#.*/, '');
  return Object.fromEntries(Array.from(lines, ([, name = '', value = '']) => [name, unquoted(value)]));
});
