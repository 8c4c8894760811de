// The syntax tree of a file that is being typed in. Only the top-level statements that an edit touches are parsed again.
import type { ParseResult, ParserPlugin } from '@babel/parser';
import type { Comment, Node, Statement } from '@babel/types';
import { attempt, type Outcome } from './parse.ts';
import { nodesUnder } from './syntax.ts';
import { isClosed, namesTakenBy } from './top-level.ts';

/** Where two texts differ: from `start`, to `end` in the old one and `end + growth` in the new. */
interface Change {
  start: number;
  end: number;
  growth: number;
}

/** It changes how the whole file is parsed. */
const FLOW_PRAGMA = /@(?:no)?flow\b/;

const startOf = (node: Node | Comment): number => node.start ?? 0;
const endOf = (node: Node | Comment): number => node.end ?? 0;

/** The largest length up to `most` that passes a test, by bisection: V8 compares slices much faster than we do characters. */
function longest(most: number, isSame: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (isSame(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function changeBetween(old: string, text: string): Change {
  const most = Math.min(old.length, text.length);
  const fromEnd = (of: string, from: number, to: number): string => of.slice(of.length - to, of.length - from);
  const start = longest(most, (from, to) => old.slice(from, to) === text.slice(from, to));
  const kept = longest(most - start, (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to));
  return { start, end: old.length - kept, growth: text.length - old.length };
}

function shift(items: Iterable<Node | Comment>, growth: number): void {
  for (const item of items) {
    item.start = startOf(item) + growth;
    item.end = endOf(item) + growth;
  }
}

/** The last text that parsed without an error, with its tree. */
class SoundTree {
  #text: string;
  #tree: ParseResult;
  readonly #plugins: ParserPlugin[];
  readonly #nodes = new WeakMap<Statement, Node[]>();
  /** How many statements take each name. */
  #takers: Map<string, number> | undefined;

  constructor(text: string, tree: ParseResult, plugins: ParserPlugin[]) {
    this.#text = text;
    this.#tree = tree;
    this.#plugins = plugins;
  }

  /** What a parse of the whole text would give, or `undefined` if only that can tell. */
  reparse(text: string): Outcome | undefined {
    if (text === this.#text) return this.#tree;
    const { body } = this.#tree.program;
    const change = changeBetween(this.#text, text);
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

  /** Whether a part is sound in the place of the statements from `first` up to `next`, as it is by itself. */
  #canTake({ errors, program }: ParseResult, first: number, next: number): boolean {
    if (errors?.length || (first > 0 && (program.interpreter || program.directives.length > 0))) return false;
    const { body } = this.#tree.program;
    const takers = (this.#takers ??= countNames(new Map(), body, 1));
    const replaced = countNames(new Map(), body.slice(first, next), 1);
    return program.body.flatMap(namesTakenBy).every((name) => takers.get(name) === replaced.get(name));
  }

  #take(text: string, part: ParseResult, first: number, next: number): ParseResult {
    const { program, comments } = this.#tree;
    const growth = text.length - this.#text.length;
    const start = program.body[first - 1]?.end ?? 0;
    const end = program.body[next]?.start ?? this.#text.length;
    const commentsBefore = comments?.filter((each) => startOf(each) < start) ?? [];
    const commentsAfter = comments?.filter((each) => startOf(each) >= end) ?? [];
    if (growth !== 0) {
      for (const statement of program.body.slice(next)) shift(this.#nodesOf(statement), growth);
      shift(commentsAfter, growth);
    }
    if (this.#takers) countNames(countNames(this.#takers, program.body.slice(first, next), -1), part.program.body, 1);
    const body = [...program.body.slice(0, first), ...part.program.body, ...program.body.slice(next)];
    this.#text = text;
    this.#tree = {
      ...part,
      program: { ...(first === 0 ? part.program : program), body },
      comments: [...commentsBefore, ...(part.comments ?? []), ...commentsAfter],
    };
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
  readonly #trees = new Map<ParserPlugin[], SoundTree>();

  readonly parse = (text: string, plugins: ParserPlugin[]): Outcome => {
    if (plugins.includes('flow') && FLOW_PRAGMA.test(text)) return attempt(text, plugins);
    const known = this.#trees.get(plugins)?.reparse(text);
    if (known !== undefined) return known;
    const tree = attempt(text, plugins);
    if (typeof tree !== 'number' && !tree.errors?.length) this.#trees.set(plugins, new SoundTree(text, tree, plugins));
    return tree;
  };
}
