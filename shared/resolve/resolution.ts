// What the resolver is asked, and what it answers.
import type { Code } from '../base/codes.ts';
import type { Range } from '../base/ranges.ts';
import type { JsonPath } from '../files/json.ts';
import type { Mode } from '../node/runtime.ts';
import type { Manifest } from '../packages/manifest.ts';

/** One `import` or `require` to resolve. */
export interface Query {
  specifier: string;
  /** The folder of the importing file, with links followed. */
  folder: string;
  mode: Mode;
}

/** The place of a value in a package.json. */
export interface Pointer {
  manifest: Manifest;
  at: JsonPath;
}

/** One thing that the resolver looked at. The hover and `why` print these in order. */
export type Step =
  | { kind: 'builtin'; name: string }
  | { kind: 'url'; url: string }
  | { kind: 'file'; path: string; found: boolean }
  | { kind: 'package'; name: string; folder: string; manifest: Manifest | undefined }
  /** The package map gives the package `owner` a dependency `name`, which is the package `id`. */
  | { kind: 'package-map'; map: string; owner: string; name: string; id: string }
  | { kind: 'self'; manifest: Manifest }
  /** The key of `exports` or `imports` that matched, and what its `*` stands for. */
  | ({ kind: 'entry'; key: string; star?: string } & Pointer)
  | ({ kind: 'condition'; name: string; matched: boolean } & Pointer)
  | ({ kind: 'target'; target: unknown } & Pointer)
  | ({ kind: 'main'; value: string } & Pointer)
  | { kind: 'link'; from: string; to: string };

/** Why a map gives nothing: it has no such key, blocks it with `null`, or has no condition that matches. */
export type Refusal = 'absent' | 'null' | 'conditions';

/** Why the package map at the path `map` gives no package for `name`. */
export type PackageMapFailure = { map: string; name: string } & (
  | { cause: 'invalidPackageMap'; fault: string }
  | { cause: 'outsidePackageMap' }
  | { cause: 'notInPackageMap'; owner: string }
  | { cause: 'unknownPackageId'; id: string }
);

/** A specifier that does not resolve. `code` is what the target Node throws, and `cause` selects our message. */
export type ResolveFailure = { code: Code } & (
  | { cause: 'fileMissing'; path: string }
  | { cause: 'packageMissing'; name: string }
  | PackageMapFailure
  | { cause: 'mainMissing'; folder: string; manifest: Manifest | undefined }
  | { cause: 'directoryImport'; path: string }
  | { cause: 'notExported'; manifest: Manifest; subpath: string; refusal: Refusal }
  | { cause: 'importNotDefined'; manifest: Manifest | undefined; refusal: Refusal }
  | ({ cause: 'invalidTarget'; target: unknown } & Pointer)
  | ({ cause: 'invalidMap'; fault: 'mixed keys' | 'numeric key' } & Pointer)
  | { cause: 'invalidManifest'; manifest: Manifest; what: string; range?: Range }
  | { cause: 'invalidSpecifier'; fault: 'package name' | 'imports name' | 'segment' | 'encoded separator' | 'empty' }
  | { cause: 'invalidFileUrl'; url: string }
  | { cause: 'unknownBuiltin' }
  | { cause: 'fromDataUrl' }
  | { cause: 'hookRejected'; said: string }
  /** A failure under other rules than Node's. `why` is the message, and `suggestion` a specifier that would work. */
  | { cause: 'explained'; why: string; suggestion?: string }
  | { cause: 'requireMapsToBuiltin'; name: string }
);

/** The outcome when we cannot know whether a specifier resolves. It is never shown as an error. */
export interface Unknown {
  cause: 'unknown';
  /** A sentence for the hover. */
  why: string;
  /** Whether the cause is one of our own limits. That is reported as a problem. */
  isLimit?: boolean;
  /** The file that the target is made from, for go-to-definition. */
  source?: string;
  /** The install or build that has not been run yet, and its folder. It is reported once for a file. */
  awaits?: { step: 'install' | 'build'; folder: string };
}

/** Any end of a search other than a module. */
export type Stop = ResolveFailure | Unknown;

/** The one result that diagnostics, hover, definition, fixes and `why` all read. */
export interface Resolution extends Query {
  /** Set on success. */
  url: string | undefined;
  /** Set on success, for a file. */
  path: string | undefined;
  steps: Step[];
  /** The conditions that matched on the way to the target. */
  conditions: readonly string[];
  failure: ResolveFailure | undefined;
  unknown: Unknown | undefined;
}

export function isStop(value: unknown): value is Stop {
  return typeof value === 'object' && value !== null && 'cause' in value;
}

/** The last step of a resolution that has one of these kinds. */
export function lastStep<Kind extends Step['kind']>(
  resolution: Resolution,
  ...kinds: Kind[]
): Extract<Step, { kind: Kind }> | undefined {
  return resolution.steps.findLast((step): step is Extract<Step, { kind: Kind }> => kinds.includes(step.kind as Kind));
}
