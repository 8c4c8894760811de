// The facts of a plain ES module, without the parser. Such a file loads modules by declarations alone, so the lexer
// finds all that matters, and V8 confirms its syntax. That is many times cheaper than a parse.
import type { Export as LexedExport, StaticImport } from 'es-module-lexer';
import type { Range } from '../base/ranges.ts';
import { lexedModuleOf, rewriteDeclarations, type FunctionBody } from './as-script.ts';
import { traceImportedExports } from './declarations.ts';
import { addFirstOfKind, emptyFacts, type Facts, type ImportedName, type Request, type Usage } from './facts.ts';
import { mayHaveHookCalls } from './hook-calls.ts';
import { scan } from './scan.ts';
import { compileInStaticBlocks, isBeyondWrapper } from './syntax-clues.ts';

/** The words by which a file's code, or a comment, can bear on its facts. */
const WORDS_OF_CODE = /\b(?:require|createRequire|module|exports|__dirname|__filename|willitload)\b/g;
/** The start of a line of a comment. A template may have such a line too, but code in it starts with `${`. */
const IN_COMMENT = /^[ \t]*(?:\/\/|\/\*| \* )(?!.*(?:\$\{|\*\/))/;
const SEMICOLON = /(?:\s|\/\/.*$|\/\*(?:(?!\*\/)[^])*\*\/)*;/my;
/** One item of a clause: a brace, or a name with what it is bound as. */
const CLAUSE_ITEM = /([\s,]*)(?:([{}])|([\w$]+|\*)(?:\s*\bas\s+([\w$]+))?)/y;
const CLAUSE_END = /\s*(?:from\s*)?/y;
/** The properties of `import.meta` that ask for no module, as `resolve` does. */
const PLAIN_META = /^\.(?:url|dirname|filename|main|env)\b/;
/** The lexer does not report it. */
const EMPTY_EXPORT = /\bexport\s*\{\s*\}/;
/** Plain modules share the lists that none of them fills. */
const NO_FACTS = emptyFacts('parsed');
const KEYWORD_LENGTH = 'import'.length;

function hasWordsOfCode(text: string): boolean {
  WORDS_OF_CODE.lastIndex = 0;
  for (let match = WORDS_OF_CODE.exec(text); match; match = WORDS_OF_CODE.exec(text)) {
    const { 0: word, index } = match;
    const lineBefore = text.slice(text.lastIndexOf('\n', index) + 1, index);
    if (word === 'willitload' || !IN_COMMENT.test(lineBefore)) return true;
  }
  return false;
}

/** How a file uses its imported bindings. Few checks ask, so the parser runs only then. */
class Usages {
  readonly #text: string;
  #byLocal: Map<string | undefined, Usage | undefined> | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  of(local: string): Usage {
    if (!this.#byLocal) {
      const { requests } = scan(this.#text, 'js');
      const bindings = requests.flatMap(({ names, namespace }) => (namespace ? [...names, namespace] : names));
      this.#byLocal = new Map(bindings.map((each) => [each.local, each.usage]));
    }
    return this.#byLocal.get(local) ?? { asValue: true, asFunction: false, members: [] };
  }
}

class Binding {
  readonly local: string;
  readonly #usages: Usages;

  constructor(local: string, usages: Usages) {
    this.local = local;
    this.#usages = usages;
  }

  get usage(): Usage {
    return this.#usages.of(this.local);
  }
}

class NamedBinding extends Binding implements ImportedName {
  readonly name: string;
  readonly range: Range;

  constructor(name: string, range: Range, local: string, usages: Usages) {
    super(local, usages);
    this.name = name;
    this.range = range;
  }
}

/** Whether at most `from` stands between an offset and the specifier. */
function endsClause(text: string, at: number, specifierStart: number): boolean {
  CLAUSE_END.lastIndex = at;
  return CLAUSE_END.test(text) && CLAUSE_END.lastIndex === specifierStart;
}

/** Adds the names of a declaration's clause to its request. False for a clause with a comment, a string or an escape. */
function addNames(text: string, request: Request, usages: Usages): boolean {
  const isImport = text[request.whole.start] === 'i';
  const end = request.range.start;
  let at = request.whole.start + KEYWORD_LENGTH;
  let isInBraces = false;
  while (!endsClause(text, at, end)) {
    CLAUSE_ITEM.lastIndex = at;
    const item = CLAUSE_ITEM.exec(text);
    if (!item) return false;
    const name = item[3];
    const start = at + (item[1] ?? '').length;
    at = CLAUSE_ITEM.lastIndex;
    if (name === undefined) {
      isInBraces = item[2] === '{';
      continue;
    }
    const range = { start, end: start + name.length };
    const local = item[4] ?? name;
    if (isImport && name === '*') request.namespace = new Binding(local, usages);
    else if (isImport) request.names.push(new NamedBinding(isInBraces ? name : 'default', range, local, usages));
    else if (name === '*') request.reexport = local === '*' ? 'star' : 'namespace';
    else request.names.push({ name, range });
  }
  return true;
}

function requestOf(text: string, lexed: StaticImport, usages: Usages): Request | undefined {
  if (lexed.phase || lexed.attributesStart >= 0) return undefined;
  const range = { start: lexed.start - 1, end: lexed.end + 1 };
  SEMICOLON.lastIndex = range.end;
  const whole = { start: lexed.importStart, end: SEMICOLON.test(text) ? SEMICOLON.lastIndex : range.end };
  const request: Request = {
    kind: 'import',
    specifier: lexed.specifier,
    range,
    whole,
    certainty: 'certain',
    names: [],
  };
  if (!addNames(text, request, usages)) return undefined;
  // A growing array keeps spare capacity, and requests are kept by the hundred thousand.
  request.names = request.names.slice();
  return request;
}

function addExport(text: string, lexed: LexedExport, requests: (Request | undefined)[], { exports }: Facts): void {
  if (lexed.type === 'reexport-all') return;
  const { name, start, end, exportStart } = lexed;
  const range = { start, end };
  if (lexed.type === 'reexport') {
    const request = requests[lexed.importIndex];
    if (request && lexed.importName !== null) exports.set(name, { range, from: { request, name: lexed.importName } });
    else exports.set(name, { range, local: request?.namespace?.local ?? `*${name}` });
  } else if (name === 'default' && !text.slice(exportStart, start).includes('{')) {
    const keyword = { start: exportStart, end: exportStart + KEYWORD_LENGTH };
    exports.set(name, { range: keyword, local: lexed.localName ?? '*default' });
  } else exports.set(name, { range, local: lexed.localStart === start ? name : (lexed.localName ?? name) });
}

function localsOf(request: Request | undefined): string[] {
  const locals = request?.namespace ? [request.namespace.local] : [];
  for (const { local } of request?.names ?? []) if (local !== undefined) locals.push(local);
  return locals;
}

/** A text that the lexer takes for a plain module, until V8 has confirmed its syntax. */
interface Candidate {
  facts: Facts;
  script: FunctionBody;
}

function candidateOf(text: string): Candidate | undefined {
  if (text === '') return undefined;
  if (hasWordsOfCode(text) || mayHaveHookCalls(text) || EMPTY_EXPORT.test(text)) return undefined;
  const lexed = lexedModuleOf(text);
  if (!lexed || lexed.imports.some(({ type }) => type === 'dynamic')) return undefined;
  const facts: Facts = { ...NO_FACTS, requests: [], exports: new Map(), moduleSyntax: [] };
  const usages = new Usages(text);
  const requests: (Request | undefined)[] = [];
  const syntax: Facts['moduleSyntax'] = [];
  for (const each of lexed.imports) {
    const start = each.importStart;
    const request = each.type === 'static' || each.type === 'reexport-star' ? requestOf(text, each, usages) : undefined;
    requests.push(request);
    if (each.type === 'import-meta') {
      if (!PLAIN_META.test(text.slice(each.importEnd, each.importEnd + 10))) return undefined;
      addFirstOfKind(syntax, { kind: 'import.meta', range: { start, end: each.importEnd } });
      continue;
    }
    if (!request) return undefined;
    facts.requests.push(request);
    const kind = text[start] === 'i' ? 'import' : 'export';
    addFirstOfKind(syntax, { kind, range: { start, end: start + KEYWORD_LENGTH } });
  }
  for (const each of lexed.exports) addExport(text, each, requests, facts);
  const start = lexed.exports[0]?.exportStart;
  if (start !== undefined) syntax.push({ kind: 'export', range: { start, end: start + KEYWORD_LENGTH } });
  for (const each of syntax.sort((a, b) => a.range.start - b.range.start)) addFirstOfKind(facts.moduleSyntax, each);
  if (syntax.length === 0) return undefined;
  const script = rewriteDeclarations(text, lexed, (index) => localsOf(requests[index]));
  if (!script || isBeyondWrapper(text, script)) return undefined;
  if (text.startsWith('#!')) facts.shebang = /^#!(.*)/.exec(text)?.[1];
  facts.requests = facts.requests.slice();
  facts.moduleSyntax = facts.moduleSyntax.slice();
  if (script.hasList) traceImportedExports(facts);
  return { facts, script };
}

/**
 * For each text, the same facts as the parser gives, or `undefined` if it is no plain ES module. V8 takes half the time
 * for texts that come in a row.
 */
export function plainModuleFactsOf(texts: string[]): (Facts | undefined)[] {
  const candidates = texts.map(candidateOf);
  const scripts = candidates.flatMap((each) => each?.script ?? []);
  const areAllSound = scripts.length > 1 && compileInStaticBlocks(scripts);
  return candidates.map((each) =>
    each && (areAllSound || compileInStaticBlocks([each.script])) ? each.facts : undefined,
  );
}
