import type { AnyNode, Program } from 'acorn';
import { hasMark, marked } from './marks.js';
import { type Format, isStatement, type Parsed, parseCode } from './syntax.js';

export interface Range {
  readonly start: number;
  readonly end: number;
}

interface Insertion {
  readonly offset: number;
  readonly text: string;
  /** At one offset, ranges close from the inside out, and then others open from the outside in. */
  readonly isOpening: boolean;
  readonly width: number;
  readonly order: number;
}

/**
 * The one transform. Edits only insert, and nest as their ranges do, so passes that know nothing of each other can share
 * an editor.
 */
export class Editor {
  private readonly parsed: Parsed;
  private readonly insertions: Insertion[] = [];
  /** For each body that is no block, the statements that go before it. */
  private readonly preludes = new Map<AnyNode, string>();

  /** Throws if the code cannot be edited. */
  constructor(
    readonly code: string,
    private readonly format: Format,
    parsed?: Parsed,
  ) {
    if (hasMark(code)) throw new Error('It holds the mark that instrumentation uses.');
    this.parsed = parsed ?? parseCode(code, format);
  }

  get program(): Program {
    return this.parsed.program;
  }

  /** An editor of the same code, with no edits yet. */
  fresh(): Editor {
    return new Editor(this.code, this.format, this.parsed);
  }

  textOf({ start, end }: Range): string {
    return this.code.slice(start, end);
  }

  /** Puts text on both sides of a range. Of two wraps of one range, the earlier is outside. */
  wrap(range: Range, before: string, after: string): void {
    if (range.start === range.end) this.insert(range.start, before + after);
    else this.insertions.push(...around(range, before, after, this.insertions.length));
  }

  /** Puts text after all that ends at an offset, and before all that starts there. */
  insert(offset: number, text: string): void {
    this.insertions.push({ offset, text, isOpening: true, width: this.code.length + 1, order: this.insertions.length });
  }

  /** Runs statements first in the body of a function, a loop or a branch, be that a block, a statement or an expression. */
  prepend(body: AnyNode, statements: string): void {
    if (body.type === 'BlockStatement') {
      const directive = body.body.findLast((statement) => 'directive' in statement);
      this.insert(directive?.end ?? body.start + 1, statements);
    } else this.preludes.set(body, (this.preludes.get(body) ?? '') + statements);
  }

  /** The edited code. */
  toString(): string {
    return this.edited({ start: 0, end: this.code.length }, marked);
  }

  /** One statement, which holds all the edits, as text to insert elsewhere. */
  copyOf(statement: Range): string {
    return this.edited(statement, (text) => ` ${text}`);
  }

  private edited({ start, end }: Range, mark: (text: string) => string): string {
    // The block that a prelude needs goes outside all other wraps of its body.
    const blocks = [...this.preludes].flatMap(([body, statements]) =>
      isStatement(body) ? around(body, `{${statements}`, '}', -2) : around(body, `{${statements}return(`, ')}', -2),
    );
    // Without its semicolon, a statement would run on into a parenthesis that is put before the next.
    const semicolons = this.parsed.unterminated
      .filter((statement) => statement.start >= start && statement.end <= end)
      .flatMap((statement) => around(statement, '', ';', -1));
    const insertions = [...this.insertions, ...blocks, ...semicolons].sort(inTextOrder);
    let edited = '';
    let done = start;
    for (const { offset, text } of insertions) {
      edited += this.code.slice(done, offset) + mark(text);
      done = offset;
    }
    return edited + this.code.slice(done, end);
  }
}

function around({ start, end }: Range, before: string, after: string, order: number): Insertion[] {
  const width = end - start;
  return [
    { offset: start, text: before, isOpening: true, width, order },
    { offset: end, text: after, isOpening: false, width, order },
  ].filter(({ text }) => text !== '');
}

function inTextOrder(a: Insertion, b: Insertion): number {
  const outsideFirst = b.width - a.width || a.order - b.order;
  return (
    a.offset - b.offset || Number(a.isOpening) - Number(b.isOpening) || (a.isOpening ? outsideFirst : -outsideFirst)
  );
}
