// The distributions of integers, doubles, bigints and dates.
import { clamp, type Doubles, type Range } from '../../shape/kind.js';
import type { Recipe } from '../../shape/recipe.js';
import { lots, ODDS } from './odds.js';
import { fromDictionary, type SwarmSource } from './swarm.js';

const INTEGERS = lots(ODDS.integer);
const BIGINTS = lots(ODDS.bigint);
const DOUBLES = lots(ODDS.double);
const DOUBLES_NEAR_ZERO = lots({ edge: ODDS.double.edge, integer: ODDS.double.integer, decimal: ODDS.double.decimal });
const POWERS_OF_TWO = Float64Array.from({ length: 53 }, (_, power) => 2 ** power);
const DENOMINATORS = [2, 4, 10, 10, 100, 1000];
const SMALL = 12;
const FIRST_EDGES = { integer: 8, double: 20 };
export const DAY = 86_400_000;

export function drawInteger(source: SwarmSource, range: Range<number>): number {
  const { swarm } = source;
  const known = fromDictionary(source, source.dictionary.numbers);
  if (known !== undefined && takes(range, known)) return known + 0;
  if (swarm.reach > 0) return drawNear(source, range, swarm.reach);
  if (swarm.numbers === 'edges') return drawEdge(source, range.edges(), FIRST_EDGES.integer) as number;
  if (swarm.numbers !== 'run') return drawMixed(source, range);
  const next = swarm.previous + (swarm.positive ? 1 : -1) * (1 + source.below(3));
  swarm.previous = takes(range, next) ? next : drawMixed(source, range);
  return swarm.previous;
}

function takes({ min, max }: Range<number>, value: number): boolean {
  return value >= min && value <= max && Number.isInteger(value);
}

function drawMixed(source: SwarmSource, range: Range<number>): number {
  const way = source.pick(INTEGERS);
  if (way === 'small') return drawNear(source, range, SMALL);
  if (way === 'wholeRange') return drawNear(source, range, 2 ** 54);
  if (way === 'anyMagnitude') {
    return drawNear(source, range, POWERS_OF_TWO[3 + source.below(range.max - range.min > 2 ** 33 ? 50 : 28)]);
  }
  const round = way === 'round' ? (1 + source.below(9)) * 10 ** source.below(10) : Number.NaN;
  return takes(range, round) ? round : (drawEdge(source, range.edges(), FIRST_EDGES.integer) as number);
}

function drawNear(source: SwarmSource, { min, max, origin }: Range<number>, reach: number): number {
  const low = source.swarm.positive && max > origin ? origin : Math.max(min, origin - reach);
  return source.between(low, Math.min(max, origin + reach));
}

function drawEdge(source: SwarmSource, edges: readonly Recipe[], first: number): Recipe {
  return edges[source.below(source.chance(ODDS.firstEdges) ? Math.min(first, edges.length) : edges.length)];
}

export function drawDate(source: SwarmSource, range: Range<number>): number {
  if (!source.chance(ODDS.date.recent)) return drawInteger(source, range);
  const day = source.between(-50 * 365, 100 * 365);
  const moment = day * DAY + (source.chance(ODDS.date.midnight) ? 0 : source.below(DAY));
  return takes(range, moment) ? moment : source.between(range.min, range.max);
}

export function drawBigInt(source: SwarmSource, range: Range<bigint>): bigint {
  const { min, max, origin } = range;
  const { numbers, reach: few } = source.swarm;
  const known = fromDictionary(source, source.dictionary.numbers);
  if (known !== undefined && Number.isInteger(known)) return clamp(BigInt(known), min, max);
  const way = numbers === 'edges' ? 'edge' : source.pick(BIGINTS);
  if (way === 'edge') return BigInt(source.pick(range.edges()) as string);
  if (way === 'wholeRange' && numbers !== 'few') return source.bigBetween(min, max);
  const reach = numbers === 'few' ? BigInt(few) : 4n << BigInt(source.below(80));
  return source.bigBetween(clamp(origin - reach, min, max), clamp(origin + reach, min, max));
}

export function drawDouble(source: SwarmSource, range: Doubles): number {
  const value = fromDictionary(source, source.dictionary.numbers) ?? drawAnyDouble(source, range);
  return range.allows(value) ? value : drawEvenly(source, range);
}

function drawAnyDouble(source: SwarmSource, range: Doubles): number {
  const { numbers, reach, positive } = source.swarm;
  const way = numbers === 'edges' ? 'edge' : source.pick(numbers === 'few' ? DOUBLES_NEAR_ZERO : DOUBLES);
  if (range.integers && (way === 'integer' || numbers === 'run')) return source.draw(range.integers, 0) as number;
  if (way === 'edge') return Number(drawEdge(source, range.edges(), FIRST_EDGES.double));
  if (way === 'wholeRange') return drawEvenly(source, range);
  if (way === 'everyday' || way === 'anyMagnitude') {
    const power = way === 'everyday' ? source.between(-12, 24) : source.between(-323, 308);
    return (source.fraction() * 2 - 1) * 10 ** power;
  }
  const denominator = source.pick(DENOMINATORS);
  const most = (numbers === 'few' ? reach : 10 ** source.below(6)) * denominator;
  return Math.trunc(clamp(0, range.min, range.max)) + source.between(positive ? 0 : -most, most) / denominator;
}

function drawEvenly(source: SwarmSource, { min, max }: Doubles): number {
  const share = source.fraction();
  const [low, high] = [Math.max(min, -Number.MAX_VALUE), Math.min(max, Number.MAX_VALUE)];
  const value = high - low > 1e300 ? clamp(0, low, high) + (share * 2 - 1) * 1000 : low + share * (high - low);
  return clamp(value, min, max);
}
