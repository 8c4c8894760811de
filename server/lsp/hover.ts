import type { Hover, HoverParams } from 'vscode-languageserver';
import { edgeFor } from '../../shared/check/hooked.ts';
import { summarize } from '../../shared/explain/summary.ts';
import { prepareEdge } from '../../shared/link/edges.ts';
import { manifestHover } from './manifest-features.ts';
import { commandUri, hoverContent } from './markdown.ts';
import { requestAt } from './request-at.ts';
import type { Session } from './session.ts';

async function specifierHover(
  session: Session,
  { textDocument: { uri }, position }: HoverParams,
): Promise<Hover | undefined> {
  const script = await session.script(uri);
  const request = script && requestAt(script, script.document.offsetAt(position));
  if (!script || !request) return undefined;
  const { subject } = script.check;
  const range = session.rangeIn(subject.path, request.range);
  await session.work(() => prepareEdge(subject.loader, subject.path, request));
  const problems = script.check.problems().filter((problem) => problem.request === request);
  const lines = summarize(subject, edgeFor(subject, request), problems);
  const footer = session.options.hasCommands
    ? `[Explain](${commandUri('willitload.explain', uri, position)})`
    : undefined;
  return { contents: hoverContent(session, lines, footer), range };
}

export function registerHover(session: Session): void {
  session.connection.onHover(
    async (parameters) => (await specifierHover(session, parameters)) ?? manifestHover(session, parameters),
  );
}
