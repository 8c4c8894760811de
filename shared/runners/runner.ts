import picomatch from 'picomatch/posix.js';
import type { Files } from '../files/files.ts';
import { relativePath } from '../files/urls.ts';
import { NODE_RULES, type Rules } from '../resolve/loader.ts';
import type { Project } from '../runtime/project.ts';
import type { RunnerKind } from '../runtime/settings.ts';

/** Who loads a file. */
export interface Runner {
  kind: RunnerKind;
  /** Completes "..., because ...". */
  reason: string;
  /** The Node flags that the project starts it with. */
  flags: string[];
  /** The folder that it is started in, from which the paths in `flags` count. */
  startedIn?: string;
  rules: Rules;
}

/** Of several globs that match, the last counts. */
function runnerBySetting(files: Files, { settings, runnersBase }: Project, path: string): Runner | undefined {
  const relative = relativePath(files.paths, runnersBase, path);
  const [glob, kind] =
    Object.entries(settings.runners ?? {}).findLast(([glob]) => picomatch.isMatch(relative, glob, { dot: true })) ?? [];
  return kind && { kind, reason: `the runners setting says so for ${glob}`, flags: [], rules: NODE_RULES };
}

export function runnerFor(files: Files, project: Project, path: string): Runner {
  return (
    runnerBySetting(files, project, path) ?? {
      kind: 'node',
      reason: 'nothing points to another tool',
      flags: [],
      rules: NODE_RULES,
    }
  );
}
