// Passes over numbers, and over what is ordered like them: characters, dates, literals.
import { contains, type Edit, groupSites, type Site } from '../../shape/sites.js';
import {
  type Move,
  moveTo,
  NEIGHBOURS,
  type Pass,
  remove,
  type Scaled,
  type Slope,
  scaledAmong,
  slope,
  twinsOf,
} from './pass.js';

/** Steps down that keep a remainder or a round ending. */
const STRIDES = [3n, 4n, 5n, 7n, 8n, 10n, 16n, 60n, 100n, 256n, 1000n];
/** So few different numbers are worth rearranging in every way. */
const FEW = 12;

const abs = (value: bigint): bigint => (value < 0n ? -value : value);
const sideOf = ({ position, origin }: Scaled): bigint => (position < origin ? -1n : 1n);
const distanceOf = ({ position, origin }: Scaled): bigint => abs(position - origin);

/** A pass that only applies to a number that is not yet at its simplest. */
function onNumber(moves: (number: Scaled, sites: readonly Site[]) => Iterable<Move>): Pass {
  return (site, sites) => {
    const [number] = scaledAmong([site]);
    return number && number.position !== number.origin ? moves(number, sites) : [];
  };
}

/** Lowers a number, and moves each of `others` by the same amount, or by its opposite if `ratio` is -1. */
function lower(number: Scaled, others: readonly Scaled[], ratio = 1n): Slope {
  const at = (distance: bigint): Edit[] => {
    const change = number.origin + sideOf(number) * distance - number.position;
    const moved = others.map((other) => moveTo(other, other.position + ratio * change));
    return [moveTo(number, number.position + change), ...moved];
  };
  return slope(distanceOf(number), at);
}

/** The nearest other numbers, or for a character the nearest characters. */
function numbersBeside({ site }: Scaled, sites: readonly Site[]): Scaled[] {
  const near = sites.slice(Math.max(0, site.order - 3 * NEIGHBOURS), site.order + 3 * NEIGHBOURS);
  const isCharacter = site.kind.family === 'character';
  return scaledAmong(near.filter((other) => other !== site && (other.kind.family === 'character') === isCharacter))
    .sort((a, b) => Math.abs(a.site.order - site.order) - Math.abs(b.site.order - site.order))
    .slice(0, NEIGHBOURS / 2);
}

/** `7301, 7302` to `500, 501`, and `-9` to `9`. Numbers that are equal, or all but, first try to stay so. */
export const lowerNumber: Pass = onNumber(function* (number, sites) {
  const { site, position } = number;
  const isClose = (other: Scaled): boolean => abs(other.position - position) * 64n <= distanceOf(number);
  const twins = scaledAmong(twinsOf(site, sites));
  const close = (twins.length > 0 || distanceOf(number) < 64n ? twins : numbersBeside(number, sites)).filter(isClose);
  for (const others of close.length > 0 ? [close, []] : [[]]) {
    yield lower(number, others);
    if (number.min < 0n) yield [number, ...others].map((one) => moveTo(one, position < 0n ? -position : 1n - position));
  }
});

/** `40, 70` to `0, 30`: keeps the difference between two numbers, or between all that are close together. */
export const lowerTogether: Pass = onNumber(function* (number, sites) {
  const others = numbersBeside(number, sites);
  const close = others.filter(({ position }) => abs(position - number.position) <= distanceOf(number) / 2n + 2n);
  if (close.length > 1) yield lower(number, close);
  for (const other of others) yield lower(number, [other]);
});

/** Adds to a number, wrapping round at its bounds as a fixed-width integer does. */
function addTo(number: Scaled, amount: bigint): Edit {
  const count = number.max - number.min + 1n;
  return moveTo(number, number.min + ((((number.position + amount - number.min) % count) + count) % count));
}

/** `[30, 70]` to `[100]`, and `pay(1), pay(99)` to `pay(100)`: an item goes, and its number is added to a near one. */
export const mergeNumbers: Pass = onNumber(function* (number, sites) {
  const item = itemAround(number.site);
  if (!item) return;
  const others = numbersBeside(number, sites).filter(({ site }) => !contains(item, site));
  for (const other of others.slice(0, 2)) yield [remove(item), addTo(other, number.position)];
});

/** `30, 70` to `0, 100`, and `20, 30` to `1, 600`: keeps the sum of two numbers, or their product. */
export const tradeNumbers: Pass = onNumber(function* (number, sites) {
  const { site, origin, position } = number;
  for (const other of numbersBeside(number, sites)) {
    yield [moveTo(number, origin), addTo(other, position - origin)];
    if (other.site.order < site.order) continue;
    yield lower(number, [other], -1n);
    yield [moveTo(number, 1n), moveTo(other, other.position * position)];
  }
});

function itemAround(site: Site | undefined): Site | undefined {
  return !site || site.parent?.kind.span ? site : itemAround(site.parent);
}

/** `7304` to `1004`, where only every seventh number fails. Bisection is no guide to failures that come and go. */
export const lowerByStrides: Pass = onNumber(function* (number) {
  const distance = distanceOf(number);
  const at = (to: bigint): Edit[] => [moveTo(number, number.origin + sideOf(number) * to)];
  for (let to = 0n; to < (distance < 64n ? distance : 12n); to++) yield* [at(to), at(-to)];
  for (let power = 128n; power < distance; power *= 2n) yield* [at(distance % power), at(power)];
  for (const prime of [2n, 3n, 5n, 7n, 11n, 13n]) if (distance % prime === 0n) yield at(distance / prime);
  for (const stride of STRIDES) {
    yield slope(distance / stride, (steps) => at((distance % stride) + steps * stride));
  }
});

/**
 * `[40, -7, 93]` to `[0, -1, 1]`: gives the numbers new values throughout. First small ones in the same order, which is
 * all that a sorted structure sees. Then, if there are few, two of them change places or become one.
 */
export const renumber: Pass = function* (site, sites) {
  if (site.order > 0) return;
  for (const family of groupSites(sites, ({ kind, recipe }) => kind.scale(recipe) && kind.family)) {
    const numbers = scaledAmong(family);
    const values = [...new Set(numbers.map(({ position }) => position))];
    if (values.length < 2) continue;
    const ranks = new Map(values.toSorted((a, b) => (a < b ? -1 : 1)).map((value, rank) => [value, BigInt(rank)]));
    const rankOf = (value: bigint): bigint => ranks.get(value) ?? 0n;
    const all = (change: (value: bigint) => bigint): Edit[] =>
      numbers.map((number) => moveTo(number, number.origin + change(number.position)));
    const first = rankOf(values[0]);
    yield all((value) => first - rankOf(value));
    yield all((value) => rankOf(value) - first);
    yield all(rankOf);
    yield all((value) => -value);
    for (const a of values.length > FEW ? [] : values) {
      for (const b of values) {
        if (a < b) yield all((value) => (value === a ? b : value === b ? a : value));
        if (a !== b) yield all((value) => (value === a ? b : value));
      }
    }
  }
};
