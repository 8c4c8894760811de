// What a request finds here, and would not find at a destination.
import { isInNodeModules, isInside } from '../../base/paths.ts';
import type { EntryPoint } from '../../entries/entry-point.ts';
import { isDeclarationFile, isTypeScriptFile } from '../../files/extensions.ts';
import { outputPath } from '../../loaders/compilation.ts';
import { providedByHost } from '../../loaders/provided-modules.ts';
import { declares } from '../../packages/dependencies.ts';
import { manifestsAbove } from '../../packages/owners.ts';
import type { ShippingFinding } from '../../problems/shipping-findings.ts';
import { lastStep, type Resolution } from '../../resolve/resolution.ts';
import { splitPackageSpecifier } from '../../resolve/search.ts';
import { installedFolderOf, isPackageName, productionNamesOf } from '../../shipped/production.ts';
import { omissionOf } from '../../shipped/tarball.ts';
import type { CheckedFile } from '../checked-file.ts';
import type { Destination } from './destination.ts';
import { electronConfigOmitting } from './electron.ts';
import { lambdaMaySupply, runtimeLackingSdk } from './lambda.ts';

/** The package that a resolution takes from node_modules, or will take once the install has run. */
export function packageNamedBy({ loader }: CheckedFile, resolution: Resolution): string | undefined {
  const { specifier, path, unknown } = resolution;
  if (specifier.startsWith('.')) return undefined;
  const isPending = unknown?.awaits?.step === 'install' && !specifier.startsWith('#');
  const name = isPending ? splitPackageSpecifier(specifier).name : lastStep(resolution, 'package')?.name;
  if (name === undefined || !isPackageName(name) || (path === undefined && !unknown?.awaits)) return undefined;
  return providedByHost(loader, resolution) ? undefined : name;
}

export function lackingPackage(
  { loader: { files }, folder }: CheckedFile,
  { kind, manifest, omitsDev }: Destination,
  entry: EntryPoint,
  name: string,
): ShippingFinding | undefined {
  const above = manifestsAbove(files, folder);
  // A tarball takes nothing along from its workspace's root.
  const counted =
    kind === 'tarball' ? above.filter((each) => isInside(files.paths, manifest.folder, each.folder)) : above;
  const declarers = [manifest, ...counted];
  if (declarers.some((each) => each.name === name || productionNamesOf(each).has(name))) return undefined;
  // It is in a node_modules among the sources, or on NODE_PATH, so no install has put it there.
  const installed = installedFolderOf(files, folder, name);
  if (installed !== installedFolderOf(files, (counted[0] ?? manifest).folder, name)) return undefined;
  if (installed === undefined && entry.nodePath?.length) return undefined;
  if (kind === 'lambda' && lambdaMaySupply(files, entry, name)) return undefined;
  const runtime = kind === 'lambda' ? runtimeLackingSdk(files, entry, name) : undefined;
  const common = { name, manifest, entry: entry.path, runtime };
  const devDeclarer = declarers.find((each) => declares(each, name, ['devDependencies']));
  if (!devDeclarer) return { ...common, code: 'UNDECLARED_DEPENDENCY', cause: 'undeclaredDependency' };
  return omitsDev ? { ...common, code: 'DEV_DEPENDENCY', cause: 'devDependency' } : undefined;
}

/** The file that Node loads for an own file: its output, where tsc compiles it. `undefined` if that is not known. */
function shippedPathOf({ loader: { files }, runner: { compilation } }: CheckedFile, path: string): string | undefined {
  if (isDeclarationFile(path)) return undefined;
  if (!compilation || !isInside(files.paths, compilation.rootDir, path)) return path;
  return isTypeScriptFile(path) || compilation.includes(path) ? outputPath(files, compilation, path) : undefined;
}

export function lackingFile(
  checked: CheckedFile,
  { kind, manifest }: Destination,
  entry: EntryPoint,
  resolution: Resolution,
): ShippingFinding | undefined {
  const { files } = checked.loader;
  if (kind !== 'tarball' && kind !== 'electron') return undefined;
  if (resolution.path === undefined || isInNodeModules(resolution.path) || lastStep(resolution, 'package'))
    return undefined;
  const [from, path] = [checked.path, resolution.path].map((each) => shippedPathOf(checked, each));
  if (from === undefined || path === undefined) return undefined;
  const common = { code: 'NOT_SHIPPED', path, manifest, entry: entry.path } as const;
  // Only the first file that is left out is reported: nothing gets to those below it.
  if (kind === 'tarball') {
    const omission = omissionOf(files, manifest, path);
    return omission && !omissionOf(files, manifest, from) ? { ...common, cause: 'notPacked', omission } : undefined;
  }
  const config = electronConfigOmitting(files, manifest.folder, path);
  if (config === undefined || electronConfigOmitting(files, manifest.folder, from)) return undefined;
  return { ...common, cause: 'notInElectronApp', config };
}
