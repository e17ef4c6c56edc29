import { primitiveLiteral } from '../../value/literal.js';
import type { Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Kind, WEIGHT } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { type CharacterKind, codePoints } from './character.js';
import { SequenceKind } from './sequence.js';

/** More characters than this are too many to pass as arguments. */
const CHUNK = 4096;

export function textOf(codes: readonly number[]): string {
  let bits = 0;
  for (let index = 0; index < codes.length; index++) bits |= codes[index];
  if (codes.length <= CHUNK)
    return (bits > 0xffff ? String.fromCodePoint : String.fromCharCode).apply(null, codes as number[]);
  const units = new Uint16Array(2 * codes.length);
  let length = 0;
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index];
    if (code > 0xffff) units[length++] = 0xd7c0 + (code >> 10);
    units[length++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
  }
  return Buffer.from(units.buffer, 0, 2 * length).toString('utf16le');
}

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
    super({ item: character, min, max, of: 'characters' });
  }

  override draw(source: Source, size: number): Recipe[] {
    return this.fit(source.list(this.span, size));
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

  override build(recipe: readonly number[]): string {
    return textOf(recipe);
  }

  override fit(recipe: Recipe): Recipe[] {
    const { character, span } = this;
    const isInBounds = typeof recipe === 'object' && recipe.length >= span.min && recipe.length <= span.max;
    return this.withRoom(isInBounds && character.allowsAll(recipe) ? (recipe as Recipe[]) : super.fit(recipe));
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
