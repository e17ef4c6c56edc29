import type { AnyNode, Program } from 'acorn';
import { CLOSE, OPEN } from './marks.js';
import { type Format, parseCode } from './syntax.js';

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
 * The one transform. It edits code that esbuild has printed, in which every statement has its semicolon. Edits only
 * insert, and nest as their ranges do, so passes that know nothing of each other can share an editor.
 */
export class Editor {
  readonly program: Program;
  private readonly insertions: Insertion[] = [];

  /** Throws if the code cannot be edited. */
  constructor(
    readonly code: string,
    format: Format,
  ) {
    if (code.includes(OPEN)) throw new Error('It holds the mark that instrumentation uses.');
    this.program = parseCode(code, format);
  }

  textOf({ start, end }: Range): string {
    return this.code.slice(start, end);
  }

  /** Puts text on both sides of a range. Of two wraps of one range, the earlier is outside. */
  wrap({ start, end }: Range, before: string, after: string): void {
    const [width, order] = [end - start, this.insertions.length];
    if (width === 0) {
      this.insertions.push({ offset: start, text: before + after, isOpening: true, width: this.code.length, order });
      return;
    }
    if (before) this.insertions.push({ offset: start, text: before, isOpening: true, width, order });
    if (after) this.insertions.push({ offset: end, text: after, isOpening: false, width, order });
  }

  insert(offset: number, text: string): void {
    this.wrap({ start: offset, end: offset }, text, '');
  }

  /** Runs statements first in the body of a function, a loop or a branch, be that a block, a statement or an expression. */
  prepend(body: AnyNode, statements: string): void {
    if (body.type === 'BlockStatement') {
      const directive = body.body.findLast((statement) => 'directive' in statement);
      this.insert(directive?.end ?? body.start + 1, statements);
    } else if (/(Statement|Declaration)$/.test(body.type)) this.wrap(body, `{${statements}`, '}');
    else this.wrap(body, `{${statements}return(`, ')}');
  }

  /** The edited code. */
  toString(): string {
    const insertions = this.insertions.toSorted(inTextOrder);
    let edited = '';
    let done = 0;
    for (const [index, { offset, text }] of insertions.entries()) {
      if (insertions[index - 1]?.offset !== offset) edited += this.code.slice(done, offset) + OPEN;
      edited += insertions[index + 1]?.offset === offset ? text : text + CLOSE;
      done = offset;
    }
    return edited + this.code.slice(done);
  }
}

function inTextOrder(a: Insertion, b: Insertion): number {
  const outsideFirst = b.width - a.width || a.order - b.order;
  return (
    a.offset - b.offset || Number(a.isOpening) - Number(b.isOpening) || (a.isOpening ? outsideFirst : -outsideFirst)
  );
}
