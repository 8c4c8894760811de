// Fixes for a namespace or an exports object that is taken for what is inside it.
import type { Node } from '@babel/types';
import { nearest } from '../base/nearest.ts';
import { quote } from '../base/quoting.ts';
import type { Range } from '../base/ranges.ts';
import { insertion, type Edit, type Fix } from '../edits/edit.ts';
import type { EditableSource } from '../edits/editable-source.ts';
import { edgeOf } from '../link/edge.ts';
import { misusesOf, namespaceHas, pathToMeant, type Misuse, type MisuseFailure } from '../link/misuses.ts';
import { exportedNames } from '../link/names.ts';
import type { Request } from '../scan/facts.ts';
import { asMember, keyOf, rangeOf } from '../scan/syntax.ts';

const HOLDER_TYPES = ['Identifier', 'CallExpression', 'AwaitExpression', 'MemberExpression'] as const;

/** The edits that read `suffix` from an expression. */
function appending(editable: EditableSource, range: Range, suffix: string): Edit[] {
  if (!editable.nodeAt(range, 'AwaitExpression')) return [insertion(range.end, suffix)];
  return [insertion(range.start, '('), insertion(range.end, `)${suffix}`)];
}

/** Whether an expression is there for a name that the module does export, so that it must keep its value. */
function readsExport(editable: EditableSource, node: Node, { target }: MisuseFailure): boolean {
  const parent = editable.parents.get(node);
  const member = asMember(parent);
  const isDestructured = parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern';
  const pattern = isDestructured ? (parent.id as Extract<Node, { type: 'ObjectPattern' }>) : undefined;
  const names = member?.object === node ? [member.name] : (pattern?.properties.map(keyOf) ?? []);
  return names.some((name) => name === undefined || namespaceHas(editable.checked.loader, target, name) !== false);
}

/** The variable that takes the request's value, with the node that gives the value. */
function bindingOf(editable: EditableSource, request: Request): { id: Node; local: string; value: Node } | undefined {
  if (request.kind === 'import') {
    const { specifiers } = editable.nodeAt(request.whole, 'ImportDeclaration') ?? {};
    const [only] = specifiers?.length === 1 ? specifiers : [];
    return only?.type === 'ImportNamespaceSpecifier'
      ? { id: only.local, local: only.local.name, value: only }
      : undefined;
  }
  const call = editable.nodeAt(request.whole, 'CallExpression', 'ImportExpression');
  const value = call?.type === 'ImportExpression' ? editable.parents.get(call) : call;
  const declarator = value && editable.parents.get(value);
  if (!value || declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
  return { id: declarator.id, local: declarator.id.name, value };
}

/** One edit where the value is bound, if no mention of it needs the value that it has now. */
function atBinding(editable: EditableSource, failure: MisuseFailure, path: string[], isSafe: boolean): Fix | undefined {
  const binding = bindingOf(editable, failure.request);
  if (!binding || failure.depth > 0) return undefined;
  const { id, local, value } = binding;
  if (editable.mentions(local).some((node) => node !== id && readsExport(editable, node, failure))) return undefined;
  if (value.type !== 'ImportNamespaceSpecifier') {
    const suffix = `.${path.join('.')}`;
    return editable.fix(`Take \`${suffix}\` of the module`, appending(editable, rangeOf(value), suffix), { isSafe });
  }
  if (path.length > 1) return undefined;
  const text = path[0] === 'default' ? local : `{ ${local} }`;
  return editable.fix(`Change to \`import ${text}\``, [{ range: rangeOf(value), text }], { isSafe });
}

function atUses(editable: EditableSource, misuses: Misuse[], path: string[], isSafe: boolean): Fix | undefined {
  const suffix = `.${path.join('.')}`;
  const holders = new Map<number, Range>();
  for (const { use, failure } of misuses) {
    const holder = use.holders[failure.depth];
    const node = holder && editable.nodeAt(holder, ...HOLDER_TYPES);
    if (!node || readsExport(editable, node, failure)) return undefined;
    holders.set(holder.end, holder);
  }
  const edits = [...holders.values()].flatMap((range) => appending(editable, range, suffix));
  return editable.fix(`Add \`${suffix}\` where it is used`, edits, { isSafe });
}

function nearNameFix(editable: EditableSource, failure: MisuseFailure, misuses: Misuse[]): Fix | undefined {
  const { missing, target } = failure;
  if (missing === undefined) return undefined;
  const near = nearest(missing, exportedNames(editable.checked.loader, target));
  if (near === undefined || !/^[\w$]+$/.test(near)) return undefined;
  const edits = new Map<number, Edit>();
  for (const { use } of misuses) {
    const holder = use.holders[0] && editable.nodeAt(use.holders[0], ...HOLDER_TYPES);
    const parent = holder && editable.parents.get(holder);
    const pattern = parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined;
    const property = pattern?.properties.find((each) => keyOf(each) === missing);
    if (property?.type === 'ObjectProperty') {
      const range = rangeOf(property.key);
      edits.set(range.start, { range, text: property.shorthand ? `${near}: ${missing}` : near });
    } else if (parent?.type === 'MemberExpression' && !parent.computed) {
      const range = rangeOf(parent.property);
      edits.set(range.start, { range, text: near });
    }
  }
  return edits.size > 0 ? editable.fix(`Change to ${quote(near)}`, [...edits.values()]) : undefined;
}

export function misuseFixes(editable: EditableSource, failure: MisuseFailure): Fix[] {
  const { loader, module, path: file } = editable.checked;
  const alike = misusesOf(loader, module, [edgeOf(loader, file, failure.request)]).filter(
    (each) => each.failure.missing === failure.missing && each.failure.depth === failure.depth,
  );
  const path = pathToMeant(loader, failure, bindingOf(editable, failure.request)?.local);
  // A name that the module lacks may be missing from its default too, and that edit would only hide the problem.
  const isSafe = failure.missing === undefined;
  const inner =
    path.length > 0 ? (atBinding(editable, failure, path, isSafe) ?? atUses(editable, alike, path, isSafe)) : undefined;
  return [nearNameFix(editable, failure, alike), inner].filter((fix) => fix !== undefined);
}
