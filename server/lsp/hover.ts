import type { Hover, HoverParams, Position } from 'vscode-languageserver';
import {
  awaitsDetection,
  edgeFor,
  hoverLines,
  isLive,
  hoverLinesBeforeDetection,
  loadsTarget,
  prepareOutline,
  resolveRequest,
  type FileCheck,
  type Line,
  type Request,
} from '../../shared/index.ts';
import { manifestHover } from './manifest-features.ts';
import { commandUri, hoverContent } from './markdown.ts';
import { requestAt } from './request-at.ts';
import type { Session } from './session.ts';

/** A hover does not wait for a file above this size to be read. */
const LARGEST_AWAITED = 1_000_000;

async function linesFor(session: Session, check: FileCheck, request: Request): Promise<Line[]> {
  const { checked } = check;
  const { files } = checked.loader;
  const resolution = resolveRequest(checked.loader, checked.path, request);
  const { path } = resolution;
  if (path !== undefined && awaitsDetection(files, path)) {
    const isUnderWay = !check.isDone && !checked.hooks && isLive(checked.module, request) && loadsTarget(request);
    if (isUnderWay && files.size(path) > LARGEST_AWAITED) return hoverLinesBeforeDetection(checked, resolution);
    await session.work(() => prepareOutline(files, path));
  }
  const problems = check.problems().filter((problem) => problem.request === request);
  return hoverLines(checked, edgeFor(checked, request), problems);
}

/** The hover's last line in VS Code. */
function commandLinks({ checked }: FileCheck, request: Request, uri: string, position: Position): string {
  const explain = `[Explain](${commandUri('willitload.explain', uri, position)})`;
  const loadsFile = resolveRequest(checked.loader, checked.path, request).path !== undefined;
  if (!loadsFile || request.typeOnly || checked.runner.kind === 'off') return explain;
  const goTo = `[Go to the File Node Loads](${commandUri('willitload.goToRuntimeFile', uri, position)})`;
  return `${explain} · ${goTo} (Ctrl+Alt+R; F12 may open its types instead)`;
}

async function specifierHover(
  session: Session,
  { textDocument: { uri }, position }: HoverParams,
): Promise<Hover | undefined> {
  const script = await session.script(uri);
  const request = script && requestAt(script, script.document.offsetAt(position));
  if (!script || !request) return undefined;
  const range = session.rangeIn(script.check.checked.path, request.range);
  const lines = await linesFor(session, script.check, request);
  const footer = session.options.hasCommands ? commandLinks(script.check, request, uri, position) : undefined;
  return { contents: hoverContent(session, lines, footer), range };
}

export function registerHover(session: Session): void {
  session.connection.onRequest(
    'textDocument/hover',
    async (parameters) => (await specifierHover(session, parameters)) ?? manifestHover(session, parameters),
  );
}
