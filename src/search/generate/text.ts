// The distribution of strings. What is drawn here may be outside a string's bounds or alphabet, and its kind fits it.
import type { Source, Span } from '../../shape/kind.js';
import { CHARACTERS, type CharacterKind, codePoints, LAST_CODE_POINT } from '../../shape/kinds/character.js';
import { lots, ODDS } from './odds.js';
import { fromDictionary, type SwarmSource } from './swarm.js';

const { lower, upper, digits, punctuation, spaces, exotic } = CHARACTERS;
/** What escaping and validation tend to forget: controls, the other line breaks, and look-alikes of plain characters. */
const OBSCURE = '\b\v\f\u0001\u001b\u001f\u0085\u2029\u200b\ufffd\u0663\uff11\u212a\u03a3\u2019';

/** Every character that is neither a plain letter nor a digit and is known to upset code. */
export const SPECIAL: readonly number[] = [...new Set(codePoints(spaces + punctuation + exotic + OBSCURE))];

/** Few letters make for repeats, and one class of characters at a time passes formats. */
const CLASSES = [
  ...['ab', 'ab', lower, lower, upper, digits, lower + upper + digits, `aA1 ${spaces}`, `${digits}.-e`],
  ...[`ab${punctuation}`, `ab${punctuation}`, lower + upper + digits + punctuation, `a${exotic}`],
  ...[`a${spaces}${exotic}${OBSCURE}`, 'a😀😁', '😀😁'],
];
/** The few characters that make up the syntax of numerals, versions, CSV, quoting, paths, identifiers, markup and URLs. */
const SYNTAXES = ['0129', '0129.a', 'a,"\n', `a\\"'n`, 'a./', 'aA1_-', 'a</>&;', 'a=&%2?#', 'a{}[]$', 'a: #-\n'];
const PALETTES = [...CLASSES, ...CLASSES, ...SYNTAXES].map(codePoints);
/** Strings have most in common where they share two or three characters. */
const TINY = ['ab', 'a b', 'a😀😁', '😀😁'].map(codePoints);
const SHARED_PALETTES = [...PALETTES, ...Array.from({ length: 5 }, () => TINY).flat()];

/**
 * Strings that mean something to JavaScript, to parsers or to validators. Never `then`: that key would hang `await`.
 * `__proto__` is not among the first, since most code that fills an object fails on it.
 */
export const WORDS: readonly number[][] = [
  ...[' ', ',', '0', 'constructor', '"', '\\', '\n', '.', '😀', 'null', 'toString', 'undefined', 'true', '__proto__'],
  ...['-0', '1', '-1', '01', '1e3', '0x1', '1.0', 'NaN', 'length', 'hasOwnProperty', ' a', 'a ', 'a b', 'a,b', 'a.b'],
  ...['\r\n', '""', '[]', '{}', '[0]', '%', '%20', '&amp;', '<a>', '$&', '..', '//', '\\n', 'e\u0301', 'ß', 'İ', '\0'],
  ...['a@b.co', '+15551234567', '555-123-4567', '2024-02-29', '23:59', '1.2.3', '10.0.0.1', '#a1b2c3'],
  ...['https://a.co/b', '123e4567-e89b-42d3-a456-426614174000', '2024-02-29T23:59:59.000Z', '9007199254740993'],
  ...['false', 'no', 'Infinity', 'valueOf', '../', ']]>', '-->', '*/', '{{a}}', `\${a}`, '~0', 'a_1', '-', '/', '*'],
].map(codePoints);

const PROSE = {
  words: "a I the The of to and is in it cat sat on Word line two last it's well-known 42 café NASA"
    .split(' ')
    .map(codePoints),
  gaps: [...Array<string>(12).fill(' '), ', ', '. ', '  '].map(codePoints),
  lineEnds: ['\n', '\n', '\n', '.\n', '\r\n', '\n\n', ' \n', '\n  ', '\n\t', '\n- '].map(codePoints),
};
/** Where doubles stop holding every integer, where integer types end, and where numbers print with an exponent. */
const NUMERAL_EDGES = [2n ** 53n, 2n ** 53n, 2n ** 53n, 2n ** 31n, 2n ** 32n, 2n ** 63n, 2n ** 64n, 10n ** 21n];
const NUMERALS = NUMERAL_EDGES.flatMap((edge) => [edge - 1n, edge, edge + 1n, edge + 2n, -edge - 1n]).map((number) =>
  codePoints(String(number)),
);
const STYLES = lots(ODDS.text);
const SHORT = 3;
/** Prose is longer than its size, which each of many keys or items should not be. */
const SMALLEST_PROSE = 6;

export function drawText(source: SwarmSource, span: Span, size: number): number[] {
  const known = fromDictionary(source, source.dictionary.strings);
  if (known !== undefined) return inContext(source, span, codePoints(known));
  const style = source.swarm.palette ? 'palette' : source.pick(STYLES);
  if (style === 'word') return inContext(source, span, source.pick(WORDS));
  if (style === 'numeral') return drawNumeral(source);
  if (style === 'prose' && size >= SMALLEST_PROSE && (span.item as CharacterKind).isUnicode)
    return drawProse(source, size);
  const extra = Math.min(span.max - span.min, style === 'short' ? SHORT : size);
  return drawCharacters(source, span, span.min + source.below(extra + 1));
}

function inContext(source: SwarmSource, span: Span, word: number[]): number[] {
  if (!source.chance(ODDS.wordInContext)) return word;
  const context = drawCharacters(source, span, source.below(SHORT + 1));
  return source.oneIn(2) ? context.concat(word) : word.concat(context);
}

export function drawNumeral(source: Source): number[] {
  return source.pick(NUMERALS);
}

function drawProse(source: Source, size: number): number[] {
  const codes = source.pick(PROSE.words).slice();
  const add = (pieces: readonly number[][]): void => {
    const piece = source.pick(pieces);
    for (let index = 0; index < piece.length; index++) codes.push(piece[index]);
  };
  for (let words = 3 + source.below(6 + (size >> 2)); words > 0; words--) {
    add(source.chance(ODDS.lineEnd) ? PROSE.lineEnds : PROSE.gaps);
    add(PROSE.words);
  }
  if (source.chance(ODDS.lineEnd)) add(PROSE.lineEnds);
  return codes;
}

/** The characters that one Unicode string mostly draws from. */
export function drawPalette(source: Source): readonly number[] {
  return source.pick(PALETTES);
}

function paletteFor(source: SwarmSource, { isUnicode, familiar }: CharacterKind): readonly number[] {
  if (!isUnicode) return source.chance(ODDS.twoLetters) ? [source.pick(familiar), source.pick(familiar)] : familiar;
  return source.swarm.palette ? SHARED_PALETTES[source.swarm.palette % SHARED_PALETTES.length] : drawPalette(source);
}

export function drawCharacters(source: SwarmSource, { item }: Span, length: number): number[] {
  const palette = paletteFor(source, item as CharacterKind);
  const codes: number[] = new Array(length);
  for (let index = 0; index < length; index++) codes[index] = palette[source.below(palette.length)];
  if (length > 0 && source.chance(ODDS.strayCharacter)) {
    codes[source.oneIn(3) ? 0 : source.below(length)] = item.draw(source, 0) as number;
  }
  return codes;
}

export function drawCharacter(source: Source, familiar: readonly number[], isUnicode: boolean): number {
  if (!isUnicode || !source.chance(ODDS.unfamiliarCharacter)) return source.pick(familiar);
  return source.below(source.pick([0x100, 0x800, 0x10000, LAST_CODE_POINT + 1]));
}
