// The conversion to ES modules, in an editor. The converter is imported on first use.
import { ErrorCodes, ResponseError } from 'vscode-jsonrpc/node';
import { CodeActionKind, type CodeAction } from 'vscode-languageserver-types';
import { URI } from 'vscode-uri';
import { isObject } from '../../shared/index.ts';
import { takesConversionEdit } from './capabilities.ts';
import { CONVERT } from './fix-commands.ts';
import type { ConversionScope } from './protocol.ts';
import type { Session } from './session.ts';

/** The quick fix that converts a file, or the package that holds a path. There is none if the client cannot show it. */
export function conversionAction(session: Session, path: string, scope: ConversionScope): CodeAction | undefined {
  if (!session.options.hasCommands && !takesConversionEdit(session)) return undefined;
  const title = scope === 'file' ? 'Convert this file to an ES module...' : 'Convert the package to ES modules...';
  const command = { title, command: CONVERT, arguments: [session.uriOf(path), scope] };
  return { title, kind: CodeActionKind.QuickFix, command };
}

function pathAt({ workspace }: Session, uri: unknown): string {
  if (typeof uri === 'string' && uri.startsWith('file:')) return workspace.realPath(URI.parse(uri).fsPath);
  throw new ResponseError(ErrorCodes.InvalidParams, `${CONVERT} takes the URI of a file or folder on disk.`);
}

const scopeOf = (given: unknown): ConversionScope => (given === 'file' ? 'file' : 'package');

/** `CONVERT`, for clients other than VS Code. */
export async function convertByEdit(session: Session, [uri, scope]: unknown[]): Promise<void> {
  const { sendConversion } = await import('./conversions.ts');
  await sendConversion(session, pathAt(session, uri), scopeOf(scope));
}

export function registerConvert(session: Session): void {
  session.connection.onRequest('willitload/previewConversion', async (asked, cancellation) => {
    const path = pathAt(session, isObject(asked) ? asked.uri : undefined);
    const { previewConversion } = await import('./conversions.ts');
    return previewConversion(session, path, scopeOf(asked.scope), cancellation);
  });
  session.connection.onRequest('willitload/writeConversion', async ({ id, force }) => {
    const { writePreviewed } = await import('./conversions.ts');
    return writePreviewed(session, id, force === true);
  });
}
