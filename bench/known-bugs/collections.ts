import { eqLaws, smartConstructor, t } from 'adtlaws';
import type * as Chunk from 'effect-4.0.0-rc.113/Chunk';
import fc from 'fast-check';
import type * as Immutable from 'immutable-5.0.3';
import { contest } from '../support/contest.js';
import { modelContest } from '../support/model-contest.js';
import type { Bug } from './bug.js';

const item = t.int();
const items = t.array(item);
/** The model is a real array, so an index cannot be just any integer. */
const INDICES = { min: 0, max: 255 };
const index = t.int(INDICES);

const COUNTERPARTS = [
  [item, fc.integer()],
  [items, fc.array(fc.integer())],
  [index, fc.integer(INDICES)],
] as const;

type Slots = (number | undefined)[];

const resized = (slots: Slots, length: number): Slots => Array.from({ length }, (_, at) => slots[at]);

export const immutableList: Bug<typeof Immutable> = {
  name: 'immutable: List agrees with Array',
  broken: 'immutable-5.0.2',
  fixed: 'immutable-5.0.3',
  law: 'model/insert',
  reported: [
    {
      make: [[]],
      calls: [
        ['set', 95, 1],
        ['push', 2],
        ['insert', 33, 3],
      ],
    },
    false,
  ],
  contest: ({ List }, name) =>
    modelContest(
      name,
      {
        args: [items],
        make: (xs: Slots) => List(xs),
        view: (list) => list.toArray(),
        model: (xs) => xs,
        operations: {
          push: { args: [item], run: (list, x) => list.push(x), model: (xs, x) => [...xs, x] },
          unshift: { args: [item], run: (list, x) => list.unshift(x), model: (xs, x) => [x, ...xs] },
          pop: { args: [], run: (list) => list.pop(), model: (xs) => xs.slice(0, -1) },
          shift: { args: [], run: (list) => list.shift(), model: (xs) => xs.slice(1) },
          set: {
            args: [index, item],
            run: (list, at, x) => list.set(at, x),
            model: (xs, at, x) => resized(xs, Math.max(xs.length, at + 1)).with(at, x),
          },
          insert: {
            args: [index, item],
            run: (list, at, x) => list.insert(at, x),
            model: (xs, at, x) => xs.toSpliced(at, 0, x),
          },
          remove: { args: [index], run: (list, at) => list.remove(at), model: (xs, at) => xs.toSpliced(at, 1) },
        },
      },
      COUNTERPARTS,
    ),
};

type Edits = [start: number[], edits: ['add' | 'remove', number][]];

export const immutableHash: Bug<typeof Immutable> = {
  name: 'immutable: equal OrderedSets hash alike',
  broken: 'immutable-4.3.7',
  fixed: 'immutable-5.0.0',
  reported: [
    [[0, 1], [['remove', 0]]],
    [[1], []],
  ],
  contest({ OrderedSet, is }, name) {
    const sets = smartConstructor('OrderedSet', {
      args: [items],
      make: (xs) => OrderedSet(xs),
      view: (set) => set.toArray(),
      operations: {
        add: { args: [item], run: (set, x) => set.add(x) },
        remove: { args: [item], run: (set, x) => set.remove(x) },
      },
    });
    const edits = fc.tuple(fc.array(fc.integer()), fc.array(fc.tuple(fc.constantFrom('add', 'remove'), fc.integer())));
    const build = ([start, steps]: Edits): Immutable.OrderedSet<number> =>
      steps.reduce((set, [method, x]) => set[method](x), OrderedSet(start));
    return contest({
      suite: eqLaws(name, { shape: sets, equals: is, hash: (set) => set.hashCode() }),
      arbitrary: fc.tuple(edits, edits),
      holds(pair) {
        const [a, b] = pair.map(build);
        return !is(a, b) || a.hashCode() === b.hashCode();
      },
    });
  },
};

export const effectChunk: Bug<typeof Chunk> = {
  name: 'effect: Chunk agrees with Array',
  broken: 'effect-4.0.0-rc.112/Chunk',
  fixed: 'effect-4.0.0-rc.113/Chunk',
  reported: [
    {
      make: [[0]],
      calls: [
        ['appendAll', { make: [[1, 2]], calls: [['take', 1]] }],
        ['append', 9],
      ],
    },
    false,
  ],
  contest: ({ fromIterable, toReadonlyArray, append, prepend, appendAll, take, drop, reverse }, name) =>
    modelContest(
      name,
      {
        args: [items],
        make: (xs: number[]) => fromIterable(xs),
        view: (chunk: Chunk.Chunk<number>) => toReadonlyArray(chunk),
        model: (xs) => xs,
        operations: {
          append: { args: [item], run: (chunk, x) => append(chunk, x), model: (xs, x) => [...xs, x] },
          prepend: { args: [item], run: (chunk, x) => prepend(chunk, x), model: (xs, x) => [x, ...xs] },
          appendAll: { args: [t.self], run: (a, b) => appendAll(a, b), model: (xs, ys) => [...xs, ...ys] },
          take: { args: [index], run: (chunk, n) => take(chunk, n), model: (xs, n) => xs.slice(0, n) },
          drop: { args: [index], run: (chunk, n) => drop(chunk, n), model: (xs, n) => xs.slice(n) },
          reverse: { args: [], run: (chunk) => reverse(chunk), model: (xs) => xs.toReversed() },
        },
      },
      COUNTERPARTS,
    ),
};

type Interval = [low: number, high: number];

interface IntervalTree {
  readonly count: number;
  readonly intervals: Interval[];
  insert(interval: Interval): void;
  remove(interval: Interval): boolean;
}

const ordered = ([a, b]: Interval): Interval => (a <= b ? [a, b] : [b, a]);
const isCounted = (tree: IntervalTree): boolean => tree.count === tree.intervals.length;

/** The tree finds an interval by identity, so this looks for the one that it holds. */
function removeLike(tree: IntervalTree, [low, high]: Interval): void {
  const held = tree.intervals.find((one) => one[0] === low && one[1] === high);
  if (held) tree.remove(held);
}

const APART = Array.from({ length: 10 }, (_, nth): Interval => [2 * nth, 2 * nth + 1]);

export const intervalCount: Bug<(intervals: Interval[]) => IntervalTree> = {
  name: 'interval-tree-1d: the count is that of the intervals',
  broken: 'interval-tree-1d-1.0.4',
  reported: [APART, [[false, APART[5]]]],
  contest(create, name) {
    const interval = t.tuple(t.int(), t.int()).map(ordered);
    const arbitrary = fc.tuple(fc.integer(), fc.integer()).map(ordered);
    return contest<[Interval[], [isInsert: boolean, Interval][]]>({
      suite: smartConstructor(name, {
        args: [t.array(interval)],
        make: (intervals) => create([...intervals]),
        invariants: { counted: isCounted },
        operations: {
          insert: { args: [interval], mutate: (tree, one) => tree.insert(one) },
          remove: { args: [interval], mutate: removeLike },
        },
      }),
      arbitrary: fc.tuple(
        fc.array(arbitrary, { size: 'medium' }),
        fc.array(fc.tuple(fc.boolean(), arbitrary), { size: 'medium' }),
      ),
      holds([start, steps]) {
        const tree = create([...start]);
        return steps.every(([isInsert, one]) => {
          if (isInsert) tree.insert(one);
          else removeLike(tree, one);
          return isCounted(tree);
        });
      },
    });
  },
};
