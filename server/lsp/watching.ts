// Notices changes on the disk in two ways. The client's watcher is quick, but misses excluded folders, links that
// leave the workspace, and everything where there is none. So what has been read is also compared with the disk in turn.
import { URI } from 'vscode-uri';
import { canonicalPath, spelledAsOnDisk } from '../../shared/index.ts';
import type { Session } from './session.ts';
import { nextTurn, now, runSlice } from './slices.ts';

/** Events are gathered until they pause, so that a burst is one re-check; an endless burst is not waited out. */
const QUIET_MS = 50;
const LONGEST_BURST_MS = 3000;

const SWEEP_EVERY_MS = 1000;
/** The pause between sweeps is at least this many times what a sweep costs. */
const SWEEP_REST = 50;

export class Watching {
  readonly #session: Session;
  readonly #events = new Set<string>();
  #burstStart = 0;
  #flush: NodeJS.Timeout | undefined;

  constructor(session: Session) {
    this.#session = session;
    const { connection } = session;
    connection.onNotification('workspace/didChangeWatchedFiles', ({ changes }) =>
      this.#gather(changes.map(({ uri }) => uri)),
    );
    connection.onNotification('textDocument/didSave', ({ textDocument }) => this.#gather([textDocument.uri]));
  }

  start(): void {
    const { connection, capabilities } = this.#session;
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // Folders and files without an extension matter too.
      connection.subscribe('workspace/didChangeWatchedFiles', { watchers: [{ globPattern: '**/*' }] });
    }
    this.#sweepLater(0);
  }

  #gather(uris: string[]): void {
    if (this.#events.size === 0) this.#burstStart = now();
    for (const uri of uris) this.#events.add(uri);
    if (this.#flush && now() - this.#burstStart > LONGEST_BURST_MS) return;
    clearTimeout(this.#flush);
    this.#flush = setTimeout(() => this.#apply(), QUIET_MS);
  }

  #apply(): void {
    const { files } = this.#session.workspace;
    const uris = [...this.#events].filter((uri) => String(uri).startsWith('file:'));
    this.#events.clear();
    this.#flush = undefined;
    for (const uri of uris) {
      const path = canonicalPath(files.paths, URI.parse(uri).fsPath);
      files.changed(path);
      // A folder that was opened in another letter case is reported in that case.
      const onDisk = files.child(spelledAsOnDisk(files, files.folderOf(path)), files.paths.basename(path));
      if (onDisk !== path) files.changed(onDisk);
    }
  }

  #sweepLater(lastCost: number): void {
    setTimeout(() => void this.#sweep(), Math.max(SWEEP_EVERY_MS, SWEEP_REST * lastCost)).unref();
  }

  async #sweep(): Promise<void> {
    let cost = 0;
    for (const sweep = this.#session.workspace.files.sweep(); ; await nextTurn()) {
      const start = process.cpuUsage();
      const step = runSlice(sweep);
      const { user, system } = process.cpuUsage(start);
      cost += (user + system) / 1000;
      if (!step.done) continue;
      // In the middle of a burst, its end will bring the re-check; the next sweep finds whatever that misses.
      if (this.#events.size === 0) step.value();
      return this.#sweepLater(cost);
    }
  }
}
