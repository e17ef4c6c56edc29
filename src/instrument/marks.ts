// Edits only ever insert text, each behind a comment that gives its length. So the code as it was, and each position
// in it, can be read back from the edited code alone.

/** It has a control character so that no source has it. The space keeps a `/` before it from starting a line comment. */
const MARK = ' /*\x01';
const OMISSION = '...<omitted>...';

export function marked(text: string): string {
  return `${MARK}${text.length}*/${text}`;
}

export function hasMark(text: string): boolean {
  return text.includes(MARK);
}

function* insertionsIn(text: string): Generator<{ start: number; end: number }> {
  for (let start = text.indexOf(MARK); start >= 0; ) {
    const head = /^(\d+)\*\//.exec(text.slice(start + MARK.length, start + MARK.length + 12));
    const end = start + MARK.length + (head ? head[0].length + Number(head[1]) : 0);
    if (head) yield { start, end };
    start = text.indexOf(MARK, end);
  }
}

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** Adds insertions to code that may already be edited. One inside an earlier one becomes part of it. */
export function withInsertions(code: string, insertions: readonly Insertion[]): string {
  const waiting = insertions.toSorted((a, b) => a.offset - b.offset).reverse();
  const piece = (from: number, to: number, mark: (text: string) => string): string => {
    let [text, done] = ['', from];
    for (let next = waiting.at(-1); next && next.offset <= to; next = waiting.at(-1)) {
      text += code.slice(done, next.offset) + mark(next.text);
      done = next.offset;
      waiting.pop();
    }
    return text + code.slice(done, to);
  };
  let [edited, done] = ['', 0];
  for (const { start, end } of insertionsIn(code)) {
    edited += piece(done, start, marked) + marked(piece(code.indexOf('*/', start) + 2, end, String));
    done = end;
  }
  return edited + piece(done, code.length, marked);
}

/** Edited code, the text of one of its functions, or a message that quotes one, as it was before. */
export function unedited(text: string): string {
  if (!hasMark(text)) return text;
  // Where V8 has cut a long function out of a message, it may have cut through an insertion.
  const cut = text.indexOf(OMISSION);
  return cut < 0 || hasMark(text.slice(cut)) ? strip(text) : strip(text.slice(0, cut)) + text.slice(cut);
}

function strip(text: string): string {
  let [kept, done] = ['', 0];
  for (const { start, end } of insertionsIn(text)) {
    kept += text.slice(done, start);
    done = end;
  }
  return kept + text.slice(done);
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
    for (const { start, end } of insertionsIn(edited)) {
      this.starts.push(start);
      this.ends.push(end);
      this.origins.push(start - inserted);
      inserted += end - start;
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
