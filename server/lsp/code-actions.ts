import type { CodeAction, CodeActionParams, Diagnostic } from 'vscode-languageserver';
import { CodeActionKind, CodeActionTriggerKind } from 'vscode-languageserver-types';
import {
  changeIn,
  checkManifest,
  EditableSource,
  fixAll,
  fixesFor,
  isInside,
  linesOf,
  needsModule,
  problemsOf,
  runnerSettingFixes,
  typelessCommonJsFixes,
  type CheckedFile,
  type Fix,
  type Problem,
  type Range,
  type Work,
} from '../../shared/index.ts';
import { FIX_ALL } from './capabilities.ts';
import { conversionAction, convertByEdit } from './convert.ts';
import { diagnosticOf } from './diagnostics.ts';
import { APPLY_FIX, CONVERT, FILES_TO_SAVE, INSTALL, WRITE_MANIFEST } from './fix-commands.ts';
import { applyFix, inClientForm } from './plain-commands.ts';
import { savingCommand, takeFilesToSave, writeManifest } from './saving.ts';
import type { Session } from './session.ts';
import { untilCancelled } from './until-cancelled.ts';
import { workspaceEditOf } from './workspace-edit.ts';

const covers = (asked: string[], kind: string): boolean =>
  asked.some((each) => each === '' || kind === each || kind.startsWith(`${each}.`));

/** The code action for a fix, or `undefined` if the client cannot carry it out. */
function actionOf(session: Session, fix: Fix, path: string, diagnostic?: Diagnostic): CodeAction | undefined {
  const title = fix.title.replace(/\p{Cc}/gu, ' ');
  const action = { title, kind: CodeActionKind.QuickFix, diagnostics: diagnostic && [diagnostic] };
  if (fix.install) {
    const isOffered = session.options.hasCommands && session.settings.isTrusted;
    return isOffered ? { ...action, command: { title, command: INSTALL, arguments: [fix.install] } } : undefined;
  }
  const edit = workspaceEditOf(session, fix);
  const command = savingCommand(session, fix, path);
  // The server can make a package.json for a client that cannot.
  return edit || command?.command === WRITE_MANIFEST ? { ...action, edit, command } : undefined;
}

/** A test of whether a range of the file shares a line with the range that the client asks about. */
function sharesLineWith(
  session: Session,
  path: string,
  { range }: CodeActionParams,
): (other: Range | undefined) => boolean {
  const lines = linesOf(session.workspace.files, path);
  const [from, to] = [lines.startOf(range.start.line), lines.startOf(range.end.line + 1)];
  return (other) => other !== undefined && other.start < to && other.end >= from;
}

