import type { DefinitionParams, Hover, HoverParams, LocationLink } from 'vscode-languageserver';
import type { Workspace } from '../../shared/workspace.ts';
import type { Session } from './session.ts';
import type { Shown } from './watched-file.ts';

export function manifestProblems(_workspace: Workspace, _path: string): Shown[] {
  return [];
}

export async function manifestHover(_session: Session, _parameters: HoverParams): Promise<Hover | undefined> {
  return undefined;
}

export async function manifestDefinition(
  _session: Session,
  _parameters: DefinitionParams,
): Promise<LocationLink | undefined> {
  return undefined;
}
