// The cheap tests of a file's syntax: our own V8 compiles it, and a search finds what older releases may not know.
// Both only raise a suspicion, which the parser confirms in syntax-errors.ts.
import { compileFunction } from 'node:vm';
import { asScript, type FunctionBody } from './as-script.ts';
import { COMMONJS_GLOBALS } from './facts.ts';

/** What a text is parsed as. */
export type Goal = 'module' | 'commonjs';

const SIGNS_OF_NEW_SYNTAX = {
  regExpFlagV: /\/[dgimsy]*v[dgimsy]*(?![\w$/'"`=@-])(?<=[^\s*/'"`]\/\w+)/,
  regExpModifiers: /\(\?(?:[ims]+-?[ims]*|-[ims]+):/,
  regExpDuplicateGroups: /\(\?<([\w$]+)>[^\r\n]{0,2000}\(\?<\1>/,
  usingDeclarations: /using[ \t]+[\w$]+\s*(?::[^=\r\n]{1,80})?(?:=[^=]|of\s)(?<!(?:\/\/|\* )[^\r\n]{0,200})/,
  autoAccessors: /accessor[ \t]+[#\w$]+[ \t]*(?:[=;:}]|$)(?<!(?:\/\/|\* )[^\r\n]{0,200})/m,
} as const;

/** Syntax that came after Node 18.0, by the name of its probe. */
export type NewSyntax = keyof typeof SIGNS_OF_NEW_SYNTAX;

export const NEW_SYNTAX = Object.keys(SIGNS_OF_NEW_SYNTAX) as NewSyntax[];

export function seemsToHave(text: string, kind: NewSyntax): boolean {
  return SIGNS_OF_NEW_SYNTAX[kind].test(text);
}

export function seemingNewSyntax(text: string): NewSyntax[] {
  return NEW_SYNTAX.filter((kind) => seemsToHave(text, kind));
}

/** What the wrappers below allow and a module does not. */
const ONLY_IN_WRAPPER = /^(?:new\.target|super\b|[ \t]*(?:<!--|-->))/m;
const TOP_LEVEL_DECLARATION =
  /^(?:export\s+(?:default\s+)?)?(?:declare\s+|abstract\s+|async\s+)*(?:function\b\s*\*?|(?:class|const|let|var)\s)\s*([\w$]+)/gm;

const withoutShebang = (body: string): string => (body.startsWith('#!') ? `//${body}` : body);

/** Whether V8 compiles a body. It stands in an inner function, which V8 checks without generating code. */
function compiles(opening: string, body: string, closing: string): boolean {
  try {
    compileFunction(`${opening}${withoutShebang(body)}\n${closing}`);
    return true;
  } catch (error) {
    return (error as Error).name !== 'SyntaxError';
  }
}

/** Whether each name is plainly declared at the top level. */
export function seemDeclared(text: string, names: readonly string[]): boolean {
  if (names.length === 0) return true;
  const declared = new Set(Array.from(text.matchAll(TOP_LEVEL_DECLARATION), ([, name]) => name));
  return names.every((name) => declared.has(name));
}

/** Whether a module has what V8 cannot test in a wrapper. */
export function isBeyondWrapper(text: string, { listedNames }: FunctionBody): boolean {
  return ONLY_IN_WRAPPER.test(text) || !seemDeclared(text, listedNames) || seemsToRedeclare(text);
}

/** A static block is strict and forbids `return`, as a module does; but it has no `await`. */
function inStaticBlock({ body }: FunctionBody): string {
  // The last comment makes an error of a comment that the body leaves open, which would else run into the next body.
  return `class _ { static {{${withoutShebang(body)}\n//*/)\n}}}`;
}

/** Whether V8 compiles each of these modules, which the lexer has found balanced. One call for all is quicker. */
export function compileInStaticBlocks(scripts: FunctionBody[]): boolean {
  // V8 frees the scopes of a function at its end, so one function for all would take twice the time.
  const functions = scripts.map((script) => `function _() { ${inStaticBlock(script)} }`);
  return compiles('"use strict";', functions.join('\n'), '');
}

/** Whether a `var` seems to share its name with another declaration, which V8 does not notice in the wrappers below. */
function seemsToRedeclare(text: string): boolean {
  if (!/^(?:export )?var /m.test(text)) return false;
  const names = Array.from(text.matchAll(TOP_LEVEL_DECLARATION), ([, name]) => name);
  return new Set(names).size < names.length;
}

/** Whether JavaScript may have a syntax error. A published file is not doubted for what V8 cannot test. */
export function mayHaveSyntaxError(text: string, goal: Goal, isPublished: boolean): boolean {
  if (goal === 'commonjs') return !compiles(`function _(${COMMONJS_GLOBALS.join()}) {`, text, '}');
  const script = asScript(text);
  if (!script) return true;
  if (!isPublished && isBeyondWrapper(text, script)) return true;
  if (compileInStaticBlocks([script])) return false;
  if (!text.includes('await') || (!isPublished && /^ {0,4}return\b/m.test(text))) return true;
  return !compiles('"use strict"; async function _() {{', script.body, '}}');
}
