// How surely the skimmer's current token runs, as far as brackets and operators tell.
import { lessSure, type Facts, type Certainty, type Request } from './facts.ts';
import { WordSet, type Tokens } from './tokens.ts';

/** One open bracket. */
interface Frame {
  kind: 'control-head' | 'function-body' | 'block' | 'other';
  certainty: Certainty;
  inFunction: boolean;
  /** How surely the rest of the current statement or argument runs. A `?`, `&&` or `=>` lowers it. */
  detour: Certainty;
  /** The numbers of requests and of uses of globals that had been found when the bracket opened. */
  requests: number;
  globalUses: number;
}

const IS_CALLED = /\s*\)?\s*(?:\(|\.\s*(?:call|apply)\b)/y;
const ENDS_PARAMETERS = /[ \t]*(?:=>|\{)/y;
const CONTROL_WORDS = new WordSet(['if', 'for', 'while', 'switch', 'catch', 'with', 'await']);

export class Nesting {
  readonly #tokens: Tokens;
  readonly #facts: Facts;
  readonly #outer: Frame[] = [];
  #frame: Frame = {
    kind: 'block',
    certainty: 'certain',
    inFunction: false,
    detour: 'certain',
    requests: 0,
    globalUses: 0,
  };
  #closed: Frame['kind'] = 'other';
  /** Where the last word starts whose parenthesis would be the head of a statement. */
  #controlWordAt = -1;

  /** `facts` is changed in place: the requests in a function become lazy unless it is called at once. */
  constructor(tokens: Tokens, facts: Facts) {
    this.#tokens = tokens;
    this.#facts = facts;
  }

  get certainty(): Certainty {
    const { certainty, detour } = this.#frame;
    return detour === 'certain' ? certainty : lessSure(certainty, detour);
  }

  get isTopLevel(): boolean {
    return this.#outer.length === 0;
  }

  get inFunction(): boolean {
    return this.#frame.inFunction;
  }

  passWord(): void {
    const tokens = this.#tokens;
    // Where semicolons are left out, a new line after an operand starts a new statement.
    if (tokens.startsLine && this.#frame.detour !== 'certain' && !tokens.follows('else')) {
      const afterHead = tokens.follows(')') && this.#closed === 'control-head';
      if (!afterHead && (tokens.follows('}') || tokens.followsOperand())) this.#frame.detour = 'certain';
    }
    if (tokens.is('else')) this.#frame.detour = 'conditional';
    else if (CONTROL_WORDS.find(tokens)) this.#controlWordAt = tokens.start;
  }

  passPunctuation(mark: string): void {
    const tokens = this.#tokens;
    switch (mark) {
      case '(':
        return this.#open(this.#controlWordAt === tokens.previousStart ? 'control-head' : 'other');
      case '[':
        return this.#open('other');
      case '{':
        return this.#openBrace();
      case ')':
      case ']':
      case '}':
        return this.#close();
      case ';':
      case ',':
        this.#frame.detour = 'certain';
        return;
      case '&':
      case '|':
      case '?':
        if (mark === '?' || tokens.follows(mark)) this.#frame.detour = 'conditional';
        return;
      case '>':
        if (tokens.follows('=')) this.#frame.detour = lessSure(this.#frame.detour, 'lazy');
    }
  }

  #open(kind: Frame['kind'], certainty: Certainty = this.certainty): void {
    const inFunction = kind === 'function-body' || this.#frame.inFunction;
    const { requests, globalUses } = this.#facts;
    this.#outer.push(this.#frame);
    this.#frame = {
      kind,
      certainty,
      inFunction,
      detour: 'certain',
      requests: requests.length,
      globalUses: globalUses.length,
    };
  }

  #openBrace(): void {
    const tokens = this.#tokens;
    const afterHead = tokens.follows(')');
    if (tokens.follows('try')) this.#open('block', 'caught');
    else if (tokens.follows('catch') || tokens.follows('do'))
      this.#open('block', lessSure(this.certainty, 'conditional'));
    else if (tokens.follows('else') || (afterHead && this.#closed === 'control-head')) this.#open('block');
    else if (afterHead) this.#open('function-body');
    else if (tokens.follows('>') && tokens.text[tokens.previousStart - 1] === '=')
      this.#open('function-body', this.#frame.certainty);
    else this.#open('other');
  }

  #close(): void {
    const frame = this.#frame;
    this.#frame = this.#outer.pop() ?? frame;
    this.#closed = frame.kind;
    if (frame.kind === 'control-head') {
      this.#frame.detour = 'conditional';
      this.#tokens.expectsExpression = true;
    } else if (frame.kind === 'block') this.#frame.detour = 'certain';
    else if (frame.kind === 'function-body') this.#settleFunction(frame);
    else if (this.#facts.globalUses.length > frame.globalUses && this.#tokens.ahead(ENDS_PARAMETERS))
      this.#markAsLazy(frame);
  }

  /** Ends the text. A function that is still open is being typed, so its requests are lazy. */
  finish(): void {
    const unclosed = [...this.#outer, this.#frame].find(({ kind }) => kind === 'function-body');
    if (unclosed) this.#markAsLazy(unclosed);
  }

  /** Marks a function that has just closed as lazy, unless a call follows, as in `(function () {})()`. */
  #settleFunction(frame: Frame): void {
    const { requests, globalUses } = this.#facts;
    const foundNothing = requests.length === frame.requests && globalUses.length === frame.globalUses;
    if (!foundNothing && !this.#tokens.ahead(IS_CALLED)) this.#markAsLazy(frame);
  }

  #markAsLazy(frame: Frame): void {
    const { requests, globalUses } = this.#facts;
    globalUses.length = frame.globalUses;
    for (let i = frame.requests; i < requests.length; i++) {
      const request = requests[i] as Request;
      if (request.kind !== 'import') request.certainty = lessSure(request.certainty, 'lazy');
    }
  }
}
