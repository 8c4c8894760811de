import { URI } from 'vscode-uri';
import { loadGraphOf, ownerOf } from '../../shared/index.ts';
import type { Session } from './session.ts';
import { untilCancelled } from './until-cancelled.ts';

export function registerGraph(session: Session): void {
  session.connection.onRequest('willitload/graph', async ({ uri }, cancellation) => {
    const { workspace, host, checks } = session;
    await checks.ready;
    // The picture is drawn again after its file has been closed.
    const path =
      checks.get(uri)?.path ?? (uri.startsWith('file:') ? workspace.realPath(URI.parse(uri).fsPath) : undefined);
    if (path === undefined || !workspace.files.isFile(path)) return null;
    // In a monorepo, the package's own folder would start every name.
    const folder = workspace.files.folderOf(path);
    const base = ownerOf(workspace.files, folder)?.folder ?? folder;
    const graph = await session.work(() => untilCancelled(loadGraphOf(workspace, base, [path]), cancellation));
    if (!graph) return null;
    const names = new Set([...graph.nodes, ...graph.edges].flatMap(({ place }) => place?.file ?? []));
    const uris = [...names].map((name): [string, string] => [name, session.uriOf(host.paths.resolve(base, name))]);
    return { graph, uris };
  });
}
