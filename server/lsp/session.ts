import type { ClientCapabilities, Location, Range as LspRange } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isInside, linesOf, Workspace, type FileCheck, type Place, type Range, type Work } from '../../shared/index.ts';
import { DiskHost } from '../machine/disk-host.ts';
import { Checks } from './checks.ts';
import type { Connection } from './connection.ts';
import { MESSAGE_TYPES } from './methods.ts';
import type { InitializationOptions } from './protocol.ts';
import { EditorSettings, type Folder, type FolderSettings } from './settings.ts';
import { nextTurn, runSlice } from './slices.ts';
import { Spelling } from './spelling.ts';

/** An open script. */
export interface OpenScript {
  document: TextDocument;
  /** Up to date, but perhaps still following the graph. */
  check: FileCheck;
}

/**
 * What the features share. Each feature is one `register(session)` function. It finds its document with `script` or
 * `manifest`, and turns the core's offsets and paths into LSP's with `rangeIn`, `locationOf` and `uriOf`.
 */
export class Session {
  readonly connection: Connection;
  /** The open documents, by URI. */
  readonly documents = new Map<string, TextDocument>();
  readonly host = new DiskHost();
  readonly settings = new EditorSettings();
  readonly workspace = new Workspace(this.host, {
    followsChanges: true,
    overridesFor: (folder) => this.settingsFor(folder),
  });
  readonly checks = new Checks(this.workspace, (error) => this.logError(error));
  readonly spelling = new Spelling(this.host.paths);
  capabilities: ClientCapabilities = {};
  options: InitializationOptions = {};
  folders: Folder[] = [];
  readonly #told = new Set<string>();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  isInFolders(path: string): boolean {
    return this.folders.some((folder) => isInside(this.host.paths, folder.path, path));
  }

  settingsFor(path: string): FolderSettings {
    return this.settings.find((base) => isInside(this.host.paths, base, path));
  }

  /** The open JavaScript or TypeScript document at a URI. */
  async script(uri: string): Promise<OpenScript | undefined> {
    await this.checks.ready;
    const document = this.documents.get(uri);
    const check = this.checks.scriptCheck(uri);
    return document && check && { document, check };
  }

  /** The same, once the graph has been followed to its end. */
  async checkedScript(uri: string): Promise<OpenScript | undefined> {
    await this.checks.whenDone(uri);
    return this.script(uri);
  }

  /** The open package.json at a URI, with its real path. */
  async manifest(uri: string): Promise<{ document: TextDocument; path: string } | undefined> {
    await this.checks.ready;
    const document = this.documents.get(uri);
    const watched = this.checks.get(uri);
    if (!document || watched?.kind !== 'manifest') return undefined;
    this.checks.bringForward(watched);
    return { document, path: watched.path };
  }

  /** Does long work between other messages, and starts it again when something that it has read changes. */
  async work<Result>(start: () => Work<Result>): Promise<Result> {
    const { tracker } = this.workspace.files;
    for (;;) {
      const cell = tracker.open();
      const work = tracker.run(cell, start, undefined);
      this.checks.pinned.add(cell);
      this.checks.requestsAtWork += 1;
      try {
        while (cell.valid) {
          const step = tracker.run(cell, runSlice<Result>, work);
          if (step.done) return step.value;
          await nextTurn();
        }
      } finally {
        this.checks.pinned.delete(cell);
        this.checks.requestsAtWork -= 1;
      }
    }
  }

  /** An open file keeps the URI under which the client opened it. */
  uriOf(path: string): string {
    return this.checks.uriOfOpen(path) ?? this.spelling.uriOf(path, this.folders);
  }

  rangeIn(path: string, { start, end }: Range = { start: 0, end: 0 }): LspRange {
    if (end === 0) return { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
    const lines = linesOf(this.workspace.files, path);
    return { start: lines.positionAt(start), end: lines.positionAt(end) };
  }

  locationOf({ path, range }: Place): Location {
    return { uri: this.uriOf(path), range: this.rangeIn(path, range) };
  }

  warnOnce(message: string): void {
    if (this.#told.has(message)) return;
    this.#told.add(message);
    // A notification turns [text](target) into a link.
    this.connection.notify('window/showMessage', {
      type: MESSAGE_TYPES.warning,
      message: `willitload: ${message.replaceAll('](', '] (')}`,
    });
  }

  logError(error: unknown): void {
    this.connection.log('error', error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
}
