// What the skimmer can tell of hook calls: by their look alone, since it knows no bindings.
import type { HookCall } from './facts.ts';
import { PATCHED_FUNCTIONS } from './hook-calls.ts';
import type { Tokens } from './tokens.ts';

const IS_ASSIGNED = /\s*=(?![=>])/y;
const ENTRY_IS_ASSIGNED = /\s*\[[^\]\n]*\]\s*=(?![=>])/y;
const IS_EXTENDED = /\s*\.\s*(?:push|unshift)\s*\(/y;
/** Compilers write `(0, m.register)(...)`. */
const IS_CALLED = /\s*\)?\s*(?:\?\.)?\(\s*(?:(['"])([^'"\\\n]*)\1)?/y;

function isPatch(tokens: Tokens, word: string): boolean {
  if (!tokens.follows('.')) return false;
  const isOn = (owner: string): boolean => tokens.text.endsWith(owner, tokens.previousStart);
  const goesOn = (pattern: RegExp): boolean => tokens.ahead(pattern) !== null;
  if (word === '_extensions' || (word === 'extensions' && isOn('require'))) return goesOn(ENTRY_IS_ASSIGNED);
  if (word === 'paths') return (isOn('module') || isOn('require.main')) && goesOn(IS_EXTENDED);
  if (word === 'require') return isOn('prototype') && goesOn(IS_ASSIGNED);
  return word === '_initPaths' || (PATCHED_FUNCTIONS.includes(word) && !isOn('this') && goesOn(IS_ASSIGNED));
}

/** The hook call that the current word seems to be part of. `register` counts only in a file that loads node:module. */
export function skimHookCall(tokens: Tokens, word: string): HookCall | undefined {
  const { start, end } = tokens;
  if (word === 'register' || word === 'registerHooks') {
    const call = tokens.follows('function') ? null : tokens.ahead(IS_CALLED);
    const specifier = word === 'register' ? call?.[2] : undefined;
    return call ? { api: word, range: { start, end }, ...(specifier !== undefined && { specifier }) } : undefined;
  }
  return isPatch(tokens, word) ? { api: 'patch', range: { start, end } } : undefined;
}
