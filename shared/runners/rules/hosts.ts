// Modules that are on no disk: the program that hosts the code provides them.
import type { Files } from '../../files/files.ts';
import { isObject } from '../../files/json.ts';
import { isInNodeModules } from '../../files/urls.ts';
import { quote } from '../../problems/wording.ts';
import type { Query, Unknown } from '../../resolve/resolution.ts';
import { declaredIn, manifestsAbove } from '../evidence/workspaces.ts';

/** Where `signs` are given, the name is an ordinary one unless a package.json has one of them as dependency or engine. */
const HOSTS: { name: string; provides: RegExp; signs?: string[] }[] = [
  { name: 'VS Code', provides: /^vscode$/ },
  { name: 'Electron', provides: /^(?:electron(?:\/(?:main|renderer|common|utility))?|original-fs)$/ },
  { name: 'Bun', provides: /^bun(?:$|:)/ },
  { name: 'Cloudflare Workers', provides: /^cloudflare:/ },
  { name: 'Yarn', provides: /^pnpapi$/ },
  { name: 'k6', provides: /^k6(?:$|\/)/ },
  { name: 'Meteor', provides: /^meteor\//, signs: ['meteor-node-stubs', '@types/meteor'] },
  { name: 'Atom', provides: /^atom$/, signs: ['atom', '@types/atom'] },
  { name: 'Obsidian', provides: /^obsidian$/, signs: ['obsidian'] },
];

export function providedByHost(files: Files, { specifier, folder }: Query): Unknown | undefined {
  const host = HOSTS.find(({ provides }) => provides.test(specifier));
  if (!host) return undefined;
  const named = manifestsAbove(files, folder).flatMap((manifest) => [
    ...declaredIn(manifest),
    ...Object.keys(isObject(manifest.data.engines) ? manifest.data.engines : {}),
  ]);
  const isHosted = !host.signs || isInNodeModules(folder) || host.signs.some((sign) => named.includes(sign));
  return isHosted
    ? { cause: 'unknown', why: `${host.name} provides ${quote(specifier)} to the code that it runs.` }
    : undefined;
}
