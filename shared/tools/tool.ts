// The shape of a tool's data. Each tool has one module beside this one, a line in tools.ts, and a fixture.

/**
 * What takes a file.
 * `node`: Node, as written. `compiled`: Node, after tsc. `bundler`: a build that follows imports by its own rules.
 * `lenient`: a runner with its own rules on top of Node, such as tsx or Jest. `browser`: a web page, with no build.
 * `host`: another JavaScript runtime. `unknown`: something does, but we cannot tell how.
 */
export type LoaderKind = 'node' | 'compiled' | 'bundler' | 'lenient' | 'browser' | 'host' | 'unknown';

/** `production` code runs for the package's users; `development` code only for its authors. */
export type Phase = 'production' | 'development';

/**
 * `framework` bundles a whole app, `bundler` the sources that it is pointed at, `transpiler` rewrites files one by one,
 * `runner` loads TypeScript leniently, `tester` loads tests by its own resolver. `aliases` and `extensions` mend
 * tsc's output. `host` runs a package's code in Node's place or beside it. `interface` is a library of components.
 */
export type Role =
  'framework' | 'bundler' | 'transpiler' | 'runner' | 'tester' | 'aliases' | 'extensions' | 'host' | 'interface';

/**
 * What the value of an option is. `preload`: a module that is loaded first. `command`: the command that gets the
 * operands. `folder`: the working directory. `file`: one more operand. `nodeOption`: a flag of Node without its dashes.
 * `envFile`: a file of variables. `config`: the tool's config. `other`: nothing that bears on loading.
 */
export type OptionUse = 'preload' | 'command' | 'folder' | 'file' | 'nodeOption' | 'envFile' | 'config' | 'other';

export interface CommandSpec {
  /**
   * `command`: they are one command, which this one wraps. `commands`: each is a command line. `scripts`: each names
   * scripts of package.json. `main`: the first is a file to start, and the rest is that file's. `files`: all are files,
   * folders or globs to load. `none`: none is loaded.
   */
  operands: 'command' | 'commands' | 'scripts' | 'main' | 'files' | 'none';
  loadedBy?: LoaderKind;
  /** Words that may stand before the operands, such as `run`. */
  subcommands?: string[];
  /** The options that take a value. */
  options?: Record<string, OptionUse>;
  /** It hands Node's own flags on to Node. */
  takesNodeFlags?: boolean;
  /** The globs that it loads when it is given no operand. */
  defaults?: string[];
  /** The glob that it applies inside a folder among the operands, and the one that it applies under `--recursive`. */
  inFolder?: [plain: string, recursive?: string];
  /** The file of variables that it reads unless it is told another. */
  envFile?: string;
  /** It is for development only, as a watcher or a test runner is. */
  isForDevelopment?: boolean;
}

/** Files that a key of a config names. */
export interface ConfigEntry {
  /** The keys that lead to the objects that hold it, joined by dots; `*` stands for any. */
  within?: string;
  key: string;
  loadedBy: LoaderKind;
  phase: Phase;
  /** The value is a Lambda handler, such as `src/app.run`, rather than a path. */
  isHandler?: boolean;
  /** Keys beside it: the folder that it counts from, Node's flags, the program that starts it. */
  folderKey?: string;
  flagsKey?: string;
  programKey?: string;
}

export interface ConfigSpec {
  /** Names in a package's folder. `.*` at the end stands for the extensions of JavaScript and TypeScript. */
  files: string[];
  /** Who loads a config that is a script. One in TypeScript is never left to plain Node. */
  loadedBy?: LoaderKind;
  /** The key of package.json that may hold the config instead. */
  manifestKey?: string;
  /** The tool looks for the dot files among these in the folders above too, as from a package of a monorepo. */
  isSoughtAbove?: boolean;
  /** Its keys are the command's options. */
  isOptions?: boolean;
  entries?: ConfigEntry[];
  /** Where the config's text matches, a build stands between its entries and Node. */
  buildsIf?: RegExp;
  /** The tool bundles a `.js` config before this major version, and any config under these options. */
  bundledBefore?: number;
  bundledWith?: string[];
  /** The tool bundles the config's own files, and leaves its packages to Node. */
  leavesPackagesToNode?: boolean;
}

export interface Tool {
  name: string;
  /** The npm packages that show that a project uses it, strongest evidence first. */
  packages: string[];
  roles?: Role[];
  commands?: Record<string, CommandSpec>;
  configs?: ConfigSpec[];
  /** What it loads by convention, in a package that uses it. */
  entries?: { patterns: string[]; loadedBy: LoaderKind; phase: Phase }[];
  /** Modules that it provides, and that are on no disk. */
  provides?: RegExp;
  /** `provides` holds only where a package.json names one of `packages`, as a dependency or an engine. */
  providesIfNamed?: boolean;
  /** Who loads a file that imports what it provides, or what `claims` matches. Absent where that is still Node. */
  importersLoadedBy?: LoaderKind;
  /** Specifiers or globals that only its code has. `text` does not count where `unless` matches too. */
  claims?: { specifiers?: RegExp; text?: RegExp; unless?: RegExp };
  /** Files that make their folder its own. With `text`, only where that matches. */
  markers?: { file: string; text?: RegExp }[];
  /** The packages which, as a preload or a loader, make Node lenient. */
  preloads?: string[];
  /** The packages that leave loading alone, though they have a `register` module or can patch `require`. */
  harmlessPreloads?: string[];
  /** It turns `import` into `require` in own files, and leaves packages to Node. */
  requiresPackages?: boolean;
  /** A bundler whose output is for Node unless it is told otherwise. */
  bundlesForNode?: boolean;
}
