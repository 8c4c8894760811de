/** `value` is a number or a regular expression. A `template` token is one stretch of text between substitutions. */
export type TokenKind = 'word' | 'string' | 'template' | 'value' | 'punctuation' | 'end';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;
const DOLLAR = 0x24;
const QUOTE = 0x27;
const STAR = 0x2a;
const SLASH = 0x2f;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const BACKTICK = 0x60;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const IS_WORD = new Uint8Array(128).map((_, unit) => Number(/[\w$#]/.test(String.fromCharCode(unit))));
const isWideSpace = (unit: number): boolean => /\s/.test(String.fromCharCode(unit));
const isWordUnit = (unit: number): boolean => (unit < 128 ? IS_WORD[unit] === 1 : !isWideSpace(unit));

const BEFORE_EXPRESSION = /(?:return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await)(?![\w$])/y;

/** A set of words in which a token is looked up without copying its text, as most tokens are in no such set. */
export class WordSet<Word extends string> {
  readonly #words: readonly Word[];
  /** For the code of each first character, one bit for each length that a word has. It rules most tokens out. */
  readonly #lengths = new Int32Array(128);

  constructor(words: readonly Word[]) {
    this.#words = words;
    for (const word of words) {
      const first = word.charCodeAt(0);
      this.#lengths[first] = (this.#lengths[first] ?? 0) | (1 << word.length);
    }
  }

  /** The word that the current token is, if it is one of the set. */
  find(tokens: Tokens): Word | undefined {
    const lengths = this.#lengths[tokens.text.charCodeAt(tokens.start) & 127] ?? 0;
    if ((lengths & (1 << (tokens.end - tokens.start))) === 0) return undefined;
    for (const word of this.#words) if (tokens.is(word)) return word;
    return undefined;
  }
}

/**
 * A tokenizer that never fails and allocates nothing. It guesses where JavaScript needs a parser to tell a division
 * from a regular expression, and strings end at their line, so a wrong guess or a half-typed line does little harm.
 */
export class Tokens {
  kind: TokenKind = 'punctuation';
  start: number;
  end: number;
  previousKind: TokenKind = 'punctuation';
  previousStart = 0;
  previousEnd = 0;
  startsLine = true;
  /** Set by the reader after the `)` of an `if` or a loop, where a slash starts a regular expression. */
  expectsExpression = false;
  /** A listener for the range of each comment that is skipped, with its delimiters. */
  onComment: ((start: number, end: number) => void) | undefined;
  readonly text: string;
  readonly #limit: number;
  /** For each open brace, whether it is a template's substitution. */
  readonly #braces: boolean[] = [];

  constructor(text: string, start: number, end: number) {
    this.text = text;
    this.start = this.end = start === 0 && text.startsWith('#!') ? this.#endOfLine(0) : start;
    this.#limit = end;
  }

  is(word: string): boolean {
    return this.end - this.start === word.length && this.text.startsWith(word, this.start);
  }

  follows(word: string): boolean {
    return this.previousEnd - this.previousStart === word.length && this.text.startsWith(word, this.previousStart);
  }

  /** Matches a sticky pattern against the text after this token. */
  ahead(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.end;
    return pattern.exec(this.text);
  }

  /** Whether the previous token can end an expression. */
  followsOperand(): boolean {
    if (this.previousKind === 'punctuation') return ')]'.includes(this.text.charAt(this.previousStart));
    if (this.previousKind === 'template') return this.#unitAt(this.previousEnd - 1) === BACKTICK;
    BEFORE_EXPRESSION.lastIndex = this.previousStart;
    return this.previousKind !== 'word' || !BEFORE_EXPRESSION.test(this.text);
  }

  next(): TokenKind {
    this.previousKind = this.kind;
    this.previousStart = this.start;
    this.previousEnd = this.end;
    const start = this.#skipTrivia(this.end);
    const unit = this.#unitAt(start);
    this.start = start;
    this.end = start + 1;
    this.kind = start >= this.#limit ? 'end' : this.#read(unit);
    this.expectsExpression = false;
    return this.kind;
  }

  /** The code unit at an offset, or 0 past the end. One read past the end would make V8 slow down all later ones. */
  #unitAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  #read(unit: number): TokenKind {
    if (isWordUnit(unit)) {
      let end = this.end;
      while (isWordUnit(this.#unitAt(end))) end++;
      this.end = end;
      return unit >= 48 && unit <= 57 ? 'value' : 'word';
    }
    if (unit === QUOTE || unit === DOUBLE_QUOTE) return this.#readToDelimiter(unit, 'string');
    if (unit === BACKTICK || (unit === CLOSE_BRACE && this.#braces.pop())) return this.#readTemplate();
    if (unit === OPEN_BRACE) this.#braces.push(false);
    // `</` closes a JSX element far more often than it compares with a regular expression.
    const isPattern = unit === SLASH && (this.expectsExpression || !this.followsOperand()) && !this.follows('<');
    return isPattern ? this.#readToDelimiter(SLASH, 'value') : 'punctuation';
  }

  #readToDelimiter(delimiter: number, kind: TokenKind): TokenKind {
    let inClass = false;
    let at = this.end;
    for (; at < this.#limit; at++) {
      const unit = this.text.charCodeAt(at);
      if (unit === BACKSLASH) at += this.text.startsWith('\r\n', at + 1) ? 2 : 1;
      else if (unit === LF || unit === CR || (unit === delimiter && !inClass)) break;
      else if (delimiter === SLASH && (unit === OPEN_BRACKET || unit === CLOSE_BRACKET))
        inClass = unit === OPEN_BRACKET;
    }
    const isClosed = this.#unitAt(at) === delimiter;
    this.end = isClosed ? at + 1 : at;
    return isClosed ? kind : 'value';
  }

  #readTemplate(): TokenKind {
    let at = this.end;
    for (; at < this.#limit; at++) {
      const unit = this.text.charCodeAt(at);
      if (unit === BACKTICK) break;
      if (unit === BACKSLASH) at++;
      else if (unit === DOLLAR && this.#unitAt(at + 1) === OPEN_BRACE) {
        this.#braces.push(true);
        at++;
        break;
      }
    }
    this.end = at + 1;
    return 'template';
  }

  #endOfLine(from: number): number {
    let at = from;
    while (at < this.text.length && this.text.charCodeAt(at) !== LF && this.text.charCodeAt(at) !== CR) at++;
    return at;
  }

  /** The offset after a block comment. One that never closes ends past the text. */
  #endOfBlockComment(from: number): number {
    const closing = this.text.indexOf('*/', from + 2);
    return closing < 0 ? this.text.length + 1 : closing + 2;
  }

  #skipTrivia(from: number): number {
    const { text } = this;
    this.startsLine = false;
    let at = from;
    while (at < this.#limit) {
      const unit = text.charCodeAt(at);
      if (unit <= SPACE || (unit > 127 && isWideSpace(unit))) {
        if (unit === LF || unit === CR) this.startsLine = true;
        at++;
        continue;
      }
      const next = unit === SLASH ? this.#unitAt(at + 1) : undefined;
      if (next !== SLASH && next !== STAR) break;
      const start = at;
      at = next === SLASH ? this.#endOfLine(at) : this.#endOfBlockComment(at);
      this.onComment?.(start, at);
    }
    return at;
  }
}
