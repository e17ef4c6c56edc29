import type { Suite } from '../../law/suite.js';
import type { Shape } from '../../shape/shape.js';
import { samplesOf } from '../kinds/samples.js';
import { type CollectionOptions, collectionSuite, type Query, type Update } from './collection.js';
import type { Given } from './given.js';
import { COMMON, type Items, inOrderOf, isEmpty, type Model, type Role, sameBy } from './model.js';
import { type Compare, orderOf } from './order.js';

export interface PriorityQueueOptions<C, T, M extends boolean> extends CollectionOptions<C, T, M> {
  /** The least item comes out first. By `<` and `>` by default. */
  readonly compare?: Compare<T>;
  /** Whether the greatest item may come out first instead. Which it is, is read off a queue of two items. */
  readonly eitherEnd?: boolean;
  readonly push?: Update<C, M, [item: T]>;
  /** It gives the item if the queue is mutable, and otherwise the rest. */
  readonly pop?: Update<C, M>;
  readonly peek?: Query<C>;
}

/**
 * A heap gives up a least item each time. Items that tie may come in any order, and so may those of `items`.
 * @example
 * export const heap = priorityQueueLaws('Heap', {
 *   empty: () => new Heap<number>(), mutable: true, push: (h, x) => h.push(x), pop: (h) => h.pop(),
 * });
 */
export function priorityQueueLaws<C, T = number, const M extends boolean = false>(
  name: string,
  options: PriorityQueueOptions<C, T, M>,
): Suite {
  return collectionSuite('priorityQueueLaws', name, options, 'items', heapModel);
}

function givesGreatestFirst(given: Given, item: Shape<unknown>, order: Compare<unknown>): boolean {
  const [empty, from, push, pop, peek] = ['empty', 'from', 'push', 'pop', 'peek'].map((key) => given.function(key));
  const isMutable = given.flag('mutable');
  const samples = [...samplesOf(item.kind)].sort(order);
  const pair = [samples[0], samples.at(-1)];
  const add = (queue: unknown, one: unknown): unknown => {
    const next = push?.(queue, one);
    return isMutable ? queue : next;
  };
  const queue = empty && push ? pair.reduce(add, empty()) : from?.([...pair]);
  const first = (peek ?? (isMutable ? pop : undefined))?.(queue);
  return order(pair[0], pair[1]) < 0 && sameBy(item)(first, pair[1]);
}

function heapModel(given: Given): Model {
  const item = given.shape('item');
  const same = sameBy(item);
  const order = orderOf(given, item).compare;
  let sign = given.flag('eitherEnd') ? undefined : 1;
  const compare: Compare<unknown> = (a, b) => {
    sign ??= givesGreatestFirst(given, item, order) ? -1 : 1;
    return sign * order(a, b);
  };
  /** The index of an answer among the least items, or -1. */
  const placeOf = (items: Items, answer: unknown): number => {
    const at = items.findIndex((one) => same(one, answer));
    return at >= 0 && compare(items[0], items[at]) === 0 ? at : -1;
  };
  const peek: Role = {
    answer: (items) => items[0],
    lacks: isEmpty,
    read: (found, expected, items) => (placeOf(items, found) >= 0 ? expected : found),
  };
  const nextAfter = (items: Items, answer: unknown): Items => items.toSpliced(Math.max(0, placeOf(items, answer)), 1);
  const sorted = (items: Items): Items => items.toSorted(compare);
  return {
    item,
    roles: {
      push: { args: [item], next: (items, one) => sorted([...items, one]) },
      pop: { ...peek, next: (items) => items.slice(1), nextAfter, answeredBy: 'peek' },
      peek,
      ...COMMON,
    },
    from: sorted,
    arrange: (found, expected) => inOrderOf(found, expected, same),
  };
}
