import type { Range } from '../base/ranges.ts';

/**
 * How surely code runs when its file loads.
 * `lazy`: inside a function. `conditional`: under a condition, or after a possible exit. `caught`: its failure is caught.
 */
export type Certainty = 'certain' | 'lazy' | 'conditional' | 'caught';

export type RequestKind = 'import' | 'dynamic-import' | 'require' | 'require-resolve' | 'meta-resolve';

/** How a file uses a binding that it imports. */
export interface Usage {
  /** It is used somewhere outside of types. */
  asValue: boolean;
  /** It is called, constructed or extended. */
  asFunction: boolean;
  /** Some use is one that neither a type nor a const enum allows. */
  needsObject?: boolean;
  /** It stands in an export list, or after `export default` or `export =`. */
  isPassedOn?: boolean;
  /** The properties read from it. */
  members: string[];
}

export interface ImportedName {
  /** The name that the other module must export; `default` for a default import. */
  name: string;
  range: Range;
  /** The name of the binding in this file. A re-export has none. */
  local?: string;
  typeOnly?: boolean;
  /** Absent where the file was not parsed. */
  usage?: Usage;
}

export interface Attributes {
  keyword: 'with' | 'assert';
  values: Record<string, string>;
  /** The range of the keyword. */
  range: Range;
}

/** One place where a file asks for a module. */
export interface Request {
  kind: RequestKind;
  specifier: string;
  /** The range of the specifier, with its quotes. */
  range: Range;
  /** The range of the whole declaration or call. */
  whole: Range;
  certainty: Certainty;
  names: ImportedName[];
  /** The binding of `import * as x` or `import x = require()`. */
  namespace?: { local: string; usage: Usage };
  /** `export * from`, or `export * as name from`. */
  reexport?: 'star' | 'namespace';
  /** `unknown` where an `import()` has options that are not literal. */
  attributes?: Attributes | 'unknown';
  /** `import type`, `export type`, or `import()` in a type. */
  typeOnly?: boolean;
  phase?: 'source' | 'defer';
  /** For `require`: where the function comes from. */
  via?: 'global' | 'createRequire' | 'import-equals';
  /** `await` would be allowed here: in an async function, or at the top level of what is an ES module. */
  awaitable?: 'function' | 'top-level';
  /** It is `lazy`, but loading calls the function that holds it, as with `main()`. */
  isCalledOnLoad?: true;
}

export interface Export {
  range: Range;
  /** The name of the file's own binding that is exported. A binding without a name gets one that starts with `*`. */
  local?: string;
  /** `export { T }` of a type, which stripping leaves behind. */
  isType?: boolean;
  /** For a re-export: the request for the other module, and the name that it has there. */
  from?: { request: Request; name: string };
}

export const COMMONJS_GLOBALS = ['require', 'module', 'exports', '__dirname', '__filename'] as const;
export type CommonJsGlobal = (typeof COMMONJS_GLOBALS)[number];

export function isCommonJsGlobal(name: string): name is CommonJsGlobal {
  return (COMMONJS_GLOBALS as readonly string[]).includes(name);
}

/** A use of a CommonJS variable that the file neither declares nor guards. */
export interface GlobalUse {
  name: CommonJsGlobal;
  range: Range;
  certainty: Certainty;
}

/** Syntax that does not compile as CommonJS. `redeclaration` is a top-level `const require` or the like. */
export interface ModuleSyntax {
  kind: 'import' | 'export' | 'import.meta' | 'await' | 'redeclaration';
  range: Range;
  /** For an `await` inside another construct: V8 words its error differently, and Node detects modules by the wording. */
  within?: 'Call' | 'Condition' | 'Template';
}

/** Syntax that is not JavaScript, and that cannot be erased either. */
export interface ForeignSyntax {
  kind:
    | 'enum'
    | 'namespace'
    | 'parameter property'
    | 'import ='
    | 'export ='
    | '<type> assertion'
    | 'decorator'
    | 'JSX'
    /** Only in a JavaScript file, where nothing erases it. */
    | 'type annotation';
  range: Range;
}

