// Small questions about syntax trees.
import type { BlockStatement, Comment, Function as FunctionNode, Identifier, Node, StringLiteral } from '@babel/types';
import type { Range } from '../base/ranges.ts';

export function rangeOf(node: Node): Range {
  return { start: node.start ?? 0, end: node.end ?? 0 };
}

/** Moves nodes or comments by a number of characters. */
export function shift(items: (Node | Comment)[], distance: number): void {
  for (const item of items) {
    item.start = (item.start ?? 0) + distance;
    item.end = (item.end ?? 0) + distance;
  }
}

export type FunctionWithBlock = FunctionNode & { body: BlockStatement };

/** Whether a node is a function or a method whose body is in braces. */
export function hasBlockBody(node: Node): node is FunctionWithBlock {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      return true;
    default:
      return node.type === 'ArrowFunctionExpression' && node.body.type === 'BlockStatement';
  }
}

/** The value of a string, or of a template without substitutions. */
export function stringValue(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

export function nameOf(node: Identifier | StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

/** The expression under TypeScript's `as`, `satisfies` and `!`. */
export function unwrap(node: Node): Node {
  const isWrapper =
    node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression' || node.type === 'TSNonNullExpression';
  return isWrapper ? unwrap(node.expression) : node;
}

/** `a.b`, `a?.b` or `a['b']`, taken apart. */
export function asMember(node: Node | null | undefined): { object: Node; name: string | undefined } | undefined {
  if (node?.type !== 'MemberExpression' && node?.type !== 'OptionalMemberExpression') return undefined;
  const name = !node.computed && node.property.type === 'Identifier' ? node.property.name : stringValue(node.property);
  return { object: unwrap(node.object), name };
}

export function isNamed(node: Node | null | undefined, ...names: string[]): node is Identifier {
  return node?.type === 'Identifier' && names.includes(node.name);
}

export function isImportMeta(node: Node | undefined): boolean {
  return node?.type === 'MetaProperty' && node.meta.name === 'import';
}

export function keyOf(property: Node): string | undefined {
  if (property.type !== 'ObjectProperty' || property.computed) return undefined;
  return property.key.type === 'Identifier' ? property.key.name : stringValue(property.key);
}

/** The identifiers that a pattern declares. */
export function boundBy(pattern: Node | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        boundBy(property.type === 'RestElement' ? property : property.value),
      );
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundBy);
    case 'AssignmentPattern':
      return boundBy(pattern.left);
    case 'RestElement':
      return boundBy(pattern.argument);
    case 'TSParameterProperty':
      return boundBy(pattern.parameter);
    default:
      return [];
  }
}

/** True for a declaration that leaves nothing behind once types are erased. */
export function isErased(node: Node): boolean {
  if ((node as { declare?: boolean }).declare) return true;
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TSDeclareMethod':
    case 'TSIndexSignature':
    case 'TSNamespaceExportDeclaration':
    case 'TypeAlias':
    case 'OpaqueType':
    case 'InterfaceDeclaration':
      return true;
    case 'TSModuleDeclaration':
      return !node.body || isErased(node.body);
    case 'TSModuleBlock':
      return node.body.every(isErased);
    case 'ExportNamedDeclaration':
      return node.exportKind === 'type' || (node.declaration != null && isErased(node.declaration));
    case 'ExportDefaultDeclaration':
      return isErased(node.declaration);
    case 'ExportAllDeclaration':
      return node.exportKind === 'type';
    case 'ImportDeclaration':
    case 'TSImportEqualsDeclaration':
      return node.importKind === 'type' || node.importKind === 'typeof';
    default:
      return node.type.startsWith('Declare');
  }
}

/** A node and all below it, outermost first. */
export function nodesUnder(root: Node): Node[] {
  const nodes = [root];
  const add = (child: unknown): void => {
    if (Array.isArray(child)) child.forEach(add);
    else if (typeof child === 'object' && child !== null && 'type' in child) nodes.push(child as Node);
  };
  for (const node of nodes) Object.values(node).forEach(add);
  return nodes;
}
