import manifest from '../../package.json' with { type: 'json' };
import type { InitializeParams, InitializeResult, WorkspaceFolder } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { isObject, warmUpFolder, warmUpLexer, warmUpScan } from '../../shared/index.ts';
import { tuneForServer } from '../machine/v8-flags.ts';
import { serverCapabilities } from './capabilities.ts';
import { Connection } from './connection.ts';
import { Diagnostics } from './diagnostics.ts';
import { registerDocuments } from './documents.ts';
import { exitWithClient, watchClientProcess } from './exit.ts';
import { registerHooks } from './hooks.ts';
import { TRUST_GRANTED } from './protocol.ts';
import { Session } from './session.ts';
import type { Folder } from './settings.ts';
import { registerStatus } from './status.ts';
import type { Transport } from './transport.ts';
import { Watching } from './watching.ts';

function foldersOf({ workspace, spelling }: Session, given: Pick<WorkspaceFolder, 'uri'>[]): Folder[] {
  for (const { uri } of given) spelling.learn(uri);
  return given
    .filter(({ uri }) => uri.startsWith('file:'))
    .map(({ uri }) => ({ uri, path: workspace.realPath(URI.parse(uri).fsPath) }));
}

const normalUri = (uri: string): string => URI.parse(uri).toString().replace(/\/$/, '');

function initialize(
  session: Session,
  { capabilities, initializationOptions, workspaceFolders, rootUri, processId }: InitializeParams,
): InitializeResult {
  const { host, settings } = session;
  session.capabilities = capabilities ?? {};
  session.options = isObject(initializationOptions) ? initializationOptions : {};
  session.folders = foldersOf(session, workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
  settings.pushed = session.options.settings;
  settings.isTrusted = session.options.isTrusted !== false;
  host.mayRun = (program) => settings.isTrusted || !session.isInFolders(program);
  // The client now takes a while to send the first document.
  setImmediate(() => {
    watchClientProcess(processId);
    warmUpScan();
  });
  return { serverInfo: { name: 'willitload', version: manifest.version }, capabilities: serverCapabilities(session) };
}

function loadSettings(session: Session): void {
  const { connection, capabilities, settings, workspace, checks } = session;
  void settings.load(capabilities.workspace?.configuration ? connection : undefined, session.folders, () => {
    for (const message of settings.errors) session.warnOnce(message);
    session.host.forgetNodeOnPath();
    workspace.settingsChanged();
    checks.begin();
    if (checks.count > 0 && capabilities.workspace?.inlayHint?.refreshSupport)
      connection.request('workspace/inlayHint/refresh').catch(() => {});
  });
}

/** Takes back what workspace checks have found in folders that have left the workspace. An open document stays checked. */
function forgetRemovedFolders(session: Session, diagnostics: Diagnostics): void {
  for (const file of session.checks.all()) {
    if (!file.isInWorkspaceCheck || session.isInFolders(file.path)) continue;
    file.isInWorkspaceCheck = false;
    file.standsFor.clear();
    if (file.text !== undefined) {
      diagnostics.leaveToPull(file);
      continue;
    }
    diagnostics.release(file);
    session.checks.remove(file);
  }
}

function followSettings(session: Session, diagnostics: Diagnostics): void {
  const { connection, capabilities } = session;
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration)
    connection.subscribe('workspace/didChangeConfiguration', { section: 'willitload' });
  connection.onNotification('workspace/didChangeConfiguration', ({ settings }) => {
    if (isObject(settings) && 'willitload' in settings) session.settings.pushed = settings.willitload;
    loadSettings(session);
  });
  connection.onNotification(TRUST_GRANTED, () => {
    session.settings.isTrusted = true;
    loadSettings(session);
  });
  connection.onNotification('workspace/didChangeWorkspaceFolders', ({ event }) => {
    const removed = event.removed.map(({ uri }) => normalUri(uri));
    const kept = session.folders.filter(({ uri }) => !removed.includes(normalUri(uri)));
    session.folders = [...kept, ...foldersOf(session, event.added)];
    forgetRemovedFolders(session, diagnostics);
    loadSettings(session);
  });
  loadSettings(session);
}

async function registerFeatures(session: Session): Promise<void> {
  const { FEATURES } = await import('./features.ts');
  for (const register of FEATURES) register(session);
}

export function serve(transport: Transport): void {
  warmUpLexer();
  const connection = new Connection(transport);
  const session = new Session(connection);
  const { checks } = session;
  const diagnostics = new Diagnostics(session);
  const watching = new Watching(session);
  process.on('uncaughtException', (error) => session.logError(error));
  exitWithClient(connection, transport);
  connection.onRequest('initialize', (parameters) => initialize(session, parameters));
  connection.onNotification('initialized', () => {
    followSettings(session, diagnostics);
    watching.start();
    connection.log('info', `willitload ${manifest.version} has started, on Node ${process.versions.node}.`);
    // The client now takes a while to send the settings.
    const [folder] = session.folders;
    if (folder) setImmediate(() => warmUpFolder(session.workspace.files, folder.path));
  });
  let features: Promise<void> | undefined;
  connection.onUnknownRequest = () => (features ??= registerFeatures(session));
  registerDocuments(session, diagnostics);
  registerHooks(session);
  registerStatus(session);
  // A changed flag makes V8 reject the bytecode of Node's own modules, so it waits until the first check has answered.
  // In VS Code, the client's `SERVER_FLAGS` do the same.
  if (transport === 'stdio') void checks.until(() => checks.count > 0).then(() => setTimeout(tuneForServer));
  connection.listen();
}
