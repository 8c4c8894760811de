// An ES module, rewritten as a function body with the same syntax errors. V8 compiles modules only behind a flag.
import { parse as lexModule, type Export, type Import } from 'es-module-lexer';

const NAME = String.raw`[\w$]+`;
const LIST = String.raw`\{\s*(?:${NAME}(?:\s+as\s+${NAME})?\s*(?:,\s*|(?=\})))*\}`;
const NAMESPACE = String.raw`\*\s*as\s+${NAME}`;
/** The usual forms of a declaration, up to its specifier. Any other is left to the parser. */
const IMPORT_HEAD = new RegExp(
  String.raw`^import\s*(?:(?:${NAME}|(?:${NAME}\s*,\s*)?(?:${LIST}|${NAMESPACE}))\s*from\s*)?$`,
);
const REEXPORT_HEAD = new RegExp(String.raw`^export\s*(?:\*|${NAMESPACE}|${LIST})\s*from\s*$`);
const CLAUSE = /(?<=^import)[^]*(?=from\s*$)/;
const EXPORT_LIST = /export\s*(\{[^}]*\})/y;
const WHOLE_LIST = new RegExp(`^${LIST}$`);
const EXPORT_DEFAULT = /export\s+default\b\s*(?:(?:async[ \t]+)?function\b\s*\*?\s*(\()?|class\b\s*(\{|extends\b)?)?/y;
const EXPORT_DECLARATION = /export\s+(?=(?:async|function|class|const|let|var)\b)/y;
const COMMENTS = /\/\/[^\r\n]*|\/\*[^]*?\*\//g;
const LAST_NAMES = /[\w$]+(?=\s*(?:[,}]|$))/g;
const FIRST_NAMES = /(?<=[{,]\s*)[\w$]+/g;
const EMPTY_EXPORT = /(?:^|; ?)export\s*\{\s*\}(?!\s*from\b)/gm;
/** It stands for `export` before a declaration: it binds nothing, and cannot be the body of an `if` either. */
const EMPTY_DECLARATION = 'let{}=0;';

export interface FunctionBody {
  body: string;
  /** The names in `export { }` lists that no import binds. V8 cannot be asked whether they are declared. */
  listedNames: string[];
  /** Whether it has an `export { }` list without a source. */
  hasList: boolean;
}

const withoutComments = (text: string): string => (text.includes('/') ? text.replace(COMMENTS, ' ') : text);

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The names that an import declaration binds, if they are known already. */
export type LocalsOf = (index: number) => string[] | undefined;

/** Takes a module's declarations in the order of its text. Each method returns false for a form that is left to the parser. */
class Rewriter {
  readonly #text: string;
  readonly #imported: string[] = [];
  readonly #listed: string[] = [];
  #body = '';
  /** The text is rewritten up to here. */
  #done = 0;

  constructor(text: string) {
    this.#text = text;
  }

  addImport(lexed: Import, locals: string[] | undefined): boolean {
    if (lexed.type === 'dynamic') return true;
    if (lexed.type === 'import-meta') return this.#replace(lexed.importStart, lexed.importEnd, '(this)');
    const head = withoutComments(this.#text.slice(lexed.importStart, lexed.start - 1));
    const isImport = IMPORT_HEAD.test(head);
    if (!isImport && !REEXPORT_HEAD.test(head)) return false;
    if (lexed.attributes && new Map(lexed.attributes).size < lexed.attributes.length) return false;
    const names = locals ?? (isImport ? CLAUSE.exec(head)?.[0].match(LAST_NAMES) : undefined) ?? [];
    for (const name of names) this.#imported.push(name);
    // Like the declaration, this needs a semicolon or a new line after it, and cannot be the body of an `if`.
    return this.#replace(lexed.importStart, lexed.importEnd, this.#declaration(names, lexed.importStart));
  }

  addExport({ exportStart: start }: Export): boolean {
    // One declaration may export many names.
    if (start < this.#done) return true;
    const text = this.#text;
    EXPORT_DECLARATION.lastIndex = start;
    if (EXPORT_DECLARATION.test(text)) return this.#replace(start, EXPORT_DECLARATION.lastIndex, EMPTY_DECLARATION);
    const [whole, written = ''] = matchAt(EXPORT_LIST, text, start) ?? [];
    if (whole === undefined) return this.#addDefault(start);
    const list = withoutComments(written);
    this.#listed.push(...(list.match(FIRST_NAMES) ?? []));
    return WHOLE_LIST.test(list) && this.#replace(start, start + whole.length, this.#declaration([], start));
  }

  finish(): FunctionBody {
    const body = this.#body + this.#text.slice(this.#done);
    const hasList = this.#listed.length > 0;
    const imported = new Set(hasList ? this.#imported : undefined);
    return { body, listedNames: this.#listed.filter((name) => !imported.has(name)), hasList };
  }

  #addDefault(start: number): boolean {
    const [whole, parenthesis, classBody] = matchAt(EXPORT_DEFAULT, this.#text, start) ?? [];
    if (whole === undefined) return false;
    const kept = whole.replace(/^export\s+default\s*/, '');
    const opening = parenthesis ?? classBody;
    const named = opening === undefined ? kept : `${kept.slice(0, -opening.length)} $default$ ${opening}`;
    const lead = kept === '' ? 'const $default$ =' : EMPTY_DECLARATION;
    return this.#replace(start, start + whole.length, `${lead} ${named}`);
  }

  #declaration(names: string[], at: number): string {
    return names.length === 0 ? `let $${at}$` : `let ${names.join()}`;
  }

  #replace(start: number, end: number, text: string): true {
    this.#body += this.#text.slice(this.#done, start) + text;
    this.#done = end;
    return true;
  }
}

export interface LexedModule {
  imports: readonly Import[];
  exports: readonly Export[];
}

/** `undefined` for a text that the lexer refuses. */
export function lexedModuleOf(text: string): LexedModule | undefined {
  try {
    const [imports, exports] = lexModule(text);
    return { imports, exports };
  } catch {
    return undefined;
  }
}

function exportsNameTwice(exports: readonly Export[]): boolean {
  const names = new Set<string>();
  for (const each of exports) {
    if (each.type === 'reexport-all') continue;
    if (names.has(each.name)) return true;
    names.add(each.name);
  }
  return false;
}

/** A lexed module as a function body. An `export {}` stays as it is, since the lexer does not report it. */
export function rewriteDeclarations(
  text: string,
  { imports, exports }: LexedModule,
  localsOf?: LocalsOf,
): FunctionBody | undefined {
  if (exportsNameTwice(exports)) return undefined;
  const rewriter = new Rewriter(text);
  for (let [imported, exported] = [0, 0]; imported < imports.length || exported < exports.length;) {
    const nextImport = imports[imported];
    const nextExport = exports[exported];
    if (nextImport && nextImport.importStart <= (nextExport?.exportStart ?? Infinity)) {
      if (!rewriter.addImport(nextImport, localsOf?.(imported))) return undefined;
      imported += 1;
    } else if (nextExport && rewriter.addExport(nextExport)) exported += 1;
    else return undefined;
  }
  return rewriter.finish();
}

/** The module as a function body, or `undefined` if it has something unusual that only the parser can judge. */
export function asScript(text: string): FunctionBody | undefined {
  const lexed = lexedModuleOf(text);
  const script = lexed && rewriteDeclarations(text, lexed);
  return script && { ...script, body: script.body.replace(EMPTY_EXPORT, ';0') };
}
