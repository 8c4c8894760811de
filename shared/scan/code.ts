// Gathers the facts that lie in a file's code rather than in its import and export declarations.
import type * as t from '@babel/types';
import type { Node } from '@babel/types';
import { requestOfCall, requestOfImportCall, type CallSite } from './calls.ts';
import { certaintyOf, type Context } from './context.ts';
import {
  addFirstOfKind,
  isCommonJsGlobal,
  type CommonJsGlobal,
  type Facts,
  type ForeignSyntax,
  type GlobalUse,
  type Request,
  type Usage,
} from './facts.ts';
import { hookCallAt, mayHaveHookCalls } from './hook-calls.ts';
import type { Rewalker } from './rewalk.ts';
import type { Scope } from './scope.ts';
import { mayStartFiles, StartingCalls } from './starts.ts';
import { asMember, boundBy, isImportMeta, isNamed, keyOf, rangeOf, stringValue } from './syntax.ts';
import { ExistenceChecks } from './existence-checks.ts';
import { ExitsAndWrites } from './exits-and-writes.ts';
import { Walker } from './walk.ts';

const FOREIGN: Partial<Record<Node['type'], ForeignSyntax['kind']>> = {
  TSEnumDeclaration: 'enum',
  TSModuleDeclaration: 'namespace',
  TSParameterProperty: 'parameter property',
  TSImportEqualsDeclaration: 'import =',
  TSExportAssignment: 'export =',
  TSTypeAssertion: '<type> assertion',
  Decorator: 'decorator',
  TypeAnnotation: 'type annotation',
  JSXElement: 'JSX',
  JSXFragment: 'JSX',
};

/** The places in a parent node at which a value is called, constructed or extended. */
const FUNCTION_ROLES = ['callee', 'superClass', 'tag'];

const PASSING_ON = /^(?:Export(?:Named|Default)Declaration|TSExportAssignment)$/;

/** A reference to what may be an imported binding. */
interface Reference {
  node: t.Identifier | t.JSXIdentifier;
  parent: Node | undefined;
  grandparent: Node | undefined;
  scope: Scope;
}

function isUsedAsFunction(node: Node | undefined, parent: Node | undefined): boolean {
  return FUNCTION_ROLES.some((role) => parent?.[role as keyof Node] === (node as unknown));
}

/** Adds one reference to an imported binding to what is known of its use. */
function noteUsage(usage: Usage, { node, parent, grandparent }: Reference): void {
  usage.asValue = true;
  const member = asMember(parent);
  const read = member?.object === node ? member.name : undefined;
  if (read !== undefined) usage.members.push(read);
  // `import B = A.B` may name a type as well.
  const isAliased = parent?.type === 'TSQualifiedName' || parent?.type === 'TSImportEqualsDeclaration';
  if (isAliased || PASSING_ON.test(parent?.type ?? '')) usage.isPassedOn = true;
  else if (read === undefined || isUsedAsFunction(parent, grandparent)) usage.needsObject = true;
  if (parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern') {
    usage.members.push(...parent.id.properties.flatMap((property) => keyOf(property) ?? []));
  }
  if (isUsedAsFunction(node, parent)) usage.asFunction = true;
}

class CodeReader {
  readonly #facts: Facts;
  readonly #usages = new Map<string, Usage>();
  readonly #importUses: Reference[] = [];
  readonly #globalUses: { use: GlobalUse; scope: Scope }[] = [];
  readonly #exitsAndWrites = new ExitsAndWrites();
  readonly #existenceChecks = new ExistenceChecks();
  readonly #calls: CallSite[] = [];
  /** The function that holds each lazy request. */
  readonly #lazyOwners = new Map<Request, string | undefined>();
  readonly #droppedImports: Request[] = [];
  readonly #reassigned = new Set<string>();
  readonly #providedGlobals = new Set<CommonJsGlobal>();
  /** The calls and assignments; absent in a file that cannot have hook calls. */
  readonly #hookSites: { node: Node; scope: Scope }[] | undefined;
  readonly #startingCalls: StartingCalls | undefined;
  #testsForCommonJs = false;
  #catchesRejections = false;

