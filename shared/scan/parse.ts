import { parse, type ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import type { Range } from '../files/lines.ts';

export type Language = 'js' | 'ts' | 'tsx';

export function languageOf(path: string): Language {
  if (path.endsWith('.tsx')) return 'tsx';
  return /\.[cm]?ts$/.test(path) ? 'ts' : 'js';
}

const COMMON: ParserPlugin[] = [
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

/** The tree, or the offset at which the text stops making sense; -1 if it is nested too deeply. */
function attempt(text: string, language: Language, sourceType: 'module' | 'script' = 'module'): File | number {
  try {
    return parse(text, {
      sourceType,
      plugins: PLUGINS[language],
      errorRecovery: true,
      attachComment: false,
      createImportExpressions: true,
      allowReturnOutsideFunction: true,
      allowNewTargetOutsideFunction: true,
      allowUndeclaredExports: true,
    }) as File;
  } catch (fault) {
    return fault instanceof SyntaxError && 'pos' in fault ? Number(fault.pos) : -1;
  }
}

/** Parses text that must be whole. */
export function parseWhole(text: string, language: Language): File | undefined {
  const tree = attempt(text, language);
  return typeof tree === 'number' ? undefined : tree;
}

/** A line that is not indented and continues nothing is taken for the start of a top-level statement. */
const STATEMENT_START = /(?<=^|[\r\n])(?!(?:else|catch|finally|from|as)\b)[\w$(@]/g;
const MAX_REPAIRS = 12;
/** Every repair parses the file again, which a large one cannot afford as often. */
const REPAIR_BUDGET_BYTES = 8_000_000;

function statementToBlame(text: string, offset: number, language: Language): Range {
  const starts = [0, ...Array.from(text.matchAll(STATEMENT_START), ({ index }) => index), text.length];
  const around = (index: number): Range => ({ start: starts[index] ?? 0, end: starts[index + 1] ?? text.length });
  const at = Math.min(
    starts.findLastIndex((start) => start <= offset),
    starts.length - 2,
  );
  // The parser notices an unfinished statement only in a later one, which is sound by itself.
  for (let index = at; index >= 0; index--) {
    const { start, end } = around(index);
    if (typeof attempt(text.slice(start, end), language) === 'number') return { start, end };
  }
  return around(at);
}

export interface Parsed {
  /** Absent if no repair helped. */
  tree: File | undefined;
  /** The statements that were left out to make the rest parse. */
  gaps: Range[];
}

/** Parses what can be parsed: half-typed top-level statements are blanked, and every offset stays as it is. */
export function parseTolerantly(source: string, language: Language): Parsed {
  let outcome = attempt(source, language);
  // `await` as a name and HTML comments are fine in CommonJS.
  if (typeof outcome === 'number' && outcome >= 0 && language === 'js' && /\bawait\b|<!--|-->/.test(source)) {
    const script = attempt(source, language, 'script');
    if (typeof script !== 'number') outcome = script;
  }
  const gaps: Range[] = [];
  const repairs = Math.min(MAX_REPAIRS, REPAIR_BUDGET_BYTES / source.length);
  let text = source;
  while (typeof outcome === 'number' && outcome >= 0 && gaps.length < repairs) {
    const gap = statementToBlame(text, outcome, language);
    // A later gap may swallow an earlier one, since blank lines start no statement.
    const inner = gaps.filter(({ start, end }) => start >= gap.start && end <= gap.end);
    if (inner.some(({ start, end }) => start === gap.start && end === gap.end)) break;
    gaps.push(gap);
    text = `${text.slice(0, gap.start)};${' '.repeat(Math.max(0, gap.end - gap.start - 2))}\n${text.slice(gap.end)}`;
    outcome = attempt(text, language);
  }
  const outermost = gaps.filter(
    (gap) => !gaps.some((other) => other !== gap && other.start <= gap.start && other.end >= gap.end),
  );
  return { tree: typeof outcome === 'number' ? undefined : outcome, gaps: outermost };
}
