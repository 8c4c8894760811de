import { parse, type ParseResult, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import type { Range } from '../base/ranges.ts';
import { isComponent, isStrippable } from '../files/extensions.ts';

export type Language = 'js' | 'ts' | 'tsx';

/** A component counts as TypeScript, which its blocks may be. `scriptOf` tells exactly. */
export function languageOf(path: string): Language {
  if (path.endsWith('.tsx')) return 'tsx';
  return isStrippable(path) || isComponent(path) ? 'ts' : 'js';
}

export const COMMON: ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'sourcePhaseImports',
  'deferredImportEvaluation',
];
const PLUGINS: Record<Language, ParserPlugin[]> = {
  js: [...COMMON, 'jsx', 'flow'],
  ts: [...COMMON, 'typescript'],
  tsx: [...COMMON, 'typescript', 'jsx'],
};

/** The syntax errors after which the parser goes on, but has likely run a half-typed statement into the next one. */
const DERAILING = new Set(['MissingSemicolon', 'UnexpectedKeyword', 'UnexpectedImportExport', 'UnterminatedString']);

const errorOffset = (error: unknown): number =>
  error instanceof SyntaxError && 'pos' in error ? Number(error.pos) : -1;

/** The tree, or the offset at which the text stops making sense; -1 if it is nested too deeply. */
export type Outcome = ParseResult | number;

/** Offsets count from `startIndex`, for a text that is part of a file. */
type Options = Pick<ParserOptions, 'sourceType' | 'startIndex'>;

/** One run of the parser, which goes on past every error that it can. */
export function parseRecovering(
  text: string,
  plugins: ParserPlugin[],
  { sourceType = 'module', startIndex = 0 }: Options = {},
): Outcome {
  try {
    return parse(text, {
      sourceType,
      startIndex,
      plugins,
      errorRecovery: true,
      attachComment: false,
      createImportExpressions: true,
      allowReturnOutsideFunction: true,
      allowNewTargetOutsideFunction: true,
      allowUndeclaredExports: true,
    });
  } catch (error) {
    return errorOffset(error);
  }
}

/** The offset of the first error after which a tree is not to be trusted. */
export function derailmentIn({ errors }: ParseResult): number | undefined {
  const error = errors?.find(({ reasonCode }) => DERAILING.has(reasonCode));
  return error && errorOffset(error);
}

/** One run of the parser, which gives only a tree that can be trusted. */
export function attempt(text: string, plugins: ParserPlugin[], options?: Options): Outcome {
  const outcome = parseRecovering(text, plugins, options);
  return typeof outcome === 'number' ? outcome : (derailmentIn(outcome) ?? outcome);
}

/** Gives what `attempt` does. A file that is being typed in has quicker ways. */
export type Parse = (text: string, plugins: ParserPlugin[]) => Outcome;

/** Where the text stops being an ES module in plain JavaScript, if it does. */
export function offsetOfNonJavaScript(text: string): number | undefined {
  try {
    parse(text, { sourceType: 'module', plugins: COMMON, attachComment: false, createImportExpressions: true });
    return undefined;
  } catch (error) {
    return error instanceof SyntaxError ? errorOffset(error) : undefined;
  }
}

