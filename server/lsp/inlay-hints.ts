import type { InlayHint } from 'vscode-languageserver';
import { edgeFor, isLive, type Format } from '../../shared/index.ts';
import type { Session } from './session.ts';

const LABELS: Partial<Record<Format, string>> = {
  module: 'esm',
  commonjs: 'cjs',
  'module-typescript': 'esm ts',
  'commonjs-typescript': 'cjs ts',
};

export function registerInlayHints(session: Session): void {
  session.connection.onRequest('textDocument/inlayHint', async ({ textDocument: { uri }, range }) => {
    await session.checks.ready;
    const path = session.checks.get(uri)?.path;
    if (path === undefined || !session.settingsFor(path).inlayHints) return [];
    const script = await session.checkedScript(uri);
    if (!script || script.check.checked.runner.kind === 'off') return [];
    const { document, check } = script;
    const { checked } = check;
    const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    return checked.source.facts.requests.flatMap((request): InlayHint[] => {
      const { end } = request.range;
      if (end < from || end > to || !isLive(checked.module, request)) return [];
      const format = edgeFor(checked, request).target?.format;
      return format ? [{ position: document.positionAt(end), label: LABELS[format] ?? format, paddingLeft: true }] : [];
    });
  });
}
