import type { Files } from '../files/files.ts';
import { locateJson, type JsonFault } from '../files/json.ts';
import type { Manifest } from '../files/manifest.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { ResolveFailure } from './resolution.ts';

const NODE_KEYS = ['name', 'main', 'type', 'exports', 'imports'];

/** Newer releases skip over the values that they do not need, and so miss a fault inside one. */
function isOverlooked({ kind, path }: JsonFault): boolean {
  if (kind === 'after-end') return true;
  const [key] = path;
  const isInsideValue = path.length > 1 || (path.length === 1 && key !== '' && kind === 'value');
  return (kind === 'structure' || kind === 'value') && isInsideValue && key !== 'exports' && key !== 'imports';
}

/** What Node throws on reading this package.json, if anything. */
export function manifestFailure(
  files: Files,
  runtime: Runtime,
  manifest: Manifest | undefined,
): ResolveFailure | undefined {
  if (!manifest) return undefined;
  const code = 'ERR_INVALID_PACKAGE_CONFIG';
  const fault = manifest.faults.find((each) => !isOverlooked(each) || !runtime.passes('manifestWithBadValue'));
  // Early releases do not parse a file that has none of the keys they care about.
  const isSkipped = (): boolean =>
    runtime.passes('manifestInvalidAboveRequirer') && !NODE_KEYS.some((key) => key in manifest.data);
  if (fault && !isSkipped()) return { code, cause: 'invalidManifest', manifest, what: fault.what, range: fault.range };
  if (!manifest.isObject && !runtime.passes('manifestNotAnObject')) {
    return { code, cause: 'invalidManifest', manifest, what: 'something other than an object in it' };
  }
  const isWrong = (key: string): boolean => manifest.data[key] !== undefined && typeof manifest.data[key] !== 'string';
  const key =
    (isWrong('name') && !runtime.passes('manifestNameNotAString') && 'name') ||
    (isWrong('type') && !runtime.passes('manifestTypeNotAString') && 'type');
  if (!key) return undefined;
  const range = locateJson(files, manifest.path, [key], 'value');
  return { code, cause: 'invalidManifest', manifest, what: `a "${key}" that is not a string`, range };
}

/** Whether `exports` or `imports` counts as present. Newer releases pass over a number or a boolean there. */
export function hasMap(runtime: Runtime, manifest: Manifest, field: 'exports' | 'imports'): boolean {
  const map = manifest.data[field];
  if (map === undefined || map === null) return false;
  return typeof map === 'object' || typeof map === 'string' || !runtime.passes('manifestExportsScalar');
}
