import { explain, explanationText } from '../../shared/index.ts';
import { explanationMarkdown } from './explanation-markdown.ts';
import { requestAt } from './request-at.ts';
import type { Session } from './session.ts';

export function registerExplain(session: Session): void {
  session.connection.onRequest('willitload/explain', async ({ textDocument, position }) => {
    const script = await session.checkedScript(textDocument.uri);
    const request = script && requestAt(script, script.document.offsetAt(position), 'whole');
    if (!script || !request) return null;
    const { checked } = script.check;
    const explanation = await session.work(() => explain(checked, request));
    const { base } = session.settingsFor(checked.path);
    const lines = explanationText(session.workspace.files, base, explanation);
    return {
      specifier: request.specifier,
      text: `${lines.join('\n')}\n`,
      markdown: explanationMarkdown(session, base, explanation),
    };
  });
}
