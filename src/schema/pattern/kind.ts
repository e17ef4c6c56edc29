import { drawNumeral, drawPalette } from '../../search/generate/text.js';
import type { Inspection } from '../../shape/inspection.js';
import type { Kind, Source } from '../../shape/kind.js';
import { CharacterKind, codePoints } from '../../shape/kinds/character.js';
import { StringKind } from '../../shape/kinds/string.js';
import { type Listing, row } from '../../shape/listing.js';
import { partsOf, type Recipe, recipeKey, sameRecipe } from '../../shape/recipe.js';
import { hashText } from '../../value/hash.js';
import type { Language } from './language.js';
import { TooIntricate } from './terms.js';

/** Values of common formats that even draws would hardly ever meet. Each is used by the patterns that it matches. */
const AWKWARD = [
  ...['2024-02-29', '2000-02-29', '1970-01-01', '1969-12-31', '2025-12-31', '2038-01-19'].flatMap((day) =>
    ['', 'T00:00', 'T00:00:00Z', 'T23:59:59.999Z', 'T23:30:00-05:00'].map((time) => day + time),
  ),
  ...['127.0.0.1', '255.255.255.255', '::1', '::ffff:1.2.3.4', 'a+b@a.co', 'A.B@a.b.co', "o'a@a.co"],
  ...['http://localhost:80', 'https://a.co:443/', 'https://a.co/a/../b?a=1&a=2#c', 'https://a.co//%20'],
  ...['ftp://a.co', 'wss://a.co', 'file:///a', 'postgres://a:b@a.co:5432/a', 'data:,a', 'javascript:a', 'urn:a:b'],
  ...['__proto__', 'constructor', 'null', 'NaN', '-0', '007', '1e3', '9007199254740993'],
].map(codePoints);

const PLAIN = new CharacterKind();
const PLAIN_TEXT = new StringKind(PLAIN, 0, Infinity);
const LISTED = { lengths: 8, characters: 24, ordered: 64, longestOrdered: 256 };
const USUAL_REACH = 40;
/** How much longer than the shortest a string may be drawn. Long ones are costly under a pattern that counts. */
const REACHES = [4, 4, 4, 12, 12, 12, 12, 12, USUAL_REACH, USUAL_REACH, USUAL_REACH, Infinity];
const LONG_EDGES = [33, 65, 257];
const LONGEST_EDGE = 1100;
const LONGEST_BY_PLACE = 128;

const simplest = (letters: (readonly number[])[]): number => letters[0][0];

/**
 * Strings that match patterns. The recipe is that of any string, and `fit` mends one that does not match, so they
 * shrink as plain strings do: to the shortest, and then to the simplest characters.
 */
export class PatternKind extends StringKind {
  override readonly family: string;
  private readonly awkward: Recipe[][];
  /** What `fit` has given. Shrinking fits a whole case again after each change to one part of it. */
  private readonly matches = new WeakSet<readonly Recipe[]>();
  private readonly places = new WeakMap<readonly Recipe[], Kind[]>();
  private readonly characters = new Map<string, Kind>();

  /** The language must have a string. */
  constructor(
    private readonly language: Language,
    /** The exact test, of which the language may hold only a sample. */
    private readonly accepts: (text: string) => boolean,
    private readonly patterns: string,
  ) {
    super(new CharacterKind(String.fromCodePoint(...language.codes)), language.lengthUpTo(0), language.longest);
    this.family = `string(${hashText(language.name)})`;
    this.awkward = AWKWARD.filter((word) => sameRecipe(this.fit(word), word));
  }

  protected override list(): Listing {
    const { language } = this;
    const lengths = language.allLengths();
    if (!lengths) {
      const some = this.smallest();
      return row(some.length, (index) => some[index], Infinity);
    }
    const counts = lengths.map((length) => language.count(length));
    const nth = (index: number): Recipe => {
      let [at, rest] = [0, index];
      while (rest >= counts[at]) rest -= counts[at++];
      return language.nth(lengths[at], rest);
    };
    return row(
      counts.reduce((total, count) => total + count),
      nth,
    );
  }

  /** The simplest string of each of the first lengths, and those that favour each next letter, the two growing in step. */
  private smallest(): Recipe[] {
    const { language } = this;
    const favourites = [...new Set([...language.codes.slice(0, 2), ...language.letters.map(([code]) => code)])];
    const found: [cost: number, recipe: Recipe][] = [];
    const { min } = this.span;
    // A Set or record with many keys needs that many listed, even if all have one length.
    const ordered = min > LISTED.longestOrdered ? 0 : Math.min(LISTED.ordered, language.count(min));
    for (let index = 0; index < ordered; index++) found.push([index, language.nth(min, index)]);
    let length = language.shortest;
    for (let longer = 0; longer < LISTED.lengths && length !== undefined; longer++) {
      for (const [index, code] of favourites.slice(0, LISTED.characters >> longer || 1).entries()) {
        found.push([longer + index, language.spell(length, () => code, simplest)]);
      }
      length = language.lengthFrom(length + 1);
    }
    return [...new Map(found.sort(([a], [b]) => a - b).map(([, recipe]) => [recipeKey(recipe), recipe])).values()];
  }

