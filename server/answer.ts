// The answer of `why --format json`, and of `resolve` in the API.
import {
  bareRequest,
  checkedFileOf,
  isCommonJs,
  type CheckedFile,
  type Edge,
  type Mode,
  type Problem,
  type Request,
  type DescribedStep,
} from '../shared/index.ts';
import type { Answer } from './api-types.ts';
import { MissingPathError, type Batch } from './batch.ts';

/** `from` may be a folder, and stands for a file in it then; the file need not exist, but its folder must. */
export function askingFile(batch: Batch, from = '.'): CheckedFile {
  const { files } = batch.workspace;
  const path = batch.realPath(from);
  if (!files.isDirectory(files.folderOf(path))) throw new MissingPathError(`There is no file or folder ${from}.`);
  return checkedFileOf(batch.workspace, files.isDirectory(path) ? files.child(path, '[why].js') : path);
}

export function answerOf(
  batch: Batch,
  { resolution, target }: Edge,
  steps: DescribedStep[],
  [problem]: Problem[],
): Answer {
  return {
    url: resolution.url ?? null,
    path: resolution.path ?? null,
    format: target?.format ?? null,
    conditions: [...resolution.conditions],
    steps: steps.map(({ kind, message, place }) => ({ kind, message, ...(place && batch.locate(place)) })),
    ...(problem && { error: { code: problem.code, message: problem.message } }),
    ...(resolution.unknown && { unknown: resolution.unknown.why }),
  };
}

/** The request as the file would make it: a compiler may turn its `import` into a `require`. */
export function requestFrom({ runner, module }: CheckedFile, specifier: string, mode?: Mode): Request {
  return bareRequest(
    specifier,
    mode ?? (runner.kind === 'compiled' && isCommonJs(module.format) ? 'require' : 'import'),
  );
}
