// What sets and maps have in common. An item of a set is its own key, and an item of a map is `[key, value]`.
import type { Shape } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import type { Query, Update } from './collection.js';
import type { Given } from './given.js';
import { COMMON, type Items, indexBelow, inOrderOf, isEmpty, listOf, type Model, type Role, sameBy } from './model.js';
import { type Compare, orderOf } from './order.js';

export interface KeyedOptions<C, K, M extends boolean> {
  readonly has?: Query<C, [key: K], boolean>;
  /** If it is mutable and gives a boolean, that must say whether the key was there. */
  readonly delete?: Update<C, M, [key: K]>;
  readonly deleteAll?: Update<C, M, [keys: K[]]>;
  readonly equals?: Query<C, [other: C], boolean>;
}

export interface Unsorted {
  /** Iteration must follow the order in which keys were first added. Otherwise any order will do. */
  readonly insertionOrder?: boolean;
}

/** Each of these queries gives keys. */
export interface Sorted<C, K, M extends boolean> {
  /** By `<` and `>` by default. Keys that tie are one key. */
  readonly compare?: Compare<K>;
  readonly min?: Query<C>;
  readonly max?: Query<C>;
  /** The greatest key up to this one. */
  readonly floor?: Query<C, [key: K]>;
  /** The least key from this one on. */
  readonly ceiling?: Query<C, [key: K]>;
  /** The greatest key below this one. */
  readonly lower?: Query<C, [key: K]>;
  /** The least key above this one. */
  readonly higher?: Query<C, [key: K]>;
  readonly at?: Query<C, [index: number]>;
  /** The keys from one up to but not including another. */
  readonly range?: Query<C, [from: K, to: K], Iterable<unknown>>;
  readonly deleteMin?: Update<C, M>;
  readonly deleteMax?: Update<C, M>;
}

/** How an item holds its key. */
export interface Layout {
  readonly key: Shape<unknown>;
  readonly item: Shape<unknown>;
  keyOf(item: unknown): unknown;
  withKey(item: unknown, key: unknown): unknown;
}

/** Finds, adds and orders the items of one set or map. */
export class Keyed {
  readonly isOrdered: boolean;
  readonly same: (a: unknown, b: unknown) => boolean;
  private readonly compare: Compare<unknown> | undefined;

  constructor(
    given: Given,
    private readonly layout: Layout,
    isSorted: boolean,
  ) {
    const order = isSorted ? orderOf(given, layout.key) : undefined;
    this.isOrdered = isSorted || given.flag('insertionOrder');
    this.compare = order?.compare;
    this.same = order?.ties ?? sameBy(layout.key);
  }

  find(items: Items, key: unknown): number {
    return items.findIndex((item) => this.same(this.layout.keyOf(item), key));
  }

  has(items: Items, key: unknown): boolean {
    return this.find(items, key) >= 0;
  }

  /** An item takes the place of one with its key. */
  put(items: Items, added: Items): Items {
    const { compare, layout } = this;
    const all = [...items];
    for (const item of added) {
      const key = layout.keyOf(item);
      const at = compare ? all.findIndex((other) => compare(layout.keyOf(other), key) >= 0) : this.find(all, key);
      if (at < 0) all.push(item);
      else if (this.same(layout.keyOf(all[at]), key)) all[at] = layout.withKey(item, layout.keyOf(all[at]));
      else all.splice(at, 0, item);
    }
    return all;
  }

  without(items: Items, keys: Items): Items {
    return items.filter((item) => !keys.some((key) => this.same(this.layout.keyOf(item), key)));
  }

  /** Reads keys, which come in the order of iteration. */
  readonly readKeys: Role['read'] = (found, expected) =>
    this.arrange(listOf(found, expected as Items), expected as Items, { keyOf: itself, withKey: (_, key) => key });

  /** Which of two keys that tie is kept is the collection's own affair, and so is its order if it promises none. */
  private arrange(found: Items, expected: Items, { keyOf, withKey }: Pick<Layout, 'keyOf' | 'withKey'>): Items {
    return (this.isOrdered ? found : inOrderOf(found, expected, this.same, keyOf)).map((item, at) =>
      at < expected.length && this.same(keyOf(item), keyOf(expected[at])) ? withKey(item, keyOf(expected[at])) : item,
    );
  }

  model(own: Model['roles'], mayGiveBooleans = false): Model {
    const { layout } = this;
    const { key, item, keyOf } = layout;
    const has: Role = { args: [key], answer: (items, one) => this.has(items, one) };
    const sameItem = sameBy(item);
    const areAlike = (items: Items, other: Items): boolean =>
      items.length === other.length && this.arrange(other, items, layout).every((one, at) => sameItem(one, items[at]));
    const roles: Model['roles'] = {
      ...own,
      has,
      delete: {
        ...has,
        misses: (items, one) => !this.has(items, one),
        next: (items, one) => this.without(items, [one]),
        read: (found, expected) => (typeof found === 'boolean' && !mayGiveBooleans ? found : expected),
      },
      deleteAll: { args: [t.array(key)], next: (items, keys) => this.without(items, keys) },
      ...(this.compare && this.sortedRoles(this.compare)),
      ...COMMON,
      equals: {
        args: [t.self],
        // Libraries differ on whether the order of insertion counts.
        when:
          this.isOrdered && !this.compare
            ? (items, other) => areAlike(items, other) || !areAlike(items, inOrderOf(other, items, this.same, keyOf))
            : undefined,
        answer: areAlike,
      },
    };
    return {
      item,
      roles,
      from: (given) => this.put([], given),
      arrange: (found, expected) => this.arrange(found, expected, layout),
    };
  }

  private sortedRoles(compare: Compare<unknown>): Model['roles'] {
    const { key, keyOf } = this.layout;
    const read: Role['read'] = (found, expected) =>
      expected !== undefined && this.same(found, expected) ? expected : found;
    /** A query for the key at the index that `place` gives, which is -1 if there is none. */
    const keyAt = (args: Role['args'], place: (keys: Items, given: never) => number): Role => ({
      args,
      read,
      answer: (items, given) => items.map(keyOf)[place(items.map(keyOf), given as never)],
      lacks: (items, given) => isEmpty(items) || place(items.map(keyOf), given as never) < 0,
    });
    return {
      min: keyAt([], () => 0),
      max: keyAt([], (keys) => keys.length - 1),
      floor: keyAt([key], (keys, given) => keys.findLastIndex((one) => compare(one, given) <= 0)),
      ceiling: keyAt([key], (keys, given) => keys.findIndex((one) => compare(one, given) >= 0)),
      lower: keyAt([key], (keys, given) => keys.findLastIndex((one) => compare(one, given) < 0)),
      higher: keyAt([key], (keys, given) => keys.findIndex((one) => compare(one, given) > 0)),
      at: keyAt(
        ({ length }) => [indexBelow(length)],
        (_, index) => index,
      ),
      range: {
        args: [key, key],
        when: (_, from, to) => compare(from, to) <= 0,
        answer: (items, from, to) => items.map(keyOf).filter((one) => compare(one, from) >= 0 && compare(one, to) < 0),
        read: this.readKeys,
      },
      deleteMin: { next: (items) => items.slice(1), lacks: isEmpty },
      deleteMax: { next: (items) => items.slice(0, -1), lacks: isEmpty },
    };
  }
}

export const itself = (item: unknown): unknown => item;
