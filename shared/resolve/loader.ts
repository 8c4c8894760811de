import type { Files } from '../files/files.ts';
import { Memo } from '../base/tracker.ts';
import type { Mode, Runtime } from '../node/runtime.ts';
import type { Facts } from '../scan/facts.ts';
import { formatOfEntry, formatOfFile, type FormatFailure, type Formatted } from './format.ts';
import { resolveImport } from './import.ts';
import { resolveRequire } from './require.ts';
import type { Query, Resolution } from './resolution.ts';
import { Search } from './search.ts';

/** How a program resolves modules and tells their format. Node's are `NODE_RULES`; those of tsc and bundlers build on them. */
export interface Rules {
  /** Rules with the same key give the same answers. */
  key: string;
  /** Whether every module that resolves also loads, as in a bundler. Its format, names and imports are then not checked. */
  isLenient?: boolean;
  resolve(loader: Loader, query: Query): Resolution;
  /** The format of a file. The mode is `entry` for the file being checked, which nothing has imported. */
  format(loader: Loader, path: string, mode: Mode | 'entry'): Formatted | FormatFailure;
  /** The facts of what really runs, where a tool rewrites the source first. */
  rewrite?(loader: Loader, path: string, facts: Facts): Facts;
}

export const NODE_RULES: Rules = {
  key: 'node',
  resolve({ files, runtime }, query) {
    const search = new Search(files, runtime, query);
    return search.conclude(query.mode === 'import' ? resolveImport(search) : resolveRequire(search));
  },
  format({ files, runtime }, path, mode) {
    return mode === 'entry' ? formatOfEntry(files, runtime, path) : formatOfFile({ files, runtime, path, mode });
  },
};

/** A Node release, its flags and a set of rules, with a cache of the resolutions and formats that they give. */
export class Loader {
  readonly files: Files;
  readonly runtime: Runtime;
  readonly rules: Rules;
  /** How many resolutions were computed rather than remembered. */
  resolutionCount = 0;
  // By mode, then folder, then specifier: joining them into one key would cost more than most look-ups.
  readonly #resolutions: Record<Mode, Map<string, Memo<Resolution>>> = { import: new Map(), require: new Map() };
  readonly #formats: Record<Mode | 'entry', Memo<Formatted | FormatFailure>>;
  readonly #tables = new Map<object, Memo<unknown, unknown>>();

  constructor(files: Files, runtime: Runtime, rules: Rules) {
    this.files = files;
    this.runtime = runtime;
    this.rules = rules;
    const { tracker } = files;
    this.#formats = { import: new Memo(tracker), require: new Memo(tracker), entry: new Memo(tracker) };
  }

  resolve(specifier: string, folder: string, mode: Mode): Resolution {
    const byFolder = this.#resolutions[mode];
    let table = byFolder.get(folder);
    if (!table) byFolder.set(folder, (table = new Memo(this.files.tracker, () => byFolder.delete(folder))));
    return table.known(specifier) ?? this.#resolveAnew(table, { specifier, folder, mode });
  }

  isResolved(specifier: string, folder: string, mode: Mode): boolean {
    return this.#resolutions[mode].get(folder)?.cells.has(specifier) === true;
  }

  #resolveAnew(table: Memo<Resolution>, query: Query): Resolution {
    return table.get(query.specifier, () => {
      this.resolutionCount += 1;
      return this.rules.resolve(this, query);
    });
  }

  format(path: string, mode: Mode | 'entry'): Formatted | FormatFailure {
    return this.#formats[mode].get(path, () => this.rules.format(this, path, mode));
  }

  /** A cache for answers that depend on this loader. `owner` is any object that identifies the question. */
  table<Value, Key = string>(owner: object): Memo<Value, Key> {
    let table = this.#tables.get(owner);
    if (!table) this.#tables.set(owner, (table = new Memo(this.files.tracker)));
    return table as Memo<Value, Key>;
  }
}
