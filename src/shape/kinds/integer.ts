import type { Build } from '../build.js';
import { type Axis, clamp, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Recipe } from '../recipe.js';
import { EDGY, type Source } from '../source.js';

const POWERS_OF_TWO = [8, 7, 16, 31, 15, 32, 53, 5, 6, 10, 4, 24, 30, 9, 11, 12, 13, 14, 20];
const POWERS_OF_TEN = [2, 3, 1, 4, 6, 9, 5];
const ROUND = Array.from({ length: 10 }, (_, power) => 10 ** power);

/** Numbers at which formats, fields and buffers end, the likeliest first. */
export const AWKWARD_INTEGERS: readonly number[] = [
  ...POWERS_OF_TWO.flatMap((power) => [2 ** power, 2 ** power - 1, 2 ** power + 1, -(2 ** power), -(2 ** power) - 1]),
  ...POWERS_OF_TEN.flatMap((power) => [10 ** power, 10 ** power - 1, 10 ** power + 1, -(10 ** power)]),
].filter(Number.isSafeInteger);

/** The distance from zero of the nth integer in the order 0, 1, -1, 2, -2…, when only `below` and `above` exist. */
export function nthOffset(index: number, below: number, above: number): number {
  const both = Math.min(below, above);
  if (index <= 2 * both) return index % 2 === 1 ? (index + 1) / 2 : 0 - index / 2;
  return above > below ? index - both : both - index;
}

/** Safe integers in a range. The recipe is the number. */
export class IntegerKind extends Kind {
  readonly family: string = 'int';
  override readonly reusable = false;
  override readonly isOwnValue: boolean = true;
  /** The value nearest zero. */
  private readonly origin: number;
  private awkward: number[] | undefined;

  constructor(
    protected readonly min: number,
    protected readonly max: number,
  ) {
    super();
    this.origin = clamp(0, min, max);
  }

  protected list(): Listing {
    const { min, max, origin } = this;
    return row(max - min + 1, (index) => origin + nthOffset(index, origin - min, max - origin));
  }

  draw(source: Source): number {
    if (!source.relatesNumbers) return this.drawNew(source);
    const echo = source.echoNumber();
    const fits = echo >= this.min && echo <= this.max && Number.isInteger(echo);
    return source.rememberNumber(fits ? echo : this.drawNew(source));
  }

  protected drawNew(source: Source): number {
    if (source.reach > 0) return this.drawNear(source, source.reach);
    if (source.reach === EDGY) return this.drawEdge(source);
    const bits = source.next();
    const sort = bits & 15;
    if (sort < 4) return source.between(this.min, this.max);
    if (sort < 7) return this.drawNear(source, 12);
    if (sort === 7) return this.drawEdge(source);
    if (sort === 8) {
      const round = (1 + source.below(9)) * ROUND[source.below(ROUND.length)];
      if (round >= this.min && round <= this.max) return round;
    }
    // Every order of magnitude is as likely as any other.
    const magnitude = 1 << (((bits >>> 8) % 28) + 3);
    return this.drawNear(source, this.max - this.min > 2 ** 33 && bits < 0 ? magnitude * 2 ** 22 : magnitude);
  }

  private drawNear(source: Source, reach: number): number {
    const { origin } = this;
    const low = source.positive && this.max > origin ? origin : Math.max(this.min, origin - reach);
    return source.between(low, Math.min(this.max, origin + reach));
  }

  private drawEdge(source: Source): number {
    const edges = this.edges();
    return edges[source.below(source.oneIn(2) ? Math.min(8, edges.length) : edges.length)];
  }

  override edges(): number[] {
    const { min, max, origin } = this;
    this.awkward ??= [
      ...new Set([max, min, max - 1, min + 1, origin, origin + 1, origin - 1, ...this.awkwardValues()]),
    ].filter((value) => value >= min && value <= max);
    return this.awkward;
  }

  protected awkwardValues(): readonly number[] {
    return AWKWARD_INTEGERS;
  }

  build(recipe: number, _build: Build): unknown {
    return recipe;
  }

  override nudge(recipe: number, source: Source): number {
    return this.fit(recipe + source.step());
  }

  fit(recipe: Recipe): number {
    return typeof recipe === 'number' ? clamp(Math.trunc(recipe), this.min, this.max) + 0 : this.origin;
  }

  override rank(recipe: number, ranks: number[]): void {
    ranks.push(Math.abs(recipe), recipe < 0 ? 1 : 0);
  }

  override scale(recipe: number): Axis {
    return { position: BigInt(recipe), min: BigInt(this.min), max: BigInt(this.max), at: Number };
  }

  override admits(value: unknown): boolean {
    return typeof value === 'number';
  }
}
