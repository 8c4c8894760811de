// What the skimmer can tell of hook calls: by their look alone, since it knows no bindings.
import type { HookCall } from './facts.ts';
import { PATCHED_FUNCTIONS } from './hook-calls.ts';
import type { Tokens } from './tokens.ts';

const IS_ASSIGNED = /\s*=(?![=>])/y;
const ENTRY_IS_ASSIGNED = /\s*\[[^\]\n]*\]\s*=(?![=>])/y;
const IS_EXTENDED = /\s*\.\s*(?:push|unshift)\s*\(/y;
/** Compilers write `(0, m.register)(...)`. */
const IS_CALLED = /\s*\)?\s*(?:\?\.)?\(\s*(?:(['"])([^'"\\\n]*)\1)?/y;

/** The hook call that the current word seems to be part of. `register` counts only in a file that loads node:module. */
export function skimHookCall(tokens: Tokens, word: string): HookCall | undefined {
  const { text, start, end, previousStart } = tokens;
  if (word === 'register' || word === 'registerHooks') {
    const call = tokens.follows('function') ? null : tokens.ahead(IS_CALLED);
    const specifier = word === 'register' ? call?.[2] : undefined;
    return call ? { api: word, range: { start, end }, ...(specifier !== undefined && { specifier }) } : undefined;
  }
  if (!tokens.follows('.')) return undefined;
  const isOn = (owner: string): boolean => text.endsWith(owner, previousStart);
  const isPatch =
    word === '_extensions' || (word === 'extensions' && isOn('require'))
      ? tokens.ahead(ENTRY_IS_ASSIGNED)
      : word === 'paths'
        ? (isOn('module') || isOn('require.main')) && tokens.ahead(IS_EXTENDED)
        : word === '_initPaths' || (PATCHED_FUNCTIONS.includes(word) && !isOn('this') && tokens.ahead(IS_ASSIGNED));
  return isPatch ? { api: 'patch', range: { start, end } } : undefined;
}
