import { type Axis, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Recipe } from '../recipe.js';
import type { Source } from '../source.js';

export function codePoints(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const DIGITS = '0123456789';
const PUNCTUATION = ' ,.-_/:;=&"\'\\+@#%?!$*|<>()[]{}^`~';
const SPACES = ' \n\t\r\u00a0\u2028\ufeff';
const EXOTIC = '\0éßİ\u0301中\u200d\u007f\u0080\uffff😀𝒳\u{10ffff}';
/** What escaping and validation tend to forget: controls, the other line breaks, and look-alikes of plain characters. */
const OBSCURE = '\b\v\f\u0001\u001b\u001f\u0085\u2029\u200b\ufffd\u0663\uff11\u212a\u03a3\u2019';

/** Every character that is neither a plain letter nor a digit and is known to upset code. */
export const SPECIAL: readonly number[] = [...new Set(codePoints(SPACES + PUNCTUATION + EXOTIC + OBSCURE))];

/** The characters that come first in the order of simplicity. All others follow by code point. */
const FAMILIAR = [...new Set(codePoints(LOWER + UPPER + DIGITS + PUNCTUATION + SPACES + EXOTIC))];
const LAST_CODE_POINT = 0x10ffff;

/** What one string mostly draws from. Few letters make for repeats; one class at a time passes formats. */
const PALETTES = [
  ...['ab', 'ab', LOWER, LOWER, UPPER, DIGITS, LOWER + UPPER + DIGITS, `aA1 ${SPACES}`, `${DIGITS}.-e`],
  ...[
    `ab${PUNCTUATION}`,
    `ab${PUNCTUATION}`,
    LOWER + UPPER + DIGITS + PUNCTUATION,
    `a${EXOTIC}`,
    `a${SPACES}${EXOTIC}${OBSCURE}`,
  ],
].map(codePoints);

/** The few characters that make up the syntax of numerals, versions, CSV, quoting, paths, identifiers, markup and URLs. */
const SYNTAXES = ['0129', '0129.a', 'a,"\n', `a\\"'n`, 'a./', 'aA1_-', 'a</>&;', 'a=&%2?#', 'a{}[]$', 'a: #-\n'].map(
  codePoints,
);

/** Most strings keep to a class of characters, and about one in four to a syntax. */
const LOTS = [...PALETTES, ...PALETTES, ...SYNTAXES];

export function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** One character of a string, from an alphabet or from all of Unicode. The recipe is the code point. */
export class CharacterKind extends Kind {
  readonly family = 'character';
  override readonly reusable = false;
  readonly isUnicode: boolean;
  private readonly familiar: readonly number[];
  private readonly ranks: Map<Recipe, number>;

  constructor(alphabet?: string) {
    super();
    this.isUnicode = alphabet === undefined;
    this.familiar = alphabet === undefined ? FAMILIAR : [...new Set(codePoints(alphabet))];
    this.ranks = new Map(this.familiar.map((code, index) => [code, index]));
  }

  protected list(): Listing {
    const { familiar } = this;
    return row(familiar.length, (index) => familiar[index], this.isUnicode ? Infinity : familiar.length);
  }

  /** The characters for one string. */
  palette(source: Source): readonly number[] {
    if (this.isUnicode) return source.pick(LOTS);
    return source.oneIn(4) ? [this.draw(source), this.draw(source)] : this.familiar;
  }

  draw(source: Source): number {
    if (!this.isUnicode || !source.oneIn(8)) return source.pick(this.familiar);
    return this.fit(source.below(source.pick([0x100, 0x800, 0x10000, LAST_CODE_POINT + 1])));
  }

  allows(code: Recipe): code is number {
    if (!this.isUnicode) return this.ranks.has(code);
    return typeof code === 'number' && code >>> 0 === code && code <= LAST_CODE_POINT && !isSurrogate(code);
  }

  build(recipe: number): string {
    return String.fromCodePoint(recipe);
  }

  override nudge(recipe: number, source: Source): Recipe {
    return this.isUnicode ? this.fit(recipe + source.step()) : super.nudge(recipe, source);
  }

  fit(recipe: Recipe): number {
    return this.allows(recipe) ? recipe : this.familiar[0];
  }

  private position(code: number): number {
    return this.ranks.get(code) ?? this.familiar.length + code;
  }

  override rank(recipe: number, ranks: number[]): void {
    ranks.push(this.position(recipe));
  }

  override scale(recipe: number): Axis {
    const { familiar } = this;
    const max = BigInt(familiar.length + (this.isUnicode ? LAST_CODE_POINT : -1));
    const at = (position: bigint): number => familiar[Number(position)] ?? this.fit(Number(position) - familiar.length);
    return { position: BigInt(this.position(recipe)), min: 0n, max, at };
  }

  /** The characters that matter to a bug are a class, not a range, so each familiar one is worth a try. */
  override simpler(recipe: number): number[] {
    return this.familiar.slice(0, Math.min(this.position(recipe), FAMILIAR.length));
  }

  override axes(recipe: number): Axis[] {
    if (!this.isUnicode) return [this.scale(recipe)];
    return [{ position: BigInt(recipe), min: 0n, max: BigInt(LAST_CODE_POINT), at: (code) => this.fit(Number(code)) }];
  }

  override edges(): number[] {
    return codePoints(`, "\\\n.😀\0'/=&%:;|-_<+é\t0A`).filter((code) => this.allows(code));
  }
}
