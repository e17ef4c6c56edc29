// Makes two numbers equal where they are worked out from the case, as a sum or a product is. It moves one quantity of
// the case at a time: along the line through the last two readings, and by bisection where that does not get there.
import type { Kind } from '../../shape/kind.js';
import type { Random } from '../../shape/random.js';
import type { Recipe } from '../../shape/recipe.js';
import { sitesOf } from '../../shape/sites.js';
import { bisect } from '../bisect.js';
import { DAY } from '../generate/numbers.js';
import { sortOf } from '../generate/places.js';
import type { Step } from './corpus.js';
import { besideOf, inStep, type OnLong, type Quantity, quantitiesOf } from './quantities.js';

/** A case, and the two sides of the comparison in it. */
export interface Reading {
  readonly recipe: Recipe;
  readonly left: number;
  readonly right: number;
}

interface Point extends Reading {
  /** The value of the quantity that is being moved. */
  readonly x: number;
}

/** It gives up after this many quantities in a row that brought the sides no closer. */
const MOST_IDLE = 6;
const MOST_CASES = 48;
const MOST_FOLLOWERS = 3;
const SECANT_STEPS = 3;
const SORTS: readonly Quantity['sort'][] = ['number', 'length', 'numeral', 'character', 'word'];

function gapOf({ left, right }: Reading): number {
  return left - right;
}

export class Approach {
  private cases = 0;

  constructor(
    private readonly kind: Kind,
    private readonly random: Random,
    /** Runs a case. Gives nothing if that no longer makes the comparison. */
    private readonly read: (recipe: Recipe) => Step<Reading | undefined>,
    private readonly onLong: OnLong,
  ) {}

  *run(start: Reading): Step<void> {
    let best = start;
    let waiting = this.inTurn(best.recipe);
    for (let idle = 0; waiting.length > 0 && idle < MOST_IDLE && this.cases < MOST_CASES; ) {
      const [first, ...rest] = waiting;
      const [quantity, points] = yield* this.moveSomehow(first, rest, { ...best, x: first.value });
      const nearest = points.reduce((a, b) => (Math.abs(gapOf(b)) < Math.abs(gapOf(a)) ? b : a));
      if (gapOf(nearest) === 0) {
        for (const recipe of besideOf(quantity, nearest.x)) yield { recipe };
        return;
      }
      const next = (yield* this.asFactor(quantity, points)) ?? nearest;
      idle = next.recipe === best.recipe ? idle + 1 : 0;
      waiting = idle > 0 ? rest : this.inTurn(next.recipe);
      best = next;
    }
  }

  /** The sorts of quantity take turns, so that many of one sort cannot hide the others. */
  private inTurn(recipe: Recipe): Quantity[] {
    const all = this.random.shuffled(quantitiesOf(sitesOf(this.kind, recipe)));
    const bySort = SORTS.map((sort) => all.filter((quantity) => quantity.sort === sort));
    return Array.from({ length: MOST_IDLE }, (_, nth) => bySort.flatMap((some) => some[nth] ?? [])).flat();
  }

  /** A number that cannot move without losing the comparison is held by an earlier one, and may move with another number. */
  private *moveSomehow(quantity: Quantity, others: readonly Quantity[], first: Point): Step<[Quantity, Point[]]> {
    const alone = yield* this.move(quantity, first);
    const isHeld = alone.length === 1 && quantity.sort === 'number';
    for (const other of isHeld ? others.filter(({ sort }) => sort === 'number').slice(0, MOST_FOLLOWERS) : []) {
      for (const pair of [1, -1].map((ratio) => inStep(quantity, other, ratio))) {
        const points = yield* this.move(pair, first, 2);
        if (points.length > 1) return [pair, points];
      }
    }
    return [quantity, alone];
  }

