import type { Suite } from '../../law/suite.js';
import { t } from '../../shape/t.js';
import { type CollectionOptions, collectionSuite, type Query, type Update } from './collection.js';
import type { Given } from './given.js';
import { itself, Keyed, type KeyedOptions, type Sorted, type Unsorted } from './keyed.js';
import type { Items, Model, Role } from './model.js';

export interface SetOptions<C, T, M extends boolean> extends CollectionOptions<C, T, M>, KeyedOptions<C, T, M> {
  readonly add?: Update<C, M, [item: T]>;
  readonly addAll?: Update<C, M, [items: T[]]>;
  readonly union?: Update<C, M, [other: C]>;
  readonly intersection?: Update<C, M, [other: C]>;
  readonly difference?: Update<C, M, [other: C]>;
  readonly symmetricDifference?: Update<C, M, [other: C]>;
  readonly isSubsetOf?: Query<C, [other: C], boolean>;
}

/**
 * A set holds each item that was added and not deleted, once.
 * @example
 * export const set = setLaws('Set', {
 *   empty: () => Set<number>(), items: (s) => s, add: (s, x) => s.add(x), has: (s, x) => s.has(x),
 * });
 */
export function setLaws<C, T = number, const M extends boolean = false>(
  name: string,
  options: SetOptions<C, T, M> & Unsorted,
): Suite {
  return collectionSuite('setLaws', name, options, 'items', (given) => setModel(given, false));
}

/**
 * A set that keeps its items in order, and finds the neighbours of any.
 * @example export const set = sortedSetLaws('Tree', { empty: () => leaf, items: toArray, add: insert, floor });
 */
export function sortedSetLaws<C, T = number, const M extends boolean = false>(
  name: string,
  options: SetOptions<C, T, M> & Sorted<C, T, M>,
): Suite {
  return collectionSuite('sortedSetLaws', name, options, 'items', (given) => setModel(given, true));
}

function setModel(given: Given, isSorted: boolean): Model {
  const item = given.shape('item');
  const set = new Keyed(given, { key: item, item, keyOf: itself, withKey: (_, key) => key }, isSorted);
  const combining = (next: (items: Items, other: Items) => Items): Role => ({
    args: [t.self],
    next,
    givesNew: 'maybe',
  });
  return set.model({
    add: { args: [item], next: (items, one) => set.put(items, [one]) },
    addAll: { args: [t.array(item)], next: (items, others) => set.put(items, others) },
    union: combining((items, other) => set.put(items, other)),
    intersection: combining((items, other) => items.filter((one) => set.has(other, one))),
    difference: combining((items, other) => set.without(items, other)),
    symmetricDifference: combining((items, other) => set.put(set.without(items, other), set.without(other, items))),
    isSubsetOf: { args: [t.self], answer: (items, other) => items.every((one) => set.has(other, one)) },
  });
}
