import type { Suite } from '../../law/suite.js';
import type { ShapeLike } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import { type BaseOptions, collectionSuite, type Query, type Update } from './collection.js';
import type { Given } from './given.js';
import { Keyed, type KeyedOptions, type Sorted, type Unsorted } from './keyed.js';
import { type Items, inOrderOf, listOf, type Model, sameBy } from './model.js';

export interface MapOptions<C, K, V, M extends boolean> extends BaseOptions<C, [K, V], M>, KeyedOptions<C, K, M> {
  /** `t.int()` by default. */
  readonly key?: ShapeLike<K>;
  /** `t.int()` by default. */
  readonly value?: ShapeLike<V>;
  /** Iterates over the map, giving `[key, value]` for each entry. */
  readonly entries?: Query<C, [], Iterable<readonly unknown[]>>;
  readonly set?: Update<C, M, [key: K, value: V]>;
  readonly get?: Query<C, [key: K]>;
  readonly keys?: Query<C, [], Iterable<unknown>>;
  readonly values?: Query<C, [], Iterable<unknown>>;
  /** Where both have a key, the other's value wins. */
  readonly merge?: Update<C, M, [other: C]>;
}

/**
 * A map gives for each key the value that was last set for it.
 * @example
 * export const map = mapLaws('Trie', {
 *   empty: () => new Trie<number>(), mutable: true, key: t.string(),
 *   set: (m, k, v) => m.set(k, v), get: (m, k) => m.get(k), delete: (m, k) => m.delete(k),
 * });
 */
export function mapLaws<C, K = number, V = number, const M extends boolean = false>(
  name: string,
  options: MapOptions<C, K, V, M> & Unsorted,
): Suite {
  return collectionSuite('mapLaws', name, options, 'entries', (given) => mapModel(given, false));
}

/**
 * A map that keeps its keys in order, and finds the neighbours of any.
 * @example export const map = sortedMapLaws('Tree', { empty: () => leaf, entries: toPairs, set: insert, get: lookup });
 */
export function sortedMapLaws<C, K = number, V = number, const M extends boolean = false>(
  name: string,
  options: MapOptions<C, K, V, M> & Sorted<C, K, M>,
): Suite {
  return collectionSuite('sortedMapLaws', name, options, 'entries', (given) => mapModel(given, true));
}

const keyOf = (entry: unknown): unknown => Object(entry)[0];
const heldIn = (entry: unknown): unknown => Object(entry)[1];

function mapModel(given: Given, isSorted: boolean): Model {
  const [key, value] = [given.shape('key'), given.shape('value')];
  const withKey = (entry: unknown, other: unknown): unknown => [other, heldIn(entry)];
  const map = new Keyed(given, { key, item: t.tuple(key, value), keyOf, withKey }, isSorted);
  const readValues = (found: unknown, expected: Items): Items =>
    map.isOrdered ? listOf(found, expected) : inOrderOf(listOf(found, expected), expected, sameBy(value));
  // The delete of some maps gives the old value.
  const mayGiveBooleans = value.kind.admits(true) !== false;
  return map.model(
    {
      set: { args: [key, value], next: (entries, ...entry) => map.put(entries, [entry]) },
      get: {
        args: [key],
        answer: (entries, one) => heldIn(entries[map.find(entries, one)]),
        lacks: (entries, one) => !map.has(entries, one),
      },
      keys: { answer: (entries) => entries.map(keyOf), read: map.readKeys },
      values: { answer: (entries) => entries.map(heldIn), read: (found, all) => readValues(found, all as Items) },
      merge: { args: [t.self], next: (entries, other) => map.put(entries, other), givesNew: 'maybe' },
    },
    mayGiveBooleans,
  );
}
