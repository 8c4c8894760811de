import picomatch from 'picomatch/posix.js';
import type { Files } from '../files/files.ts';
import { linesOf } from '../files/lines.ts';
import type { Problem } from '../problems/problem.ts';
import type { Settings } from '../runtime/settings.ts';
import type { Comment } from '../scan/facts.ts';

const DIRECTIVE = /^[\s*]*willitload-ignore(?![\w-])((?:[\s,[]+[A-Z][A-Z_]+\b)*)/;

/** Specifiers are not paths to picomatch, which would let no `*` match the dots of `./` and `../`. */
const withoutDots = (text: string): string =>
  text.replace(/(?<=^|\/)\.\.?(?=\/|$)/g, (dots) => '·'.repeat(dots.length));

export function isIgnored(specifier: string, globs: readonly string[] = []): boolean {
  return globs.some(
    (glob) => glob === specifier || picomatch.isMatch(withoutDots(specifier), withoutDots(glob), { dot: true }),
  );
}

/** A `willitload-ignore` comment covers the next line, and the whole of an import that starts there. */
function isExcused(files: Files, path: string, problem: Problem, directives: Comment[]): boolean {
  return directives.some(({ text, range }) => {
    const listed = DIRECTIVE.exec(text)?.[1];
    if (listed === undefined) return false;
    const lines = linesOf(files, path);
    const next = lines.positionAt(range.end).line + 1;
    const isCovered = [problem.range, problem.request?.whole].some(
      (each) => each && lines.positionAt(each.start).line === next,
    );
    const codes = listed.match(/[A-Z_]+/g);
    return isCovered && (!codes || codes.some((code) => code === problem.code));
  });
}

/** Applies `ignore`, `severity` and the comments. */
export function silence(
  files: Files,
  path: string,
  problems: Problem[],
  settings: Settings,
  directives: Comment[],
): Problem[] {
  return problems.flatMap((problem) => {
    const severity = settings.severity?.[problem.code] ?? problem.severity;
    const isSilent =
      (problem.request && isIgnored(problem.request.specifier, settings.ignore)) ||
      isExcused(files, path, problem, directives);
    return severity === 'off' || isSilent ? [] : [{ ...problem, severity }];
  });
}