export interface Comment {
  text: string;
  range: Range;
}

/** A call of node:module's `register` or `registerHooks`, or a `patch` of the CommonJS loader. */
export interface HookCall {
  api: 'register' | 'registerHooks' | 'patch';
  /** The hooks module given to `register`, where it is written out. */
  specifier?: string;
  range: Range;
}

/** A file that code starts or loads other than by a specifier. */
export interface StartedPath {
  /** `folder`: a computed `require` or `import()` loads files below it. `served`: a web server hands it out. */
  kind: 'worker' | 'fork' | 'folder' | 'served';
  /** With forward slashes, from the file's own folder or from the working directory. */
  path: string;
  from: 'file' | 'cwd';
  /** A worker's or a fork's `execArgv`, where that is written out. */
  flags?: string[];
  range: Range;
  isCaught: boolean;
}

/** Everything that loading needs to know about a source file. It does not depend on the Node release. */
export interface Facts {
  /**
   * `parsed`: by a real parser. `partial`: the same, but for the statements that do not parse.
   * `lexed`: by the fast lexers, so a failure must be confirmed by parsing before it is reported.
   */
  quality: 'parsed' | 'partial' | 'lexed';
  requests: Request[];
  exports: Map<string, Export>;
  /** Exported names that exist only as TypeScript types. */
  typeExports: Set<string>;
  /** The syntax that only an ES module may have: the first of each kind, in source order. */
  moduleSyntax: ModuleSyntax[];
  /** What looks like module syntax compiles as CommonJS all the same, as `await (x)` does. */
  compilesAsCommonJs?: boolean;
  /** Babel's names for the errors that the parser went on past, such as a name declared twice or a top-level `return`. */
  earlyErrors?: Set<string>;
  /** The syntax that needs a compiler: the first of each kind. */
  foreignSyntax: ForeignSyntax[];
  globalUses: GlobalUse[];
  /** The CommonJS variables that the file puts on `globalThis`. */
  definedGlobals: CommonJsGlobal[];
  /** The file assigns to `module.exports` as a whole. */
  replacesExports: boolean;
  /** The calls that register loader hooks or patch `require`, whether they run on loading or not. */
  hookCalls: HookCall[];
  /** Absent where the file was not parsed, or cannot have any. `startedPathsOf` completes them. */
  starts?: StartedPath[];
  /** The comments that mention willitload. */
  directives: Comment[];
  /** The first line, after its `#!`. Absent where the file was not parsed. */
  shebang?: string;
}

export function emptyFacts(quality: Facts['quality']): Facts {
  return {
    quality,
    requests: [],
    exports: new Map(),
    typeExports: new Set(),
    moduleSyntax: [],
    foreignSyntax: [],
    globalUses: [],
    definedGlobals: [],
    replacesExports: false,
    hookCalls: [],
    directives: [],
  };
}

export function addFirstOfKind<Item extends { kind: string }>(items: Item[], item: Item): void {
  if (!items.some(({ kind }) => kind === item.kind)) items.push(item);
}

const MOST_SURE_FIRST: Certainty[] = ['certain', 'lazy', 'conditional', 'caught'];

export function lessSure<Some extends Certainty>(a: Some, b: Some): Some {
  return MOST_SURE_FIRST.indexOf(a) > MOST_SURE_FIRST.indexOf(b) ? a : b;
}

export function topLevelAwait(facts: Facts): Range | undefined {
  return facts.moduleSyntax.find(({ kind }) => kind === 'await')?.range;
}

/** The first thing that keeps the file from compiling as CommonJS. */
export function firstModuleSyntax(facts: Facts): ModuleSyntax | undefined {
  return facts.compilesAsCommonJs ? undefined : facts.moduleSyntax[0];
}
