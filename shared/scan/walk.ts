import type { Node, Program } from '@babel/types';
import type { Context, Walk } from './context.ts';
import { Scope } from './scope.ts';
import { isErased } from './syntax.ts';
import { declareVariables, walkDeclaration } from './walk-declarations.ts';
import { walkControlFlow, walkExpression } from './walk-flow.ts';

/** A function that is shown each node. `ancestors` ends with the node's parent, and is only valid during the call. */
export type Visitor = (node: Node, context: Context, ancestors: readonly Node[]) => void;

/** The keys of a node under which nothing runs. */
const NOT_CODE = new Set([
  'loc',
  'extra',
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'superTypeArguments',
  'implements',
  'predicate',
  'label',
]);

/** Visits the code of a file in order, with scopes and certainty. It skips types, and names being declared. */
export class Walker implements Walk {
  readonly ancestors: Node[] = [];
  readonly #visitor: Visitor;
  readonly #text: string;

  constructor(text: string, visitor: Visitor) {
    this.#text = text;
    this.#visitor = visitor;
  }

  walk(program: Program): void {
    this.walkTopLevel(program.body, new Scope(undefined, 'function'), false);
  }

  /** Returns whether a top-level `return` has been met, among these statements or before. */
  walkTopLevel(statements: readonly Node[], scope: Scope, mayHaveLeft: boolean): boolean {
    const frame = { kind: 'top-level' as const, mayHaveLeft };
    this.each(statements, { scope, certainty: 'certain', caught: false, guarded: false, frame });
    return frame.mayHaveLeft;
  }

  each(nodes: readonly (Node | null | undefined)[] | null | undefined, context: Context): void {
    // V8 would allocate an iterator here, as the lists are of many kinds.
    if (nodes) for (let index = 0; index < nodes.length; index++) this.visit(nodes[index], context);
  }

  visit(node: Node | null | undefined, context: Context): void {
    if (!node) return;
    // `declare const require` promises a global that something else provides.
    if (node.type === 'VariableDeclaration' && node.declare) declareVariables(node, context);
    if (node.type !== 'Identifier' && isErased(node)) return;
    this.show(node, context);
    this.ancestors.push(node);
    if (!walkDeclaration(this, node, context) && !walkControlFlow(this, node, context))
      walkExpression(this, node, context);
    this.ancestors.pop();
  }

  show(node: Node, context: Context): void {
    this.#visitor(node, context, this.ancestors);
  }

  children(node: Node, context: Context): void {
    for (const key in node) {
      const child: unknown = node[key as keyof Node];
      if (typeof child !== 'object' || child === null || NOT_CODE.has(key)) continue;
      if (Array.isArray(child)) this.each(child, context);
      else if ('type' in child) this.visit(child as Node, context);
    }
  }

  inBranch(context: Context, test?: Node | null): Context {
    const condition = test ? this.#text.slice(test.start ?? 0, test.end ?? 0) : '';
    return { ...context, certainty: 'conditional', guarded: context.guarded || condition.includes('import.meta') };
  }
}

/** Whether a node, or any code below it, is of one of these types. */
export function contains(node: Node, ...types: Node['type'][]): boolean {
  return types.includes(node.type) || childrenOf(node).some((child) => contains(child, ...types));
}

/** The nodes directly below a node, leaving out types. */
export function childrenOf(node: Node): Node[] {
  const values: unknown[] = Object.entries(node).flatMap(([key, value]) => (NOT_CODE.has(key) ? [] : value));
  return values.filter((value): value is Node => typeof value === 'object' && value !== null && 'type' in value);
}
