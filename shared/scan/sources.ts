// The facts of each file, memoized.
import type { Encoding, Text } from '../files/decode.ts';
import { isComponent } from '../files/extensions.ts';
import { memoized, type Files } from '../files/files.ts';
import { finish, type Work } from '../base/tracker.ts';
import { isInNodeModules } from '../base/paths.ts';
import type { ReadError } from '../base/host.ts';
import { scanAs } from './component.ts';
import { emptyFacts, type Facts, type StartedPath } from './facts.ts';
import { LARGEST_PARSED_UNASKED, lexFacts } from './lex.ts';
import { languageOf } from './parse.ts';
import { plainModuleFactsOf } from './plain-module.ts';
import { publishedCluesOf, type PublishedClues } from './published-clues.ts';
import { scan, ScanMemory } from './scan.ts';
import { OWN_NAME } from './starts.ts';

export interface Source {
  facts: Facts;
  encoding: Encoding;
  /** Why the file cannot be read, and so has no facts. */
  fault?: ReadError;
  /** Set for a dependency that was lexed. */
  clues?: PublishedClues;
}

/** The name under which text from standard input is known. */
export const STANDARD_INPUT = '[stdin]';

/** A syntax tree takes some fifty times the memory of its text. */
const LARGEST_REMEMBERED = 500_000;

/** The open file that was parsed last, which is mostly the one being typed in. */
const lastOpen = new WeakMap<Files, { path: string; memory: ScanMemory }>();

function scanFile(files: Files, path: string, text: string): Facts {
  if (!files.isInEditor(path) || isComponent(path) || text.length > LARGEST_REMEMBERED) return scanAs(path, text);
  if (lastOpen.get(files)?.path !== path) lastOpen.set(files, { path, memory: new ScanMemory() });
  return scan(text, languageOf(path), lastOpen.get(files)?.memory);
}

/** A file's facts from the parser: for the files being checked, and to confirm a failure that a lexer found. */
export const parsedSource = memoized((files, path): Source => {
  const source = files.text(path);
  if (typeof source === 'string') return { facts: emptyFacts('partial'), encoding: 'utf8', fault: source };
  const facts = scanFile(files, path, source.text);
  // Standard input runs as a script, in which the CommonJS variables are globals that a declaration may hide.
  if (files.paths.basename(path) === STANDARD_INPUT)
    facts.moduleSyntax = facts.moduleSyntax.filter(({ kind }) => kind !== 'redeclaration');
  return { facts, encoding: source.encoding };
});

/** The files that a file starts. It takes a parse, so ask `mayStartFiles` first. */
export function startedPathsOf(files: Files, path: string): StartedPath[] {
  const name = files.paths.basename(path);
  const { starts = [] } = parsedSource(files, path).facts;
  return starts.map((start) => ({ ...start, path: start.path.split(OWN_NAME).join(name) }));
}

/** The text of a JavaScript file of the project's own, which may be a plain ES module. */
function candidateText(files: Files, path: string): Text | undefined {
  if (languageOf(path) !== 'js' || isInNodeModules(path) || path.endsWith(STANDARD_INPUT)) return undefined;
  // Once the parser has read an open file, it is the quicker way to the next edit.
  if (lastOpen.get(files)?.path === path && files.isInEditor(path)) return undefined;
  const source = files.size(path) <= LARGEST_PARSED_UNASKED ? files.text(path) : 'too-large';
  return typeof source === 'string' ? undefined : source;
}

function readPlain(files: Files, paths: string[]): (Source | undefined)[] {
  const texts = paths.map((path) => candidateText(files, path));
  const found = plainModuleFactsOf(texts.map((each) => each?.text ?? ''));
  return found.map((facts, index) => facts && { facts, encoding: texts[index]?.encoding ?? 'utf8' });
}

/** The source of a file of the project's own, if it is a plain ES module and so needs no parse. */
export function plainSource(files: Files, path: string): Source | undefined {
  return files.table<Source | undefined>(readPlain).get(path, () => readPlain(files, [path])[0]);
}

/** Reads a row of files for a single run. Each step is much quicker if it is taken for many files in a row. */
export function preparePlainSources(files: Files, paths: string[]): void {
  const table = files.table<Source | undefined>(readPlain);
  const unread = paths.filter((path) => !table.cells.has(path));
  for (const [index, source] of readPlain(files, unread).entries()) table.get(unread[index] as string, () => source);
}

/** All of a file's facts, by the cheapest way that gives them. */
export function wholeSource(files: Files, path: string): Source {
  return plainSource(files, path) ?? parsedSource(files, path);
}

function* outline(files: Files, path: string): Work<Source> {
  if (languageOf(path) !== 'js' || path.endsWith(STANDARD_INPUT)) return parsedSource(files, path);
  if (!isInNodeModules(path) && files.size(path) <= LARGEST_PARSED_UNASKED) return wholeSource(files, path);
  const source = files.text(path);
  if (typeof source === 'string') return parsedSource(files, path);
  const facts = yield* lexFacts(source.text);
  if (!facts) return parsedSource(files, path);
  const clues = isInNodeModules(path) ? yield* publishedCluesOf(source.text, facts) : undefined;
  return { facts, encoding: source.encoding, clues };
}

/** A file's facts, good enough to follow the graph. Dependencies and large files are lexed, for speed. */
export function outlinedSource(files: Files, path: string): Source {
  return files.table<Source>(outline).get(path, () => finish(outline(files, path)));
}

export function isOutlined(files: Files, path: string): boolean {
  return files.table(outline).cells.has(path);
}

/** The clues in a dependency's text, if it has been lexed. */
export function knownCluesOf(files: Files, path: string): PublishedClues | undefined {
  return isInNodeModules(path) ? files.table<Source>(outline).known(path)?.clues : undefined;
}

export function prepareOutline(files: Files, path: string): Work<void> {
  return files.table<Source>(outline).prepare(path, () => outline(files, path));
}
