import { ResponseError } from 'vscode-jsonrpc/node';
import type { CancellationToken, Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { baselineNotice, type Severity } from '../../shared/index.ts';
import { pullsDiagnostics } from './capabilities.ts';
import { handOverCauses } from './closed-files.ts';
import { docsLinkOf } from './docs-link.ts';
import { REQUEST_CANCELLED } from './methods.ts';
import { STATUS_CHANGED } from './protocol.ts';
import type { Session } from './session.ts';
import { now } from './slices.ts';
import type { ShownProblem, WatchedFile } from './watched-file.ts';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = { error: 1, warning: 2, hint: 4 };

/** How long a check runs before it shows its new problems. Most checks end sooner, and so are shown only once. */
const SHOW_NEW_AFTER_MS = 15;
/** How long a check runs before it takes a problem away. Until then, the rest of the check may find it again. */
const SHOW_ANY_AFTER_MS = 300;

export function diagnosticOf(
  session: Session,
  path: string,
  { range, severity, code, message, related }: ShownProblem,
): Diagnostic {
  const href = docsLinkOf(session, code);
  return {
    range: session.rangeIn(path, range),
    severity: SEVERITIES[severity],
    code,
    codeDescription: href === undefined ? undefined : { href },
    source: 'willitload',
    message,
    relatedInformation:
      related.length > 0
        ? related.map((place) => ({ location: session.locationOf(place), message: place.message }))
        : undefined,
  };
}

/** Delivers the diagnostics of the watched files, by pull or by push. */
export class Diagnostics {
  readonly #session: Session;
  /** The diagnostics that the client last got for each file. */
  readonly #delivered = new WeakMap<WatchedFile, { items: Diagnostic[]; version: number | undefined }>();
  /** The files whose diagnostics the client holds from a push. It keeps those apart from the ones that it pulls. */
  readonly #pushed = new WeakSet<WatchedFile>();
  /** The open files that the client has pulled. VS Code pulls only those that have a tab. */
  readonly #pulled = new WeakSet<WatchedFile>();
  /** The diagnostics of each file's last finished check. */
  readonly #finished = new WeakMap<WatchedFile, { items: Diagnostic[]; startedAt: number | undefined }>();
  /** The URI of each pull that is waiting. */
  readonly #pulling: string[] = [];
  #refresh: NodeJS.Timeout | undefined;

  constructor(session: Session) {
    this.#session = session;
    session.checks.onProgress = (file) => this.#onProgress(file);
    session.connection.onRequest('textDocument/diagnostic', async ({ textDocument }, cancellation) => ({
      kind: 'full' as const,
      items: await this.#pull(textDocument.uri, cancellation),
    }));
  }

  /** Takes back what was pushed for a file. */
  release(file: WatchedFile): void {
    this.#delivered.delete(file);
    this.#pulled.delete(file);
    this.#clearPushed(file);
  }

  /** Takes back what was pushed for an open file, if the client gets it by pulling. */
  leaveToPull(file: WatchedFile): void {
    if (pullsDiagnostics(this.#session.capabilities)) this.#clearPushed(file);
  }

  #clearPushed(file: WatchedFile): void {
    if (this.#pushed.delete(file))
      this.#session.connection.notify('textDocument/publishDiagnostics', { uri: file.uri, diagnostics: [] });
  }

  /** A problem from a workspace check is pushed until the client first pulls its file. */
  #isPushedTo(file: WatchedFile): boolean {
    if (!pullsDiagnostics(this.#session.capabilities)) return true;
    return file.isInWorkspaceCheck && !this.#pulled.has(file);
  }

  #itemsOf(file: WatchedFile): Diagnostic[] {
    if (file.run?.isShelved) return this.#finished.get(file)?.items ?? [];
    const compute = (): Diagnostic[] =>
      file.problems().map((problem) => diagnosticOf(this.#session, file.path, problem));
    return file.run ? this.#session.workspace.files.tracker.run(file.run.cell, compute, undefined) : [];
  }

  /** The diagnostics of a file, if its current check has ended and has worked them out already. */
  #finishedItemsOf(file: WatchedFile): Diagnostic[] | undefined {
    const finished = this.#finished.get(file);
    return file.run && finished?.startedAt === file.run.startedAt ? finished.items : undefined;
  }

  #isWorthShowing(file: WatchedFile): boolean {
    if (!file.run || file.isDone) return file.isDone;
    const age = now() - file.run.startedAt;
    // A document that has just been opened has no squiggles that could flicker.
    const isFirst = file.text !== undefined && !this.#delivered.has(file);
    if (age < SHOW_NEW_AFTER_MS && !isFirst) return false;
    const known = this.#delivered.get(file)?.items ?? [];
    const problems = file.problems();
    const hasNews = problems.some(({ message }) => !known.some((item) => item.message === message));
    return hasNews || (age >= SHOW_ANY_AFTER_MS && problems.length < known.length);
  }

  #hasAnswerFor(uri: string): boolean {
    const file = this.#session.checks.get(uri);
    if (!pullsDiagnostics(this.#session.capabilities)) return file?.isDone !== false;
    return file?.text === undefined || this.#isWorthShowing(file);
  }

  async #pull(uri: string, cancellation: CancellationToken): Promise<Diagnostic[]> {
    const { checks, capabilities, documents } = this.#session;
    this.#pulling.push(uri);
    await checks.until(() => this.#hasAnswerFor(uri), cancellation);
    this.#pulling.splice(this.#pulling.indexOf(uri), 1);
    if (cancellation.isCancellationRequested) throw new ResponseError(REQUEST_CANCELLED, 'The pull was cancelled.');
    const file = checks.get(uri);
    if (!pullsDiagnostics(capabilities)) return file ? this.#itemsOf(file) : [];
    if (file?.text === undefined) return [];
    const items = this.#finishedItemsOf(file) ?? this.#itemsOf(file);
    this.#pulled.add(file);
    this.#clearPushed(file);
    this.#delivered.set(file, { items, version: documents.get(uri)?.version });
    return items;
  }

  #onProgress(file: WatchedFile): void {
    if (file.kind === 'other' || !this.#isWorthShowing(file)) return;
    const { connection, documents } = this.#session;
    const version = documents.get(file.uri)?.version;
    const before = this.#delivered.get(file);
    const items = this.#itemsOf(file);
    const isKnown =
      before !== undefined && before.version === version && JSON.stringify(before.items) === JSON.stringify(items);
    if (file.isDone) this.#finished.set(file, { items, startedAt: file.run?.startedAt });
    if (this.#isPushedTo(file)) {
      this.#pushed.add(file);
      if (!isKnown)
        connection.notify('textDocument/publishDiagnostics', { uri: file.uri, version, diagnostics: items });
      this.#delivered.set(file, { items, version });
    } else if (!isKnown && before?.version === version && !this.#pulling.includes(file.uri)) this.#askForPull();
    if (file.isDone) this.#onDone(file);
  }

  #askForPull(): void {
    if (this.#refresh) return;
    this.#refresh = setTimeout(() => {
      this.#refresh = undefined;
      this.#session.connection.request('workspace/diagnostic/refresh').catch(() => {});
    }, 10);
  }

  #onDone(file: WatchedFile): void {
    const session = this.#session;
    handOverCauses(session, file);
    // Notices that are hints appear in the hover only.
    for (const { message, severity } of file.run?.script?.notices() ?? [])
      if (severity !== 'hint') session.warnOnce(message);
    const baseline = file.run?.script?.checked.config.baseline;
    const unreadable = baseline && baselineNotice(session.workspace.files, baseline);
    if (unreadable) session.warnOnce(unreadable.message);
    if (file.text !== undefined && !file.wasEdited) {
      if (session.options.hasCommands) session.connection.notify(STATUS_CHANGED);
      const showsHints =
        session.settingsFor(file.path).inlayHints && session.capabilities.workspace?.inlayHint?.refreshSupport;
      if (showsHints) session.connection.request('workspace/inlayHint/refresh').catch(() => {});
    }
    file.wasEdited = false;
  }
}
