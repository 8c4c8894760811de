// What the server offers beyond standard LSP. The client imports this file, so it imports nothing but types.
import type { Diagnostic, TextDocumentIdentifier, TextDocumentPositionParams } from 'vscode-languageserver';
import type { LoadGraph } from '../../shared/index.ts';

/** For the Node that runs the server, as server/machine/v8-flags.ts sets and explains them. */
export const SERVER_FLAGS = ['--max-semi-space-size=2', '--heap-growing-percent=15', '--no-flush-bytecode'];

export interface InitializationOptions {
  /** With `false`, no program of the workspace is run. */
  isTrusted?: boolean;
  /** The client has the `willitload.*` commands of the VS Code extension. */
  hasCommands?: boolean;
  /** A URI that, with a code appended, opens that code's docs. */
  problemLink?: string;
  /** For clients that do not answer `workspace/configuration`. */
  settings?: unknown;
}

export interface Status {
  format: string;
  formatReason: string;
  runner: string;
  runnerReason: string;
  version: string;
  versionSource: string;
  /** The newest known release of each major. */
  versions: string[];
}

export interface ShippedReport {
  /** How many packages were checked. */
  packages: number;
  files: { uri: string; diagnostics: Diagnostic[] }[];
  isCancelled: boolean;
}

/** A file that a fix has created, edited or renamed. */
export interface ChangedFile {
  uri: string;
  renamedFrom?: string;
  /** Its text before the fix. Absent if the fix has created it. */
  before?: string;
  after: string;
}

export interface AppliedFix {
  title: string;
  files: ChangedFile[];
}

/** What is converted: one file, or the package that holds a file or folder. */
export type ConversionScope = 'package' | 'file';

export interface ConversionPreview {
  id: number;
  /** Its lines. The first says how many files are converted. */
  summary: string[];
  /** Why it cannot be written. */
  refusals: string[];
  /** `before` is absent for a new file. */
  changes: { uri: string; newUri: string; before?: string; after: string }[];
}

export interface Requests {
  /** Works from the files as they are saved. It can be cancelled. */
  'willitload/previewConversion': [{ uri: string; scope?: ConversionScope }, ConversionPreview | null];
  /** Writes the last preview. If either list has an item, nothing is written; `force` overrules `uncommitted`. */
  'willitload/writeConversion': [{ id: number; force?: boolean }, { uncommitted: string[]; refusals: string[] }];
  'willitload/status': [TextDocumentIdentifier, Status | null];
  /** What `willitload why` prints, for the specifier at a position, and the same as Markdown. */
  'willitload/explain': [TextDocumentPositionParams, { specifier: string; text: string; markdown: string } | null];
  /** What `willitload graph --format json` prints for a file, and the URI of each file that it names. */
  'willitload/graph': [TextDocumentIdentifier, { graph: LoadGraph; uris: [file: string, uri: string][] } | null];
  /** Which of the offered fixes that change other files has been made, if any. It answers once for each. */
  'willitload/appliedFix': [object, AppliedFix | null];
  /** Takes a `workDoneToken`, and can be cancelled. */
  'willitload/checkWorkspace': [object, { files: number; problems: number; isCancelled: boolean }];
  /** `check --shipped` on the open folders. Where they publish nothing, it takes the package that holds `uri`. */
  'willitload/checkShipped': [{ uri?: string }, ShippedReport];
  /** Counts of work done, for tests and benchmarks. */
  'willitload/statistics': [object, { checks: number; resolutions: number; remembered: number; isIdle: boolean }];
}

/** Sent when a document's check ends for a cause other than an edit to it. */
export const STATUS_CHANGED = 'willitload/statusChanged';

/** Sent by the client when the user comes to trust the workspace. */
export const TRUST_GRANTED = 'willitload/trustGranted';
