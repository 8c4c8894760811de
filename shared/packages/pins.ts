// The Node version that a project pins for nvm, asdf, mise, Volta, pnpm or npm's `devEngines`.
import { parse as parseToml } from 'smol-toml';
import { canonicalPath, isInNodeModules } from '../base/paths.ts';
import { memoized, type Files } from '../files/files.ts';
import { isObject, parseJson } from '../files/json.ts';
import { manifestIn, type Manifest } from './manifest.ts';
import { pnpmWorkspaceIn } from './pnpm-workspace.ts';

/** A Node version as a project's file states it. */
export interface Pin {
  written: string;
  path: string;
  /** The origin in words, such as ".nvmrc" or "volta in package.json". */
  source: string;
}

const linesWithoutComments = (text: string): string[] =>
  text
    .split(/[\r\n]+/)
    .map((line) => line.replace(/#.*/, '').trim())
    .filter((line) => line !== '');

/** The first line of .nvmrc or .node-version that is not `key=value`, which nvm reserves for options. */
const fromVersionFile = (text: string): unknown =>
  linesWithoutComments(text).find((line) => !/^\w[\w-]*\s*=/.test(line));

function fromToolVersions(text: string): unknown {
  const tools = linesWithoutComments(text).map((line) => line.split(/\s+/));
  return tools.find(([tool]) => tool === 'nodejs' || tool === 'node')?.[1];
}

function fromMise(text: string): unknown {
  try {
    const { tools } = parseToml(text);
    const [node] = isObject(tools) ? [tools.node ?? tools.nodejs].flat() : [];
    return isObject(node) ? node.version : node;
  } catch {
    return undefined;
  }
}

const fromNpmrc = (text: string): unknown => /^\s*use-node-version\s*=\s*["']?([^\s"';#]+)/m.exec(text)?.[1];

/** mise's config files, strongest first. `mise config ls` prints them in the reverse order. */
const MISE_FILES = [
  '.mise.local.toml',
  'mise.local.toml',
  'mise/config.local.toml',
  '.mise/config.local.toml',
  '.config/mise.local.toml',
  '.config/mise/mise.local.toml',
  '.config/mise/config.local.toml',
  '.mise.toml',
  'mise.toml',
  '.rtx.toml',
  'mise/config.toml',
  '.mise/config.toml',
  '.config/mise.toml',
  '.config/mise/mise.toml',
  '.config/mise/config.toml',
];
const MISE_FRAGMENTS = '.config/mise/conf.d';

type PinFile = [name: string, read: (text: string) => unknown];

/** Whether a folder has the first name of a relative path. Most have none of those, and this is the quick way to tell. */
function mayHold(files: Files, folder: string, relative: string): boolean {
  const slash = relative.indexOf('/');
  return files.holds(folder, slash < 0 ? relative : relative.slice(0, slash));
}

/** The files that may hold a pin in a folder, strongest first. */
function pinFilesIn(files: Files, folder: string): PinFile[] {
  const listed = mayHold(files, folder, MISE_FRAGMENTS) ? files.list(files.paths.join(folder, MISE_FRAGMENTS)) : [];
  const fragments = listed.filter((name) => name.endsWith('.toml')).map((name) => `${MISE_FRAGMENTS}/${name}`);
  const miseFiles = [...MISE_FILES, ...fragments.reverse()];
  return [
    ['.npmrc', fromNpmrc],
    ['.nvmrc', fromVersionFile],
    ['.node-version', fromVersionFile],
    ...miseFiles.map((name): PinFile => [name, fromMise]),
    ['.tool-versions', fromToolVersions],
  ];
}

/** A pin, if the value is a version. mise's `prefix:22` and pnpm's `release/22` both mean 22. */
function asPin(value: unknown, path: string, source: string): Pin | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  return { written: String(value).replace(/^(?:prefix:|(?:release|rc|nightly)\/)/, ''), path, source };
}

/** `volta.node` of a package.json, or of the files that its `volta.extends` leads to. */
function voltaPin(files: Files, manifest: Manifest): Pin | undefined {
  const seen = new Set<string>();
  let { path } = manifest;
  let { volta } = manifest.data;
  while (isObject(volta) && !seen.has(path)) {
    if (typeof volta.node === 'string') return asPin(volta.node, path, `volta in ${files.paths.basename(path)}`);
    if (typeof volta.extends !== 'string') break;
    seen.add(path);
    path = canonicalPath(files.paths, files.paths.dirname(path), volta.extends);
    const source = files.text(path);
    const extended = typeof source === 'string' ? undefined : parseJson(source).value;
    volta = isObject(extended) ? extended.volta : undefined;
  }
  return undefined;
}

function devEnginesPin({ data: { devEngines }, path }: Manifest): Pin | undefined {
  const runtimes = isObject(devEngines) ? [devEngines.runtime].flat().filter(isObject) : [];
  return asPin(runtimes.find(({ name }) => name === 'node')?.version, path, 'devEngines in package.json');
}

/** The pin in one folder. pnpm's comes first, since pnpm runs scripts on it whichever Node the shell has. */
function pinIn(files: Files, folder: string): Pin | undefined {
  const { useNodeVersion } = pnpmWorkspaceIn(files, folder);
  const byPnpm = asPin(useNodeVersion, files.child(folder, 'pnpm-workspace.yaml'), 'pnpm-workspace.yaml');
  if (byPnpm) return byPnpm;
  for (const [name, read] of pinFilesIn(files, folder)) {
    if (!mayHold(files, folder, name)) continue;
    const path = files.paths.join(folder, name);
    const source = files.text(path);
    const pin = typeof source === 'string' ? undefined : asPin(read(source.text), path, name);
    if (pin) return pin;
  }
  const manifest = manifestIn(files, folder);
  return manifest && (voltaPin(files, manifest) ?? devEnginesPin(manifest));
}

/** Whether a pin is valid but leaves the version to the machine: nvm's `default`, mise's `path:`, a template. */
export function dependsOnMachine({ written }: Pin): boolean {
  return /^(?:system$|default$|path:|ref:|sub-[\d.]+:)|\{\{|\$\{/.test(written);
}

/** The nearest pin at or above a folder. What a dependency pins for its own development does not count. */
export const pinFor: (files: Files, folder: string) => Pin | undefined = memoized((files, folder) => {
  const parent = files.parent(folder);
  const own = isInNodeModules(folder) ? undefined : pinIn(files, folder);
  return own ?? (parent === undefined ? undefined : pinFor(files, parent));
});
