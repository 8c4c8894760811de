// How loader hooks bear on the check of a file.
import { isInNodeModules } from '../base/paths.ts';
import { firstStepsOf } from '../entries/entry-point.ts';
import { entryPointsOf } from '../entries/entry-points.ts';
import { linksOf } from '../entries/links.ts';
import { homeOf } from '../entries/surroundings.ts';
import { memoized } from '../files/files.ts';
import { askedEdge, type AskedEdge } from '../hooks/asked-edge.ts';
import { couldChange, type PendingProblem } from '../hooks/could-change.ts';
import { hooksInCode } from '../hooks/in-code.ts';
import { outdatedInChain } from '../hooks/outdated.ts';
import { edgeOf, isLive, type Edge } from '../link/edge.ts';
import type { FileNotice, Problem } from '../problems/problem.ts';
import { problemOfRequest, SEVERITY_BY_CERTAINTY } from '../problems/report.ts';
import type { Request } from '../scan/facts.ts';
import type { CheckedFile } from './checked-file.ts';

const MOST_PROGRAMS = 10;

export function runsHooks({ hooks, config }: CheckedFile): boolean {
  return hooks !== undefined && config.settings.runHooks === true;
}

/** The edge that the project's real hooks gave for a request. There is one only with `runHooks`, once they have run. */
function asked(checked: CheckedFile, request: Request): AskedEdge | undefined {
  const { hooks, workspace, loader, path } = checked;
  if (!hooks || !runsHooks(checked) || !isLive(checked.module, request)) return undefined;
  return askedEdge(workspace.hookAnswers, hooks, loader, path, edgeOf(loader, path, request));
}

/** Whether a hook that is in place at the start, as with `--import`, could make this problem go away. */
function isUnderChain({ hooks, loader, runner }: CheckedFile, pending: PendingProblem): boolean {
  return (hooks?.links ?? []).some(({ via, registrations }) => {
    if (via === "Yarn Plug'n'Play") return pending.cause === 'packageMissing';
    // A runner such as tsx is itself the hook, and its rules already say what it does.
    if (runner.kind === 'bundler') return false;
    return registrations.some((each) => couldChange(loader, each, pending));
  });
}

/** The first few programs of a package. */
const firstProgramsOf = memoized((files, home): string[] => {
  const programs = entryPointsOf(files, home).filter(
    ({ loader, phase, isMatched }) => loader === 'node' && phase === 'production' && !isMatched,
  );
  return programs.slice(0, MOST_PROGRAMS).map(({ path }) => path);
});

function programsOf({ loader: { files }, folder }: CheckedFile): string[] {
  const home = isInNodeModules(folder) ? undefined : homeOf(files, folder);
  return home === undefined ? [] : firstProgramsOf(files, home);
}

/** The files that may have set up hooks by the time this one loads: those on its chain, and its package's programs. */
export function filesRunBefore(checked: CheckedFile): string[] {
  const { reach } = checked.runner;
  return [...new Set([...(reach ? firstStepsOf(reach) : []), ...programsOf(checked)])];
}

/** Whether a missing package may be an alias of the app's, in a file that no chain of Node's reaches, such as a plug-in. */
function mayBeAliasOfApp(checked: CheckedFile, pending: PendingProblem): boolean {
  const { loader, module, runner } = checked;
  if (pending.cause !== 'packageMissing' || !(runner.isPresumed || runner.kind === 'bundler')) return false;
  const loaded = programsOf(checked).flatMap((program) => linksOf(loader, program).links.map(({ path }) => path));
  return hooksInCode(loader, module, loaded).entry.some((each) => couldChange(loader, each, pending));
}

/** Whether a hook that this file or its entry point registers could make this problem go away. */
function isUnderCode(
  checked: CheckedFile,
  pending: PendingProblem,
  { own, entry } = hooksInCode(checked.loader, checked.module, filesRunBefore(checked)),
): boolean {
  // Static imports are resolved before the file runs, so its own hooks come too late for them.
  const isCall = pending.request !== undefined && pending.request.kind !== 'import';
  const inPlace = isCall ? [...own, ...entry] : entry;
  return inPlace.some((each) => couldChange(checked.loader, each, pending)) || mayBeAliasOfApp(checked, pending);
}

/** Where one of the file's requests leads, with hooks taken into account. */
export function edgeFor(checked: CheckedFile, request: Request): Edge {
  const edge = asked(checked, request) ?? edgeOf(checked.loader, checked.path, request);
  if (!edge.failure) return edge;
  const pending = { cause: edge.failure.cause, request };
  const isAnsweredByChain = 'isAsWithoutHooks' in edge;
  const hookMayLoadIt = isUnderCode(checked, pending) || (!isAnsweredByChain && isUnderChain(checked, pending));
  if (!hookMayLoadIt) return edge;
  const why = 'Plain Node would not load this, but a loader hook may.';
  return {
    ...edge,
    failure: undefined,
    resolution: { ...edge.resolution, failure: undefined, unknown: { cause: 'unknown', why } },
  };
}

/** The failures that the real hooks answered with. */
function askedProblems(checked: CheckedFile, requests: Request[]): Problem[] {
  const { loader, folder } = checked;
  return requests.flatMap((request) => {
    const { failure, resolution } = asked(checked, request) ?? {};
    if (!failure) return [];
    const severity = SEVERITY_BY_CERTAINTY[request.certainty];
    return [
      problemOfRequest({ failure, range: request.range }, request, severity, {
        loader,
        folder,
        path: checked.path,
        resolution,
      }),
    ];
  });
}

/** Whether a problem is about the check or the hooks themselves, so that no hook can mend it. */
function isBeyondHooks({ finding }: Problem): boolean {
  return finding.cause === 'notChecked' || finding.cause === 'outdatedHook';
}

/** Takes out what hooks could change, and puts in what they have answered. */
export function underHooks(checked: CheckedFile, problems: Problem[], requests: Request[]): Problem[] {
  const pendingOf = ({ finding, request, isDeep }: Problem): PendingProblem => ({
    cause: finding.cause,
    request,
    isDeep,
  });
  const stands = (problem: Problem): boolean => {
    if (isBeyondHooks(problem)) return true;
    const answer = problem.request && asked(checked, problem.request);
    if (!answer) return !isUnderChain(checked, pendingOf(problem));
    // The hooks' answer replaces ours, but it says nothing about imported names.
    return answer.isAsWithoutHooks && problem.finding.cause === 'missingExport' && !problem.isDeep;
  };
  const all = checked.hooks ? [...problems.filter(stands), ...askedProblems(checked, requests)] : problems;
  if (all.length === 0) return all;
  const inCode = hooksInCode(checked.loader, checked.module, filesRunBefore(checked));
  return all.filter((problem) => isBeyondHooks(problem) || !isUnderCode(checked, pendingOf(problem), inCode));
}

/** What is wrong with the hooks themselves: an outdated flag, or a run that failed. */
export function hookNotices(checked: CheckedFile): FileNotice[] {
  const { hooks, loader, workspace } = checked;
  if (!hooks) return [];
  // An outdated call has a place. In the project's own files it is a hint there; in a dependency it is for its authors.
  const outdated = outdatedInChain(loader, hooks).filter(({ place }) => !place);
  const notices = outdated.map(({ message }): FileNotice => ({ code: 'HOOK_API_OUTDATED', severity: 'hint', message }));
  const complaint = runsHooks(checked) ? workspace.hookAnswers.stateOf(hooks).complaint : undefined;
  return complaint === undefined
    ? notices
    : [...notices, { code: 'HOOK_FAILED', severity: 'warning', message: complaint }];
}
