import { nearest } from '../base/nearest.ts';
import { quote, shorten } from '../base/quoting.ts';
import { pathToMeant, type MisuseFailure } from '../link/misuses.ts';
import { exportedNames } from '../link/names.ts';
import type { Role } from '../scan/value-uses.ts';
import type { MessageContext } from './wording.ts';

const MOST_LISTED_NAMES = 5;

export const ROLE_NAMES: Record<Role, string> = {
  call: 'called',
  construct: 'constructed',
  extend: 'extended',
  read: 'read from',
};

/** What the request gives, as the start of a sentence. */
function whatItGives({ value, request, depth }: MisuseFailure): string {
  const name = quote(request.specifier);
  if (value === 'exports') {
    const how = depth === 0 ? '`require` gives' : "Node's default import is";
    return `${name} is CommonJS with a \`default\` export, so ${how} its whole exports object`;
  }
  if (request.kind === 'require') return `${name} is an ES module, so \`require\` gives its namespace`;
  const how = request.kind === 'import' ? '`import * as`' : '`import()`';
  return `${how} gives the namespace of ${name}`;
}

function adviceOn(failure: MisuseFailure, { loader }: MessageContext): string {
  const { missing, target, value, request } = failure;
  const names = exportedNames(loader, target).filter((name) => name !== '__esModule');
  const near = missing === undefined ? undefined : nearest(missing, names);
  if (near !== undefined) return `Did you mean ${quote(near)}?`;
  const meant = pathToMeant(loader, failure).join('.');
  if (meant === 'default' && request.kind === 'import' && value === 'namespace') return 'Use a default import.';
  if (meant !== '') return missing === undefined ? `Use its \`.${meant}\`.` : `Look for it on \`.${meant}\`.`;
  if (names.length === 0) return 'The module exports nothing.';
  const listed = names.slice(0, MOST_LISTED_NAMES).map(quote).join(', ');
  return `Use one of its exports: ${listed}${names.length > MOST_LISTED_NAMES ? ' and others' : ''}.`;
}

export function misuseMessage(failure: MisuseFailure, context: MessageContext): string {
  const { missing, role } = failure;
  const fault = missing === undefined ? `cannot be ${ROLE_NAMES[role]}` : `has no \`${shorten(missing)}\``;
  return `${whatItGives(failure)}, which ${fault}. ${adviceOn(failure, context)}`;
}
