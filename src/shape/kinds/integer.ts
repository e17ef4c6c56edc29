import type { Build } from '../build.js';
import type { Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Axis, clamp, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Bounds } from '../options.js';
import type { Recipe } from '../recipe.js';

const POWERS_OF_TWO = [8, 7, 16, 31, 15, 32, 53, 5, 6, 10, 4, 24, 30, 9, 11, 12, 13, 14, 20];
const POWERS_OF_TEN = [2, 3, 1, 4, 6, 9, 5];
/** Where clocks, calendars and angles wrap round. */
const CYCLES = [24, 60, 360, 3600, 86_400];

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
  /** The value nearest zero. */
  readonly origin: number;
  private awkward: number[] | undefined;

  constructor(
    readonly min: number,
    readonly max: number,
    /** The bounds that the user gave. */
    protected readonly stated: Bounds<number | Date> = {},
  ) {
    super();
    this.origin = clamp(0, min, max);
  }

  protected list(): Listing {
    const { min, max, origin } = this;
    return row(max - min + 1, (index) => origin + nthOffset(index, origin - min, max - origin));
  }

  draw(source: Source): number {
    return source.integer(this);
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

  fit(recipe: Recipe): number {
    return typeof recipe === 'number' ? clamp(Math.trunc(recipe), this.min, this.max) + 0 : this.origin;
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
