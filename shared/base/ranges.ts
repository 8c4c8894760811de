/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** A line and a column, both counted from 0. */
export interface Position {
  line: number;
  character: number;
}

/** A place in a file. Without a range, it stands for the whole file. */
export interface Place {
  path: string;
  range?: Range;
}

const LINE_END = /\r\n?|\n/g;

/** The line starts of a text, for turning offsets into positions. It reads only as far as it is asked, mostly the imports. */
export class Lines {
  readonly #starts = [0];
  /** The text, until all its lines are known. */
  #text: string | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  positionAt(offset: number): Position {
    while (this.#text !== undefined && this.#lastStart <= offset) this.#readLine(this.#text);
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - this.startOf(low) };
  }

  /** The offset at which a line starts, or `Infinity` past the last line. */
  startOf(line: number): number {
    while (this.#text !== undefined && this.#starts.length <= line) this.#readLine(this.#text);
    return this.#starts[line] ?? Infinity;
  }

  get #lastStart(): number {
    return this.#starts[this.#starts.length - 1] ?? 0;
  }

  #readLine(text: string): void {
    LINE_END.lastIndex = this.#lastStart;
    if (LINE_END.test(text)) this.#starts.push(LINE_END.lastIndex);
    else this.#text = undefined;
  }
}

/** The range at which a problem of the whole file is shown. */
export const FILE_START: Range = { start: 0, end: 1 };
