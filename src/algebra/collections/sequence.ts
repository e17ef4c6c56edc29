// Collections that keep their items where they were put: stacks, queues, deques and lists.
import type { Suite } from '../../law/suite.js';
import type { Shape } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import { samplesOf } from '../kinds/samples.js';
import { type CollectionOptions, collectionSuite, type Query, type Update } from './collection.js';
import type { Given } from './given.js';
import { COMMON, type Items, indexBelow, isEmpty, listOf, type Model, type Role, sameBy } from './model.js';

interface LinearOptions<C, T, M extends boolean> extends CollectionOptions<C, T, M> {
  readonly equals?: Query<C, [other: C], boolean>;
}

export interface SequenceOptions<C, T, M extends boolean> extends LinearOptions<C, T, M> {
  /** Adds at the back. */
  readonly push?: Update<C, M, [item: T]>;
  /** Takes from the back. It gives the item if the collection is mutable, and otherwise the rest. */
  readonly pop?: Update<C, M>;
  /** Adds at the front. */
  readonly unshift?: Update<C, M, [item: T]>;
  /** Takes from the front, as `pop` does from the back. */
  readonly shift?: Update<C, M>;
  readonly first?: Query<C>;
  readonly last?: Query<C>;
  readonly at?: Query<C, [index: number]>;
  readonly set?: Update<C, M, [index: number, item: T]>;
  readonly insert?: Update<C, M, [index: number, item: T]>;
  readonly removeAt?: Update<C, M, [index: number]>;
  readonly includes?: Query<C, [item: T], boolean>;
  /** The first index of the item, or -1. */
  readonly indexOf?: Query<C, [item: T], number>;
  readonly reverse?: Update<C, M>;
  readonly concat?: Update<C, M, [other: C]>;
  readonly slice?: Update<C, M, [from: number, to: number]>;
}

export interface StackOptions<C, T, M extends boolean> extends LinearOptions<C, T, M> {
  readonly push?: Update<C, M, [item: T]>;
  /** It gives the item if the stack is mutable, and otherwise the rest. */
  readonly pop?: Update<C, M>;
  readonly peek?: Query<C>;
}

export interface QueueOptions<C, T, M extends boolean> extends LinearOptions<C, T, M> {
  readonly enqueue?: Update<C, M, [item: T]>;
  /** It gives the item if the queue is mutable, and otherwise the rest. */
  readonly dequeue?: Update<C, M>;
  readonly peek?: Query<C>;
}

/**
 * A list, vector or deque does what an array does.
 * @example
 * export const deque = sequenceLaws('Denque', {
 *   empty: () => new Denque<number>(), mutable: true, items: (d) => d.toArray(),
 *   push: (d, x) => d.push(x), shift: (d) => d.shift(), at: (d, i) => d.peekAt(i),
 * });
 */
export function sequenceLaws<C, T = number, const M extends boolean = false>(
  name: string,
  options: SequenceOptions<C, T, M>,
): Suite {
  return collectionSuite('sequenceLaws', name, options, 'items', (given) => {
    const item = given.shape('item');
    return linear(item, sequenceRoles(item));
  });
}

/**
 * First in, first out.
 * @example
 * export const queue = queueLaws('Queue', { empty: () => empty, enqueue, dequeue, peek: front });
 */
export function queueLaws<C, T = number, const M extends boolean = false>(
  name: string,
  options: QueueOptions<C, T, M>,
): Suite {
  return collectionSuite('queueLaws', name, options, 'items', (given) => {
    const item = given.shape('item');
    const { push, shift, first } = sequenceRoles(item);
    return linear(item, { enqueue: push, dequeue: shift, peek: first });
  });
}

/**
 * Last in, first out. `items` and `from` may each start at the top or at the bottom.
 * @example
 * export const stack = stackLaws('Stack', {
 *   empty: () => new Stack<number>(), mutable: true, push: (s, x) => s.push(x), pop: (s) => s.pop(),
 * });
 */
