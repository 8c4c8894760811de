// A load graph in the making: one node for each thing, whichever way it is met.
import { isInNodeModules, relativePath } from '../base/paths.ts';
import { shorten } from '../base/quoting.ts';
import type { Place } from '../base/ranges.ts';
import type { Files } from '../files/files.ts';
import { linesOf } from '../files/lines.ts';
import type { Edge } from '../link/edge.ts';
import { manifestIn } from '../packages/manifest.ts';
import { packageOf } from '../packages/owners.ts';
import { FORMAT_NAMES } from '../problems/wording.ts';
import type { Format } from '../resolve/format.ts';
import type { GraphEdge, GraphNode, GraphPlace } from './load-graph.ts';

/** A path as far as its innermost installed package. A package.json further down, as in `preact/hooks`, starts none. */
const INSTALLED_PACKAGE = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/s;

export class GraphBuilder {
  readonly nodes = new Map<string, GraphNode>();
  readonly edges: GraphEdge[] = [];
  readonly files: Files;
  readonly #base: string;

  /** Names and places count from the folder `base`. */
  constructor(files: Files, base: string) {
    this.files = files;
    this.#base = base;
  }

  nameOf(path: string): string {
    return relativePath(this.files.paths, this.#base, path);
  }

  placeOf({ path, range }: Place): GraphPlace {
    const file = this.nameOf(path);
    if (!range) return { file, line: 1, column: 1 };
    const { line, character } = linesOf(this.files, path).positionAt(range.start);
    return { file, line: line + 1, column: character + 1 };
  }

  /** The node of this kind and key. `details` count only the first time. */
  node(kind: GraphNode['kind'], key: string, details: Partial<GraphNode> = {}): GraphNode {
    const id = `${kind}:${key}`;
    const node = this.nodes.get(id) ?? { id, kind, name: key, formats: [], description: '', ...details };
    this.nodes.set(id, node);
    return node;
  }

  fileNode(path: string): GraphNode {
    return this.node('file', this.nameOf(path), { place: this.placeOf({ path }) });
  }

  /** The folder of the package that a file belongs to. */
  packageFolderOf(path: string): string | undefined {
    if (isInNodeModules(path)) return INSTALLED_PACKAGE.exec(path)?.[0];
    return packageOf(this.files, this.files.folderOf(path))?.folder;
  }

  packageNode(folder: string): GraphNode {
    const manifest = manifestIn(this.files, folder);
    const version = manifest?.data.version;
    return this.node('package', this.nameOf(folder), {
      name: shorten(manifest?.name ?? INSTALLED_PACKAGE.exec(folder)?.[1] ?? this.nameOf(folder)),
      version: typeof version === 'string' ? shorten(version) : undefined,
      place: manifest && this.placeOf({ path: manifest.path }),
      modules: 0,
    });
  }

  /** The node of a request that leads to no file. */
  nodeWithoutFile(from: GraphNode, { request, resolution, target }: Edge): GraphNode {
    const { specifier } = request;
    if (target?.format === 'builtin')
      return this.node('builtin', target.url, { formats: ['builtin'], description: 'builtin' });
    // The same relative specifier means another file in another folder.
    const key = /^[.#]/.test(specifier) ? `${specifier} from ${from.id}` : specifier;
    const name = shorten(specifier);
    if (resolution.failure) return this.node('missing', key, { name, description: 'does not resolve' });
    const step = resolution.unknown?.awaits?.step;
    if (step)
      return this.node('other', key, { name, description: step === 'install' ? 'not installed yet' : 'not built yet' });
    const node = this.node('other', key, { name, description: 'not checked' });
    if (target) addFormat(node, target.format);
    return node;
  }

  /** Adds the edge of a request in the file `path`. */
  connect(from: GraphNode, to: GraphNode, path: string, { request, resolution }: Edge): GraphEdge {
    const edge: GraphEdge = {
      from: from.id,
      to: to.id,
      kind: request.kind === 'import' || request.kind === 'dynamic-import' ? request.kind : 'require',
      specifier: request.specifier,
      conditions: [...resolution.conditions],
      certainty: request.certainty,
      place: this.placeOf({ path, range: request.range }),
    };
    this.edges.push(edge);
    return edge;
  }
}

export function addFormat(node: GraphNode, format: Format): void {
  if (node.formats.includes(format)) return;
  node.description = node.formats.length > 0 ? `${node.description} and ${FORMAT_NAMES[format]}` : FORMAT_NAMES[format];
  node.formats.push(format);
}
