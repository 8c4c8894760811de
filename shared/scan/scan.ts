import type { ParseResult } from '@babel/parser';
import { finish } from '../base/tracker.ts';
import { readCode } from './code.ts';
import { commonJsSyntaxError } from './compile.ts';
import { readDeclarations } from './declarations.ts';
import { addFirstOfKind, emptyFacts, lessSure, type Facts } from './facts.ts';
import { parseTolerantly, type Gap, type Language } from './parse.ts';
import { Reparser } from './reparse.ts';
import { Rewalker } from './rewalk.ts';
import { skim } from './skim.ts';
import { rangeOf } from './syntax.ts';

/** Adds what can be made out in a stretch that does not parse. */
function addSkimmed(facts: Facts, text: string, gap: Gap): void {
  const { facts: found, declared } = finish(skim(text, gap));
  const declaresRequire = facts.requests.some(({ via }) => via === 'createRequire');
  for (const request of found.requests) {
    if (request.via && declared.has('require')) continue;
    if (gap.isLine && request.kind !== 'import') request.certainty = lessSure(request.certainty, 'lazy');
    facts.requests.push(request.via && declaresRequire ? { ...request, via: 'createRequire' } : request);
  }
  for (const syntax of found.moduleSyntax) {
    if (syntax.kind === 'import' || syntax.kind === 'export') addFirstOfKind(facts.moduleSyntax, syntax);
  }
  facts.directives.push(...found.directives);
  facts.hookCalls.push(...found.hookCalls);
  facts.globalUses = facts.globalUses.filter(({ name }) => !declared.has(name));
  if (!declared.has('require')) return;
  for (const request of facts.requests) if (request.via === 'global') request.via = 'createRequire';
}

/** What one scan of a file leaves for the next, so that an edit costs little more than the code that it touches. */
export class ScanMemory {
  readonly whole = new Reparser();
  /** For the statement in which a half-typed line is looked for. */
  readonly broken = new Reparser();
  readonly rewalker = new Rewalker();
}

function readTree(
  text: string,
  language: Language,
  memory: ScanMemory | undefined,
): { facts: Facts; gaps: Gap[] } | undefined {
  const { tree, gaps } = parseTolerantly(text, language, memory?.whole.parse, memory?.broken.parse);
  if (!tree) return undefined;
  const facts = emptyFacts(gaps.length > 0 ? 'partial' : 'parsed');
  try {
    readDeclarations(tree.program, text, facts);
    readCode(tree.program, text, facts, memory?.rewalker);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  for (const { reasonCode } of (tree as ParseResult).errors ?? []) (facts.earlyErrors ??= new Set()).add(reasonCode);
  if (tree.program.interpreter) facts.shebang = tree.program.interpreter.value;
  for (const comment of tree.comments ?? []) {
    if (comment.value.includes('willitload'))
      facts.directives.push({ text: comment.value, range: rangeOf(comment as never) });
  }
  return { facts, gaps };
}

/** Asks V8 about a file whose first sign of a module is `await`. In CommonJS, `await (x)` is a valid call. */
function askAboutAwait(facts: Facts, text: string): void {
  const [first] = facts.moduleSyntax;
  if (first?.kind !== 'await') return;
  const said = commonJsSyntaxError(text);
  if (said === undefined) facts.compilesAsCommonJs = true;
  else if (facts.quality !== 'parsed') return;
  else if (said.startsWith('missing )')) first.within = 'Call';
  else if (said.startsWith('Missing }')) first.within = 'Template';
  else if (/^Unexpected (?!token 'export')/.test(said)) first.within = 'Condition';
}

/** The facts of a source text, by the real parser. Broken code yields what can be made out, never an error. */
export function scan(text: string, language: Language, memory?: ScanMemory): Facts {
  const { facts, gaps } = readTree(text, language, memory) ?? {
    facts: emptyFacts('partial'),
    gaps: [{ start: 0, end: text.length, isLine: false }],
  };
  for (const gap of gaps) addSkimmed(facts, text, gap);
  facts.requests.sort((a, b) => a.range.start - b.range.start);
  facts.moduleSyntax.sort((a, b) => a.range.start - b.range.start);
  if (language === 'js') askAboutAwait(facts, text);
  return facts;
}
