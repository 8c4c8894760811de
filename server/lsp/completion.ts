import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session.ts';

export const COMPLETION_CAPABILITIES: ServerCapabilities = {};

export function registerCompletion(_session: Session): void {}
