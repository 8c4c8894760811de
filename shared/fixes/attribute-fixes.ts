import { edgeOf } from '../link/edge.ts';
import type { Problem } from '../problems/problem.ts';
import type { Attributes, Request } from '../scan/facts.ts';
import type { Draft } from './draft.ts';
import { insertion, type Edit, type Fix } from './fix.ts';

/** The edit that gives a request the attribute which it lacks, if it then loads. */
export function missingAttribute(draft: Draft, request: Request): { clause: string; edit: Edit } | undefined {
  const { loader, path } = draft.subject;
  const { failure } = edgeOf(loader, path, request);
  if (failure?.cause !== 'attributeMissing' || request.attributes) return undefined;
  const isCall = request.kind === 'dynamic-import';
  // Options that are there, but hold no attributes, are the user's to change.
  if (isCall && draft.text.slice(request.range.end, request.whole.end).includes('{')) return undefined;
  const keyword = (['with', 'assert'] as const).find((keyword) =>
    draft.resolves({ ...request, attributes: { keyword, values: { type: failure.type }, range: request.range } }),
  );
  if (!keyword) return undefined;
  const values = `{ type: ${draft.string(failure.type)} }`;
  const clause = `${keyword} ${values}`;
  return { clause, edit: insertion(request.range.end, isCall ? `, { ${keyword}: ${values} }` : ` ${clause}`) };
}

function otherKeyword(draft: Draft, problem: Problem, request: Request, attributes: Attributes): Fix[] {
  const keyword = attributes.keyword === 'with' ? 'assert' : 'with';
  const { failure } = edgeOf(draft.subject.loader, draft.subject.path, {
    ...request,
    attributes: { ...attributes, keyword },
  });
  if (failure?.cause.startsWith('attribute')) return [];
  // Going back to `assert` for the sake of old releases would break the new ones.
  if (problem.isOnOtherReleases && keyword === 'assert') return [];
  const edit = { range: attributes.range, text: keyword };
  return [draft.fix(`Change \`${attributes.keyword}\` to \`${keyword}\``, [edit], { isSafe: true })];
}

function withoutAttributes(draft: Draft, request: Request): Fix[] {
  if (!draft.resolves({ ...request, attributes: undefined })) return [];
  const end = draft.text.lastIndexOf('}', request.whole.end - 1) + 1;
  return [draft.fix('Remove the import attributes', [{ range: { start: request.range.end, end }, text: '' }])];
}

export function attributeFixes(draft: Draft, problem: Problem, request: Request): Fix[] {
  const { cause } = problem.finding;
  const { attributes } = request;
  if (typeof attributes === 'object') {
    if (cause === 'attributeKeyword' || cause === 'attributeMissing')
      return otherKeyword(draft, problem, request, attributes);
    return cause === 'attributeMismatch' || cause === 'attributeUnknown' ? withoutAttributes(draft, request) : [];
  }
  const added = cause === 'attributeMissing' ? missingAttribute(draft, request) : undefined;
  return added ? [draft.fix(`Add \`${added.clause}\``, [added.edit], { isSafe: true })] : [];
}