  constructor(text: string, facts: Facts) {
    this.#facts = facts;
    this.#hookSites = mayHaveHookCalls(text) ? [] : undefined;
    this.#startingCalls = mayStartFiles(text) ? new StartingCalls(text) : undefined;
    for (const { names, namespace } of facts.requests) {
      for (const { local, usage } of namespace ? [...names, namespace] : names)
        if (local && usage) this.#usages.set(local, usage);
    }
  }

  /** All that decides which nodes `visit` takes note of, besides the nodes themselves. */
  get concerns(): string {
    return [Boolean(this.#hookSites), Boolean(this.#startingCalls), ...this.#usages.keys()].join();
  }

  /** Returns false for a node that it has taken no note of. */
  readonly visit = (node: Node, context: Context, ancestors: readonly Node[]): boolean => {
    const foreign = FOREIGN[node.type];
    if (foreign) {
      addFirstOfKind(this.#facts.foreignSyntax, { kind: foreign, range: this.#firstWord(node) });
      return true;
    }
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        return this.#reference(node, context, ancestors);
      case 'CallExpression':
      case 'OptionalCallExpression': {
        this.#hookSites?.push({ node, scope: context.scope });
        const mayStart = node.type === 'CallExpression' && this.#startingCalls?.note(node, context) === true;
        return this.#call(node, context) || mayStart || this.#hookSites !== undefined;
      }
      case 'NewExpression':
        return this.#startingCalls?.note(node, context) === true;
      case 'ImportExpression': {
        this.#startingCalls?.note(node, context);
        const found = requestOfImportCall(node, context, ancestors);
        if (found) this.#addRequest(found.request, context.frame.owner);
        if (found?.isDropped) this.#droppedImports.push(found.request);
        return true;
      }
      case 'AssignmentExpression':
        this.#hookSites?.push({ node, scope: context.scope });
        this.#assignment(node);
        return true;
      case 'MetaProperty':
        if (isImportMeta(node)) addFirstOfKind(this.#facts.moduleSyntax, { kind: 'import.meta', range: rangeOf(node) });
        return true;
      default:
        return context.frame.kind === 'top-level' && this.#outsideFunctions(node, ancestors.length === 0);
    }
  };

  /** Records the facts that depend on scopes. Declarations are hoisted, so those are complete only after the walk. */
  finish(): void {
    const facts = this.#facts;
    for (const site of this.#calls) {
      const request = requestOfCall(site, this.#reassigned);
      if (request) this.#addRequest(request, site.owner);
    }
    for (const [request, owner] of this.#lazyOwners)
      if (this.#exitsAndWrites.isCalledOnLoad(owner)) request.isCalledOnLoad = true;
    if (this.#catchesRejections) for (const request of this.#droppedImports) request.certainty = 'caught';
    for (const reference of this.#importUses) {
      const { name } = reference.node;
      const usage = this.#usages.get(name);
      if (usage && reference.scope.lookUp(name)?.importedFrom !== undefined) noteUsage(usage, reference);
    }
    for (const { use, scope } of this.#globalUses) {
      // Code that asks `typeof require` is written for both formats, however far the test stands from the use.
      const isGuarded = this.#testsForCommonJs && use.certainty !== 'certain';
      if (!isGuarded && !scope.lookUp(use.name) && !this.#providedGlobals.has(use.name)) facts.globalUses.push(use);
    }
    this.#exitsAndWrites.markLaterAsConditional(facts, this.#droppedImports);
    this.#existenceChecks.markGuarded(facts);
    facts.hookCalls = this.#hookSites?.flatMap(({ node, scope }) => hookCallAt(node, scope) ?? []) ?? [];
    if (this.#startingCalls) facts.starts = this.#startingCalls.paths();
    facts.definedGlobals = [...this.#providedGlobals];
  }

  #addRequest(request: Request, owner: string | undefined): void {
    this.#facts.requests.push(request);
    if (request.certainty === 'lazy') this.#lazyOwners.set(request, owner);
  }

  /** The part of a long construct that gets the squiggle: its name, or its opening tag. */
  #firstWord(node: Node): { start: number; end: number } {
    if ('id' in node && node.id) return rangeOf(node.id);
    return rangeOf(node.type === 'JSXElement' ? node.openingElement : node);
  }

  #outsideFunctions(node: Node, isStatementOfFile: boolean): boolean {
    switch (node.type) {
      case 'ReturnStatement':
        (this.#facts.earlyErrors ??= new Set()).add('IllegalReturn');
        return true;
      case 'AwaitExpression':
        this.#await(node);
        return true;
      case 'ForOfStatement':
        if (node.await) this.#await(node);
        return true;
      case 'VariableDeclaration':
        if (node.kind === 'await using') this.#await(node);
        if (node.kind !== 'var' && isStatementOfFile) node.declarations.forEach(({ id }) => this.#topLevelBinding(id));
        return true;
      case 'ClassDeclaration':
        if (isStatementOfFile) this.#topLevelBinding(node.id);
        return true;
      default:
        return false;
    }
  }

  #reference(node: t.Identifier | t.JSXIdentifier, context: Context, ancestors: readonly Node[]): boolean {
    const { name } = node;
    const parent = ancestors.at(-1);
    const mayBeImported = this.#usages.has(name) && parent?.type !== 'JSXAttribute';
    if (mayBeImported) this.#importUses.push({ node, parent, grandparent: ancestors.at(-2), scope: context.scope });
    if (node.type !== 'Identifier' || !isCommonJsGlobal(name)) return mayBeImported;
    if (parent?.type === 'UnaryExpression' && parent.operator === 'typeof') this.#testsForCommonJs = true;
    else if (!context.guarded && !context.caught) {
      this.#globalUses.push({
        use: { name, range: rangeOf(node), certainty: certaintyOf(context) },
        scope: context.scope,
      });
    }
    return true;
  }

  #call(call: CallSite['call'], context: Context): boolean {
    const isCounted = this.#exitsAndWrites.note(call, context);
    const looksForFile = this.#existenceChecks.note(call, context.scope);
    const [first, second] = call.arguments;
    if (isNamed(first, 'globalThis', 'global')) {
      // Object.assign(globalThis, { require }) and Object.defineProperty(globalThis, 'require', ...).
      const names = second?.type === 'ObjectExpression' ? second.properties.map(keyOf) : [stringValue(second)];
      for (const name of names) if (name && isCommonJsGlobal(name)) this.#providedGlobals.add(name);
      return true;
    }
    const text = stringValue(first);
    if (text === undefined) return isCounted || looksForFile;
    if (text === 'unhandledRejection' || text === 'uncaughtException') this.#catchesRejections = true;
    this.#calls.push({
      call,
      scope: context.scope,
      certainty: context.caught ? 'caught' : certaintyOf(context),
      frame: context.frame.kind,
      owner: context.frame.owner,
    });
    return true;
  }

  #assignment({ left }: t.AssignmentExpression): void {
    if (left.type === 'Identifier') this.#reassigned.add(left.name);
    const { object, name = '' } = asMember(left) ?? {};
    if (isNamed(object, 'module') && name === 'exports') this.#facts.replacesExports = true;
    if (isNamed(object, 'globalThis', 'global') && isCommonJsGlobal(name)) this.#providedGlobals.add(name);
  }

  #await(node: Node): void {
    const start = node.start ?? 0;
    const keyword = node.type === 'ForOfStatement' ? 'for await' : 'await';
    addFirstOfKind(this.#facts.moduleSyntax, {
      kind: 'await',
      range: { start, end: start + keyword.length },
    });
  }

  /** Notes a top-level `const require` or the like, which clashes with a parameter of the CommonJS wrapper. */
  #topLevelBinding(pattern: Node | null | undefined): void {
    const clash = boundBy(pattern).find(({ name }) => isCommonJsGlobal(name));
    if (!clash) return;
    const start = clash.start ?? 0;
    addFirstOfKind(this.#facts.moduleSyntax, {
      kind: 'redeclaration',
      range: { start, end: start + clash.name.length },
    });
  }
}

export function readCode(program: t.Program, text: string, facts: Facts, rewalker?: Rewalker): void {
  const reader = new CodeReader(text, facts);
  if (rewalker) rewalker.walk(program, text, reader.visit, reader.concerns);
  else new Walker(text, reader.visit).walk(program);
  reader.finish();
}
