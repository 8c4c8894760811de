// What the modules that a file loads change for the file itself.
import { quote } from '../../base/quoting.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Request } from '../../scan/facts.ts';
import type { Filter } from '../check.ts';

/** Whether request `a` runs before `b`. Static imports run before all calls, wherever they stand. */
function runsBefore(a: Request, b: Request): boolean {
  const isStatic = a.kind === 'import';
  if (isStatic !== (b.kind === 'import')) return isStatic;
  return a.range.start < b.range.start;
}

/**
 * Lowers "module not found" to a warning after a module that patches `require`. Most patches only watch what is
 * loaded, so the failure is still likely; but it is no longer sure.
 */
function underPatch(problem: Problem, patching: Request[]): Problem {
  const { request, code, severity } = problem;
  if (!request || code !== 'MODULE_NOT_FOUND' || severity !== 'error') return problem;
  const patch = patching.find((each) => runsBefore(each, request));
  if (!patch) return problem;
  const doubt = `${quote(patch.specifier)} can patch \`require\`, and so may provide it.`;
  return { ...problem, severity: 'warning', message: `${problem.message} ${doubt}` };
}

/** Drops or lowers what a shim or a patch, loaded earlier, may mend. */
export const afterEarlierEffects: Filter = (problems, { results }) => {
  if (!results.some(({ definedGlobals, patchesRequire }) => patchesRequire || definedGlobals.length > 0))
    return problems;
  const provided = results.flatMap(({ definedGlobals }) => definedGlobals);
  const patching = results.filter(({ patchesRequire }) => patchesRequire).map(({ edge }) => edge.request);
  return problems
    .filter(({ finding }) => !(finding.cause === 'commonJsGlobal' && provided.includes(finding.name)))
    .map((problem) => underPatch(problem, patching));
};
