// The model of every collection is an array of its items. These are the terms in which a builder describes it.
import { Refutation } from '../../law/refutation.js';
import { sortOf } from '../../mistake.js';
import type { Shape, ShapeLike } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import { areEqual } from '../../value/compare.js';
import type { Anything } from '../options.js';

export type Items = readonly unknown[];

/** A function of the items before a call, and of its arguments. Another collection comes as its items. */
type OfCall<Result> = (items: Items, ...args: Anything[]) => Result;

/** What one operation or query means. An operation has `next`. */
export interface Role {
  readonly args?: readonly ShapeLike[] | ((items: Items) => readonly ShapeLike[]);
  readonly when?: OfCall<boolean>;
  /** The items after it. */
  readonly next?: OfCall<Items>;
  /** What a query gives, or an operation of a mutable collection. */
  readonly answer?: OfCall<unknown>;
  /** Whether there is nothing to answer with, as for `pop` when empty. */
  readonly lacks?: OfCall<boolean>;
  /** Whether there is nothing to work on, for an operation that has an answer even then. */
  readonly misses?: OfCall<boolean>;
  /** Where several answers are right, gives the expected one for any of them. */
  readonly read?: (found: unknown, expected: unknown, items: Items) => unknown;
  /** In place of `next`, where the items depend on which right answer was given. */
  readonly nextAfter?: (items: Items, answer: unknown) => Items;
  /** How a persistent collection tells which answer it would give. */
  readonly answeredBy?: string;
  /** Even in a mutable collection this always gives a new one, or may do. */
  readonly givesNew?: 'always' | 'maybe';
}

/** One sort of collection. */
export interface Model {
  readonly item: ShapeLike;
  readonly roles: Readonly<Record<string, Role>>;
  /** The items of a collection made from this array. */
  from(given: Items): Items;
  /** What iteration gave, put as `expected` has it wherever the collection is free to differ. */
  arrange(found: Items, expected: Items): Items;
}

export type Same = (a: unknown, b: unknown) => boolean;

/** Equality as a shape has it, but for 0 and -0, which no collection tells apart. */
export function sameBy(shape: Shape<unknown>): Same {
  const { guide } = shape.kind;
  return (a, b) => a === b || areEqual(a, b, guide);
}

export const isEmpty = (items: Items): boolean => items.length === 0;

/** The shape of an index below `end`. With none, the call is not made. */
export function indexBelow(end: number): ShapeLike {
  return end > 0 ? t.int({ min: 0, max: end - 1 }) : t.literal();
}

export const COMMON: Model['roles'] = {
  size: { answer: (items) => items.length },
  isEmpty: { answer: isEmpty },
  clear: { next: () => [] },
  clone: { next: (items) => items, givesNew: 'always' },
};

/** Sorts `found` into the order of `expected`, by their keys. What is extra or repeated goes last, where it shows. */
export function inOrderOf(found: Items, expected: Items, same: Same, keyOf = (item: unknown) => item): Items {
  const places = new Map<unknown, number[]>();
  for (const [place, item] of expected.entries()) {
    if (!places.get(keyOf(item))?.push(place)) places.set(keyOf(item), [place]);
  }
  const placeOf = (key: unknown): number =>
    places.get(key)?.shift() ??
    [...places].find(([other, free]) => free.length > 0 && same(key, other))?.[1].shift() ??
    expected.length;
  const placed = found.map((item) => ({ item, place: placeOf(keyOf(item)) }));
  return placed.sort((a, b) => a.place - b.place).map(({ item }) => item);
}

/** Iteration is stopped this far past the expected length, as a list that has closed on itself never ends. */
const MOST_EXTRA = 8;

/** What the user's iteration gave, as an array. */
export function listOf(found: unknown, expected: Items): Items {
  if (typeof Object(found)[Symbol.iterator] !== 'function') {
    throw new Refutation({ note: `Iteration gave ${sortOf(found)}, and not an array or another iterable.` });
  }
  const items: unknown[] = [];
  for (const item of found as Iterable<unknown>) if (items.push(item) > expected.length + MOST_EXTRA) break;
  return items;
}
