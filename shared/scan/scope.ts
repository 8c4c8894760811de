import type { Node } from '@babel/types';

export interface Binding {
  scope: Scope;
  /** The value that a variable starts with. */
  init?: Node | null;
  /** For `const { key: name } = init` and `import { key as name }`. */
  key?: string;
  /** For `const { key: name } = destructured`. */
  destructured?: Node | null;
  /** For an import: its specifier. */
  importedFrom?: string;
}

export type Bindings = Map<string, Binding>;

export class Scope {
  readonly parent: Scope | undefined;
  /** Where a `var` lands. */
  readonly functionScope: Scope;
  #bindings: Bindings | undefined;

  constructor(parent: Scope | undefined, kind: 'function' | 'block') {
    this.parent = parent;
    this.functionScope = kind === 'function' || !parent ? this : parent.functionScope;
  }

  declare(name: string, binding: Omit<Binding, 'scope'> = {}): void {
    (this.#bindings ??= new Map()).set(name, { scope: this, ...binding });
  }

  /** Removes and returns what is declared here. */
  takeBindings(): Bindings | undefined {
    const bindings = this.#bindings;
    this.#bindings = undefined;
    return bindings;
  }

  addBindings(bindings: Bindings | undefined): void {
    bindings?.forEach((binding, name) => (this.#bindings ??= new Map()).set(name, binding));
  }

  /** The binding that a name refers to. Declarations are hoisted, so ask only once the whole file has been walked. */
  lookUp(name: string): Binding | undefined {
    return this.#bindings?.get(name) ?? this.parent?.lookUp(name);
  }
}
