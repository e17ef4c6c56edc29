import { primitiveLiteral } from '../../value/literal.js';
import type { Inspection } from '../inspection.js';
import { type Kind, WEIGHT } from '../kind.js';
import type { Recipe } from '../recipe.js';
import type { Source } from '../source.js';
import { type CharacterKind, codePoints, SPECIAL } from './character.js';
import { SequenceKind } from './sequence.js';

/**
 * Strings that mean something to JavaScript, to parsers or to validators. Never `then`: that key would hang `await`.
 * `__proto__` is not among the first, since most code that fills an object fails on it, which would hide its other bugs.
 */
const AWKWARD = [
  ...[' ', ',', '0', 'constructor', '"', '\\', '\n', '.', '😀', 'null', 'toString', 'undefined', 'true', '__proto__'],
  ...['-0', '1', '-1', '01', '1e3', '0x1', '1.0', 'NaN', 'length', 'hasOwnProperty', ' a', 'a ', 'a b', 'a,b', 'a.b'],
  ...['\r\n', '""', '[]', '{}', '[0]', '%', '%20', '&amp;', '<a>', '$&', '..', '//', '\\n', 'e\u0301', 'ß', 'İ', '\0'],
  ...['a@b.co', '+15551234567', '555-123-4567', '2024-02-29', '23:59', '1.2.3', '10.0.0.1', '#a1b2c3'],
  ...['https://a.co/b', '123e4567-e89b-42d3-a456-426614174000', '2024-02-29T23:59:59.000Z', '9007199254740993'],
  ...['false', 'no', 'Infinity', 'valueOf', '../', ']]>', '-->', '*/', '{{a}}', `\${a}`, '~0', 'a_1', '-', '/', '*'],
].map(codePoints);

/** Each special character first, last, doubled and beside a letter, all in one string: `#a##`. */
const WRAPPED = SPECIAL.map((code) => [code, ...codePoints('a'), code, code]);

/** Ways to make a string that code may take for the same one, or find the first within. */
const VARIANTS: readonly ((text: string) => string)[] = [
  (text) => text.toUpperCase(),
  (text) =>
    text === text.toLowerCase() ? text.replace(/[a-z]/, (letter) => letter.toUpperCase()) : text.toLowerCase(),
  (text) => (text === text.normalize('NFD') ? `${text} ` : text.normalize('NFD')),
  (text) => ` ${text}`,
  (text) => `${text}ab`,
  (text) => `ab${text}a`,
];

const CHUNK = 4096;

const isAstral = (code: Recipe): boolean => (code as number) > 0xffff;

/**
 * Well-formed text, as a sequence of code points. Without an alphabet the length bounds hold whether one counts code
 * points or UTF-16 units, so astral characters appear only where there is room for both their halves.
 */
export class StringKind extends SequenceKind {
  override readonly family: string = 'string';
  override readonly blanks = 'none';

  constructor(
    private readonly character: CharacterKind,
    min: number,
    max: number,
  ) {
    super({ item: character, min, max });
  }

  override draw(source: Source, size: number): Recipe[] {
    const { min, max } = this.span;
    const bits = source.next();
    // One string in eight has an awkward word in it, and a quarter of the others are short.
    if ((bits & 7) !== 0) {
      const extra = Math.min(max - min, (bits & 24) === 0 ? 3 : size);
      return this.drawItems(source, min + (((bits >>> 16) * (extra + 1)) >>> 16));
    }
    const word = source.pick(AWKWARD);
    const plain = bits & 8 ? [] : this.drawItems(source, (bits >> 4) & 3);
    const codes = plain.length === 0 ? word : bits & 64 ? [...plain, ...word] : [...word, ...plain];
    if (!this.character.isUnicode || codes.length < min) return this.fit(codes);
    return this.withRoom(codes.length > max ? codes.slice(0, max) : codes);
  }

  protected override drawItems(source: Source, length: number): Recipe[] {
    const palette = this.character.palette(source);
    const codes: number[] = new Array(length);
    // Half of a random number is enough for a character.
    for (let index = 0, bits = 0; index < length; index++) {
      bits = index & 1 ? bits << 16 : source.next();
      codes[index] = palette[((bits >>> 16) * palette.length) >>> 16];
    }
    if (length > 0 && source.oneIn(4)) codes[source.oneIn(3) ? 0 : source.below(length)] = this.character.draw(source);
    return this.withRoom(codes);
  }

  /** Valid codes, with the astral characters for which there is no room made plain. */
  private withRoom(codes: Recipe[]): Recipe[] {
    let room = this.character.isUnicode ? this.span.max - codes.length : Infinity;
    if (room >= codes.length) return codes;
    let roomy = codes;
    for (let index = 0; index < codes.length; index++) {
      if (!isAstral(codes[index]) || room-- > 0) continue;
      if (roomy === codes) roomy = codes.slice();
      roomy[index] = this.character.simplest.recipe;
    }
    return roomy;
  }

  override *edges(source: Source): Iterable<Recipe> {
    const words = [...AWKWARD, ...WRAPPED].filter((word) => word.every((code) => this.character.allows(code)));
    yield* words.slice(0, 12).map((word) => this.fit(word));
    yield* super.edges(source);
    yield* words.slice(12).map((word) => this.fit(word));
  }

  override build(recipe: readonly number[]): string {
    let bits = 0;
    for (let index = 0; index < recipe.length; index++) bits |= recipe[index];
    if (bits <= 0xffff && recipe.length <= CHUNK) return String.fromCharCode.apply(null, recipe as number[]);
    let text = '';
    for (let at = 0; at < recipe.length; at += CHUNK) text += String.fromCodePoint(...recipe.slice(at, at + CHUNK));
    return text;
  }

  override nudge(recipe: readonly Recipe[], source: Source): Recipe {
    if (!source.oneIn(3)) return this.withRoom(super.nudge(recipe, source) as Recipe[]);
    const variant = codePoints(source.pick(VARIANTS)(this.build(recipe as number[])));
    return this.fit(variant.filter((code) => this.character.allows(code)));
  }

  override fit(recipe: Recipe): Recipe[] {
    return this.withRoom(super.fit(recipe));
  }

  /** An astral character counts for two, as it does in `length`. */
  override rank(recipe: readonly number[], ranks: number[]): void {
    const astral = recipe.filter(isAstral).length;
    ranks[WEIGHT] += astral;
    ranks.push(recipe.length + astral);
  }

  override *simpler(recipe: readonly number[]): Iterable<Recipe> {
    const plain = this.character.simplest.recipe;
    const first = recipe.findIndex(isAstral);
    if (first < 0) return;
    yield recipe.flatMap((code) => (isAstral(code) ? [plain, plain] : [code]));
    yield (recipe as readonly Recipe[]).toSpliced(first, 1, plain, plain);
  }

  override describe(recipe: readonly number[]): string {
    return primitiveLiteral(this.build(recipe));
  }

  override admits(value: unknown, inspection?: Inspection): boolean {
    if (typeof value !== 'string') return inspection?.demand(false, value, 'is not a string') ?? false;
    if (!inspection) return true;
    const { character, span } = this;
    const stray = character.isUnicode ? undefined : codePoints(value).find((code) => !character.allows(code));
    const length = value.length > span.max ? Math.max(span.max, [...value].length) : value.length;
    if (stray === undefined) return inspection.within(value, length, span, 'length');
    return inspection.demand(
      false,
      value,
      `has ${primitiveLiteral(character.build(stray))}, which is not in the alphabet`,
    );
  }

  override rebuild(): Kind {
    return this;
  }
}
