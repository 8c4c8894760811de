// The answer of `why --format json`, and of `resolve` in the API.
import { subjectOf, type Subject } from '../shared/check/subject.ts';
import type { ToldStep } from '../shared/explain/steps.ts';
import type { Edge } from '../shared/link/edge.ts';
import type { Problem } from '../shared/problems/problem.ts';
import type { Format } from '../shared/resolve/format.ts';
import type { Batch, Location } from './batch.ts';

export interface Answer {
  /** `null` where the specifier does not resolve. */
  url: string | null;
  /** `null` also for a builtin or a `data:` URL. */
  path: string | null;
  format: Format | null;
  /** Those that matched on the way to the target. */
  conditions: string[];
  /** A step that reads a package.json has its location there. */
  steps: ({ kind: string; message: string } & Partial<Location>)[];
  /** Present if loading fails, here or further down. */
  error?: { code: string; message: string };
  /** Present, with the reason, if willitload cannot know. */
  unknown?: string;
}

/** `from` may be a folder, and stands for a file in it then; it need not exist. */
export function askingFile(batch: Batch, from = '.'): Subject {
  const { files } = batch.workspace;
  const path = batch.realPath(from);
  return subjectOf(batch.workspace, files.isDirectory(path) ? files.child(path, '[why].js') : path);
}

export function answerOf(batch: Batch, { resolution, target }: Edge, steps: ToldStep[], [problem]: Problem[]): Answer {
  return {
    url: resolution.url ?? null,
    path: resolution.path ?? null,
    format: target?.format ?? null,
    conditions: resolution.conditions,
    steps: steps.map(({ kind, message, place }) => ({ kind, message, ...(place && batch.locate(place)) })),
    ...(problem && { error: { code: problem.code, message: problem.message } }),
    ...(resolution.unknown && { unknown: resolution.unknown.why }),
  };
}
