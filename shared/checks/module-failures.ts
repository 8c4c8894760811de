// What Node throws for the file itself, whatever its imports lead to.
import { FILE_START } from '../base/ranges.ts';
import type { Failure } from '../link/failure.ts';
import { moduleFailuresOf } from '../link/module-failures.ts';
import type { Module } from '../link/module.ts';
import { isAboutModules } from '../link/syntax-failures.ts';
import type { Problem } from '../problems/problem.ts';
import { problemOf, SEVERITY_BY_CERTAINTY } from '../problems/report.ts';
import { isTypeScript } from '../resolve/format.ts';
import type { Loader } from '../resolve/loader.ts';
import { defineCheck } from './check.ts';
import type { CheckedFile } from './checked-file.ts';

/** JSX or a decorator in the checked file shows that some tool compiles it, not that its author is mistaken. */
function isSignOfCompiler(module: Module, failure: Failure): boolean {
  if (failure.cause === 'syntaxError') return failure.isDialect;
  if (failure.cause !== 'foreignSyntax') return false;
  return !isTypeScript(module.format) || failure.syntax.kind === 'JSX';
}

/** Whether a failure is a plain syntax error in an open file, which has the editor's own squiggle. */
function isLeftToEditor({ files }: Loader, failure: Failure): boolean {
  if (failure.cause !== 'syntaxError' || isAboutModules(failure.fault.reason)) return false;
  return files.isInEditor(failure.module.path ?? '');
}

export function moduleFailureProblems({ folder }: CheckedFile, loader: Loader, module: Module): Problem[] {
  return moduleFailuresOf(loader, module, 'whole')
    .filter(({ failure }) => !isSignOfCompiler(module, failure) && !isLeftToEditor(loader, failure))
    .map(({ failure, range, certainty }) =>
      problemOf(failure, range ?? FILE_START, SEVERITY_BY_CERTAINTY[certainty], { loader, folder, path: module.path }),
    );
}

export const moduleFailures = defineCheck({
  name: 'module failures',
  ofFile(checked) {
    const { source, formatFailure, loader, module } = checked;
    if (source.fault || loader.rules.isLenient) return [];
    if (!formatFailure) return moduleFailureProblems(checked, loader, module);
    const range = source.facts.requests[0]?.range ?? FILE_START;
    return [problemOf(formatFailure, range, 'error', checked)];
  },
});
