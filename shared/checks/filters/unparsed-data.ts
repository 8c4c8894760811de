// A script that does not parse, and that no entry point reaches, may never be meant to load.
import { relativePath } from '../../base/paths.ts';
import { homeOf, homesAbove } from '../../entries/surroundings.ts';
import { textOf } from '../../files/text.ts';
import { isInTestFolder } from '../../packages/layout.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Filter } from '../check.ts';
import type { CheckedFile } from '../checked-file.ts';

const STARTS_AS_JSON = /^\s*\{\s*"/;
const NAMED_AS_TEMPLATE = /[.-](?:tpl|tmpl|template)\.\w+$/;

const isOwnSyntaxError = ({ finding, request }: Problem): boolean => finding.cause === 'syntaxError' && !request;

function whyItMayBeData({ loader: { files }, folder, path, runner }: CheckedFile): string | undefined {
  if (!runner.isPresumed || runner.isSet || homesAbove(files, folder).length === 0) return undefined;
  if (STARTS_AS_JSON.test(textOf(files, path))) return 'It looks like JSON, and may be read as text.';
  if (NAMED_AS_TEMPLATE.test(path)) return 'Its name marks it as a template, which may be filled in first.';
  const relative = relativePath(files.paths, homeOf(files, folder) ?? folder, path);
  return isInTestFolder(relative) ? 'No test is known to load it, so it may be broken on purpose.' : undefined;
}

export const unparsedData: Filter = (problems, { checked }) => {
  const why = problems.some(isOwnSyntaxError) ? whyItMayBeData(checked) : undefined;
  if (why === undefined) return problems;
  return problems.map((problem) =>
    isOwnSyntaxError(problem) ? { ...problem, severity: 'hint', message: `${problem.message} ${why}` } : problem,
  );
};
