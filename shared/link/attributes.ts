import type { Format } from '../resolve/format.ts';
import type { Runtime } from '../node/runtime.ts';
import type { Request } from '../scan/facts.ts';
import type { Failure } from './failure.ts';

const NO_ATTRIBUTES: Record<string, string> = Object.freeze({});

/** The failure of a request whose syntax the target does not know: a phase, or the keyword before attributes. */
export function syntaxFailure(runtime: Runtime, { kind, attributes, phase }: Request): Failure | undefined {
  const code = 'UNSUPPORTED_SYNTAX';
  if (phase && runtime.codeOf(`${phase}Phase`) === code) return { code, cause: 'phaseUnsupported', phase };
  if (kind !== 'import' || typeof attributes !== 'object') return undefined;
  const { keyword } = attributes;
  return runtime.codeOf(`${keyword}Keyword`) === code ? { code, cause: 'attributeKeyword', keyword } : undefined;
}

/** The attributes that Node sees: `import()` passes over an option that the release does not know. */
export function effectiveAttributes(
  runtime: Runtime,
  { kind, attributes }: Request,
): Record<string, string> | undefined {
  if (attributes === 'unknown') return undefined;
  if (!attributes) return NO_ATTRIBUTES;
  const isIgnored = kind === 'dynamic-import' && !runtime.passes(`${attributes.keyword}Option`);
  return isIgnored ? NO_ATTRIBUTES : attributes.values;
}

/**
 * The failure of attributes that do not fit the module's format, as in Node's `validateAttributes`.
 * https://nodejs.org/api/esm.html#import-attributes
 */
export function attributesFailure(
  runtime: Runtime,
  attributes: Record<string, string>,
  format: Format,
): Failure | undefined {
  const needed = format === 'json' || format === 'text' ? format : undefined;
  if (attributes === NO_ATTRIBUTES && needed === undefined) return undefined;
  const [key, value = ''] = Object.entries(attributes).find(([name]) => name !== 'type') ?? [];
  if (key !== undefined && !runtime.passes('attributeKeyUnknown')) {
    return { code: runtime.codeOf('attributeKeyUnknown'), cause: 'attributeUnknown', key, value };
  }
  const { type } = attributes;
  if (type === needed || format === 'addon' || format.endsWith('-typescript')) return undefined;
  if (type === undefined) return { code: runtime.codeOf('attributeMissing'), cause: 'attributeMissing', type: format };
  if (type === 'json' || (type === 'text' && runtime.has('textImports')))
    return { code: runtime.codeOf('attributeIncompatible'), cause: 'attributeMismatch', type, format };
  return { code: runtime.codeOf('attributeTypeUnknown'), cause: 'attributeUnknown', key: 'type', value: type };
}
