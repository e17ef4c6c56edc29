import type { Build } from '../build.js';
import type { Inspection } from '../inspection.js';
import { type Axis, clamp, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Bounds } from '../options.js';
import type { Recipe } from '../recipe.js';
import { EDGY, type Source } from '../source.js';

const POWERS_OF_TWO = [8, 7, 16, 31, 15, 32, 53, 5, 6, 10, 4, 24, 30, 9, 11, 12, 13, 14, 20];
const POWERS_OF_TEN = [2, 3, 1, 4, 6, 9, 5];
/** Where clocks, calendars and angles wrap round. */
const CYCLES = [24, 60, 360, 3600, 86_400];
const ROUND = Array.from({ length: 10 }, (_, power) => 10 ** power);

/** How far from zero one of a wide case's numbers may be: a little, any distance, or some power of two up to `bits`. */
function reaches(bits: number): Float64Array {
  return Float64Array.from({ length: 64 }, (_, nth) =>
    nth < 14 ? 12 : nth < 32 ? 2 ** 54 : 2 ** Math.round(3 + ((bits - 3) * (nth - 32)) / 31),
  );
}

const [REACHES, LONG_REACHES] = [reaches(30), reaches(52)];

/** Numbers at which formats, fields and buffers end, the likeliest first. */
export const AWKWARD_INTEGERS: readonly number[] = [
  ...POWERS_OF_TWO.flatMap((power) => [2 ** power, 2 ** power - 1, 2 ** power + 1, -(2 ** power), -(2 ** power) - 1]),
  ...POWERS_OF_TEN.flatMap((power) => [10 ** power, 10 ** power - 1, 10 ** power + 1, -(10 ** power)]),
  ...CYCLES,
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
  private readonly isInt32: boolean;
  private readonly reaches: Float64Array;
  private awkward: number[] | undefined;

  constructor(
    protected readonly min: number,
    protected readonly max: number,
    /** The bounds that the user gave. */
    protected readonly stated: Bounds<number | Date> = {},
  ) {
    super();
    this.origin = clamp(0, min, max);
    this.isInt32 = (min | 0) === min && (max | 0) === max;
    this.reaches = max - min > 2 ** 33 ? LONG_REACHES : REACHES;
  }

  protected list(): Listing {
    const { min, max, origin } = this;
    return row(max - min + 1, (index) => origin + nthOffset(index, origin - min, max - origin));
  }

  draw(source: Source): number {
    if (!source.relatesNumbers) return this.drawNew(source);
    const echo = source.echoNumber();
    return source.rememberNumber(this.takes(echo) ? echo : this.drawNew(source));
  }

  /** `| 0` lets the engine store the items unboxed. Where a case keeps to one range, the loop has nothing to decide. */
  override drawMany(source: Source, size: number, count: number): Recipe[] {
    if (!this.isOwnValue || !this.isInt32) return super.drawMany(source, size, count);
    const { reach } = source;
    const items: number[] = new Array(count);
    if (reach <= 0 || source.echo !== 0) {
      for (let index = 0; index < count; index++) items[index] = this.draw(source) | 0;
      return items;
    }
    const low = this.lowest(source, reach);
    const width = Math.min(this.max, this.origin + reach) - low + 1;
    for (let index = 0; index < count; index++) items[index] = (low + source.share(width)) | 0;
    return items;
  }

  private takes(value: number): boolean {
    return value >= this.min && value <= this.max && Math.floor(value) === value;
  }

  protected drawNew(source: Source): number {
    if (source.reach > 0) return this.drawNear(source, source.reach);
    if (source.reach === EDGY) return this.drawEdge(source);
    const bits = source.next();
    if ((bits & 7) !== 0) return this.drawNear(source, this.reaches[(bits >> 3) & 63]);
    const round = bits & 8 ? (1 + source.below(9)) * ROUND[source.below(ROUND.length)] : Number.NaN;
    return this.takes(round) ? round : this.drawEdge(source);
  }

  private lowest(source: Source, reach: number): number {
    return source.positive && this.max > this.origin ? this.origin : Math.max(this.min, this.origin - reach);
  }

  private drawNear(source: Source, reach: number): number {
    return source.between(this.lowest(source, reach), Math.min(this.max, this.origin + reach));
  }

  private drawEdge(source: Source): number {
    const edges = this.edges();
    const bits = source.next();
    // Half the time it is one of the first eight: the bounds, and what is next to them or to zero.
    return edges[((bits >>> 16) * Math.min(edges.length, 8 << (5 * (bits & 1)))) >>> 16];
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
    return this.fit(source.oneIn(8) ? -recipe : recipe + source.step());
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

  override admits(value: unknown, inspection?: Inspection): boolean {
    if (!inspection) return typeof value === 'number';
    return (
      inspection.demand(Number.isInteger(value), value, 'is not an integer') &&
      inspection.within(value, value, this.stated)
    );
  }
}
