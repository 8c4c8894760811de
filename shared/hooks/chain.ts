// The loader hooks that a file runs under.
import { memoized, type Files } from '../files/files.ts';
import { firstFileIn } from '../files/folders.ts';
import { scopeOf } from '../packages/owners.ts';
import { fileUrl } from '../base/paths.ts';
import type { Module } from '../link/module.ts';
import type { Loader } from '../resolve/loader.ts';
import type { Release } from '../node/releases.ts';
import { moduleNamed, registrationsFrom, type Registration } from './registrations.ts';

/** One preload or `--loader` that registers hooks. */
export interface HookLink {
  via: '--require' | '--import' | '--loader' | "Yarn Plug'n'Play";
  specifier: string;
  path: string | undefined;
  registrations: Registration[];
}

export interface HookChain {
  /** Equal for chains that are started alike. */
  key: string;
  /** In the order in which Node sets them up. */
  links: HookLink[];
  /** The Node flags that set it up. */
  words: readonly string[];
  /** The working directory, from which the paths in those flags count. */
  startedIn: string;
  release: Release;
}

const pnpFileAbove: (files: Files, folder: string) => string | undefined = memoized((files, folder) => {
  const parent = files.parent(folder);
  const own = firstFileIn(files, folder, ['.pnp.cjs', '.pnp.js']);
  return own ?? (parent === undefined ? undefined : pnpFileAbove(files, parent));
});

/** What `yarn node` adds to the command line. */
function pnpFlags(files: Files, pnpFile: string): string[] {
  const esmLoader = files.child(files.paths.dirname(pnpFile), '.pnp.loader.mjs');
  return [
    '--require',
    pnpFile,
    ...(files.isFile(esmLoader) ? ['--experimental-loader', fileUrl(files.paths, esmLoader)] : []),
  ];
}

/** What the module that a flag names registers. A preload that is not found may register anything. */
function registrationsOf(loader: Loader, flag: string, module: Module | undefined): Registration[] {
  if (flag === 'loader') return [{ api: 'loader', hooks: module }];
  return module ? registrationsFrom(loader, module) : [{ api: 'unknown' }];
}

function flagLinks(loader: Loader, startedIn: string): HookLink[] {
  // Node resolves a preload as if a file in the working directory asked for it.
  const from = loader.files.child(startedIn, 'x');
  return (['require', 'loader', 'import'] as const).flatMap((flag) =>
    (loader.runtime.flags.values.get(flag) ?? []).flatMap((specifier): HookLink[] => {
      const module = moduleNamed(loader, from, specifier, flag === 'require' ? 'require' : 'import');
      const registrations = registrationsOf(loader, flag, module);
      return registrations.length > 0 ? [{ via: `--${flag}`, specifier, path: module?.path, registrations }] : [];
    }),
  );
}

/** The hooks that the files in a folder run under, if any. `plain` is a loader with their flags and Node's own rules. */
export function hookChainFor(plain: Loader, folder: string, startedIn?: string): HookChain | undefined {
  const { files, runtime } = plain;
  const pnpFile = pnpFileAbove(files, folder);
  if (pnpFile === undefined && runtime.flags.values.size === 0) return undefined;
  const base = startedIn ?? scopeOf(files, folder)?.folder ?? folder;
  const links = flagLinks(plain, base);
  if (pnpFile !== undefined)
    links.unshift({
      via: "Yarn Plug'n'Play",
      specifier: files.paths.basename(pnpFile),
      path: pnpFile,
      registrations: [],
    });
  const words = [...(pnpFile === undefined ? [] : pnpFlags(files, pnpFile)), ...runtime.words];
  const { release } = runtime;
  const key = [release, base, ...words].join('\0');
  return links.length > 0 ? { key, links, words, startedIn: base, release } : undefined;
}
