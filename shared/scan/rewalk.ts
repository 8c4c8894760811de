// The walk of a file that is being typed in. Of code that was walked before, only the nodes that mattered are shown again.
import type { Node, Program, Statement } from '@babel/types';
import type { Context } from './context.ts';
import { Scope, type Bindings } from './scope.ts';
import { hasBlockBody, type FunctionWithBlock } from './syntax.ts';
import { Walker } from './walk.ts';

/** A visitor that returns whether a node matters to it. */
export type TellingVisitor = (node: Node, context: Context, ancestors: readonly Node[]) => boolean;

/** A node that mattered, or a function with what mattered in it. */
interface Visit {
  node: Node;
  context: Context;
  ancestors: Node[];
  /** For a function: the body that was walked. An edit inside replaces it. */
  body: Node | undefined;
  inner: Visit[] | undefined;
}

/** What the walk of one top-level statement came to. */
interface Recording {
  visits: Visit[];
  /** What it declares at the top level. */
  bindings: Bindings | undefined;
  /** Whether a top-level `return` stands before it, and whether one does after it. */
  hadLeft: boolean;
  hasLeft: boolean;
}

/** A walk that keeps its visits, by function. */
class Recorder extends Walker {
  visits: Visit[] = [];
  readonly #visitor: TellingVisitor;

  constructor(text: string, visitor: TellingVisitor) {
    super(text, visitor);
    this.#visitor = visitor;
  }

  override show(node: Node, context: Context): void {
    if (this.#visitor(node, context, this.ancestors)) this.#keep(node, context);
  }

  override visit(node: Node | null | undefined, context: Context): void {
    if (node && hasBlockBody(node)) this.#recordFunction(this.#keep(node, context));
    else super.visit(node, context);
  }

  /** Shows the nodes of earlier visits again, and walks each function whose body is new. */
  replay(visits: Visit[]): void {
    for (const visit of visits) {
      const { node, context, ancestors, body, inner } = visit;
      if (!inner) this.#visitor(node, context, ancestors);
      else if ((node as FunctionWithBlock).body === body) this.replay(inner);
      else {
        this.ancestors.push(...ancestors);
        this.#recordFunction(visit);
        this.ancestors.length = 0;
      }
    }
  }

  #keep(node: Node, context: Context): Visit {
    // The walk goes on to change the frame and the ancestors.
    const copy = { ...context, frame: { ...context.frame } };
    const visit = { node, context: copy, ancestors: this.ancestors.slice(), body: undefined, inner: undefined };
    this.visits.push(visit);
    return visit;
  }

  #recordFunction(visit: Visit): void {
    const outer = this.visits;
    this.visits = visit.inner = [];
    super.visit(visit.node, visit.context);
    visit.body = (visit.node as FunctionWithBlock).body;
    this.visits = outer;
  }
}

export class Rewalker {
  readonly #top = new Scope(undefined, 'function');
  #recordings = new WeakMap<Statement, Recording>();
  #concerns: string | undefined;

  /** `concerns` stands for all that decides which nodes matter to the visitor. */
  walk({ body }: Program, text: string, visitor: TellingVisitor, concerns: string): void {
    // An `import.meta` in a condition guards the branches, even from inside a function.
    const all = `${concerns} ${text.split('import.meta').length}`;
    if (all !== this.#concerns) this.#recordings = new WeakMap();
    this.#concerns = all;
    this.#top.takeBindings();
    const recorder = new Recorder(text, visitor);
    let hasLeft = false;
    for (const statement of body) {
      let recording = this.#recordings.get(statement);
      if (recording?.hadLeft === hasLeft) recorder.replay(recording.visits);
      else this.#recordings.set(statement, (recording = this.#record(statement, recorder, hasLeft)));
      this.#top.addBindings(recording.bindings);
      hasLeft = recording.hasLeft;
    }
  }

  #record(statement: Statement, recorder: Recorder, hadLeft: boolean): Recording {
    recorder.visits = [];
    const scope = new Scope(this.#top, 'function');
    const hasLeft = recorder.walkTopLevel([statement], scope, hadLeft);
    return { visits: recorder.visits, bindings: scope.takeBindings(), hadLeft, hasLeft };
  }
}
