import type { Range } from '../files/lines.ts';
import type { Work } from '../files/tracker.ts';
import {
  addFirstOfKind,
  emptyFacts,
  isCommonJsGlobal,
  lessSure,
  type CommonJsGlobal,
  type Facts,
  type ModuleSyntax,
  type Reach,
  type Request,
} from './facts.ts';
import { skimHookCall } from './skim-hooks.ts';
import { Tokens } from './tokens.ts';

/** One open bracket. */
interface Frame {
  kind: 'control-head' | 'function-body' | 'block' | 'other';
  reach: Reach;
  inFunction: boolean;
  /** The statement or argument now being read has passed a `?`, `&&`, `=>` or the like. */
  detour: Reach;
  /** How much had been found when it opened. */
  requests: number;
  globalUses: number;
}

export interface Skimmed {
  facts: Facts;
  /** The CommonJS variables that seem to be declared somewhere in the text. */
  declared: Set<string>;
}

const STRING = String.raw`("[^"\\\n]*"|'[^'\\\n]*'|\x60[^\x60\\\n$]*\x60)`;
const REQUIRE_CALL = new RegExp(String.raw`((\s*\.\s*resolve)?\s*\(\s*)${STRING}\s*\)`, 'y');
const IMPORT_CALL = new RegExp(String.raw`(\s*\(\s*)${STRING}\s*([,)])(\s*\.)?`, 'y');
const IS_CALLED = /\s*\)?\s*(?:\(|\.\s*(?:call|apply)\b)/y;
const IS_ASSIGNED = /\s*(?:\|\||\?\?)?=(?![=>])/y;
const ASSIGNS_EXPORTS = /\s*\.\s*exports\s*=(?!=)/y;
const NEXT_CHARACTER = /\s*(\S)/y;
const MENTIONS_MODULE_BUILTIN = /(?:\bfrom|\()\s*['"](?:node:)?module['"]/;
const CONTROL_WORDS = ['if', 'for', 'while', 'switch', 'catch', 'with', 'await'];
const DECLARING_WORDS = ['const', 'let', 'class', 'var', 'function', 'as', 'import'];
const TOKENS_PER_SLICE = 40_000;

/** Reads tokens and brackets, not grammar: fast, and untroubled by broken code, but its findings are suspicions. */
class Skimmer {
  readonly #tokens: Tokens;
  readonly #facts = emptyFacts('lexed');
  readonly #declared = new Set<string>();
  readonly #outer: Frame[] = [];
  #frame: Frame = { kind: 'block', reach: 'certain', inFunction: false, detour: 'certain', requests: 0, globalUses: 0 };
  #closed: Frame['kind'] = 'other';
  /** Where the import or export declaration being read starts. */
  #declaration: { start: number; typeOnly: boolean } | undefined;

  constructor(text: string, { start, end }: Range) {
    this.#tokens = new Tokens(text, start, end);
  }

  *run(): Work<Skimmed> {
    while (this.#slice()) yield;
    const facts = this.#facts;
    facts.globalUses = facts.globalUses.filter(({ name, reach }) => reach === 'certain' && !this.#declared.has(name));
    if (facts.hookCalls.length > 0 && !MENTIONS_MODULE_BUILTIN.test(this.#tokens.text))
      facts.hookCalls = facts.hookCalls.filter(({ api }) => api === 'patch');
    return { facts, declared: this.#declared };
  }

  #slice(): boolean {
    for (let count = 0; count < TOKENS_PER_SLICE; count++) {
      const kind = this.#tokens.next();
      if (kind === 'end') return false;
      if (kind === 'punctuation') this.#punctuation();
      else if (kind === 'word') this.#word();
      else if (kind === 'string' && this.#declaration) this.#specifier(this.#declaration);
    }
    return true;
  }

  get #reach(): Reach {
    const { reach, detour } = this.#frame;
    return detour === 'certain' ? reach : lessSure(reach, detour);
  }

  #open(kind: Frame['kind'], reach: Reach = this.#reach): void {
    const inFunction = kind === 'function-body' || this.#frame.inFunction;
    this.#outer.push(this.#frame);
    const { requests, globalUses } = this.#facts;
    this.#frame = {
      kind,
      reach,
      inFunction,
      detour: 'certain',
      requests: requests.length,
      globalUses: globalUses.length,
    };
  }

  #openBrace(): void {
    const tokens = this.#tokens;
    const afterHead = tokens.follows(')');
    if (tokens.follows('try')) this.#open('block', 'handled');
    else if (tokens.follows('catch') || tokens.follows('do')) this.#open('block', lessSure(this.#reach, 'branch'));
    else if (tokens.follows('else') || (afterHead && this.#closed === 'control-head')) this.#open('block');
    else if (afterHead) this.#open('function-body');
    else if (tokens.follows('>') && tokens.text[tokens.previousStart - 1] === '=')
      this.#open('function-body', this.#frame.reach);
    else this.#open('other');
  }

  #close(): void {
    const frame = this.#frame;
    this.#frame = this.#outer.pop() ?? frame;
    this.#closed = frame.kind;
    if (frame.kind === 'control-head') {
      this.#frame.detour = 'branch';
      this.#tokens.expectsExpression = true;
    } else if (frame.kind === 'block') this.#frame.detour = 'certain';
    else if (frame.kind === 'function-body') this.#settleFunction(frame);
  }

  /** Only at its end does it show whether a function runs where it stands. */
  #settleFunction(frame: Frame): void {
    const { requests, globalUses } = this.#facts;
    const foundNothing = requests.length === frame.requests && globalUses.length === frame.globalUses;
    if (foundNothing || this.#tokens.ahead(IS_CALLED)) return;
    globalUses.length = frame.globalUses;
    for (let i = frame.requests; i < requests.length; i++) {
      const request = requests[i] as Request;
      if (request.kind !== 'import') request.reach = lessSure(request.reach, 'lazy');
    }
  }

  #punctuation(): void {
    const tokens = this.#tokens;
    switch (tokens.text[tokens.start]) {
      case '(':
        return this.#open(
          tokens.previousKind === 'word' && CONTROL_WORDS.some((word) => tokens.follows(word))
            ? 'control-head'
            : 'other',
        );
      case '[':
        return this.#open('other');
      case '{':
        return this.#openBrace();
      case ')':
      case ']':
      case '}':
        return this.#close();
      case ';':
        this.#declaration = undefined;
        this.#frame.detour = 'certain';
        return;
      case ',':
        this.#frame.detour = 'certain';
        return;
      case '&':
      case '|':
      case '?':
        this.#frame.detour = 'branch';
        return;
      case '>':
        if (tokens.follows('=')) this.#frame.detour = lessSure(this.#frame.detour, 'lazy');
    }
  }

  #word(): void {
    const tokens = this.#tokens;
    // Where semicolons are left out, a new line after an operand starts a new statement.
    if (tokens.startsLine && this.#frame.detour !== 'certain' && !tokens.follows('else')) {
      const afterHead = tokens.follows(')') && this.#closed === 'control-head';
      if (!afterHead && (tokens.follows('}') || tokens.followsOperand())) this.#frame.detour = 'certain';
    }
    const length = tokens.end - tokens.start;
    if (length < 4 || length > 16 || !'_aeimpr'.includes(tokens.text[tokens.start] ?? '')) return;
    const word = tokens.text.slice(tokens.start, tokens.end);
    const hookCall = skimHookCall(tokens, word);
    if (hookCall) this.#facts.hookCalls.push(hookCall);
    if (tokens.follows('.') && tokens.text[tokens.previousStart - 1] !== '.') return this.#property(word);
    if (word === 'else') this.#frame.detour = 'branch';
    else if (word === 'import') this.#import();
    else if (word === 'export' && this.#outer.length === 0) this.#startDeclaration('export');
    else if (word === 'await' && !this.#frame.inFunction) this.#moduleSyntax('await');
    else if (isCommonJsGlobal(word)) this.#global(word);
  }

  #property(word: string): void {
    const { text, previousStart } = this.#tokens;
    if (
      !isCommonJsGlobal(word) ||
      !/\bglobal(?:This)?$/.test(text.slice(Math.max(0, previousStart - 11), previousStart))
    )
      return;
    if (this.#tokens.ahead(IS_ASSIGNED)) this.#facts.definesGlobals = true;
  }

  #moduleSyntax(kind: ModuleSyntax['kind']): void {
    addFirstOfKind(this.#facts.moduleSyntax, { kind, range: { start: this.#tokens.start, end: this.#tokens.end } });
  }

  #startDeclaration(kind: 'import' | 'export'): void {
    const typeOnly = this.#tokens.ahead(/\s+(?:type|interface|declare)\s+(?!from\b)/y) !== null;
    this.#declaration = { start: this.#tokens.start, typeOnly };
    if (!typeOnly) this.#moduleSyntax(kind);
  }

  #import(): void {
    const tokens = this.#tokens;
    const next = tokens.ahead(NEXT_CHARACTER)?.[1];
    if (next === '.') return this.#moduleSyntax('import.meta');
    if (next !== '(')
      return next !== ':' && (this.#outer.length === 0 || tokens.startsLine)
        ? this.#startDeclaration('import')
        : undefined;
    const [whole, lead = '', literal = '', delimiter, chained] = tokens.ahead(IMPORT_CALL) ?? [];
    if (whole === undefined) return;
    const reach = chained ? 'handled' : lessSure(this.#reach, tokens.follows('await') ? 'certain' : 'lazy');
    const request = this.#addRequest('dynamic-import', tokens.end + lead.length, literal, reach);
    if (delimiter === ',') request.attributes = 'unknown';
  }

  #specifier({ start, typeOnly }: { start: number; typeOnly: boolean }): void {
    const tokens = this.#tokens;
    if (!tokens.follows('from') && !tokens.follows('import')) return;
    const request = this.#addRequest('import', tokens.start, tokens.text.slice(tokens.start, tokens.end), 'certain');
    Object.assign(request, { whole: { start, end: tokens.end }, attributes: 'unknown', typeOnly });
    this.#declaration = undefined;
  }

  #addRequest(kind: Request['kind'], start: number, literal: string, reach: Reach): Request {
    const range = { start, end: start + literal.length };
    const request: Request = { kind, specifier: literal.slice(1, -1), range, whole: range, reach, names: [] };
    this.#facts.requests.push(request);
    return request;
  }

  #global(name: CommonJsGlobal): void {
    const tokens = this.#tokens;
    const next = tokens.ahead(NEXT_CHARACTER)?.[1] ?? '';
    const isListed = '({,'.includes(tokens.text[tokens.previousStart] ?? '') && '),}'.includes(next);
    const declaringWord = DECLARING_WORDS.findIndex((word) => tokens.follows(word));
    const isLexical = declaringWord >= 0 && declaringWord < DECLARING_WORDS.indexOf('var');
    if (isLexical && this.#outer.length === 0) this.#moduleSyntax('redeclaration');
    // A `require` in a list may be a parameter. The others are too often arguments to be taken for one.
    if (declaringWord >= 0 || (isListed && name === 'require')) this.#declared.add(name);
    if (next === ':' || tokens.follows('typeof')) return;
    if (name === 'module' && tokens.ahead(ASSIGNS_EXPORTS)) this.#facts.replacesExports = true;
    const reach = this.#reach;
    if (reach === 'certain')
      this.#facts.globalUses.push({ name, range: { start: tokens.start, end: tokens.end }, reach });
    const [whole, lead = '', resolves, literal = ''] = (name === 'require' && tokens.ahead(REQUIRE_CALL)) || [];
    if (whole === undefined) return;
    const request = this.#addRequest(
      resolves ? 'require-resolve' : 'require',
      tokens.end + lead.length,
      literal,
      reach,
    );
    request.via = this.#declared.has('require') ? 'createRequire' : 'global';
  }
}

export function skim(text: string, range: Range = { start: 0, end: text.length }): Work<Skimmed> {
  return new Skimmer(text, range).run();
}
