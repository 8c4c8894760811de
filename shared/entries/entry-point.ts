import type { Place } from '../base/ranges.ts';
import type { Compilation } from '../loaders/compilation.ts';
import type { RunnerKind } from '../packages/settings.ts';
import type { Rules } from '../resolve/loader.ts';
import type { LoaderKind, Phase } from '../tools/tool.ts';

/**
 * How firm the evidence is. `started`: a command or a deployment names the file. `declared`: package.json offers it, or
 * it is a tool's config. `presumed`: a convention, or a sign in the file itself.
 */
export type Basis = 'started' | 'declared' | 'presumed';

/** A file at which some program starts to load. */
export interface EntryPoint {
  path: string;
  loader: LoaderKind;
  /** The name of the tool that is the loader, unless that is plain Node. */
  tool?: string;
  /** The flags of Node that bear on loading. */
  flags: string[];
  /** The folder that it is started in, from which the paths in `flags` count. */
  cwd: string;
  /** The folders in which `require` also looks for packages. */
  nodePath?: string[];
  phase: Phase;
  basis: Basis;
  evidence: Place;
  /** The evidence as a clause, such as "the script 'start' runs `node src/server.js`". */
  description: string;
  /** The field of package.json that offers it to the package's users. */
  field?: 'bin' | 'main' | 'exports';
  /** package.json offers it only to bundlers, as in `module` or `browser`. */
  isForBundlers?: boolean;
  /** The command is `node` itself, with no package's command before it. */
  isPlainNode?: boolean;
  /** It is one of many files that a glob or a folder stands for. */
  isMatched?: boolean;
  /** The loader takes only the project's own files, and hands their packages to Node, in this way. */
  packagesGoToNode?: 'import' | 'require';
}

/** What a file shows of its loader. `description` is a clause about the file. */
export interface Sign {
  loader: LoaderKind;
  tool?: string;
  description: string;
}

/** How many steps of a chain `firstStepsOf` gives. */
export const FIRST_STEPS = 10;

/** One way in which an entry point comes to load a file. */
export interface Reach {
  entry: EntryPoint;
  path: string;
  /** The loader at this file. It differs from the entry's past a register hook, and at the source of a build's output. */
  loader: LoaderKind;
  /** What made the loader another than the entry's, here or at a file before. */
  sign?: Sign;
  /** The same for the file before it; absent at the entry point. */
  importer: Reach | undefined;
  /** How many files come before it. */
  depth: number;
  /** On a long chain, the reach at depth `FIRST_STEPS`. It spares each file a climb of the whole chain. */
  head?: Reach;
  /** Every step runs whenever the entry point does. */
  isCertain: boolean;
  /** Some step is a guess, such as a computed path. */
  isPresumed: boolean;
}

/** The files from the entry point down to the one that imports the reached file. */
export function stepsOf({ importer }: Reach): string[] {
  const steps = [];
  for (let at = importer; at; at = at.importer) steps.push(at.path);
  return steps.reverse();
}

export function firstStepsOf(reach: Reach): string[] {
  return stepsOf(reach.head ?? reach);
}

/** The file at which the chain starts. */
export function firstFileOf(reach: Reach): string {
  return firstStepsOf(reach)[0] ?? reach.path;
}

/** Who loads a file. */
export interface Runner {
  /** `unknown` has lenient rules, no errors and no automatic fixes. */
  kind: RunnerKind | 'unknown';
  /** Completes "..., because ...". */
  reason: string;
  /** The Node flags that the project starts it with. */
  flags: string[];
  /** The folder that it is started in, from which the paths in `flags` count. */
  startedIn?: string;
  rules: Rules;
  compilation?: Compilation;
  /** A test, config or script, which only the package's developers run. */
  isTooling: boolean;
  /** Every way in which an entry point reaches the file. */
  reaches: Reach[];
  /** The one of them that decided, if any did. */
  reach?: Reach;
  /** No entry point is known to reach the file: its runner follows from its own text or its surroundings. */
  isPresumed: boolean;
  /** The `runners` setting names the file. */
  isSet: boolean;
}
