// The syntax tree of a file that is being typed in. Only the function body that holds an edit is parsed again, or else
// the top-level statements that it touches.
import type { ParseResult, ParserPlugin } from '@babel/parser';
import type { Comment, Node, Statement } from '@babel/types';
import type { Range } from '../base/ranges.ts';
import { attempt, type Outcome } from './parse.ts';
import { reparseBody, type NewBody } from './reparse-body.ts';
import { nodesUnder, rangeOf, shift } from './syntax.ts';
import { changeBetween, widened, type Change } from './text-change.ts';
import { isClosed, namesTakenBy } from './top-level.ts';

/** It changes how the whole file is parsed. */
const FLOW_PRAGMA = /@(?:no)?flow\b/;

const startOf = (node: Node | Comment): number => node.start ?? 0;
const endOf = (node: Node | Comment): number => node.end ?? 0;

/** The last text that gave a tree, with that tree. */
class KeptTree {
  #text: string;
  #tree: ParseResult;
  readonly #plugins: ParserPlugin[];
  readonly #nodes = new WeakMap<Statement, Node[]>();
  /** How many statements take each name. */
  #takers: Map<string, number> | undefined;
  /** The part that the tree's errors come from. The next edit parses it again, since it may have mended them. */
  #faulty: Range | undefined;

  constructor(text: string, tree: ParseResult, plugins: ParserPlugin[]) {
    this.#text = text;
    this.#tree = tree;
    this.#plugins = plugins;
  }

