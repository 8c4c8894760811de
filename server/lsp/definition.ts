import type { DefinitionParams, LocationLink } from 'vscode-languageserver';
import { declarationOf, edgeFor } from '../../shared/index.ts';
import { manifestDefinition } from './manifest-features.ts';
import { contains, requestAt } from './request-at.ts';
import type { Session } from './session.ts';

async function runtimeDefinition(
  session: Session,
  { textDocument, position }: DefinitionParams,
): Promise<LocationLink | undefined> {
  const script = await session.script(textDocument.uri);
  if (!script || script.check.checked.runner.kind === 'off') return undefined;
  const offset = script.document.offsetAt(position);
  const request = requestAt(script, offset, 'whole');
  if (!request || request.typeOnly) return undefined;
  const name = request.names.find(({ range, typeOnly }) => !typeOnly && contains(range, offset));
  if (!name && !contains(request.range, offset)) return undefined;
  const { checked } = script.check;
  const { resolution, target } = edgeFor(checked, request);
  const path = resolution.path ?? resolution.unknown?.source;
  const file = path === undefined ? undefined : { path };
  const place = name && target ? declarationOf(checked.loader, target, name.name) : file;
  if (!place) return undefined;
  const { uri, range } = session.locationOf(place);
  return {
    originSelectionRange: session.rangeIn(checked.path, (name ?? request).range),
    targetUri: uri,
    targetRange: range,
    targetSelectionRange: range,
  };
}

export function registerDefinition(session: Session): void {
  session.connection.onRequest('textDocument/definition', async (parameters) => {
    const link = (await runtimeDefinition(session, parameters)) ?? (await manifestDefinition(session, parameters));
    if (!link) return null;
    return session.capabilities.textDocument?.definition?.linkSupport
      ? [link]
      : [{ uri: link.targetUri, range: link.targetSelectionRange }];
  });
}
