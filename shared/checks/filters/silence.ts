// What the user has turned off: by the `ignore` and `severity` settings, or by a comment.
import picomatch from 'picomatch/posix.js';
import { isInNodeModules } from '../../base/paths.ts';
import type { Files } from '../../files/files.ts';
import { linesOf } from '../../files/lines.ts';
import { isComponentOrScript } from '../../files/extensions.ts';
import type { FailureChain } from '../../link/failure.ts';
import type { Settings } from '../../packages/settings.ts';
import type { Problem, Related } from '../../problems/problem.ts';
import type { Comment, Facts } from '../../scan/facts.ts';
import { outlinedSource, wholeSource } from '../../scan/sources.ts';
import type { Filter } from '../check.ts';
import { withChosenSeverity } from './chosen-severity.ts';

const DIRECTIVE = /^[\s*]*willitload-ignore(?![\w-])((?:[\s,[]+[A-Z][A-Z_]+\b)*)/;

/** The text with stand-ins for its `.` and `..` segments, which picomatch would let no `*` match. */
const withoutDots = (text: string): string =>
  text.replace(/(?<=^|\/)\.\.?(?=\/|$)/g, (dots) => '·'.repeat(dots.length));

export function isIgnored(specifier: string, globs: readonly string[] = []): boolean {
  return globs.some(
    (glob) => glob === specifier || picomatch.isMatch(withoutDots(specifier), withoutDots(glob), { dot: true }),
  );
}

type Spot = Pick<Problem, 'range' | 'request' | 'code'>;

/** Whether a `willitload-ignore` comment covers a spot. It covers the next line, and all of an import that starts there. */
function hasIgnoreComment(files: Files, path: string, problem: Spot, directives: Comment[]): boolean {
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

function factsAt(files: Files, path: string): Facts {
  return (isInNodeModules(path) ? outlinedSource : wholeSource)(files, path).facts;
}

/** Many problems share the end of a chain. A link is replaced whenever a file at or below it changes. */
const directivesAlong = new WeakMap<FailureChain, boolean>();

function hasDirectivesAlong(files: Files, chain: FailureChain): boolean {
  const known = directivesAlong.get(chain);
  if (known !== undefined) return known;
  const unseen = [];
  let link: FailureChain | undefined = chain;
  for (; link && !directivesAlong.has(link); link = link.next) unseen.push(link);
  let has = link !== undefined && directivesAlong.get(link) === true;
  for (const each of unseen.reverse()) {
    const { path } = each.module;
    has ||= path !== undefined && isComponentOrScript(path) && factsAt(files, path).directives.length > 0;
    directivesAlong.set(each, has);
  }
  return has;
}

/** Whether `ignore` or a comment covers a place in another file than the checked one. */
export function isSilencedAt(
  files: Files,
  { path, range }: Pick<Related, 'path' | 'range'>,
  code: Problem['code'],
  settings: Settings,
): boolean {
  if (!range || !isComponentOrScript(path)) return false;
  const { requests, directives } = factsAt(files, path);
  const request = requests.find(({ whole }) => whole.start <= range.start && range.end <= whole.end);
  if (request && isIgnored(request.specifier, settings.ignore)) return true;
  return hasIgnoreComment(files, path, { range, request, code }, directives);
}

/** A failure that is silenced where it happens is not reported on the files that lead to it. */
export function isSilencedBelow(files: Files, problem: Omit<Problem, 'finding'>, settings: Settings): boolean {
  if (!settings.ignore?.length && problem.below && !hasDirectivesAlong(files, problem.below)) return false;
  return problem.related.some((place) => isSilencedAt(files, place, problem.code, settings));
}

/** Whether `ignore` or a comment covers a problem of the file at `path`. */
export function isSilenced(
  files: Files,
  path: string,
  problem: Omit<Problem, 'finding'>,
  settings: Settings,
  directives: Comment[],
): boolean {
  if (problem.request && isIgnored(problem.request.specifier, settings.ignore)) return true;
  if (directives.length > 0 && hasIgnoreComment(files, path, problem, directives)) return true;
  return problem.isDeep === true && isSilencedBelow(files, problem, settings);
}

/** Applies `ignore`, `severity` and the comments. */
export const silence: Filter = (problems, { checked: { workspace, path, config, source } }) =>
  withChosenSeverity(problems, config.settings).filter(
    (problem) => !isSilenced(workspace.files, path, problem, config.settings, source.facts.directives),
  );
