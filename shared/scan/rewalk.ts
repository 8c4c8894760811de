// The walk of a file that is being typed in. Of a statement that was walked before, only the nodes that mattered are shown again.
import type { Node, Program, Statement } from '@babel/types';
import type { Context } from './context.ts';
import { Scope, type Bindings } from './scope.ts';
import { Walker } from './walk.ts';

/** A visitor that returns whether a node matters to it. */
export type TellingVisitor = (node: Node, context: Context, ancestors: readonly Node[]) => boolean;

/** What the walk of one top-level statement came to. */
interface Recording {
  visits: Parameters<TellingVisitor>[];
  /** What it declares at the top level. */
  bindings: Bindings | undefined;
  /** Whether a top-level `return` stands before it, and whether one does after it. */
  hadLeft: boolean;
  hasLeft: boolean;
}

export class Rewalker {
  readonly #top = new Scope(undefined, 'function');
  #recordings = new WeakMap<Statement, Recording>();
  #concerns: string | undefined;

  /** `concerns` stands for all that decides which nodes matter to the visitor. */
  walk({ body }: Program, text: string, visitor: TellingVisitor, concerns: string): void {
    if (concerns !== this.#concerns) this.#recordings = new WeakMap();
    this.#concerns = concerns;
    this.#top.takeBindings();
    let hasLeft = false;
    for (const statement of body) {
      let recording = this.#recordings.get(statement);
      if (recording?.hadLeft === hasLeft) for (const visit of recording.visits) visitor(...visit);
      else this.#recordings.set(statement, (recording = this.#record(statement, text, visitor, hasLeft)));
      this.#top.addBindings(recording.bindings);
      hasLeft = recording.hasLeft;
    }
  }

  #record(statement: Statement, text: string, visitor: TellingVisitor, hadLeft: boolean): Recording {
    const visits: Recording['visits'] = [];
    const walker = new Walker(text, (node, context, ancestors) => {
      // The walk goes on to change the frame and the ancestors.
      if (visitor(node, context, ancestors))
        visits.push([node, { ...context, frame: { ...context.frame } }, ancestors.slice()]);
    });
    const scope = new Scope(this.#top, 'function');
    const hasLeft = walker.walkTopLevel([statement], scope, hadLeft);
    return { visits, bindings: scope.takeBindings(), hadLeft, hasLeft };
  }
}
