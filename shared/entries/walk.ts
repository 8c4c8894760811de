// From entry points to every own file that they load.
import { canonicalPath } from '../base/paths.ts';
import { quote } from '../base/quoting.ts';
import type { Work } from '../base/tracker.ts';
import { loaderUnder } from '../commands/start.ts';
import { isTypeScriptFile } from '../files/extensions.ts';
import type { Files } from '../files/files.ts';
import { BUNDLER_RULES } from '../loaders/bundler.ts';
import { PROJECT_RULES } from '../loaders/node.ts';
import { loadingFlags, preloadsIn } from '../node/command-line.ts';
import type { Loader, Rules } from '../resolve/loader.ts';
import type { LoaderKind } from '../tools/tool.ts';
import { FIRST_STEPS, type EntryPoint, type Reach, type Sign } from './entry-point.ts';
import { areLinksKnown, linksOf, rootsOf, type Link } from './links.ts';
import { outlineOf } from './outline.ts';
import { buildSignOf, compilingSignOf, firmSignOf } from './signs.ts';

/** The ways in which each file is reached. */
export type Reaches = Map<string, Reach[]>;

export interface WalkContext {
  files: Files;
  /** The loader for these flags and rules, on the project's target. */
  loaderFor(flags: string[], rules: Rules, cwd: string): Loader;
}

/** Past this many, entry points that load alike share one walk, and a file is listed under the nearest of them. */
const MOST_SEPARATE_WALKS = 30;
const KNOWN_FILES_A_SLICE = 300;

/** One breadth-first walk. Certain steps go first, so that a file gets a certain chain if it has one. */
class Walk {
  readonly reached = new Map<string, Reach>();
  /** The workers and forks that it meets, which are entry points of their own. */
  readonly started: EntryPoint[] = [];
  /** A file that a declared entry point certainly loads is a build's, so all of the entry point is. */
  disproof: Sign | undefined;
  readonly #context: WalkContext;
  readonly #skips: (path: string) => boolean;
  readonly #resolvers: { node: Loader; lenient: Loader };
  readonly #certain: Reach[] = [];
  readonly #uncertain: Reach[] = [];