export function stackLaws<C, T = number, const M extends boolean = false>(
  name: string,
  options: StackOptions<C, T, M>,
): Suite {
  return collectionSuite('stackLaws', name, options, 'items', (given) => {
    const item = given.shape('item');
    const { push, pop, last } = sequenceRoles(item);
    let known: Directions | undefined;
    const upwards = (list: Items, of: keyof Directions): Items => {
      known ??= directionsOf(given, item);
      return known[of] === 'top' ? list.toReversed() : list;
    };
    return {
      ...linear(item, { push, pop, peek: last }),
      from: (list) => upwards(list, 'from'),
      arrange: (found) => upwards(found, 'items'),
    };
  });
}

/** The end of a stack at which each of its lists starts. */
type Directions = Readonly<Record<'items' | 'from', 'top' | 'bottom'>>;

/** Libraries differ in this, so it is read off a stack of two items. */
function directionsOf(given: Given, item: Shape<unknown>): Directions {
  const [empty, from, items, push, pop, peek] = ['empty', 'from', 'items', 'push', 'pop', 'peek'].map((key) =>
    given.function(key),
  );
  const isMutable = given.flag('mutable');
  const same = sameBy(item);
  const samples = [...samplesOf(item.kind)];
  const pair = [samples[0], samples.find((other) => !same(other, samples[0])) ?? samples[0]];
  const startsWith = (stack: unknown, first: unknown): boolean =>
    items !== undefined && same(listOf(items(stack), pair)[0], first);
  const add = (stack: unknown, one: unknown): unknown => {
    const next = push?.(stack, one);
    return isMutable ? stack : next;
  };
  const top = peek ?? (isMutable ? pop : undefined);
  const made = (): unknown => from?.([...pair]);
  if (push) {
    const isTopFirst = startsWith(pair.reduce(add, empty ? empty() : from?.([])), pair[1]);
    const isFromTop = from && (top ? same(top(made()), pair[0]) : startsWith(made(), pair[isTopFirst ? 0 : 1]));
    return { items: isTopFirst ? 'top' : 'bottom', from: isFromTop ? 'top' : 'bottom' };
  }
  const topmost = top ? top(made()) : pair[1];
  return { items: startsWith(made(), topmost) ? 'top' : 'bottom', from: same(topmost, pair[0]) ? 'top' : 'bottom' };
}

function linear(item: Shape<unknown>, roles: Model['roles']): Model {
  const same = sameBy(item);
  const equals: Role = {
    args: [t.self],
    answer: (items, other: Items) => items.length === other.length && items.every((one, at) => same(one, other[at])),
  };
  return { item, roles: { ...roles, ...COMMON, equals }, from: (given) => given, arrange: (found) => found };
}

function sequenceRoles(item: Shape<unknown>): Model['roles'] {
  const same = sameBy(item);
  const first: Role = { answer: (items) => items[0], lacks: isEmpty };
  const last: Role = { answer: (items) => items.at(-1), lacks: isEmpty };
  return {
    push: { args: [item], next: (items, one) => [...items, one] },
    pop: { ...last, next: (items) => items.slice(0, -1) },
    unshift: { args: [item], next: (items, one) => [one, ...items] },
    shift: { ...first, next: (items) => items.slice(1) },
    first,
    last,
    at: { args: ({ length }) => [indexBelow(length)], answer: (items, at) => items[at] },
    set: { args: ({ length }) => [indexBelow(length), item], next: (items, at, one) => items.with(at, one) },
    insert: {
      args: ({ length }) => [indexBelow(length + 1), item],
      next: (items, at, one) => items.toSpliced(at, 0, one),
    },
    removeAt: { args: ({ length }) => [indexBelow(length)], next: (items, at) => items.toSpliced(at, 1) },
    includes: { args: [item], answer: (items, one) => items.some((other) => same(one, other)) },
    indexOf: { args: [item], answer: (items, one) => items.findIndex((other) => same(one, other)) },
    reverse: { next: (items) => items.toReversed(), givesNew: 'maybe' },
    concat: { args: [t.self], next: (items, other) => [...items, ...other], givesNew: 'maybe' },
    slice: {
      args: ({ length }) => [indexBelow(length + 1), indexBelow(length + 1)],
      when: (_, from, to) => from <= to,
      next: (items, from, to) => items.slice(from, to),
      givesNew: 'maybe',
    },
  };
}
