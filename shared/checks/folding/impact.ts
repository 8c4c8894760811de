// Which files each cause keeps from loading. A problem names only the first failure below its import, so the files
// behind a second failure are found by going up the imports that fail.
import type { Files } from '../../files/files.ts';
import { spelledAsOnDisk } from '../../files/letter-case.ts';
import type { FileProblem } from '../../problems/cause.ts';
import type { Folded } from './fold.ts';

export interface Impact {
  /** How many of the checked files the cause bears on. That of the shown problem is one, unless it is a package.json. */
  files: number;
  /** Those of them that are entry points. */
  entryPoints: string[];
}

interface FileNode {
  path: string;
  /** The files that fail because this one does. */
  importers: FileNode[];
  /** One bit for each cause, of those being followed, that reaches the file. */
  causes: number;
  /** Its place in the order in which causes are passed on. */
  turn: number;
}

/** Causes are followed this many at a time, as the bits of a small integer. */
const BITS = 30;

const ADVICE = new Set<string | undefined>(['typeless', 'defaultInterop', 'dualPackage', 'notChecked']);

/** Whether a problem keeps its file from loading. The `severity` setting can make an error of one that does not. */
function stopsFile({ problem: { severity, request, finding } }: FileProblem): boolean {
  const isAdvice = ADVICE.has(finding?.cause);
  return severity === 'error' && finding !== undefined && !isAdvice && (request?.certainty ?? 'certain') === 'certain';
}

function failingImports(files: Files, problems: FileProblem[]): Map<string, FileNode> {
  const nodes = new Map<string, FileNode>();
  const nodeAt = (path: string): FileNode => {
    let node = nodes.get(path);
    if (!node) nodes.set(path, (node = { path, importers: [], causes: 0, turn: 0 }));
    return node;
  };
  for (const each of problems) {
    const node = nodeAt(each.path);
    const imported = each.problem.below?.module.path;
    if (imported !== undefined && stopsFile(each)) nodeAt(spelledAsOnDisk(files, imported)).importers.push(node);
  }
  return nodes;
}

/** The files in an order in which each comes before its importers, cycles aside. */
function importedFirst(nodes: Iterable<FileNode>): FileNode[] {
  const seen = new Set<FileNode>();
  const finished: FileNode[] = [];
  for (const root of nodes) {
    if (seen.has(root)) continue;
    seen.add(root);
    const open = [{ node: root, next: 0 }];
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const importer = top.node.importers[top.next++];
      if (!importer) {
        finished.push(top.node);
        open.pop();
      } else if (!seen.has(importer)) {
        seen.add(importer);
        open.push({ node: importer, next: 0 });
      }
    }
  }
  return finished.reverse();
}

/** Passes the causes of a file on to its importers. Returns whether one that has had its turn gains any. */
function passOn({ causes, importers, turn }: FileNode): boolean {
  let reachesBack = false;
  for (const importer of importers) {
    reachesBack ||= importer.turn < turn && (causes & ~importer.causes) !== 0;
    importer.causes |= causes;
  }
  return reachesBack;
}

/** Passes all causes on to every file that they reach. Only a cycle takes more than one round. */
function spread(order: FileNode[]): void {
  for (let reachesBack = true; reachesBack;) {
    reachesBack = false;
    for (const node of order) if (node.causes !== 0 && passOn(node)) reachesBack = true;
  }
}

/** For each bit, how many files have it. Most files share their causes with others, so each set is taken apart once. */
function countReached(order: FileNode[]): number[] {
  const filesBySet = new Map<number, number>();
  for (const { causes } of order) filesBySet.set(causes, (filesBySet.get(causes) ?? 0) + 1);
  return Array.from({ length: BITS }, (_, bit) => {
    let count = 0;
    for (const [causes, files] of filesBySet) if ((causes >> bit) & 1) count += files;
    return count;
  });
}

/** The impact of each cause that bears on more files than that of its shown problem. */
export function impactsOf(
  files: Files,
  folded: Folded[],
  problems: FileProblem[],
  isEntryPoint: (path: string) => boolean,
): Map<Folded, Impact> {
  const nodes = failingImports(files, problems);
  const order = importedFirst(nodes.values());
  order.forEach((node, turn) => (node.turn = turn));
  const impacts = new Map<Folded, Impact>();
  const stopping: Folded[] = [];
  for (const each of folded) {
    const isImported = ({ path }: FileProblem): boolean => Boolean(nodes.get(path)?.importers.length);
    if (stopsFile(each.shown) && (isImported(each.shown) || each.repeats.some(isImported))) {
      stopping.push(each);
      continue;
    }
    const paths = [...new Set([each.shown, ...each.repeats].map(({ path }) => path))];
    const scripts = paths.filter((path) => files.paths.basename(path) !== 'package.json');
    if (paths.length > 1) impacts.set(each, { files: scripts.length, entryPoints: scripts.filter(isEntryPoint) });
  }
  const entryPoints = [...nodes.values()].filter(({ path }) => stopping.length > 0 && isEntryPoint(path));
  for (let first = 0; first < stopping.length; first += BITS) {
    const causes = stopping.slice(first, first + BITS);
    for (const node of order) node.causes = 0;
    for (const [bit, { shown, repeats }] of causes.entries()) {
      for (const { path } of [shown, ...repeats.filter(stopsFile)]) (nodes.get(path) as FileNode).causes |= 1 << bit;
    }
    spread(order);
    const counts = countReached(order);
    for (const [bit, each] of causes.entries()) {
      const count = counts[bit] ?? 0;
      const stopped = entryPoints.filter((node) => (node.causes >> bit) & 1);
      if (count > 1) impacts.set(each, { files: count, entryPoints: stopped.map(({ path }) => path) });
    }
  }
  return impacts;
}
