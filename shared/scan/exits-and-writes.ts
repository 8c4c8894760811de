// The calls after which the rest of a file is no longer sure to fail: they may end the process, or make a missing file.
import type { Node } from '@babel/types';
import type { Range } from '../base/ranges.ts';
import type { Context } from './context.ts';
import type { CallSite } from './calls.ts';
import type { Certainty, Facts, Request } from './facts.ts';
import type { Scope } from './scope.ts';
import { asMember, isNamed, unwrap } from './syntax.ts';

const MAKES_FILES = /^(?:writeFile|copyFile|symlink|(?:writeFile|copyFile|cp|symlink|rename|exec|execFile|spawn)Sync)$/;
/** These names are too common to count, unless they come from a module for files. */
const MAY_MAKE_FILES = /^(?:cp|rename)$/;
const FILE_MODULE = /(?:^|[:/-])(?:fs|fse|shelljs|zx)(?:$|[/-])/;
const MOST_HOPS = 8;

/** Stand-ins for the names of called functions; no function can have them. */
const EXIT = '(exit)';
const WRITE = '(write)';
const POSSIBLE_WRITE = '(possible write)';

/** Whether a value may come from a module for files, as `fs.promises` and `promisify(fs.rename)` do. */
function isFromFileModule(wrapped: Node | null | undefined, scope: Scope, hops = 0): boolean {
  if (!wrapped || hops > MOST_HOPS) return false;
  const node = unwrap(wrapped);
  const follow = (next: Node | null | undefined, from = scope): boolean => isFromFileModule(next, from, hops + 1);
  switch (node.type) {
    case 'Identifier': {
      const binding = scope.lookUp(node.name);
      if (!binding || FILE_MODULE.test(binding.importedFrom ?? node.name)) return true;
      return follow(binding.init ?? binding.destructured, binding.scope);
    }
    case 'CallExpression':
      return node.arguments.some((each) => follow(each));
    case 'AwaitExpression':
      return follow(node.argument);
    case 'ImportExpression':
      return follow(node.source);
    case 'StringLiteral':
      return FILE_MODULE.test(node.value);
    default:
      return follow(asMember(node)?.object);
  }
}

/** What a call counts as: an exit, a sure or possible write, or the plain name of the function that it calls. */
function calleeName(callee: Node): string | undefined {
  const member = asMember(callee);
  const plain = callee.type === 'Identifier' ? callee.name : undefined;
  if (plain === 'exit' || (member?.name === 'exit' && isNamed(member.object, 'process'))) return EXIT;
  const name = plain ?? member?.name ?? '';
  if (MAY_MAKE_FILES.test(name)) return POSSIBLE_WRITE;
  return MAKES_FILES.test(name) ? WRITE : plain;
}

export class ExitsAndWrites {
  /** For each name, the file's own functions that call it. */
  readonly #callers = new Map<string, Set<string>>();
  /** For each name, where it has first been called on loading. */
  readonly #calledAt = new Map<string, number>();
  /** The calls whose callee must be looked up. Declarations are hoisted, so that waits for the end of the walk. */
  readonly #possibleWrites: Pick<CallSite, 'call' | 'scope' | 'owner'>[] = [];

  /** Returns whether the call counts. */
  note(call: CallSite['call'], { frame: { owner }, scope }: Context): boolean {
    const name = calleeName(unwrap(call.callee));
    if (name === undefined || owner === '') return false;
    if (name === POSSIBLE_WRITE) this.#possibleWrites.push({ call, scope, owner });
    else this.#add(name, call, owner);
    return true;
  }

  #add(name: string, call: Node, owner: string | undefined): void {
    if (owner !== undefined) this.#callers.set(name, (this.#callers.get(name) ?? new Set<string>()).add(owner));
    else this.#calledAt.set(name, Math.min(call.end ?? 0, this.#calledAt.get(name) ?? Infinity));
  }

  #settlePossibleWrites(): void {
    for (const { call, scope, owner } of this.#possibleWrites.splice(0)) {
      const callee = unwrap(call.callee);
      if (isFromFileModule(callee, scope)) this.#add(WRITE, call, owner);
      else if (callee.type === 'Identifier') this.#add(callee.name, call, owner);
    }
  }

  /**
   * Marks as conditional what follows the first exit or write.
   * `dropped` are the `import()` calls that nothing waits for. An exit anywhere may come before they fail.
   */
  markLaterAsConditional({ requests, globalUses }: Facts, dropped: readonly Request[]): void {
    const exit = this.#first(EXIT);
    const exitOrWrite = Math.min(exit, this.#first(WRITE));
    const uncertain = [
      ...requests.filter(({ kind, range }) => kind !== 'import' && range.start > exitOrWrite),
      ...globalUses.filter(({ range }) => range.start > exit),
      ...(exit < Infinity ? dropped : []),
    ];
    for (const each of uncertain) if (each.certainty === 'certain') each.certainty = 'conditional';
  }

  /** Marks as conditional the uses that follow the first exit. */
  markAfterExit(uses: readonly { range: Range; certainty: Certainty }[]): void {
    const exit = this.#first(EXIT);
    for (const use of uses) if (use.certainty === 'certain' && use.range.start > exit) use.certainty = 'conditional';
  }

  /** Whether loading calls the function of this name. Code without an `owner` is in no function that waits for a call. */
  isCalledOnLoad(owner: string | undefined): boolean {
    return owner === undefined || this.#first(owner) < Infinity;
  }

  /** Where loading first calls `name`, by itself or through the file's functions. */
  #first(name: string): number {
    this.#settlePossibleWrites();
    const names = new Set([name]);
    let first = Infinity;
    for (const each of names) {
      first = Math.min(first, this.#calledAt.get(each) ?? Infinity);
      for (const caller of this.#callers.get(each) ?? []) names.add(caller);
    }
    return first;
  }
}
