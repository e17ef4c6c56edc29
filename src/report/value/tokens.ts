// Reads a printed value just well enough to wrap and compare it. `withShow` can print anything, so nothing is refused.

export interface Token {
  readonly text: string;
  /** A `character` lies in a string that may be cut before it, and joined again with `+`. */
  readonly kind: 'open' | 'close' | 'space' | 'character' | 'other';
  /** Whether the other side of the equation lacks it. */
  differs?: boolean;
}

const TOKEN =
  /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|`[^`]*`|-?\d[\w.]*(?:[+-]\d+)?|[\p{L}\d_$]+|=>|&&| +|./gsu;
const CHARACTER = /\\u\{\w+\}|\\u\w{4}|\\x\w\w|\\.|./gsu;

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    // Neither a key nor the receiver of `.repeat` can be written as a sum.
    if (token.length > 2 && token[0] === '"' && !/[.:]/.test(text.charAt(index + token.length))) {
      const [first, ...others] = token.slice(1, -1).match(CHARACTER) ?? [''];
      tokens.push({ text: '"', kind: 'other' }, { text: first, kind: 'other' });
      for (const character of others) tokens.push({ text: character, kind: 'character' });
      tokens.push({ text: '"', kind: 'other' });
    } else tokens.push({ text: token, kind: kindOf(token) });
  }
  return tokens;
}

function kindOf([first]: string): Token['kind'] {
  if ('([{'.includes(first)) return 'open';
  if (')]}'.includes(first)) return 'close';
  return first === ' ' ? 'space' : 'other';
}

/** A pair of brackets, by the indices of their tokens. */
export interface Group {
  readonly start: number;
  readonly end: number;
  /** Levels of brackets, its own included. */
  readonly height: number;
  readonly children: readonly Group[];
}

/** Each pair of brackets, under the index of the opening one. A bracket without a partner is in none. */
export function groupsOf(tokens: readonly Token[]): Map<number, Group> {
  const groups = new Map<number, Group>();
  const open: { start: number; children: Group[] }[] = [];
  for (const [at, { kind }] of tokens.entries()) {
    if (kind === 'open') open.push({ start: at, children: [] });
    const closed = kind === 'close' ? open.pop() : undefined;
    if (!closed) continue;
    const { start, children } = closed;
    const height = 1 + children.reduce((tallest, child) => Math.max(tallest, child.height), 0);
    const group = { start, end: at, height, children };
    groups.set(start, group);
    open.at(-1)?.children.push(group);
  }
  return groups;
}