function* quickFixes(
  session: Session,
  checked: CheckedFile,
  problems: Problem[],
  asked: CodeActionParams,
): Work<CodeAction[]> {
  const { path, folder, source } = checked;
  const isAsked = sharesLineWith(session, path, asked);
  const roots = session.folders.map((each) => each.path).filter((each) => isInside(session.host.paths, each, path));
  const root = roots.sort((a, b) => b.length - a.length)[0] ?? folder;
  const isUntitled = !asked.textDocument.uri.startsWith('file:');
  const editable = new EditableSource(checked);
  // Several problems may have the same fix, which is offered once.
  const actions = new Map<string, CodeAction>();
  for (const problem of problems.filter(({ range, request }) => isAsked(range) || isAsked(request?.whole))) {
    const diagnostic = diagnosticOf(session, path, problem);
    let hasBest = false;
    for (const fix of yield* fixesFor(editable, problem, root)) {
      const isLocal = !fix.change.renames && fix.change.edits.has(path);
      const made = isLocal || !isUntitled ? actionOf(session, fix, path, diagnostic) : undefined;
      if (!made) continue;
      const key = JSON.stringify([made.title, made.edit]);
      const action = actions.get(key) ?? made;
      if (action !== made) action.diagnostics?.push(diagnostic);
      if (!hasBest && !fix.isLastResort) {
        action.isPreferred = true;
        hasBest = true;
      }
      actions.set(key, action);
      const conversion = fix.typedFolder && conversionAction(session, fix.typedFolder, 'package');
      if (conversion) actions.set(conversion.title, { ...conversion, diagnostics: [diagnostic] });
    }
    const toModule = !isUntitled && needsModule(checked, problem) && conversionAction(session, path, 'file');
    if (toModule) actions.set(toModule.title, { ...toModule, diagnostics: [diagnostic] });
    yield;
  }
  // Fixes for a file that has no problem are offered on request only, or there would be a light bulb on every line.
  const isWanted =
    asked.context.triggerKind !== CodeActionTriggerKind.Automatic ||
    source.facts.globalUses.some(({ range }) => isAsked(range));
  const extra = isWanted && !isUntitled ? yield* typelessCommonJsFixes(checked, root) : [];
  const isInvoked = asked.context.triggerKind !== CodeActionTriggerKind.Automatic;
  const isOnRequest = source.facts.requests.some(({ range }) => isAsked(range));
  if (!isUntitled && (actions.size > 0 || (isInvoked && isOnRequest))) extra.push(...runnerSettingFixes(checked, root));
  return [...actions.values(), ...extra.flatMap((fix) => actionOf(session, fix, path) ?? [])];
}

function* scriptActions(session: Session, asked: CodeActionParams): Work<CodeAction[]> {
  const check = session.checks.scriptCheck(asked.textDocument.uri);
  if (!check) return [];
  const problems = yield* problemsOf(check);
  const { checked } = check;
  const { only } = asked.context;
  const actions =
    !only || covers(only, CodeActionKind.QuickFix) ? yield* quickFixes(session, checked, problems, asked) : [];
  const edits = only && covers(only, FIX_ALL) ? yield* fixAll(checked, problems) : [];
  if (edits.length === 0) return actions;
  const fix = { title: 'Fix all that willitload is sure of', change: changeIn(checked.path, edits) };
  return [...actions, { title: fix.title, kind: FIX_ALL, edit: workspaceEditOf(session, fix) }];
}

function manifestActions(session: Session, path: string, asked: CodeActionParams): CodeAction[] {
  if (!covers(asked.context.only ?? [''], CodeActionKind.QuickFix)) return [];
  const isAsked = sharesLineWith(session, path, asked);
  return checkManifest(session.workspace, path).flatMap((problem) => {
    if (problem.instead === undefined || !isAsked(problem.range)) return [];
    const text = JSON.stringify(problem.instead);
    const fix = { title: `Change to ${text}`, change: changeIn(path, [{ range: problem.range, text }]) };
    const action = actionOf(session, fix, path, diagnosticOf(session, path, problem));
    return action ? [{ ...action, isPreferred: true }] : [];
  });
}

export function registerCodeActions(session: Session): void {
  let filesToSave: string[] = [];
  session.connection.onRequest('textDocument/codeAction', async (asked, cancellation) => {
    const { uri } = asked.textDocument;
    const manifest = await session.manifest(uri);
    if (manifest) return inClientForm(session, uri, manifestActions(session, manifest.path, asked));
    const actions = await session.work(() => untilCancelled(scriptActions(session, asked), cancellation));
    const uris = takeFilesToSave(actions ?? []);
    if (uris.length > 0) filesToSave = uris;
    return actions && inClientForm(session, uri, actions);
  });
  session.connection.onRequest('workspace/executeCommand', async ({ command, arguments: parameters = [] }) => {
    if (command === APPLY_FIX) await applyFix(session, parameters);
    if (command === CONVERT) await convertByEdit(session, parameters);
    if (command === WRITE_MANIFEST) writeManifest(session, parameters);
    return command === FILES_TO_SAVE ? filesToSave : null;
  });
}
