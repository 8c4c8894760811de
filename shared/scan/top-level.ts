// How a top-level statement bears on the syntax of those around it.
import type { Node } from '@babel/types';
import { boundBy, nameOf } from './syntax.ts';
import { childrenOf } from './walk.ts';

const ENDS_WITH_BRACE = /^(?:Function|Class|TSInterface|TSEnum)Declaration$/;
const ENDS_WITH_SEMICOLON =
  /^(?:Import|Export|Variable|Expression|Empty|TSTypeAlias|TSImportEquals|TSExportAssignment)/;
const HOLDS_STATEMENTS = /Statement$|^(?:SwitchCase|CatchClause)$/;

const declarationIn = (statement: Node): Node =>
  ('declaration' in statement ? statement.declaration : undefined) ?? statement;

/** Whether no text that follows can continue the statement, as `else` continues an `if`, or `(` a line without `;`. */
export function isClosed(statement: Node, text: string): boolean {
  if (ENDS_WITH_BRACE.test(declarationIn(statement).type)) return true;
  return ENDS_WITH_SEMICOLON.test(statement.type) && text[(statement.end ?? 0) - 1] === ';';
}

/** The variables that a statement declares, in its blocks too, since a `var` leaves those. */
function variablesOf(node: Node, isInBlock: boolean): string[] {
  if (HOLDS_STATEMENTS.test(node.type)) return childrenOf(node).flatMap((child) => variablesOf(child, true));
  if (node.type !== 'VariableDeclaration' || (isInBlock && node.kind !== 'var')) return [];
  return node.declarations.flatMap(({ id }) => boundBy(id)).map(({ name }) => name);
}

function declaredNames(node: Node): string[] {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
  return 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : variablesOf(node, false);
}

function exportedNames(statement: Node, declared: string[]): string[] {
  if (statement.type === 'ExportDefaultDeclaration') return ['default'];
  if (statement.type !== 'ExportNamedDeclaration') return [];
  return [...declared, ...statement.specifiers.map(({ exported }) => nameOf(exported))];
}

/** The names that a statement declares or exports. A second statement with one of them may be an error. */
export function namesTakenBy(statement: Node): string[] {
  const declared = declaredNames(declarationIn(statement));
  return [...declared, ...exportedNames(statement, declared).map((name) => `export ${name}`)];
}
