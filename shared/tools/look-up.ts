// Questions about the tools' data. Each index is made on first use, since most checks need few of them.
import type { CommandSpec, ConfigSpec, Role, Tool } from './tool.ts';
import { TOOLS } from './tools.ts';

function indexOf<Value>(pairsOf: (tool: Tool) => [string, Value][]): (key: string) => Value | undefined {
  let index: Map<string, Value> | undefined;
  return (key) => {
    // Reversed, so that the earlier of two tools wins a key.
    index ??= new Map(TOOLS.flatMap(pairsOf).reverse());
    return index.get(key);
  };
}

/** The names of the npm packages that have this role, strongest evidence first. */
export function packagesWith(role: Role): string[] {
  return TOOLS.filter(({ roles }) => roles?.includes(role)).flatMap(({ packages }) => packages);
}

export const toolOfPackage = indexOf<Tool>((tool) => tool.packages.map((name) => [name, tool]));

export const commandNamed = indexOf<{ tool: Tool; spec: CommandSpec }>((tool) =>
  Object.entries(tool.commands ?? {}).map(([name, spec]) => [name, { tool, spec }]),
);

/** The npm package behind a command, if it is a known tool's. */
export function packageOfCommand(program: string): string | undefined {
  const packages = commandNamed(program)?.tool.packages ?? [];
  return packages.includes(program) ? program : packages[0];
}

const configNamed = indexOf<{ tool: Tool; spec: ConfigSpec }>((tool) =>
  (tool.configs ?? []).flatMap((spec) =>
    spec.files.map((name): [string, { tool: Tool; spec: ConfigSpec }] => [name, { tool, spec }]),
  ),
);

/** The tool whose config a file is, by its name. */
export function configOfFile(name: string): { tool: Tool; spec: ConfigSpec } | undefined {
  return configNamed(name) ?? configNamed(name.replace(/\.[cm]?[jt]s$/, '.*'));
}

/** The tool that a key of package.json shows, where that key is the only place for its config. */
export const toolOfManifestKey = indexOf<Tool>((tool) =>
  (tool.configs ?? []).flatMap(({ files, manifestKey }): [string, Tool][] =>
    manifestKey !== undefined && files.length === 0 ? [[manifestKey, tool]] : [],
  ),
);

export const markerNamed = indexOf<{ tool: Tool; text?: RegExp }>((tool) =>
  (tool.markers ?? []).map(({ file, text }) => [file, { tool, text }]),
);

const preloadNamed = indexOf<Tool>((tool) => (tool.preloads ?? []).map((name) => [name, tool]));
const harmlessPreloadNamed = indexOf<Tool>((tool) => (tool.harmlessPreloads ?? []).map((name) => [name, tool]));

function packageNameIn(specifier: string): string {
  return /^(?:.*node_modules\/)?((?:@[^/]+\/)?[^/]*)/s.exec(specifier)?.[1] ?? '';
}

/** The tool that a preload or a loader stands for, if it makes Node lenient. */
export function lenientPreload(specifier: string): Tool | undefined {
  return preloadNamed(packageNameIn(specifier));
}

/** Whether a package can compile one file, as a hook of the project's own may have it do. */
export function isCompiler(name: string): boolean {
  return /^(?:typescript|esbuild|@swc\/core)$/.test(name) || packagesWith('transpiler').includes(name);
}

export function isHarmlessPreload(specifier: string): boolean {
  return harmlessPreloadNamed(packageNameIn(specifier)) !== undefined;
}

/** The tools that provide modules, or that can be told from a file's own text. */
export const HOSTS: readonly Tool[] = TOOLS.filter(({ provides, claims }) => provides ?? claims);

/** Whether a package with these dependencies holds components, which its users' bundlers load. */
export function isForUserInterface(declared: Set<string>): boolean {
  return packagesWith('interface').some((name) => declared.has(name));
}