  /** The readings along one quantity, the first among them. It has so many `tries` at a second. */
  private *move(quantity: Quantity, first: Point, tries = 4): Step<Point[]> {
    const points = [first];
    const tried = new Set([first.x]);
    const visit = (wanted: number): Step<Point | undefined> => this.visit(quantity, wanted, points, tried);
    // The first guess is that the gap moves one for one with the quantity.
    const gap = Math.abs(gapOf(first));
    const strides =
      quantity.sort === 'number' ? [gap, -gap, 1, -1] : [Math.max(Math.min(gap, 8), quantity.cycle?.length ?? 1), -1];
    for (const stride of strides.slice(0, tries)) if (points.length === 1) yield* visit(first.x + stride);
    // Division and calendars make steps, on which only a longer stride shows a slope.
    for (const stride of longStrides(quantity, (points[1]?.x ?? first.x) - first.x)) {
      if (points.length > 1 && points.every((point) => gapOf(point) === gapOf(first))) yield* visit(first.x + stride);
    }

    for (let steps = 0; steps < SECANT_STEPS && points.length > 1; steps++) {
      const [a, b] = points.slice(-2);
      if (gapOf(b) === 0) return points;
      const x = b.x - (gapOf(b) * (b.x - a.x)) / (gapOf(b) - gapOf(a));
      if (quantity.sort === 'length' && x > quantity.fit(x) + 1) this.onLong(quantity, x);
      if (!(yield* visit(x))) break;
    }

    const [near, far] = bracketIn(points) ?? [];
    if (!near || !far) return points;
    const isNear = function* (x: bigint): Step<boolean> {
      const point = gapOf(points[points.length - 1]) === 0 ? undefined : yield* visit(Number(x));
      return point !== undefined && gapOf(point) * gapOf(near) > 0;
    };
    yield* bisect(BigInt(Math.round(near.x)), BigInt(Math.round(far.x)), isNear);
    return points;
  }

  private *visit(quantity: Quantity, wanted: number, points: Point[], tried: Set<number>): Step<Point | undefined> {
    if (!Number.isFinite(wanted) || this.cases >= MOST_CASES) return undefined;
    const x = quantity.fit(quantity.isWhole ? Math.round(wanted) : wanted);
    if (tried.size === tried.add(x).size) return undefined;
    this.cases++;
    const reading = yield* this.read(quantity.at(x));
    if (reading) points.push({ ...reading, x });
    return reading && points.at(-1);
  }

  /** Where one side is a multiple of the quantity, the other factors can only get there if it divides the other side. */
  private *asFactor(quantity: Quantity, points: Point[]): Step<Point | undefined> {
    const [a, b] = points.filter(({ x }) => x !== 0);
    const side = b && (['left', 'right'] as const).find((one) => a[one] !== 0 && a[one] * b.x === b[one] * a.x);
    const target = side && Math.abs(a[side === 'left' ? 'right' : 'left']);
    if (!side || !target || !Number.isSafeInteger(target) || a[side] === a.x) return undefined;
    for (let divisor = Math.min(Math.floor(Math.sqrt(target)), 2 ** 16); divisor > 1; divisor--) {
      const x = target % divisor === 0 && [divisor, target / divisor].find((one) => quantity.fit(one) === one);
      if (x) return yield* this.visit(quantity, x, points, new Set([quantity.value]));
    }
    return undefined;
  }
}

function longStrides({ sort, site }: Quantity, stride: number): number[] {
  if (sort !== 'number') return [];
  return sortOf(site.kind, site.recipe) === 'date'
    ? [DAY / 24, DAY, 31 * DAY, 366 * DAY]
    : [stride * 1e3, stride * 1e6];
}

/** The two neighbouring points between which the gap changes its sign, unless it is already closed. */
function bracketIn(points: readonly Point[]): [Point, Point] | undefined {
  if (points.some((point) => gapOf(point) === 0)) return undefined;
  const sorted = points.toSorted((a, b) => a.x - b.x);
  const at = sorted.findLastIndex((point, index) => index > 0 && gapOf(point) * gapOf(sorted[index - 1]) < 0);
  return at > 0 ? [sorted[at - 1], sorted[at]] : undefined;
}