  override draw(source: Source, size: number): Recipe[] {
    const { min, max } = this.span;
    if (this.awkward.length > 0 && source.oneIn(16)) return source.pick(this.awkward);
    if (source.oneIn(8)) return this.fit(source.oneIn(2) ? PLAIN_TEXT.draw(source, size) : drawNumeral(source));
    // A format with few lengths, such as an address, uses all of them whatever the size.
    const usesAll = max - min <= USUAL_REACH && source.oneIn(2);
    const reach = usesAll ? USUAL_REACH : Math.min(size + 4, source.pick(REACHES));
    const wanted = min + source.below(Math.min(reach, max - min) + 1);
    return this.drawMatch(source, this.language.lengthFrom(wanted) ?? wanted);
  }

  /**
   * From a palette, as plain strings are, or with each letter as likely as another, which takes every branch. Some
   * strings repeat themselves, as a backreference needs.
   */
  private drawMatch(source: Source, most: number): Recipe[] {
    const { language } = this;
    const length = language.lengthUpTo(most);
    const palette = source.pick([[], [], language.codes, drawPalette(source), drawPalette(source)]);
    const period = source.oneIn(6) ? source.pick([1 + source.below(length), (length + 1) >> 1]) : length;
    const any = (letters: readonly (readonly number[])[]): number => source.pick(source.pick(letters));
    const wish = (written: readonly number[]): number | undefined => {
      if (written.length >= period) return written[written.length - period];
      return palette.length === 0 || source.oneIn(8) ? any(language.letters) : source.pick(palette);
    };
    return language.spell(length, wish, any);
  }

  override *edges(source: Source): Iterable<Recipe> {
    const { language, span } = this;
    yield* this.awkward.slice(0, 8);
    const longest = language.lengthUpTo(span.max <= LONGEST_EDGE ? span.max : span.min + 8);
    for (const length of new Set([longest, span.min])) {
      yield language.spell(
        length,
        () => undefined,
        (letters) => Math.max(...letters.flat()),
      );
      yield language.spell(
        length,
        () => undefined,
        (letters) => Math.min(...letters.flat()),
      );
    }
    for (const length of [longest, longest - 1, ...LONG_EDGES]) yield this.drawMatch(source, length);
    for (const [code] of language.letters)
      yield language.spell(language.lengthUpTo(span.min + 2), () => code, simplest);
    yield* this.awkward.slice(8);
  }

  override fit(recipe: Recipe): Recipe[] {
    const codes = partsOf(recipe);
    if (this.matches.has(codes)) return codes as Recipe[];
    try {
      const { language } = this;
      const match = language.spell(language.lengthUpTo(codes.length), ({ length }) => codes[length], simplest);
      this.matches.add(match);
      return match;
    } catch (thrown) {
      // A pattern that was easy to follow for short strings may not be for a very long one.
      if (!(thrown instanceof TooIntricate) || codes.length <= this.span.min) throw thrown;
      return this.fit(codes.slice(0, codes.length >> 1));
    }
  }

  /**
   * Only the characters that can stand in this place. Were it all of the pattern's, shrinking would try thousands of
   * changes to the dashes of a UUID, and `fit` would undo each.
   */
  override partAt(recipe: Recipe = [], index = 0): Kind {
    const codes = partsOf(recipe);
    if (codes.length > LONGEST_BY_PLACE || index >= codes.length) return this.span.item;
    const kinds = this.places.get(codes) ?? this.language.choicesIn(codes).map((choice) => this.characterOf(choice));
    this.places.set(codes, kinds);
    return kinds[index];
  }

  private characterOf(choice: string): Kind {
    const known = this.characters.get(choice);
    if (known) return known;
    const codes = this.language.codesOf(choice);
    const kind = codes.length === 0 ? this.span.item : new CharacterKind(String.fromCodePoint(...codes));
    this.characters.set(choice, kind);
    return kind;
  }

  override admits(value: unknown, inspection?: Inspection): boolean {
    if (typeof value !== 'string' || !inspection) return super.admits(value, inspection);
    return inspection.demand(this.accepts(value), value, `does not match ${this.patterns} within its lengths`);
  }
}
