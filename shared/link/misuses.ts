// A request that loads, but gives something other than its user takes it for: a namespace, or an exports object.
import type { Range } from '../base/ranges.ts';
import { isTypeScriptFile } from '../files/extensions.ts';
import { textOf } from '../files/text.ts';
import { isCommonJs, isEsm } from '../resolve/format.ts';
import type { Loader } from '../resolve/loader.ts';
import type { Certainty, Request } from '../scan/facts.ts';
import { mentionsOf } from '../scan/mentions.ts';
import { scriptOf } from '../scan/component.ts';
import { valueUsesIn, type ValueUse } from '../scan/value-uses.ts';
import { loadsTarget, type Edge } from './edge.ts';
import { exportsObjectWithDefault, mayHaveDefault } from './exports-object.ts';
import type { Failure } from './failure.ts';
import { factsOf, type Module } from './module.ts';
import { lookUpExport } from './names.ts';

export type MisuseFailure = Extract<Failure, { cause: 'misusedValue' }>;

export interface Misuse {
  failure: MisuseFailure;
  use: ValueUse;
  range: Range;
  certainty: Certainty;
}

/** Whether a namespace has a name; `undefined` if we cannot know. */
export function namespaceHas(loader: Loader, target: Module, name: string): boolean | undefined {
  // `require` adds this one, and some releases add it to the namespace of CommonJS.
  if (name === '__esModule') return undefined;
  const lookup = lookUpExport(loader, target, name);
  return lookup === 'unknown' ? undefined : 'origin' in lookup;
}

/** What a request evaluates to, where that is known. */
function valueOf(loader: Loader, { request, target, failure }: Edge): 'namespace' | 'exports' | undefined {
  if (!target || failure || !loadsTarget(request)) return undefined;
  // The names of what tsc will compile to CommonJS cannot be read off its source.
  if (isCommonJs(target.format) && isTypeScriptFile(target.path ?? '')) return undefined;
  if (request.kind === 'import') return 'namespace';
  // A promise that is resolved with a namespace calls its `then`.
  if (request.kind === 'dynamic-import')
    return namespaceHas(loader, target, 'then') === false ? 'namespace' : undefined;
  if (!isEsm(target.format)) return 'exports';
  return namespaceHas(loader, target, 'module.exports') === false ? 'namespace' : undefined;
}

/** Whether a static import may bind a namespace. A lexer tells only that the clause names nothing. */
function mayBindNamespace({ namespace, names, reexport, whole, range }: Request): boolean {
  return namespace !== undefined || (names.length === 0 && !reexport && range.start - whole.start > 'import '.length);
}

/** Whether the text gives reason to parse the file. Most requests are cleared without a look at it. */
function isSuspect(loader: Loader, edge: Edge, text: () => string): boolean {
  const { request, target } = edge;
  if (!target) return false;
  const isDefaultImport = request.kind === 'import' && !mayBindNamespace(request);
  if (isDefaultImport && !request.names.some(({ name }) => name === 'default')) return false;
  const takesExports = isDefaultImport || (request.kind === 'require' && !isEsm(target.format));
  if (takesExports && !mayHaveDefault(loader, target)) return false;
  if (!valueOf(loader, edge)) return false;
  const { mayBeCalled, members } = mentionsOf(text(), request);
  if (takesExports) return mayBeCalled && exportsObjectWithDefault(loader, target);
  const leadsToExports = members.includes('default') && mayHaveDefault(loader, target);
  return mayBeCalled || leadsToExports || members.some((name) => namespaceHas(loader, target, name) === false);
}

type Wrong = Pick<MisuseFailure, 'value' | 'missing' | 'depth'>;

/** What is wrong with a use of the exports object that `depth` properties lead to. */
function wrongOnExports(loader: Loader, target: Module, { path, role }: ValueUse, depth: number): Wrong | undefined {
  const isCalled = path.length <= depth && role !== 'read';
  return isCalled && exportsObjectWithDefault(loader, target) ? { value: 'exports', depth } : undefined;
}

function wrongOnNamespace(loader: Loader, target: Module, use: ValueUse): Wrong | undefined {
  const [name, ...further] = use.path;
  if (name === undefined) return use.role === 'read' ? undefined : { value: 'namespace', depth: 0 };
  if (name === 'default' && isCommonJs(target.format)) return wrongOnExports(loader, target, use, 1);
  // A default import that is missing fails to link, and never gets to be used.
  if (further.length > 0 || use.holders[0] === undefined) return undefined;
  return namespaceHas(loader, target, name) === false ? { value: 'namespace', depth: 0, missing: name } : undefined;
}

function usesIn(loader: Loader, module: Module, path: string): ValueUse[] {
  return loader.table<ValueUse[]>(usesIn).get(module.id, () => {
    const { text, language } = scriptOf(path, textOf(loader.files, path));
    const uses = valueUsesIn(text, language, factsOf(loader, module, 'exact').requests);
    // tsc inlines the members of a `const enum`, which leaves no read behind.
    return loader.rules.rewrite && isTypeScriptFile(path) ? uses.filter(({ role }) => role !== 'read') : uses;
  });
}

/** The uses in `module` that throw for what these edges give, in source order. */
export function misusesOf(loader: Loader, module: Module, edges: readonly Edge[]): Misuse[] {
  const { path } = module;
  if (path === undefined) return [];
  let text: string | undefined;
  const suspects = edges.filter((edge) => isSuspect(loader, edge, () => (text ??= textOf(loader.files, path))));
  if (suspects.length === 0) return [];
  return usesIn(loader, module, path).flatMap((use): Misuse[] => {
    const edge = suspects.find(({ request }) => request.range.start === use.request.range.start);
    if (!edge?.target) return [];
    const { target, request } = edge;
    const isExports = valueOf(loader, edge) === 'exports';
    const wrong = isExports ? wrongOnExports(loader, target, use, 0) : wrongOnNamespace(loader, target, use);
    if (!wrong) return [];
    const code = wrong.depth === 1 ? 'DEFAULT_IMPORT_INTEROP' : 'NOT_A_FUNCTION';
    const failure: MisuseFailure = { code, cause: 'misusedValue', ...wrong, role: use.role, request, target };
    return [{ failure, use, range: use.range, certainty: use.certainty }];
  });
}

/** The properties that lead from a misused value to what its user most likely meant; none if there is no telling. */
export function pathToMeant(loader: Loader, { value, missing, target }: MisuseFailure, local?: string): string[] {
  if (value === 'exports') return ['default'];
  if (missing === undefined && exportsObjectWithDefault(loader, target)) return ['default', 'default'];
  if (namespaceHas(loader, target, 'default')) return ['default'];
  return local !== undefined && namespaceHas(loader, target, local) ? [local] : [];
}
