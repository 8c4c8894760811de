import { isCommonJs } from '../resolve/format.ts';
import type { Loader } from '../resolve/loader.ts';
import type { ImportedName } from '../scan/facts.ts';
import { commonJsNames } from './commonjs-names.ts';
import type { Edge } from './edge.ts';
import { outlinedSource } from '../scan/sources.ts';

/**
 * The default import of a transpiled ES module, unless the importer reads only what the `exports` object has.
 * Node binds that whole object, and the value that the author meant is at `.default`.
 */
export function misleadingDefault(loader: Loader, { request, target }: Edge): ImportedName | undefined {
  const imported = request.kind === 'import' ? request.names.find(({ name }) => name === 'default') : undefined;
  if (!imported || target?.path === undefined || !isCommonJs(target.format)) return undefined;
  const { names } = commonJsNames(loader, target.path);
  const declaring = names.get('default');
  if (declaring === undefined || !names.has('__esModule')) return undefined;
  // `module.exports = exports.default` is how such packages make the plain import work.
  if (outlinedSource(loader.files, declaring).facts.replacesExports) return undefined;
  // The usage is read last, since it takes a parse of the importer.
  if (!imported.usage) return undefined;
  const { asFunction, members } = imported.usage;
  if (members.includes('default')) return undefined;
  const readsWhatIsThere = members.length > 0 && members.every((member) => names.has(member));
  return asFunction || !readsWhatIsThere ? imported : undefined;
}
