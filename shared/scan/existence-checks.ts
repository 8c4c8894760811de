// The requests for a file that the code has first looked for, as in `if (existsSync('./a.json')) require('./a.json')`.
import type { Node } from '@babel/types';
import type { CallSite } from './calls.ts';
import type { Facts } from './facts.ts';
import type { Scope } from './scope.ts';
import { asMember } from './syntax.ts';
import { childrenOf } from './walk.ts';

const LOOKS_FOR_FILE = /^(?:exists|access|l?stat|(?:path|file)Exists)(?:Sync)?$/;
const DEEPEST_SEARCH = 6;

/** The last segment of a path without its extension, which a `require` may leave out. */
const stemOf = (path: string): string => path.replace(/^.*[/\\]|\.\w+$/g, '');

/** The strings that go into an expression, also through variables. */
function stringsIn(node: Node | null | undefined, scope: Scope, depth = 0): string[] {
  if (!node || depth > DEEPEST_SEARCH) return [];
  if (node.type === 'StringLiteral') return [node.value];
  if (node.type === 'TemplateElement') return [node.value.raw];
  if (node.type !== 'Identifier') return childrenOf(node).flatMap((child) => stringsIn(child, scope, depth + 1));
  const binding = scope.lookUp(node.name);
  return binding ? stringsIn(binding.init, binding.scope, depth + 1) : [];
}

export class ExistenceChecks {
  readonly #checks: { path: Node; scope: Scope }[] = [];

  /** Returns whether the call looks for a file. */
  note({ callee, arguments: [path] }: CallSite['call'], scope: Scope): boolean {
    const name = callee.type === 'Identifier' ? callee.name : asMember(callee)?.name;
    if (!path || !LOOKS_FOR_FILE.test(name ?? '')) return false;
    this.#checks.push({ path, scope });
    return true;
  }

  /** Marks as caught each request that may not run, and follows a check for a file of its name. */
  markGuarded(facts: Facts): void {
    const firstCheckedAt = new Map<string, number>();
    for (const { path, scope } of this.#checks.toReversed())
      for (const stem of stringsIn(path, scope).map(stemOf)) if (stem !== '') firstCheckedAt.set(stem, path.start ?? 0);
    if (firstCheckedAt.size === 0) return;
    for (const request of facts.requests) {
      const { certainty, specifier, range } = request;
      const isChecked = (firstCheckedAt.get(stemOf(specifier)) ?? Infinity) < range.start;
      if (isChecked && certainty !== 'certain' && /^[./]/.test(specifier)) request.certainty = 'caught';
    }
  }
}
