// Breaks a value into lines, only at places where JavaScript allows a break.
import { columns } from '../text.js';
import { type Group, groupsOf, type Token } from './tokens.js';

export type Line = Token[];

/** `flow` fills each line. `stack` gives each item a line, and opens those that are too wide for it. */
type Style = 'flow' | 'stack';

/** A value any deeper would be all indentation. */
const TALLEST_STACK = 12;
/** What is narrower than this is kept on one line. */
const SHORT = 28;

/** With `isDense`, the lines are as few as can be. */
export function layOut(tokens: readonly Token[], width: number, isDense: boolean): Line[] {
  const layout = new Layout(tokens, width);
  layout.write(0, tokens.length, 0, isDense ? 'flow' : 'stack');
  return layout.lines;
}

class Layout {
  readonly lines: Line[] = [[]];
  /** Columns left in the last line. */
  private room: number;
  private readonly groups: Map<number, Group>;
  /** The column of each token, were they all on one line. */
  private readonly offsets = [0];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly width: number,
  ) {
    this.room = width;
    this.groups = groupsOf(tokens);
    for (const [at, { text }] of tokens.entries()) this.offsets.push(this.offsets[at] + columns(text));
  }

  write(from: number, to: number, level: number, style: Style): void {
    const { tokens } = this;
    const hanging = style === 'stack' ? level + 1 : Math.max(level, 1);
    for (let at = from; at < to; at++) {
      const group = this.groups.get(at);
      if (group && (style === 'stack' || this.isShort(group))) {
        const fits = this.span(at, this.nextGap(group.end)) <= this.room;
        if (fits || this.isShort(group)) this.add(at, group.end + 1);
        else this.writeGroup(group, level);
        at = group.end;
      } else if (this.isGap(at)) {
        if (style === 'stack' && level > 0 && tokens[at - 1].text === ',') this.newLine(level);
        else if (this.span(at, this.nextGap(at + 1)) > this.room) this.newLine(hanging);
        else this.add(at);
      } else {
        if (this.mustCutString(at)) {
          this.lines[this.lines.length - 1].push({ text: '" +', kind: 'other' });
          this.newLine(hanging, '"');
        } else if (this.mustBreakAtBracket(at)) this.newLine(hanging);
        this.add(at);
      }
    }
  }

  private writeGroup(group: Group, level: number): void {
    const { tokens } = this;
    const { start, end, children } = group;
    const bracket = tokens[start].text;
    this.add(start);
    if (group.height > TALLEST_STACK || this.isChain(group)) {
      this.write(start + 1, end, level + 1, 'flow');
    } else if (bracket === '(' && children[0]?.start === start + 1 && children[0].end === end - 1) {
      // `new Map([` and `Rect({` open together.
      this.writeGroup(children[0], level);
    } else {
      const isList = bracket === '[' && children.every((item) => this.isShort(item));
      const padding = (at: number): number => Number(tokens[at].kind === 'space');
      this.newLine(level + 1);
      this.write(start + 1 + padding(start + 1), end - padding(end - 1), level + 1, isList ? 'flow' : 'stack');
      this.newLine(level);
    }
    this.add(end);
  }

  private isShort({ start, end }: Group): boolean {
    return this.span(start, end + 1) < SHORT;
  }

  /** Whether calls nest one inside the next, as in `Cons(0, Cons(1, …))`, which reads best as running text. */
  private isChain({ start, children }: Group): boolean {
    const tall = children.filter(({ height }) => height > 2);
    return tall.length === 1 && this.tokens[start].text === '(' && this.tokens[tall[0].start].text === '(';
  }

  /** Whether this is a space at which to break: after a comma, an operator, or the colon of a conditional. */
  private isGap(at: number): boolean {
    const { tokens } = this;
    if (tokens[at].kind !== 'space' || at < 2) return false;
    const { text } = tokens[at - 1];
    return text === ',' || (tokens[at - 2].kind === 'space' && ['+', ':', '&&', '=>'].includes(text));
  }

  /** Looks no further than a short way. */
  private nextGap(from: number): number {
    let at = from;
    while (at < this.tokens.length && this.span(from, at) < SHORT && !this.isGap(at)) {
      const group = this.groups.get(at);
      at = (group && this.isShort(group) ? group.end : at) + 1;
    }
    return at;
  }

  private mustCutString(at: number): boolean {
    if (this.tokens[at].kind !== 'character' || this.span(at, at + 1) + '" +'.length <= this.room) return false;
    return this.span(at, this.nextGap(at)) > Math.max(this.room, '..",'.length);
  }

  private mustBreakAtBracket(at: number): boolean {
    if (this.tokens[at].kind === 'close') return this.room < 1;
    return this.tokens[at - 1]?.kind === 'open' && this.span(at, this.nextGap(at)) > this.room;
  }

  private span(from: number, to: number): number {
    return this.offsets[to] - this.offsets[from];
  }

  private add(from: number, to = from + 1): void {
    this.lines[this.lines.length - 1].push(...this.tokens.slice(from, to));
    this.room -= this.span(from, to);
  }

  private newLine(level: number, opening = ''): void {
    const text = '  '.repeat(level) + opening;
    this.lines.push([{ text, kind: 'other' }]);
    this.room = this.width - text.length;
  }
}
