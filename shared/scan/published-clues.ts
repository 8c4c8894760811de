// What the walk of the graph will ask of a dependency's text. It is found while the lexer has the text at hand, since
// that is not kept.
import type { Work } from '../base/tracker.ts';
import { firstModuleSyntax, type Facts } from './facts.ts';
import { LARGEST_PARSED_UNASKED } from './lex.ts';
import { mayHaveSyntaxError, NEW_SYNTAX, seemsToHave, type Goal, type NewSyntax } from './syntax-clues.ts';

export interface PublishedClues {
  /** What the text looks like, and so what `mayHaveError` holds for. */
  goal: Goal;
  mayHaveError: boolean;
  newSyntax: NewSyntax[];
  assignsDefault: boolean;
}

export function assignsDefault(text: string): boolean {
  return /\bexports\.default\s*=[^=]/.test(text);
}

/** A large bundle has run somewhere before it was published, and compiling it would hold up the editor. */
export function isTakenAsSound(text: string): boolean {
  return text.length > LARGEST_PARSED_UNASKED;
}

export function* publishedCluesOf(text: string, facts: Facts): Work<PublishedClues> {
  const goal = firstModuleSyntax(facts) ? 'module' : 'commonjs';
  const newSyntax: NewSyntax[] = [];
  for (const kind of NEW_SYNTAX) {
    // Each search takes milliseconds in a large bundle.
    if (text.length > LARGEST_PARSED_UNASKED) yield;
    if (seemsToHave(text, kind)) newSyntax.push(kind);
  }
  const mayHaveError = !isTakenAsSound(text) && mayHaveSyntaxError(text, goal, true);
  return { goal, newSyntax, mayHaveError, assignsDefault: assignsDefault(text) };
}
