import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session.ts';

export const CODE_ACTION_CAPABILITIES: ServerCapabilities = {};

export function registerCodeActions(_session: Session): void {}
