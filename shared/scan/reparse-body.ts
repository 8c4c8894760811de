// The body of one function, parsed again. The heads of the constructs around it are parsed with it, so that `await`,
// `super`, parameters and private names mean what they do in the whole file. All their other members are left out.
import type { ParseResult, ParserPlugin } from '@babel/parser';
import type { BlockStatement, ClassBody, Comment, Node } from '@babel/types';
import type { Range } from '../base/ranges.ts';
import { derailmentIn, attempt, parseRecovering } from './parse.ts';
import { hasBlockBody, nodesUnder, rangeOf, shift, type FunctionWithBlock } from './syntax.ts';
import type { Change } from './text-change.ts';
import { childrenOf } from './walk.ts';

/** The lists in braces whose members do not bear on each other's parse. */
const LISTS = new Set<Node['type']>(['BlockStatement', 'ClassBody', 'ObjectExpression']);

/** A function's new body, at its place in the file. */
export interface NewBody {
  /** The function, and the nodes from its top-level statement down to it. */
  owner: FunctionWithBlock;
  path: Node[];
  body: BlockStatement;
  /** The body and all below it. */
  nodes: Node[];
  comments: Comment[];
  errors: ParseResult['errors'];
}

/** The nodes that hold a range strictly, from `root` down to the innermost function whose body does. */
function pathToFunction(root: Node, { start, end }: Range): Node[] {
  const holds = (node: Node): boolean => (node.start ?? 0) < start && end < (node.end ?? 0);
  const path: Node[] = [];
  for (let node = [root].find(holds); node; node = childrenOf(node).find(holds)) path.push(node);
  return path.slice(0, path.findLastIndex((node) => hasBlockBody(node) && holds(node.body)) + 1);
}

const privateNameOf = (member: Node): string | undefined =>
  'key' in member && member.key.type === 'PrivateName' ? member.key.id.name : undefined;

/** Declarations of the private names that the other members of a class have. */
function privateNamesBeside(member: Node, { body }: ClassBody): string {
  const names = new Set(body.map(privateNameOf));
  names.delete(undefined);
  names.delete(privateNameOf(member));
  return Array.from(names, (name) => `;#${name}`).join('');
}

/** The text before and after a body that makes a top-level statement of it. */
function frameOf(path: Node[], body: Node, text: string): { head: string; tail: string } {
  let [head, tail] = ['', ''];
  for (const [index, node] of path.entries()) {
    const child = path[index + 1] ?? body;
    const [outer, inner] = [rangeOf(node), rangeOf(child)];
    if (LISTS.has(node.type)) {
      head += '{';
      tail = `${node.type === 'ClassBody' ? privateNamesBeside(child, node) : ''}}${tail}`;
    } else {
      head += text.slice(outer.start, inner.start);
      tail = text.slice(inner.end, outer.end) + tail;
    }
  }
  return { head, tail };
}

/** The body of a function that lies exactly at a range. */
function bodyAt({ program }: ParseResult, { start, end }: Range): BlockStatement | undefined {
  const [statement] = program.body;
  const owner = statement && pathToFunction(statement, { start: start + 1, end: end - 1 }).at(-1);
  const body = owner && hasBlockBody(owner) ? owner.body : undefined;
  return body?.start === start && body.end === end ? body : undefined;
}

/**
 * The new body of the innermost function around a change, or the offset at which the whole text stops making sense.
 * `undefined` if there is no such function, or if the change bears on more than its body.
 */
export function reparseBody(
  statement: Node,
  { old, text, change }: { old: string; text: string; change: Change },
  plugins: ParserPlugin[],
): NewBody | number | undefined {
  const path = pathToFunction(statement, change);
  const owner = path.at(-1);
  if (!owner || !hasBlockBody(owner)) return undefined;
  const { start, end } = rangeOf(owner.body);
  const { head, tail } = frameOf(path, owner.body, old);
  const inner = text.slice(start, end + change.growth);
  const distance = start - head.length;
  const offsetInFile = (offset: unknown): number | undefined =>
    typeof offset === 'number' && offset >= head.length ? offset + distance : undefined;

  const tree = parseRecovering(head + inner + tail, plugins);
  // An open bracket, comment or template fails only further on, so the real rest of the file must tell.
  if (typeof tree === 'number') return offsetInFile(attempt(head + text.slice(start), plugins));
  const range = { start: head.length, end: head.length + inner.length };
  const body = bodyAt(tree, range);
  if (!body) return undefined;
  const derailment = derailmentIn(tree);
  if (derailment !== undefined) return offsetInFile(derailment);

  const nodes = [...new Set(nodesUnder(body))];
  const comments =
    tree.comments?.filter((each) => range.start < (each.start ?? 0) && (each.end ?? 0) < range.end) ?? [];
  shift([...nodes, ...comments], distance);
  return { owner, path, body, nodes, comments, errors: tree.errors };
}
