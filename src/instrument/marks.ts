// Edits only ever insert text, between two marks. So the code as it was, and each position in it, can be read back
// from the edited code alone.

/** The space keeps a `/` before the mark from starting a line comment. */
export const OPEN = ' /*\x01*/';
export const CLOSE = '/*\x02*/';

/** The text of an arrow function can end inside an insertion, before its closing mark. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the marks are control characters so that no source has them.
const INSERTION = / \/\*\x01\*\/.*?(?:\/\*\x02\*\/|$)/gs;

/** Edited code, or the text of one of its functions, as it was before. */
export function unedited(text: string): string {
  return text.includes(OPEN) ? text.replace(INSERTION, '') : text;
}

/** A place in code. Both count from 0, as in a source map. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets and positions in one text. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string) {
    for (const { 0: end, index } of text.matchAll(/\r\n?|[\n\u2028\u2029]/g)) this.starts.push(index + end.length);
  }

  offsetOf({ line, column }: Position): number {
    return this.starts[line] + column;
  }

  positionOf(offset: number): Position {
    const line = lastAtMost(this.starts, offset);
    return { line, column: offset - this.starts[line] };
  }
}

/** Takes positions in edited code back to the code as it was. Code without edits keeps its positions. */
export class Origins {
  /** The lines of the code as it was. */
  readonly lines: Lines;
  private readonly editedLines: Lines;
  /** For each insertion: where it starts and ends in the edited code, and where it was put. */
  private readonly starts = [0];
  private readonly ends = [0];
  private readonly origins = [0];

  constructor(edited: string) {
    this.editedLines = new Lines(edited);
    this.lines = new Lines(unedited(edited));
    let inserted = 0;
    for (const { 0: text, index } of edited.matchAll(INSERTION)) {
      this.starts.push(index);
      this.ends.push(index + text.length);
      this.origins.push(index - inserted);
      inserted += text.length;
    }
  }

  /** A position inside an insertion goes back to where that was put. */
  of(position: Position): Position {
    const offset = this.editedLines.offsetOf(position);
    const nth = lastAtMost(this.starts, offset);
    return this.lines.positionOf(this.origins[nth] + Math.max(0, offset - this.ends[nth]));
  }
}

/** The index of the last of some rising numbers that is at most `limit`, or 0. */
function lastAtMost(rising: readonly number[], limit: number): number {
  let [low, high] = [0, rising.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
