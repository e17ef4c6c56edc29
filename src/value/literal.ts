// JavaScript source for primitives and for containers whose items are already text.

/** A run at least this long is written with `repeat` or `fill`, so that the reader need not count. */
const LONG_RUN = 24;
/** Where more parts than this are written out, a comment gives their number, which may be what the bug turns on. */
const MOST_UNCOUNTED = { parts: 40, characters: 200 };
const INVISIBLE = /[\p{C}\p{M}\p{Z}]/gu;

export function primitiveLiteral(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'symbol') return Object.is(value, -0) ? '-0' : String(value);
  const name = value.description === undefined ? '' : quote(value.description);
  return Symbol.keyFor(value) === undefined ? `Symbol(${name})` : `Symbol.for(${name})`;
}

function stringLiteral(text: string): string {
  if (text.length < LONG_RUN) return quote(text);
  const pieces = splitRuns([...text]);
  const texts = pieces.map(({ items, isRun }) =>
    isRun ? `${quote(items[0])}.repeat(${items.length})` : quote(items.join('')),
  );
  return (writtenOut(pieces) > MOST_UNCOUNTED.characters ? `/* length ${text.length} */ ` : '') + texts.join(' + ');
}

function quote(text: string): string {
  return JSON.stringify(text).replace(INVISIBLE, (character) => {
    if (character === ' ') return character;
    const hex = (character.codePointAt(0) ?? 0).toString(16);
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
  });
}

export function arrayLiteral(texts: readonly string[]): string {
  if (texts.length < LONG_RUN) return `[${texts.join(', ')}]`;
  const pieces = splitRuns(texts);
  // `fill` would share one object between the places, so only primitives may use it.
  const repeated = (items: readonly string[]): string =>
    /^["\d-]|^\w+$/.test(items[0])
      ? `Array(${items.length}).fill(${items[0]})`
      : `Array.from({ length: ${items.length} }, () => (${items[0]}))`;
  if (pieces.length === 1 && pieces[0].isRun) return repeated(texts);
  const parts = pieces.map(({ items, isRun }) => (isRun ? `...${repeated(items)}` : items.join(', ')));
  return `[${countOf(texts, 'items', writtenOut(pieces))}${parts.join(', ')}]`;
}

function countOf(parts: readonly string[], noun: string, written = parts.length): string {
  return written > MOST_UNCOUNTED.parts ? `/* ${parts.length} ${noun} */ ` : '';
}

interface Piece {
  readonly items: readonly string[];
  readonly isRun: boolean;
}

function writtenOut(pieces: readonly Piece[]): number {
  return pieces.reduce((count, { items, isRun }) => count + (isRun ? 1 : items.length), 0);
}

function splitRuns(all: readonly string[]): Piece[] {
  const pieces = [];
  let done = 0;
  for (let start = 0, end = 0; start < all.length; start = end) {
    while (end < all.length && all[end] === all[start]) end++;
    if (end - start < LONG_RUN) continue;
    if (start > done) pieces.push({ items: all.slice(done, start), isRun: false });
    pieces.push({ items: all.slice(start, end), isRun: true });
    done = end;
  }
  if (done < all.length) pieces.push({ items: all.slice(done), isRun: false });
  return pieces;
}

export function objectLiteral(properties: readonly string[]): string {
  return properties.length === 0 ? '{}' : `{ ${countOf(properties, 'keys')}${properties.join(', ')} }`;
}

export function propertyLiteral(key: PropertyKey, text: string): string {
  // Written bare or quoted, `__proto__` would set the prototype.
  if (typeof key === 'symbol' || key === '__proto__') return `[${primitiveLiteral(key)}]: ${text}`;
  return `${isIdentifier(String(key)) ? key : quote(String(key))}: ${text}`;
}

export function collectionLiteral(name: string, items: readonly string[]): string {
  return items.length === 0 ? `new ${name}()` : `new ${name}([${countOf(items, 'items')}${items.join(', ')}])`;
}

export function callLiteral(name: string, args: readonly string[]): string {
  return `${name}(${args.join(', ')})`;
}

/** A constructor applied to its fields. One with none is written bare, `Nil`; a handler keeps its brackets. */
export function termLiteral(name: string, fields: readonly string[]): string {
  return fields.length === 0 && !name.includes('.') ? name : callLiteral(name, fields);
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

/** A function's source on one line, without the wrappers that bundlers put around imported names. */
export function sourceOf(fn: object): string {
  return Function.prototype.toString
    .call(fn)
    .replace(/\(0,\s*(?:import_\w+|__vi\w*import_\d+__)\.([\w$]+)\)/g, '$1')
    .replace(/\b(?:import_\w+|__vi\w*import_\d+__)\./g, '')
    .replace(/\/\* @__PURE__ \*\/ /g, '')
    .replace(/"(?:\\.|[^"\\])*"|(?<![\w$.])(\d+e[3-9])\b/g, (text, short) => (short ? String(Number(short)) : text))
    .replace(/\bvoid 0\b/g, 'undefined')
    .replace(/\s*\n\s*/g, ' ');
}

export function abridged(text: string, longest = 80): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}
