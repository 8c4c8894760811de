import { parse, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import type { Range } from '../base/ranges.ts';
import { isUtf16, type Text } from './decode.ts';
import { memoized, type Files } from './files.ts';

/** The keys and indexes that lead to a value. */
export type JsonPath = readonly (string | number)[];

export type JsonObject = Record<string, unknown>;

export interface JsonError {
  /** A phrase that completes "The file has ...". */
  what: string;
  range: Range;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function describe(text: string, { error, offset, length }: ParseError): JsonError {
  const name = printParseErrorCode(error);
  const range = { start: offset, end: offset + length };
  const before = text.slice(0, offset).trimEnd();
  if (name === 'InvalidCommentToken') return { what: 'a comment', range };
  if (name === 'EndOfFileExpected') return { what: 'text after its end', range };
  if (name === 'UnexpectedEndOfString' || name === 'InvalidCharacter')
    return { what: 'a line break or control character in a string', range };
  if (before.endsWith(',') && /[}\]]/.test(text.charAt(offset)))
    return { what: 'a trailing comma', range: { start: before.length - 1, end: before.length } };
  const words = name.replace(/\B[A-Z]/g, ' $&').toLowerCase();
  return { what: text.trim() === '' ? 'no content' : `a syntax error (${words})`, range };
}

const MAX_ERRORS = 20;

/** Parses strictly. For broken text, `faults` says what is wrong and `value` is what could be made out. */
export function parseJson({ text, encoding }: Text): { value: unknown; faults: JsonError[] } {
  const atStart = { range: { start: 0, end: 1 } };
  const faults: JsonError[] = isUtf16(encoding) ? [{ what: 'UTF-16 encoding', ...atStart }] : [];
  try {
    return { value: JSON.parse(text), faults };
  } catch {
    const errors: ParseError[] = [];
    const value = unlessTooDeep(() => parse(text, errors, { disallowComments: true }));
    faults.push(...(unlessTooDeep(() => errors.slice(0, MAX_ERRORS).map((error) => describe(text, error))) ?? []));
    if (faults.length === 0) faults.push({ what: 'a syntax error', ...atStart });
    return { value, faults };
  }
}

/** Parses as tsc does. Strict JSON is tried first, which spares loading the library. */
export function parseJsonWithComments(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return unlessTooDeep(() => parse(text, [], { allowTrailingComma: true }));
  }
}

/** The result of `compute`, or `undefined` if deep nesting overflows the stack in jsonc-parser. */
function unlessTooDeep<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The syntax tree of a JSON file, with the offset of each node. */
export const jsonTreeOf = memoized((files, path): Node | undefined => {
  const source = files.text(path);
  return typeof source === 'string' ? undefined : unlessTooDeep(() => parseTree(source.text));
});

/** The range of the value at `jsonPath`, or of its key. Of duplicate keys the last counts, as in `JSON.parse`. */
export function locateJson(files: Files, path: string, jsonPath: JsonPath, part: 'key' | 'value'): Range | undefined {
  let value = jsonTreeOf(files, path);
  let key: Node | undefined;
  for (const segment of jsonPath) {
    const children = value?.children ?? [];
    if (typeof segment === 'number') [key, value] = [undefined, children[segment]];
    else [key, value] = children.findLast((property) => property.children?.[0]?.value === segment)?.children ?? [];
  }
  const node = part === 'key' ? (key ?? value) : value;
  return node && { start: node.offset, end: node.offset + node.length };
}

/** The non-empty strings of a field that takes one string or a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((each): each is string => typeof each === 'string' && each !== '');
}

/** The strings anywhere in a value, down to ten levels. */
export function stringsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null || depth >= 10) return [];
  return Object.values(value).flatMap((each) => stringsIn(each, depth + 1));
}

export const propertyOf = (object: Node | undefined, key: string): Node | undefined =>
  object?.type === 'object' ? object.children?.findLast(({ children }) => children?.[0]?.value === key) : undefined;

export const valueOf = (object: Node | undefined, key: string): Node | undefined =>
  propertyOf(object, key)?.children?.[1];