  constructor(context: WalkContext, { flags, cwd }: EntryPoint, skips: (path: string) => boolean) {
    this.#context = context;
    this.#skips = skips;
    this.#resolvers = {
      node: context.loaderFor(flags, PROJECT_RULES, cwd),
      lenient: context.loaderFor(flags, BUNDLER_RULES.node, cwd),
    };
  }

  *run(entries: EntryPoint[]): Work<void> {
    const sign = yield* this.#registerAmong(entries);
    for (const entry of entries) {
      const from = {
        entry,
        loader: sign?.loader ?? entry.loader,
        sign,
        isCertain: true,
        isPresumed: entry.basis === 'presumed',
      };
      for (const root of rootsOf(this.#resolverOf(entry.loader), entry.path)) this.#add(from, root, undefined);
    }
    let [certain, uncertain] = [0, 0];
    for (;;) {
      const next = certain < this.#certain.length ? this.#certain[certain++] : this.#uncertain[uncertain++];
      if (!next || this.disproof) return;
      if (this.reached.has(next.path) || this.#skips(next.path)) continue;
      if (
        !areLinksKnown(this.#resolverOf(next.loader), next.path) ||
        this.reached.size % KNOWN_FILES_A_SLICE === KNOWN_FILES_A_SLICE - 1
      )
        yield;
      this.#visit(next);
    }
  }

  #resolverOf(loader: LoaderKind): Loader {
    return loader === 'node' ? this.#resolvers.node : this.#resolvers.lenient;
  }

  /** The hook that a file sets up, by itself or through a file that it loads first. */
  #registerAt(path: string): Sign | undefined {
    const { node } = this.#resolvers;
    const { register, links } = linksOf(node, path);
    const [first] = links;
    const specifier = register ?? (first?.isCertain ? linksOf(node, first.path).register : undefined);
    if (specifier === undefined) return undefined;
    return { loader: 'lenient', description: `${quote(specifier)} is set up first, and loads what follows` };
  }

  /** A preload or one of a command's test files sets up a hook for all of them. */
  *#registerAmong(entries: EntryPoint[]): Work<Sign | undefined> {
    const [first] = entries;
    if (first?.loader !== 'node') return undefined;
    const preloads = preloadsIn(first.flags).filter((specifier) => specifier.startsWith('.'));
    const preloaded = preloads.map((specifier) => canonicalPath(this.#context.files.paths, first.cwd, specifier));
    for (const { path } of preloaded.flatMap((each) => rootsOf(this.#resolvers.node, each))) {
      // A preload compiles only what comes after it.
      if (path === first.path) break;
      const sign = compilingSignOf(this.#context.files, path);
      if (sign) return sign;
    }
    const paths = [
      ...preloaded,
      ...entries.filter(({ isMatched, basis }) => isMatched && basis === 'started').map(({ path }) => path),
    ];
    for (const { path } of paths.flatMap((each) => rootsOf(this.#resolvers.node, each))) {
      if (!areLinksKnown(this.#resolvers.node, path)) yield;
      const sign = this.#registerAt(path);
      if (sign) return sign;
    }
    return undefined;
  }

  #add(from: Omit<Reach, 'path' | 'importer' | 'depth'>, link: Link, importer: Reach | undefined): void {
    if (this.reached.has(link.path)) return;
    const isPastBuild = from.loader === 'node' && link.loader !== undefined;
    const reach: Reach = {
      entry: from.entry,
      path: link.path,
      loader: isPastBuild ? (link.loader ?? from.loader) : from.loader,
      sign: from.sign,
      importer,
      depth: importer ? importer.depth + 1 : 0,
      head: importer?.depth === FIRST_STEPS ? importer : importer?.head,
      isCertain: from.isCertain && link.isCertain,
      isPresumed: from.isPresumed || link.isPresumed === true,
    };
    (reach.isCertain ? this.#certain : this.#uncertain).push(reach);
  }

  /** What a file that Node would load shows against that. The firmer the chain to it, the more it takes. */
  #signAgainstNode({ path, entry, importer, isCertain, isPresumed }: Reach): Sign | undefined {
    const { files } = this.#context;
    const isNamed = !importer && entry.basis === 'started' && !entry.isMatched;
    const firm = firmSignOf(files, path);
    if (firm && !(isNamed && firm.tool !== undefined)) return firm;
    if (isCertain && !isPresumed && entry.basis === 'started') return undefined;
    const { showsBrowser, showsNode } = outlineOf(files, path);
    const isForPages = (isPresumed || !isCertain) && showsBrowser && !showsNode;
    return (
      buildSignOf(files, path) ??
      (isForPages ? { loader: 'unknown', description: "it uses a page's globals" } : undefined)
    );
  }

  #visit(reach: Reach): void {
    const { path, entry } = reach;
    if (reach.loader === 'node') {
      const sign = this.#registerAt(path) ?? this.#signAgainstNode(reach);
      if (sign?.loader === 'bundler' && reach.importer && reach.isCertain && entry.field) this.disproof = sign;
      if (sign) [reach.loader, reach.sign] = [sign.loader, sign];
    }
    this.reached.set(path, reach);
    for (const link of linksOf(this.#resolverOf(reach.loader), path).links) {
      if (link.start && reach.loader === 'node') this.started.push(this.#entryOfStart(reach, link));
      else this.#add(reach, link, reach);
    }
  }

  /** A worker or a fork inherits its parent's flags, unless it is given its own. */
  #entryOfStart({ entry, path: parent, isPresumed }: Reach, { path, start }: Link): EntryPoint {
    const flags = start?.flags ? loadingFlags(start.flags) : entry.flags;
    const { loader = isTypeScriptFile(path) === isTypeScriptFile(parent) ? 'node' : 'unknown', tool } =
      loaderUnder(flags) ?? {};
    const name = this.#context.files.paths.basename(parent);
    const description = `${name} starts ${this.#context.files.paths.basename(path)} as a ${start?.kind === 'fork' ? 'child process' : 'worker'}`;
    const basis = isPresumed ? 'presumed' : entry.basis;
    return {
      ...entry,
      path,
      loader,
      tool: tool?.name,
      flags,
      basis,
      evidence: { path: parent },
      description,
      isMatched: false,
    };
  }
}

/** The entry points that share a walk. The files that one glob matches always do. */
function groupsOf(entries: EntryPoint[]): EntryPoint[][] {
  const groups = new Map<string, EntryPoint[]>();
  for (const entry of entries) {
    const { loader, flags, cwd, nodePath, phase, basis, field, isMatched, description, path } = entry;
    const way = JSON.stringify([loader, flags, cwd, nodePath, phase, basis, field]);
    const isSeparate = !isMatched && loader === 'node' && groups.size < MOST_SEPARATE_WALKS;
    const key = way + (isSeparate ? path : isMatched ? description : '');
    const group = groups.get(key);
    if (group) group.push(entry);
    else groups.set(key, [entry]);
  }
  return [...groups.values()];
}

/** `skips` names the files that the walk neither lists nor goes through. */
export function* walkFrom(
  context: WalkContext,
  entries: EntryPoint[],
  skips = (_path: string): boolean => false,
): Work<Reaches> {
  const reaches: Reaches = new Map();
  const groups = groupsOf(entries);
  const started = new Set<string>();
  for (const group of groups) {
    const [first] = group;
    if (!first) continue;
    const walk = new Walk(context, first, skips);
    yield* walk.run(group);
    if (walk.disproof) {
      groups.push(group.map((entry) => ({ ...entry, loader: 'bundler' })));
      continue;
    }
    walk.reached.forEach((reach, path) => reaches.set(path, reaches.get(path)?.concat(reach) ?? [reach]));
    for (const entry of walk.started) {
      const key = [entry.path, entry.phase, ...entry.flags].join('\0');
      if (!started.has(key)) groups.push([entry]);
      started.add(key);
    }
  }
  return reaches;
}