  /** What a parse of the whole text would give, or `undefined` if only that can tell. */
  reparse(text: string): Outcome | undefined {
    if (text === this.#text) return this.#tree;
    const edit = changeBetween(this.#text, text);
    const change = this.#faulty ? widened(edit, this.#faulty) : edit;
    return this.#reparseBody(text, change) ?? this.#reparseStatements(text, change);
  }

  #reparseBody(text: string, change: Change): Outcome | undefined {
    const statement = this.#tree.program.body.find((each) => change.end < endOf(each));
    if (!statement) return undefined;
    const outcome = reparseBody(statement, { old: this.#text, text, change }, this.#plugins);
    return typeof outcome === 'object' ? this.#takeBody(text, statement, outcome) : outcome;
  }

  #takeBody(text: string, statement: Statement, { owner, path, body, nodes, comments, errors }: NewBody): ParseResult {
    const old = rangeOf(owner.body);
    const growth = text.length - this.#text.length;
    const [earlier, later]: [Node[], Node[]] = [[], []];
    for (const node of this.#nodesOf(statement)) {
      const start = startOf(node);
      if (start < old.start) earlier.push(node);
      else if (start >= old.end) later.push(node);
    }
    shift(later, growth);
    for (const node of path) node.end = endOf(node) + growth;
    owner.body = body;
    this.#nodes.set(statement, earlier.concat(nodes, later));
    this.#tree = { ...this.#tree, errors, comments: this.#makeRoom(old, growth, comments) };
    this.#text = text;
    this.#faulty = errors?.length ? { start: old.start + 1, end: endOf(body) - 1 } : undefined;
    return this.#tree;
  }

  /** Moves the statements and comments behind a part that is replaced, and returns all comments. */
  #makeRoom({ start, end }: Range, growth: number, commentsInPart: Comment[]): Comment[] {
    const { program, comments } = this.#tree;
    const before = comments?.filter((each) => startOf(each) < start) ?? [];
    const after = comments?.filter((each) => startOf(each) >= end) ?? [];
    if (growth !== 0) {
      for (const each of program.body) if (startOf(each) >= end) shift(this.#nodesOf(each), growth);
      shift(after, growth);
    }
    return [...before, ...commentsInPart, ...after];
  }

  #reparseStatements(text: string, change: Change): Outcome | undefined {
    const { body } = this.#tree.program;
    let first = body.findLastIndex((each) => endOf(each) < change.start) + 1;
    const previous = body[first - 1];
    if (previous && !isClosed(previous, this.#text)) first -= 1;
    const untouched = body.findLastIndex((each) => startOf(each) <= change.end) + 1;
    const start = body[first - 1]?.end ?? 0;

    // If the new text may run on into the next statement, that is parsed too.
    for (const next of untouched < body.length ? [untouched, untouched + 1] : [untouched]) {
      const end = (body[next]?.start ?? this.#text.length) + change.growth;
      // A slice of a string keeps the whole string alive; a clone does not.
      const part = attempt(structuredClone(text.slice(start, end)), this.#plugins, { startIndex: start });
      if (typeof part === 'number') return this.#errorFrom(text, start);
      const sentinel = next > untouched ? body[untouched] : undefined;
      if (next < body.length && !endsWell(part, text, end, sentinel, change)) continue;
      return this.#canTake(part, first, next) ? this.#take(text, part, first, next) : undefined;
    }
    return undefined;
  }

  /** The offset of the first error, which may lie behind the statements that were touched. */
  #errorFrom(text: string, start: number): number | undefined {
    // Babel leaves `startIndex` out of the offsets of some errors.
    const outcome = attempt(text.slice(start), this.#plugins);
    return typeof outcome === 'number' && outcome >= 0 ? start + outcome : undefined;
  }

  /** Whether a part parses in the place of the statements from `first` up to `next` as it does by itself. */
  #canTake({ program }: ParseResult, first: number, next: number): boolean {
    if (first > 0 && (program.interpreter || program.directives.length > 0)) return false;
    const { body } = this.#tree.program;
    const takers = (this.#takers ??= countNames(new Map(), body, 1));
    const replaced = countNames(new Map(), body.slice(first, next), 1);
    return program.body.flatMap(namesTakenBy).every((name) => takers.get(name) === replaced.get(name));
  }

  #take(text: string, part: ParseResult, first: number, next: number): ParseResult {
    const { program } = this.#tree;
    const growth = text.length - this.#text.length;
    const start = program.body[first - 1]?.end ?? 0;
    const end = program.body[next]?.start ?? this.#text.length;
    const comments = this.#makeRoom({ start, end }, growth, part.comments ?? []);
    if (this.#takers) countNames(countNames(this.#takers, program.body.slice(first, next), -1), part.program.body, 1);
    const body = [...program.body.slice(0, first), ...part.program.body, ...program.body.slice(next)];
    this.#text = text;
    this.#tree = { ...part, program: { ...(first === 0 ? part.program : program), body }, comments };
    // One character short at each end, so that the statements beside it do not count as touched.
    this.#faulty = part.errors?.length ? { start: start + 1, end: end + growth - 1 } : undefined;
    return this.#tree;
  }

  #nodesOf(statement: Statement): Node[] {
    let nodes = this.#nodes.get(statement);
    if (!nodes) this.#nodes.set(statement, (nodes = [...new Set(nodesUnder(statement))]));
    return nodes;
  }
}

function countNames(counts: Map<string, number>, statements: Statement[], step: 1 | -1): Map<string, number> {
  for (const name of statements.flatMap(namesTakenBy)) {
    const count = (counts.get(name) ?? 0) + step;
    if (count === 0) counts.delete(name);
    else counts.set(name, count);
  }
  return counts;
}

/** Whether what follows a part is parsed as before. `sentinel` is an untouched statement with which the part should end. */
function endsWell(
  { program, comments }: ParseResult,
  text: string,
  end: number,
  sentinel: Statement | undefined,
  { growth }: Change,
): boolean {
  const last = program.body.at(-1);
  if (sentinel) return last?.start === startOf(sentinel) + growth && last.end === endOf(sentinel) + growth;
  const comment = comments?.at(-1) ?? program.interpreter;
  if (comment?.end === end) return false;
  return last ? isClosed(last, text) : program.directives.length === 0;
}

/** Parses one version of a file after another. A tree is valid only until the next, which moves its nodes. */
export class Reparser {
  readonly #trees = new Map<ParserPlugin[], KeptTree>();

  readonly parse = (text: string, plugins: ParserPlugin[]): Outcome => {
    if (plugins.includes('flow') && FLOW_PRAGMA.test(text)) return attempt(text, plugins);
    const known = this.#trees.get(plugins)?.reparse(text);
    if (known !== undefined) return known;
    const tree = attempt(text, plugins);
    if (typeof tree !== 'number' && !tree.errors?.length) this.#trees.set(plugins, new KeptTree(text, tree, plugins));
    return tree;
  };
}
