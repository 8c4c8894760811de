// Imports that cannot be judged before an install or a build.
import type { RequestResult } from '../link/request-result.ts';
import type { Problem } from '../problems/problem.ts';
import { problemOf } from '../problems/report.ts';
import { defineCheck } from './check.ts';
import type { CheckedFile } from './checked-file.ts';

/** One hint for the whole file, on the first import that waits for an install or a build. */
function pendingSetupProblems(checked: CheckedFile, results: RequestResult[]): Problem[] {
  for (const { edge } of results) {
    const { request, resolution } = edge;
    const awaits = resolution.unknown?.awaits;
    if (!awaits) continue;
    const matter = { folder: awaits.folder, once: `${awaits.step} ${awaits.folder}` };
    const finding =
      awaits.step === 'install'
        ? ({ code: 'DEPENDENCIES_NOT_INSTALLED', cause: 'notInstalled', ...matter } as const)
        : ({ code: 'NOT_BUILT', cause: 'notBuilt', ...matter } as const);
    return [problemOf(finding, request.range, 'hint', checked, request)];
  }
  return [];
}

export const pendingSetup = defineCheck({ name: 'pending setup', ofGraph: pendingSetupProblems });
