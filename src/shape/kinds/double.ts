import { primitiveLiteral } from '../../value/literal.js';
import type { Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Axis, clamp, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Recipe } from '../recipe.js';
import { AWKWARD_INTEGERS, IntegerKind } from './integer.js';

const SAFE = Number.MAX_SAFE_INTEGER;
const FIRST = [0, 1, -1, 0.5, Number.NaN, 0.1, 2, Infinity, -Infinity, -0, -0.5, -2, 3, 0.2, 1.5, -0.1, 0.3, 10];
const AWKWARD = [
  ...[Number.NaN, -0, 0.1, SAFE, SAFE + 1, -SAFE - 1, 1e21, 1e-7, Number.MIN_VALUE, Number.MAX_VALUE],
  ...[-Number.MAX_VALUE, Number.EPSILON, 1 + Number.EPSILON, 1 - Number.EPSILON / 2, 0.1 + 0.2, 1 / 3, 1.005, 2.5],
  ...[-1.5, -1e21, -1e-7, 1e155, 1e-170, -Number.MIN_VALUE, Math.PI],
  // Rounding these for display carries into the next unit.
  ...[1, 10, 60, 100, 1000, 1024].map((unit) => unit - 2 ** -12),
  ...AWKWARD_INTEGERS,
];

const double = new Float64Array(1);
const bits = new BigInt64Array(double.buffer);

/** Numbers the doubles in order, so that neighbours differ by one. */
function ordinal(value: number): bigint {
  double[0] = Math.abs(value);
  return value < 0 ? -bits[0] : bits[0];
}

function atOrdinal(position: bigint): number {
  bits[0] = position < 0n ? -position : position;
  return position < 0n ? -double[0] : double[0];
}

/** The next double above (1) or below (-1). */
export function adjacentDouble(value: number, direction: 1 | -1): number {
  return atOrdinal(ordinal(value) + BigInt(direction));
}

/** A finite number as `digits` × 10 ^ `exponent`, with the fewest digits that give it. */
export function decimal(value: number): { digits: bigint; exponent: number } {
  const [mantissa, power] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

function encode(value: number): Recipe {
  return Number.isFinite(value) && !Object.is(value, -0) ? value : primitiveLiteral(value);
}

/** Doubles in a range. The recipe is the number, or its name where JSON cannot hold it. */
export class DoubleKind extends Kind {
  readonly family = 'number';
  readonly integers: IntegerKind | undefined;
  private readonly plainest: number[];
  private awkward: Recipe[] | undefined;

  constructor(
    readonly min: number,
    readonly max: number,
    private readonly withNaN: boolean,
  ) {
    super();
    const low = Math.max(Math.ceil(min), -SAFE) + 0;
    const high = Math.min(Math.floor(max), SAFE) + 0;
    this.integers = low <= high ? new IntegerKind(low, high) : undefined;
    const origin = clamp(0, min, max);
    const middle = min / 2 + max / 2;
    const roundest = [1, 2, 3].map((digits) => Number(middle.toPrecision(digits)));
    const own = this.integers ? [clamp(0, low, high)] : roundest;
    const candidates = [...own, ...FIRST, ...FIRST.map((offset) => origin + offset), origin];
    this.plainest = [...new Set(candidates.filter((value) => this.allows(value)).map(encode))].map(Number);
  }

  allows(value: number): boolean {
    if (Number.isNaN(value)) return this.withNaN;
    return value >= this.min && value <= this.max && !(Object.is(value, -0) && this.min === 0);
  }

  protected list(): Listing {
    return row(this.plainest.length, (index) => encode(this.plainest[index]), this.min === this.max ? 1 : Infinity);
  }

  draw(source: Source): Recipe {
    return encode(source.double(this));
  }

  override edges(): Recipe[] {
    const { min, max } = this;
    this.awkward ??= [max, min, adjacentDouble(max, -1), adjacentDouble(min, 1), 0, ...AWKWARD]
      .filter((value) => this.allows(value))
      .map(encode);
    return this.awkward;
  }

  build(recipe: Recipe): number {
    return typeof recipe === 'number' ? recipe : Number(recipe);
  }

  fit(recipe: Recipe): Recipe {
    const value = typeof recipe === 'object' ? this.plainest[0] : Number(recipe);
    if (this.allows(value)) return encode(value);
    return encode(Number.isNaN(value) ? this.plainest[0] : clamp(value + 0, this.min, this.max));
  }

  /** Whole numbers come first, then the others by how long they are to write, then -0, the infinities and NaN. */
  override rank(recipe: Recipe, ranks: number[]): void {
    if (typeof recipe !== 'number') {
      ranks.push(1000 + ['-0', 'Infinity', '-Infinity', 'NaN'].indexOf(String(recipe)), 0, 0);
    } else if (Number.isSafeInteger(recipe)) {
      ranks.push(0, Math.abs(recipe), recipe < 0 ? 1 : 0);
    } else {
      const { digits, exponent } = decimal(Math.abs(recipe));
      ranks.push(String(digits).length + Math.abs(exponent), Math.abs(recipe), recipe < 0 ? 1 : 0);
    }
  }

  /** A fraction moves in steps of its last decimal place. */
  override scale(recipe: Recipe): Axis | undefined {
    if (typeof recipe !== 'number') return undefined;
    if (Number.isSafeInteger(recipe)) return this.integers?.scale(recipe);
    const { digits, exponent } = decimal(recipe);
    const limit = 10n ** 18n;
    return { position: digits, min: -limit, max: limit, at: (position) => this.fit(Number(`${position}e${exponent}`)) };
  }

  override *simpler(recipe: Recipe): Iterable<Recipe> {
    const value = Number(recipe);
    if (typeof recipe === 'number' && Number.isSafeInteger(recipe)) return;
    yield* this.plainest.map(encode);
    if (Number.isNaN(value)) return;
    const sign = Math.sign(value);
    const finite = clamp(value, -Number.MAX_VALUE, Number.MAX_VALUE);
    const whole = clamp(Math.trunc(value), -SAFE, SAFE);
    yield* [finite, -finite, whole, whole + sign, whole + sign / 2, whole + sign / 10, finite % 1].map(encode);
    for (let digits = 1; digits < 17; digits++) {
      const [mantissa, power] = finite.toExponential(digits - 1).split('e');
      const rounded = BigInt(mantissa.replace('.', ''));
      for (const step of [0n, 1n, -1n]) yield encode(Number(`${rounded + step}e${Number(power) - digits + 1}`));
    }
    const { digits, exponent } = decimal(finite);
    for (let cut = exponent; cut !== 0; cut = Math.trunc(cut / 2)) {
      for (const lead of [digits, BigInt(sign), BigInt(9 * sign)]) yield encode(Number(`${lead}e${exponent - cut}`));
    }
  }

  /** The other whole numbers, if it is one, and the neighbouring doubles. */
  axes(recipe: Recipe): Axis[] {
    if (typeof recipe !== 'number') return [];
    const at = (position: bigint): Recipe => encode(atOrdinal(position));
    const fine = { position: ordinal(recipe), min: ordinal(this.min), max: ordinal(this.max), at };
    return this.integers && Number.isSafeInteger(recipe) ? [this.integers.scale(recipe), fine] : [fine];
  }

  override admits(value: unknown, inspection?: Inspection): boolean {
    if (!inspection) return typeof value === 'number';
    return (
      inspection.demand(typeof value === 'number', value, 'is not a number') &&
      inspection.demand(this.withNaN || Number.isFinite(value), value, 'is not finite') &&
      inspection.within(value, value, { min: this.min, max: this.max })
    );
  }
}
