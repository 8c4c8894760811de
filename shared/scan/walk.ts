import type * as t from '@babel/types';
import type { Node } from '@babel/types';
import { lessSure, type Reach } from './facts.ts';
import { Scope } from './scope.ts';
import { asMember, boundBy, isErased, isNamed, keyOf, nameOf, unwrap } from './syntax.ts';

/** Where a node stands. */
export interface Context {
  scope: Scope;
  reach: Exclude<Reach, 'handled'>;
  /** Inside a `try` that has a `catch`. */
  caught: boolean;
  /** Under a condition that asks about `import.meta`, as code does that is meant for both formats. */
  guarded: boolean;
  /** The function around it, or the file. */
  frame: { kind: 'top-level' | 'function' | 'async'; mayHaveLeft: boolean };
}

/** `ancestors` ends with the node's parent, and is only valid during the call. */
export type Visitor = (node: Node, context: Context, ancestors: readonly Node[]) => void;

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

/** After these, the process may be gone, or a file that is missing now may have been made. */
const CHANGES_THE_FUTURE = /^(exit|(writeFile|copyFile|cp|symlink|rename)(Sync)?|(exec|execFile|spawn)Sync)$/;

/** How surely a node runs, leaving aside whether its failure is caught. */
export function reachOf({ reach, frame }: Context): Reach {
  return frame.mayHaveLeft ? lessSure(reach, 'branch') : reach;
}

/** Visits the code of a file in order, with scopes and reach. Types and the names being declared are not visited. */
export class Walker {
  readonly #visitor: Visitor;
  readonly #text: string;
  readonly #ancestors: Node[] = [];

  constructor(text: string, visitor: Visitor) {
    this.#text = text;
    this.#visitor = visitor;
  }

