import type { CompletionItem, CompletionParams } from 'vscode-languageserver';
import { CompletionItemKind } from 'vscode-languageserver-types';
import { completionsAt, type CheckedFile, type Completion, type Work } from '../../shared/index.ts';
import type { Session } from './session.ts';
import { untilCancelled } from './until-cancelled.ts';
import { textEditsOf } from './workspace-edit.ts';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  package: CompletionItemKind.Module,
  subpath: CompletionItemKind.Module,
  builtin: CompletionItemKind.Module,
};

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

/** The project's own files and dependencies sort first, then builtins, then packages that it does not declare. */
function rankOf(kind: Completion['kind'], isIndirect: boolean): number {
  if (isIndirect) return 2;
  return kind === 'builtin' ? 1 : 0;
}

function itemOf(
  session: Session,
  { path, config }: CheckedFile,
  { specifier, kind, isIndirect, edit, attribute, isExtensionOptional }: Completion,
): CompletionItem {
  return {
    label: specifier,
    kind: KINDS[kind],
    // TypeScript's suggestions stand in the same list. These come first, and say how they differ.
    labelDetails: kind === 'folder' ? undefined : { description: `Node ${config.target.label}` },
    sortText: `0${rankOf(kind, isIndirect)}${specifier}`,
    textEdit: textEditsOf(session, path, [edit])[0],
    additionalTextEdits: attribute && textEditsOf(session, path, [attribute]),
    // The extension reads this to tell whether TypeScript's shorter spelling will do.
    data: session.options.hasCommands ? { isExtensionOptional } : undefined,
    command: kind === 'folder' && session.options.hasCommands ? SUGGEST_AGAIN : undefined,
  };
}

function* itemsAt(
  session: Session,
  { textDocument: { uri }, position }: CompletionParams,
): Work<CompletionItem[] | null> {
  const document = session.documents.get(uri);
  const check = session.checks.scriptCheck(uri);
  if (!document || !check) return null;
  session.workspace.files.tracker.read(check.cell);
  const completions = yield* completionsAt(check.checked, document.offsetAt(position));
  return completions?.map((completion) => itemOf(session, check.checked, completion)) ?? null;
}

export function registerCompletion(session: Session): void {
  session.connection.onRequest('textDocument/completion', async (parameters, cancellation) => {
    await session.checks.ready;
    return session.work(() => untilCancelled(itemsAt(session, parameters), cancellation));
  });
}
