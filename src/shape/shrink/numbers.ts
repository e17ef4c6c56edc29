// Passes over numbers, and over what is ordered like them: characters, dates, literals.
import { type Edit, groupSites, type Site } from '../sites.js';
import { abs, moveTo, type Pass, type Scaled, type Shrinking, scaled, scaledAmong, type Tries } from './attempt.js';
import { NEIGHBOURS, twinsOf } from './terms.js';

/** Steps down that keep a remainder or a round ending, for failures that come and go along the number line. */
const STRIDES = [3n, 4n, 5n, 7n, 8n, 10n, 16n, 60n, 100n, 256n, 1000n];
/** A counterexample with no more numbers than this is worth rearranging in every way. */
const FEW = 12;

function sideOf({ position, origin }: Scaled): bigint {
  return position < origin ? -1n : 1n;
}

function distanceOf({ position, origin }: Scaled): bigint {
  return abs(position - origin);
}

/** Lowers the first of `numbers`, and moves each of the others by the same amount, or its opposite if `ratio` is -1. */
function lower(state: Shrinking, numbers: readonly Scaled[], ratio = 1n): Tries {
  const [lead, ...others] = numbers;
  return state.least(distanceOf(lead), (distance) => {
    const change = lead.origin + sideOf(lead) * distance - lead.position;
    return [
      moveTo(lead, lead.position + change),
      ...others.map((other) => moveTo(other, other.position + ratio * change)),
    ];
  });
}

/** 1 is simpler than -1, which is simpler than 2. */
function changeSide(state: Shrinking, numbers: readonly Scaled[]): Tries {
  const [{ position, min, max }] = numbers;
  const across = position < 0n ? -position : 1n - position;
  const edits = numbers.map((number) => moveTo(number, across));
  return state.first(min < 0n && max > 0n ? [edits] : []);
}

function numbersBeside(state: Shrinking, site: Site): Scaled[] {
  const near = state.sites.slice(Math.max(0, site.order - 3 * NEIGHBOURS), site.order + 3 * NEIGHBOURS);
  const isCharacter = site.kind.family === 'character';
  return scaledAmong(near.filter((other) => other !== site && (other.kind.family === 'character') === isCharacter))
    .sort((a, b) => Math.abs(a.site.order - site.order) - Math.abs(b.site.order - site.order))
    .slice(0, NEIGHBOURS / 2);
}

/** A pass that only applies to a number that is not yet at its simplest. */
function onNumber(pass: (state: Shrinking, number: Scaled) => Tries): Pass {
  return function* (state, site) {
    const number = scaled(site);
    return number !== undefined && number.position !== number.origin && (yield* pass(state, number));
  };
}

export const lowerNumber: Pass = onNumber(function* (state, number) {
  return (yield* lower(state, [number])) || (yield* changeSide(state, [number]));
});

export const lowerTwins: Pass = onNumber(function* (state, { site }) {
  const twins = scaledAmong(twinsOf(state, site));
  return twins.length > 1 && ((yield* lower(state, twins)) || (yield* changeSide(state, twins)));
});

/** Keeps the difference between two numbers, or between all that are close together. */
export const lowerTogether: Pass = onNumber(function* (state, number) {
  const others = numbersBeside(state, number.site);
  const close = others.filter(({ position }) => abs(position - number.position) <= distanceOf(number) / 2n + 2n);
  for (const group of [...(close.length > 1 ? [close] : []), ...others.map((other) => [other])]) {
    if (yield* lower(state, [number, ...group])) return true;
  }
  return false;
});

/** Keeps the sum of two numbers, even where that wraps round, as it does in a fixed-width integer. */
export const tradeNumbers: Pass = onNumber(function* (state, number) {
  for (const other of numbersBeside(state, number.site)) {
    const count = other.max - other.min + 1n;
    const sum = other.position + number.position - number.origin;
    const wrapped = moveTo(other, other.min + ((((sum - other.min) % count) + count) % count));
    const gone: Edit = [number.site, number.site.parent?.kind.span ? undefined : number.at(number.origin)];
    if (yield* state.attempt([gone, wrapped])) return true;
    if (other.site.order > number.site.order && (yield* lower(state, [number, other], -1n))) return true;
  }
  return false;
});

export const lowerByStrides: Pass = onNumber(function* (state, number) {
  const distance = distanceOf(number);
  const at = (to: bigint): Edit[] => [moveTo(number, number.origin + sideOf(number) * to)];
  const small = Array.from({ length: distance < 64n ? Number(distance) : 12 }, (_, to) => BigInt(to));
  const halves = Array.from({ length: distance.toString(2).length }, (_, power) => 1n << BigInt(power));
  const divisors = [2n, 3n, 5n, 7n, 11n, 13n]
    .filter((prime) => distance % prime === 0n)
    .map((prime) => distance / prime);
  const lowBits = halves.flatMap((half) => (half >= 128n ? [distance % half, half] : []));
  if (yield* state.first([...small.flatMap((to) => [to, -to]), ...lowBits, ...divisors].map(at))) return true;
  for (const stride of STRIDES.filter((stride) => stride < distance)) {
    if (yield* state.least(distance / stride, (steps) => at((distance % stride) + steps * stride))) return true;
  }
  return false;
});

/**
 * Gives the numbers new values throughout the recipe. First small ones in the same order, which is all that sorted
 * structures see; then, if there are few, small ones in other orders.
 */
export const renumber: Pass = function* (state, site) {
  if (site.order > 0) return false;
  for (const family of groupSites(state.sites, ({ kind, recipe }) => kind.scale(recipe) && kind.family)) {
    if (yield* state.first(renumberings(scaledAmong(family)))) return true;
  }
  return false;
};

function* renumberings(numbers: readonly Scaled[]): Generator<Edit[]> {
  const appearing = [...new Set(numbers.map(({ position }) => position))];
  if (appearing.length < 2) return;
  const ranks = new Map(appearing.toSorted((a, b) => (a < b ? -1 : 1)).map((value, rank) => [value, BigInt(rank)]));
  const rankOf = (value: bigint): bigint => ranks.get(value) ?? 0n;
  const all = (change: (value: bigint) => bigint): Edit[] =>
    numbers.map((number) => moveTo(number, number.origin + change(number.position)));
  const first = rankOf(appearing[0]);
  yield all((value) => first - rankOf(value));
  yield all((value) => rankOf(value) - first);
  yield all(rankOf);
  yield all((value) => -value);
  if (appearing.length > FEW) return;
  for (const a of appearing) {
    for (const b of appearing) {
      if (a < b) yield all((value) => (value === a ? b : value === b ? a : value));
      if (a !== b) yield all((value) => (value === a ? b : value));
    }
  }
}

/** One number falls a step, and a later one, which counts for less, takes any small value that makes up for it. */
export const lowerAtAnothersCost: Pass = onNumber(function* (state, number) {
  if (state.sites.length > 4 * FEW) return false;
  const later = numbersBeside(state, number.site).filter(({ site }) => site.order > number.site.order);
  const lowered = [number.origin, number.position - sideOf(number), -number.position].filter((to) => to >= number.min);
  const values = (other: Scaled): bigint[] => [
    ...[0n, 1n, -1n, 2n].map((offset) => other.origin + offset),
    ...[
      other.position + 1n,
      other.position - 1n,
      -other.position,
      other.position * 2n,
      other.position * number.position,
    ],
  ];
  return yield* state.first(
    later.flatMap((other) =>
      lowered.flatMap((to) => values(other).map((value) => [moveTo(number, to), moveTo(other, value)])),
    ),
  );
});