/** A line that is not indented and continues nothing is taken for the start of a top-level statement. */
const STATEMENT_START = /(?<=^|[\r\n])(?!(?:else|catch|finally|from|as)\b)[\w$(@]/g;
const MAX_REPAIRS = 12;
const MAX_LINES_TRIED = 3;
/** Every repair parses the file again, which a large one cannot afford as often. */
const REPAIR_BUDGET_BYTES = 8_000_000;
const LARGEST_SEARCHED_STATEMENT = 100_000;

type PartParser = (statement: string) => Outcome;

/** The text with a range replaced by `filler` and spaces, so that every offset stays as it is. */
function blank(text: string, { start, end }: Range, filler: string): string {
  return text.slice(0, start) + (filler + ' '.repeat(end - start)).slice(0, end - start - 1) + '\n' + text.slice(end);
}

/** The statement that does not parse, and the offset in it at which it fails. */
function statementToBlame(text: string, offset: number, parsePart: PartParser): Range & { offset?: number } {
  const starts = [0, ...Array.from(text.matchAll(STATEMENT_START), ({ index }) => index), text.length];
  const around = (index: number): Range => ({ start: starts[index] ?? 0, end: starts[index + 1] ?? text.length });
  const at = starts.findLastIndex((start) => start <= offset && start < text.length);
  // The parser notices an unfinished statement only in a later one, which is sound by itself.
  for (let index = at; index >= 0; index--) {
    const { start, end } = around(index);
    const outcome = parsePart(text.slice(start, end));
    if (typeof outcome === 'number') return { start, end, offset: outcome };
  }
  return around(at);
}

const indentOf = (line: string): number => line.search(/\S/);

/** Whether a line opens more brackets than it closes, with nothing indented under it. */
function dangles(line: string, next: string | undefined): boolean {
  const opensMore = line.split(/[{[(]/).length > line.split(/[}\])]/).length;
  return opensMore && indentOf(next ?? '') <= indentOf(line);
}

/** One line without which the statement parses, so that the rest of it keeps its names, scopes and certainty. */
function lineToBlame(statement: string, offset: number, parsePart: PartParser): Gap | undefined {
  if (statement.length > LARGEST_SEARCHED_STATEMENT) return undefined;
  const lines = [...statement.matchAll(/(?<=[\r\n])[ \t]*\S[^\r\n]*[\r\n]?/g)];
  const before = lines.filter(({ index }) => index <= offset);
  const dangling = before.filter(([line], at) => dangles(line, lines[at + 1]?.[0]));
  return [...new Set([...before.slice(-MAX_LINES_TRIED), ...dangling.slice(-MAX_LINES_TRIED)])]
    .map(({ index, 0: line }) => ({ start: index, end: index + line.length, isLine: true }))
    .findLast((line) => typeof parsePart(blank(statement, line, '')) !== 'number');
}

/** A stretch of the text that is blanked because it does not parse. */
export interface Gap extends Range {
  /** It is one line of a statement, and so may well stand in a function. */
  isLine: boolean;
}

function gapAt(text: string, errorAt: number, parsePart: PartParser): Gap {
  const { start, end, offset } = statementToBlame(text, errorAt, parsePart);
  const line = offset === undefined ? undefined : lineToBlame(text.slice(start, end), offset, parsePart);
  if (line) return { ...line, start: start + line.start, end: start + line.end };
  // The comment on the last line belongs to the next statement, and an open template must not swallow it.
  const lastLine = /(?<=[\r\n])\/\/[^\r\n]*[\r\n]+$/.exec(text.slice(Math.max(start, end - 300), end));
  return { start, end: end - (lastLine?.[0].length ?? 0), isLine: false };
}

/** How far before an error its cause is looked for. */
const LONGEST_LEAD = 500;

/** Whether an error may come from `await` as a name or from an HTML comment, which are fine in CommonJS. */
function mayBeSoundInScript(text: string, errorAt: number): boolean {
  const around = text.slice(Math.max(0, errorAt - LONGEST_LEAD), errorAt + 'await '.length);
  return errorAt >= 0 && /\bawait\b|<!--|-->/.test(around);
}

export interface Parsed {
  /** The syntax tree. There is none if no repair helped. */
  tree: File | undefined;
  /** What was left out to make the rest parse. */
  gaps: Gap[];
}

/** Parses what can be parsed: half-typed lines or top-level statements are blanked. */
export function parseTolerantly(
  source: string,
  language: Language,
  parseWhole: Parse = attempt,
  parseStatement: Parse = attempt,
): Parsed {
  // Most JavaScript has neither JSX nor Flow types, and the parser is faster without them.
  const plain = language === 'js' ? parseWhole(source, COMMON) : -1;
  if (typeof plain !== 'number' && !plain.errors?.length) return { tree: plain, gaps: [] };
  let outcome = parseWhole(source, PLUGINS[language]);
  if (typeof outcome === 'number' && language === 'js' && mayBeSoundInScript(source, outcome)) {
    const script = attempt(source, PLUGINS.js, { sourceType: 'script' });
    if (typeof script !== 'number' && !script.program.body.some(({ type }) => /^(?:Im|Ex)port/.test(type)))
      outcome = script;
  }
  const gaps: Gap[] = [];
  const repairs = Math.min(MAX_REPAIRS, REPAIR_BUDGET_BYTES / source.length);
  let text = source;
  while (typeof outcome === 'number' && outcome >= 0 && gaps.length < repairs) {
    const gap = gapAt(text, outcome, (statement) => parseStatement(statement, PLUGINS[language]));
    if (gaps.some(({ start, end }) => start === gap.start && end === gap.end)) break;
    gaps.push(gap);
    text = blank(text, gap, gap.isLine ? '' : ';');
    outcome = parseWhole(text, PLUGINS[language]);
  }
  // A later gap may swallow an earlier one, since blank lines start no statement.
  const outermost = gaps.filter(
    (gap) => !gaps.some((other) => other !== gap && other.start <= gap.start && other.end >= gap.end),
  );
  return { tree: typeof outcome === 'number' ? undefined : outcome, gaps: outermost };
}