  walk(program: t.Program): void {
    const frame = { kind: 'top-level', mayHaveLeft: false } as const;
    this.#each(program.body, {
      scope: new Scope(undefined, 'function'),
      reach: 'certain',
      caught: false,
      guarded: false,
      frame,
    });
  }

  #each(nodes: readonly (Node | null | undefined)[] | null | undefined, context: Context): void {
    for (const node of nodes ?? []) this.#visit(node, context);
  }

  #visit(node: Node | null | undefined, context: Context): void {
    if (!node) return;
    // `declare const require` promises a global that something else provides.
    if (node.type === 'VariableDeclaration' && node.declare) this.#declareVariables(node, context);
    if (node.type !== 'Identifier' && isErased(node)) return;
    this.#visitor(node, context, this.#ancestors);
    this.#ancestors.push(node);
    if (!this.#declaration(node, context) && !this.#controlFlow(node, context)) this.#expression(node, context);
    this.#ancestors.pop();
  }

  #children(node: Node, context: Context): void {
    for (const key in node) {
      const child: unknown = node[key as keyof Node];
      if (typeof child !== 'object' || child === null || NOT_CODE.has(key)) continue;
      if (Array.isArray(child)) this.#each(child, context);
      else if ('type' in child) this.#visit(child as Node, context);
    }
  }

  #inBlock(context: Context): Context {
    return { ...context, scope: new Scope(context.scope, 'block') };
  }

  #inBranch(context: Context, test?: Node | null): Context {
    const guarded =
      context.guarded || (test != null && this.#text.slice(test.start ?? 0, test.end ?? 0).includes('import.meta'));
    return { ...context, reach: 'branch', guarded };
  }

  #declaration(node: Node, context: Context): boolean {
    switch (node.type) {
      case 'ImportDeclaration':
        for (const specifier of node.specifiers) {
          const key = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : undefined;
          context.scope.declare(specifier.local.name, { importedFrom: node.source.value, key });
        }
        return true;
      case 'TSImportEqualsDeclaration': {
        const source = node.moduleReference.type === 'TSExternalModuleReference' ? node.moduleReference : undefined;
        context.scope.declare(node.id.name, { importedFrom: source?.expression.value ?? '' });
        this.#visit(node.moduleReference, context);
        return true;
      }
      case 'ExportNamedDeclaration':
        this.#visit(node.declaration, context);
        for (const specifier of node.source ? [] : node.specifiers) {
          if (specifier.type === 'ExportSpecifier' && specifier.exportKind !== 'type')
            this.#visit(specifier.local, context);
        }
        return true;
      case 'ExportAllDeclaration':
        return true;
      case 'VariableDeclaration':
        this.#declareVariables(node, context);
        for (const declarator of node.declarations) {
          this.#ancestors.push(declarator);
          this.#visit(declarator.init, context);
          this.#pattern(declarator.id, context);
          this.#ancestors.pop();
        }
        return true;
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
        this.#function(node, context);
        return true;
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const inner = node.type === 'ClassExpression' ? this.#inBlock(context) : context;
        if (node.id) inner.scope.declare(node.id.name);
        this.#each([...(node.decorators ?? []), node.superClass, ...node.body.body], inner);
        return true;
      }
      case 'TSEnumDeclaration':
        context.scope.declare(node.id.name);
        for (const member of node.members) this.#visit(member.initializer, context);
        return true;
      case 'TSModuleDeclaration':
        if (node.id.type === 'Identifier') context.scope.declare(node.id.name);
        this.#visit(node.body, { ...context, scope: new Scope(context.scope, 'function') });
        return true;
      default:
        return false;
    }
  }

  #declareVariables(node: t.VariableDeclaration, context: Context): void {
    const scope = node.kind === 'var' ? context.scope.functionScope : context.scope;
    for (const { id, init } of node.declarations) {
      for (const { name } of boundBy(id)) scope.declare(name, id.type === 'Identifier' ? { init } : {});
      for (const property of id.type === 'ObjectPattern' ? id.properties : []) {
        const value = property.type === 'ObjectProperty' ? property.value : undefined;
        if (value?.type === 'Identifier') scope.declare(value.name, { key: keyOf(property), destructured: init });
      }
    }
  }

  /** Visits the code inside a binding pattern: defaults, computed keys and decorators. */
  #pattern(node: Node | null, context: Context): void {
    if (node && 'decorators' in node) this.#each(node.decorators, context);
    switch (node?.type) {
      case 'ObjectPattern':
        return node.properties.forEach((property) => this.#pattern(property, context));
      case 'ArrayPattern':
        return node.elements.forEach((element) => this.#pattern(element, context));
      case 'ObjectProperty':
        if (node.computed) this.#visit(node.key, context);
        return this.#pattern(node.value, context);
      case 'AssignmentPattern':
        this.#visit(node.right, this.#inBranch(context));
        return this.#pattern(node.left, context);
      case 'RestElement':
        return this.#pattern(node.argument, context);
      case 'TSParameterProperty':
        this.#visitor(node, context, this.#ancestors);
        return this.#pattern(node.parameter, context);
    }
  }

  /** The call that runs a function where it stands: `(function () {})()`, also through `.call` and `.apply`. */
  #immediateCall(node: t.Function): { call: Node; parent: Node | undefined } | undefined {
    const [parent, grandparent, above] = [-2, -3, -4].map((index) => this.#ancestors.at(index));
    if (parent?.type === 'CallExpression' && parent.callee === node) return { call: parent, parent: grandparent };
    const member = asMember(parent);
    const isBound = member?.object === node && (member.name === 'call' || member.name === 'apply');
    return isBound && grandparent?.type === 'CallExpression' && grandparent.callee === parent
      ? { call: grandparent, parent: above }
      : undefined;
  }

  #function(node: t.Function, context: Context): void {
    if ('key' in node) this.#each([...(node.decorators ?? []), node.computed ? node.key : undefined], context);
    const scope = new Scope(context.scope, 'function');
    if ('id' in node && node.id) (node.type === 'FunctionDeclaration' ? context.scope : scope).declare(node.id.name);
    const immediate = node.generator ? undefined : this.#immediateCall(node);
    // An async function throws into its promise, which only `await` passes on to the loader.
    const runsNow = immediate && (!node.async || immediate.parent?.type === 'AwaitExpression');
    const isCaught = immediate && node.async && asMember(immediate.parent)?.name === 'catch';
    const inner: Context = {
      scope,
      reach: lessSure(reachOf(context), runsNow ? 'certain' : 'lazy') as Context['reach'],
      caught: context.caught || Boolean(isCaught),
      guarded: context.guarded,
      frame: { kind: node.async ? 'async' : 'function', mayHaveLeft: false },
    };
    for (const parameter of node.params) {
      for (const { name } of boundBy(parameter)) scope.declare(name);
      this.#pattern(parameter, inner);
    }
    this.#visit(node.body, inner);
  }

  #controlFlow(node: Node, context: Context): boolean {
    switch (node.type) {
      case 'BlockStatement':
        this.#each(node.body, this.#inBlock(context));
        return true;
      case 'StaticBlock':
        this.#each(node.body, { ...context, scope: new Scope(context.scope, 'function') });
        return true;
      case 'IfStatement':
      case 'ConditionalExpression':
        this.#visit(node.test, context);
        this.#each([node.consequent, node.alternate], this.#inBranch(context, node.test));
        return true;
      case 'LogicalExpression':
        this.#visit(node.left, context);
        this.#visit(node.right, this.#inBranch(context, node.left));
        return true;
      case 'SwitchStatement':
        this.#visit(node.discriminant, context);
        this.#each(node.cases, this.#inBlock(this.#inBranch(context)));
        return true;
      case 'ForStatement': {
        const inner = this.#inBlock(context);
        this.#each([node.init, node.test], inner);
        this.#each([node.update, node.body], this.#inBranch(inner));
        return true;
      }
      case 'ForInStatement':
      case 'ForOfStatement':
        this.#visit(node.right, context);
        this.#each([node.left, node.body], this.#inBlock(this.#inBranch(context)));
        return true;
      case 'WhileStatement':
        this.#visit(node.test, context);
        this.#visit(node.body, this.#inBranch(context));
        return true;
      // A `break` may skip the rest of these. In `with`, a name may be the object's.
      case 'DoWhileStatement':
      case 'LabeledStatement':
      case 'WithStatement':
        this.#children(node, this.#inBranch(context));
        return true;
      case 'TryStatement':
        this.#visit(node.block, node.handler ? { ...context, caught: true } : context);
        this.#visit(node.handler, this.#inBlock(this.#inBranch(context)));
        this.#visit(node.finalizer, context);
        return true;
      case 'CatchClause':
        for (const { name } of boundBy(node.param)) context.scope.declare(name);
        this.#visit(node.body, context);
        return true;
      case 'ReturnStatement':
        this.#visit(node.argument, context);
        context.frame.mayHaveLeft = true;
        return true;
      default:
        return false;
    }
  }

  #expression(node: Node, context: Context): void {
    switch (node.type) {
      case 'Identifier':
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'MetaProperty':
      case 'PrivateName':
        return;
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        this.#visit(node.object, context);
        return node.computed
          ? this.#visit(node.property, node.optional ? this.#inBranch(context) : context)
          : undefined;
      case 'TSQualifiedName':
        return this.#visit(node.left, context);
      case 'ObjectProperty':
        return this.#each([node.computed ? node.key : undefined, node.value], context);
      case 'ClassProperty':
      case 'ClassAccessorProperty':
      case 'ClassPrivateProperty': {
        this.#each([...(node.decorators ?? []), 'computed' in node && node.computed ? node.key : undefined], context);
        const reach = lessSure(reachOf(context), node.static ? 'certain' : 'lazy') as Context['reach'];
        return this.#visit(node.value, { ...context, reach, frame: { kind: 'function', mayHaveLeft: false } });
      }
      case 'AssignmentPattern':
        this.#visit(node.left, context);
        return this.#visit(node.right, this.#inBranch(context));
      case 'AssignmentExpression':
        this.#visit(node.left, context);
        return this.#visit(
          node.right,
          ['&&=', '||=', '??='].includes(node.operator) ? this.#inBranch(context) : context,
        );
      case 'OptionalCallExpression':
        this.#visit(node.callee, context);
        return this.#each(node.arguments, this.#inBranch(context));
      case 'CallExpression': {
        this.#visit(node.callee, context);
        this.#each(node.arguments, context);
        const callee = unwrap(node.callee);
        const member = asMember(callee);
        const name = callee.type === 'Identifier' ? callee.name : (member?.name ?? '');
        const isOtherExit = name === 'exit' && member && !isNamed(member.object, 'process');
        if (CHANGES_THE_FUTURE.test(name) && !isOtherExit) context.frame.mayHaveLeft = true;
        return;
      }
      default:
        return this.#children(node, context);
    }
  }
}
