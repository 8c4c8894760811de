import { edgeOf, resolveRequest } from '../link/edge.ts';
import { missingNames } from '../link/names.ts';
import { respellings, type Respelling } from '../problems/respell.ts';
import { quote } from '../problems/wording.ts';
import type { Request } from '../scan/facts.ts';
import { missingAttribute } from './attribute-fixes.ts';
import type { Draft } from './draft.ts';
import type { Edit, Fix } from './fix.ts';
import { isDeclared } from './install.ts';
import { literal } from './layout.ts';

/** Writes another specifier in the same quotes. */
export function specifierEdit(text: string, { range }: Request, specifier: string): Edit {
  return { range, text: literal(specifier, text.charAt(range.start)) };
}

function isCertain({ subject }: Draft, request: Request, { kind, specifier }: Respelling): boolean {
  if (kind !== 'prefix') return kind !== 'typo';
  // There are packages on npm with the names of the builtins that need their prefix.
  const { loader, path, folder } = subject;
  const { target } = edgeOf(loader, path, { ...request, specifier });
  const hasAllNames = target !== undefined && missingNames(loader, request, target).length === 0;
  return hasAllNames && !isDeclared(loader.files, folder, request.specifier);
}

export function specifierFixes(draft: Draft, request: Request): Fix[] {
  const { loader, path } = draft.subject;
  const candidates = respellings(loader, resolveRequest(loader, path, request));
  return candidates.flatMap((respelling) => {
    const respelt = { ...request, specifier: respelling.specifier };
    const attribute = missingAttribute(draft, respelt);
    // A keyword that Node does not know is a problem of its own, with its own fix.
    const isKeywordLeft = edgeOf(loader, path, respelt).failure?.cause === 'attributeKeyword';
    if (!attribute && !isKeywordLeft && !draft.resolves(respelt)) return [];
    const edit = specifierEdit(draft.text, request, respelling.specifier);
    return draft.fix(
      `Change to ${quote(respelling.specifier)}${attribute ? ` ${attribute.clause}` : ''}`,
      attribute ? [edit, attribute.edit] : [edit],
      { isSafe: candidates.length === 1 && isCertain(draft, request, respelling) },
    );
  });
}
