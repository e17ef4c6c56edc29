import { clamp, type Kind } from '../../shape/kind.js';
import { BigIntKind } from '../../shape/kinds/bigint.js';
import { DateKind, LAST_MOMENT } from '../../shape/kinds/date.js';
import { adjacentDouble, DoubleKind, decimal } from '../../shape/kinds/double.js';
import { IntegerKind } from '../../shape/kinds/integer.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { NoValue, type Path } from '../path.js';
import { type Demand, only } from '../spec.js';
import type { Parts } from './parts.js';

const SAFE = Number.MAX_SAFE_INTEGER;
/** Up to this many units of its last decimal place, a fraction is still the number it is written as. */
const EXACT_DECIMALS = 1e14;
const FAR = 2n ** 256n;

/** The tightest bounds, both inclusive, within `limit` of zero. */
function rangeOf(demands: readonly Demand[], limit: number): { min: number; max: number } {
  const inclusive = (type: 'min' | 'max'): number[] =>
    only(type, demands).map(({ bound, isExclusive }) =>
      isExclusive ? adjacentDouble(Number(bound), type === 'min' ? 1 : -1) : Number(bound),
    );
  return { min: Math.max(-limit, ...inclusive('min')) + 0, max: Math.min(limit, ...inclusive('max')) + 0 };
}

function checkRange<T>(min: T, max: T, what: string, path: Path): void {
  if (!(min <= max)) throw new NoValue(path, `no ${what} lies within its bounds`);
}

function leastCommonMultiple(numbers: readonly bigint[]): bigint {
  const divisor = (a: bigint, b: bigint): bigint => (b === 0n ? a : divisor(b, a % b));
  const sizes = numbers.filter((number) => number !== 0n).map((number) => (number < 0n ? -number : number));
  return sizes.reduce((least, size) => (least / divisor(least, size)) * size, 1n);
}

/** Finite, as in JSON. */
export function numberKind(demands: readonly Demand[], path: Path, compiler: Parts): Kind {
  const steps = only('multiple', demands).map(({ of }) => decimal(Number(of)));
  if (steps.length === 0) {
    const { min, max } = rangeOf(demands, Number.MAX_VALUE);
    checkRange(min, max, 'number', path);
    return new DoubleKind(min, max, false);
  }
  // Multiples are worked out in decimal, so that three steps of 0.1 are 0.3.
  const exponent = Math.min(0, ...steps.map((step) => step.exponent));
  // Libraries also accept the doubles next to a fraction's multiples.
  if (steps.every((step) => step.exponent < 0)) compiler.leaveSomeOut();
  const digits = leastCommonMultiple(steps.map((step) => step.digits * 10n ** BigInt(step.exponent - exponent)));
  const nth = (count: unknown): number => Number(`${BigInt(count as number) * digits}e${exponent}`);
  const step = nth(1);
  const most = Math.floor((exponent < 0 ? EXACT_DECIMALS : SAFE) / Number(digits));
  const { min, max } = rangeOf(demands, Number.MAX_VALUE);
  const [low, high] = [min, max].map((bound) => clamp(Math.round(bound / step), -most, most) + 0);
  const [first, last] = [nth(low) < min ? low + 1 : low, nth(high) > max ? high - 1 : high];
  checkRange(first, last, step === 1 ? 'safe integer' : `multiple of ${step}`, path);
  return step === 1 ? new IntegerKind(first, last) : new MappedKind(new IntegerKind(first, last), nth);
}

export function dateKind(demands: readonly Demand[], path: Path): Kind {
  const { min, max } = rangeOf(demands, LAST_MOMENT);
  const [first, last] = [Math.ceil(min) + 0, Math.floor(max) + 0];
  checkRange(first, last, 'date', path);
  return new DateKind(first, last);
}

/** Within 2^256 of zero or of the one bound, as for `t.bigint()`. */
export function bigintKind(demands: readonly Demand[], path: Path): Kind {
  const tightest = (type: 'min' | 'max', inward: bigint): bigint | undefined =>
    only(type, demands)
      .map(({ bound, isExclusive }) => BigInt(bound as bigint) + (isExclusive ? inward : 0n))
      .sort((a, b) => Number((b - a) * inward))[0];
  const [low, high] = [tightest('min', 1n), tightest('max', -1n)];
  const min = low ?? (high !== undefined && high < 0n ? high : 0n) - FAR;
  const max = high ?? (min > 0n ? min : 0n) + FAR;
  const step = leastCommonMultiple(only('multiple', demands).map(({ of }) => BigInt(of)));
  const first = min / step + (min % step > 0n ? 1n : 0n);
  const last = max / step - (max % step < 0n ? 1n : 0n);
  checkRange(first, last, 'bigint', path);
  const counts = new BigIntKind(first, last);
  return step === 1n ? counts : new MappedKind(counts, (count) => (count as bigint) * step);
}
