// Finds the nodes of compiled code in the user's source. A source map only says where tokens start.
import type { AnyNode } from 'acorn';
import type { Editor, Range } from '../editor.js';
import { Lines } from '../marks.js';
import { bare, eachChild, walk } from '../syntax.js';
import type { Mutation, Text } from './mutation.js';
import { Scan } from './scan.js';

/** The source's line and column, from 1, for an offset into the compiled code. */
export type PlaceAt = (offset: number) => readonly [number, number] | undefined;

const WORD = /#?[\p{ID_Continue}$]+/uy;
const NUMBER = /0[box][\da-f_]+n?|(\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(e[+-]?\d+|n)?/iy;
const ENUM_MEMBER = /[\w$]+(\s*\.\s*[\w$]+)+/y;
const ENUM = /(export\s+)?(const\s+)?enum\s/y;

export class SourceText implements Text {
  readonly lines: Lines;
  readonly scan: Scan;
  private readonly ranges = new Map<AnyNode, Range | undefined>();

  constructor(
    readonly text: string,
    private readonly editor: Editor,
    /** Not needed if the code is the source itself. */
    private readonly placeAt?: PlaceAt,
  ) {
    this.lines = new Lines(text);
    const regexes = new Set<number | undefined>();
    walk(editor.program, (node) =>
      node.type === 'Literal' && node.regex ? regexes.add(this.offsetAt(node.start)) : true,
    );
    this.scan = new Scan(text, regexes);
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** For a node of a mutation that the source `has`. */
  rangeOf(node: AnyNode): Range {
    return this.find(node) ?? { start: 0, end: 0 };
  }

  /** An operand keeps the parentheses that the user gave it, even those that the compiler drops. */
  partOf(node: AnyNode, replaced: AnyNode): string {
    const [inner, outer] = [this.rangeOf(node), this.rangeOf(replaced)];
    const { code } = this.scan;
    const isOperand = 'operator' in replaced && outer.start < inner.start && inner.end < outer.end;
    if (isOperand && code.slice(outer.start, inner.start).trimEnd().endsWith('(')) {
      return this.slice(this.scan.balanced({ start: code.lastIndexOf('(', inner.start - 1), end: inner.end }));
    }
    return node.type === 'ParenthesizedExpression' ? `(${this.slice(inner)})` : this.slice(inner);
  }

  /** Whether all that a mutation touches was written by the user. */
  has({ node, changes }: Mutation): boolean {
    const parts = [node, ...changes.flatMap((change) => [change.node, ...change.to])];
    if (!parts.every((part) => typeof part === 'string' || this.find(part))) return false;
    return changes.every((change) => this.isInside(change.node, node));
  }

  isInside(node: AnyNode, outer: AnyNode): boolean {
    const [start, range] = [this.startOf(node), this.find(outer)];
    return start !== undefined && range !== undefined && range.start <= start && start < range.end;
  }

  /** The compiler puts the values of an enum in place of its members, so a mutant in its declaration would not reach them. */
  isEnum(node: AnyNode): boolean {
    return node.type === 'VariableDeclaration' && this.endOfMatch(ENUM, this.offsetAt(node.start)) !== undefined;
  }

  isEnumMember(node: AnyNode): boolean {
    return !!this.placeAt && node.type === 'Literal' && this.editor.code.startsWith(' /* ', node.end);
  }

  private find(given: AnyNode): Range | undefined {
    const node = bare(given);
    if (!this.ranges.has(node)) this.ranges.set(node, this.locate(node));
    return this.ranges.get(node);
  }

  private locate(node: AnyNode): Range | undefined {
    if (!this.placeAt) return node;
    const [first, last] = edgesOf(node);
    let start = first ? this.find(first)?.start : this.offsetAt(node.start);
    if (start === undefined) return undefined;
    // The compiler takes a negative number for one token, so its digits have the place of its sign.
    if (node.type === 'Literal') start = this.endOfMatch(/-\s*/y, start) ?? start;
    if (/^(Object|Array)/.test(node.type) && this.text[start] !== this.editor.code[node.start]) return undefined;
    const end = last ? this.find(last)?.end : this.endOf(node, start);
    if (end === undefined || end <= start) return undefined;
    if (first && last && 'operator' in node) {
      const gap = this.scan.code.slice(this.rangeOf(first).end, this.rangeOf(last).start);
      if (!gap.includes(node.operator)) return undefined;
    }
    return this.scan.balanced({ start, end });
  }

  private startOf(node: AnyNode): number | undefined {
    const [first] = edgesOf(bare(node));
    return first ? this.startOf(first) : this.offsetAt(bare(node).start);
  }

  /** For a node that ends in a token of its own. Nothing, if the source has something else there. */
  private endOf(node: AnyNode, start: number): number | undefined {
    const text = this.editor.textOf(node);
    const word = this.slice({ start, end: this.endOfMatch(WORD, start) ?? start });
    if (node.type === 'UnaryExpression') return word === 'undefined' ? start + word.length : undefined;
    if (this.isEnumMember(node)) return this.endOfMatch(ENUM_MEMBER, start);
    if (/^["'`/]/.test(text) && /Literal$/.test(node.type)) return this.endOfLiterals(node, start);
    if (node.type === 'Literal' && /^[\d.]/.test(text)) return this.endOfMatch(NUMBER, start);
    // The compiler may have put a number after a name.
    if (/^(Literal|(Private)?Identifier|ThisExpression|Super)$/.test(node.type)) {
      return word !== '' && text.startsWith(word) ? start + word.length : undefined;
    }
    const lastChild = childrenOf(node).at(-1);
    const inner = lastChild ? this.find(lastChild)?.end : start + word.length;
    const closer = text.at(-1) ?? '';
    if (node.type === 'UpdateExpression') return this.endOfMatch(/[\s!)]*(\+\+|--)/y, inner);
    if (node.type === 'MetaProperty') return this.endOfMatch(ENUM_MEMBER, start);
    if (closer === ':') return this.endOfMatch(/[\s)]*:/y, inner);
    if (closer === ';') return this.endOfMatch(/[ \t!)]*;?/y, inner);
    const at = this.offsetAt(node.end - 1);
    return at !== undefined && this.text[at] === closer ? at + 1 : undefined;
  }

  /** The compiler joins strings that are added together, so one of its literals may be several of the source. */
  private endOfLiterals(node: AnyNode, start: number): number | undefined {
    const { literalEnds } = this.scan;
    const isApart = /^ \+ ["'`]/.test(this.editor.code.slice(node.end, node.end + 4));
    let end = literalEnds.get(start);
    for (
      let next = end;
      next !== undefined && !isApart;
      next = literalEnds.get(this.endOfMatch(/\s*\+\s*/y, end) ?? -1)
    )
      end = next;
    return end;
  }

  private endOfMatch(sticky: RegExp, start: number | undefined): number | undefined {
    if (start === undefined) return undefined;
    sticky.lastIndex = start;
    return sticky.test(this.text) ? sticky.lastIndex : undefined;
  }

  private offsetAt(offset: number): number | undefined {
    if (!this.placeAt) return offset;
    const place = this.placeAt(offset);
    return place && this.lines.offsetOf({ line: place[0] - 1, column: place[1] - 1 });
  }
}

function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  eachChild(node, (child) => children.push(child));
  return children.sort((a, b) => a.start - b.start);
}

/** The children with which a node begins and ends, where it does not have a token of its own there. */
function edgesOf(node: AnyNode): [first: AnyNode | undefined, last: AnyNode | undefined] {
  // `void 0` is how the compiler writes `undefined`.
  if (node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal') {
    return [undefined, undefined];
  }
  const children = childrenOf(node);
  return [children.find(({ start }) => start === node.start), children.findLast(({ end }) => end === node.end)];
}
