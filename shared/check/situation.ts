import type { Problem } from '../problems/problem.ts';
import type { Subject } from './subject.ts';

/** Red is for what Node throws, so nothing that a bundler loads is red. */
export function adaptToSituation({ runner }: Subject, problems: Problem[]): Problem[] {
  return problems.map((problem) =>
    runner.kind === 'bundler' && problem.severity === 'error' ? { ...problem, severity: 'warning' } : problem,
  );
}
