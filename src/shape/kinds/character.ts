import type { Source } from '../kind.js';
import { type Axis, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Recipe } from '../recipe.js';

export function codePoints(text: string): number[] {
  const codes: number[] = [];
  for (const character of text) codes.push(character.codePointAt(0) ?? 0);
  return codes;
}

export const CHARACTERS = {
  lower: 'abcdefghijklmnopqrstuvwxyz',
  upper: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  digits: '0123456789',
  punctuation: ' ,.-_/:;=&"\'\\+@#%?!$*|<>()[]{}^`~',
  spaces: ' \n\t\r\u00a0\u2028\ufeff',
  exotic: '\0éßİ\u0301中\u200d\u007f\u0080\uffff😀𝒳\u{10ffff}',
};

/** The characters that come first in the order of simplicity. All others follow by code point. */
const FAMILIAR = [...new Set(codePoints(Object.values(CHARACTERS).join('')))];
export const LAST_CODE_POINT = 0x10ffff;

export function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** One character of a string, from an alphabet or from all of Unicode. The recipe is the code point. */
export class CharacterKind extends Kind {
  readonly family = 'character';
  readonly isUnicode: boolean;
  readonly familiar: readonly number[];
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

  draw(source: Source): number {
    return this.fit(source.character(this.familiar, this.isUnicode));
  }

  allows(code: Recipe): code is number {
    if (!this.isUnicode) return this.ranks.has(code);
    return typeof code === 'number' && code >>> 0 === code && code <= LAST_CODE_POINT && !isSurrogate(code);
  }

  allowsAll(codes: readonly Recipe[]): boolean {
    const { isUnicode } = this;
    for (let index = 0; index < codes.length; index++) {
      const code = codes[index];
      const isUsual = isUnicode && typeof code === 'number' && (code & 0x7fff) === code;
      if (!isUsual && !this.allows(code)) return false;
    }
    return true;
  }

  build(recipe: number): string {
    return String.fromCodePoint(recipe);
  }

  fit(recipe: Recipe): number {
    return this.allows(recipe) ? recipe : this.familiar[0];
  }

  private position(code: number): number {
    return this.ranks.get(code) ?? this.familiar.length + code;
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

  override edges(): number[] {
    return codePoints(`, "\\\n.😀\0'/=&%:;|-_<+é\t0A`).filter((code) => this.allows(code));
  }
}
