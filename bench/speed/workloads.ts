import { adt, type Shape, t } from 'adtlaws';
import fc, { type Arbitrary } from 'fast-check';

/** A true law with a cheap body, and several ways to get values for it. */
export interface Workload<T = unknown> {
  readonly name: string;
  readonly shape: Shape<T>;
  /** As one would write it with fast-check, at its default sizes. */
  readonly arbitrary: Arbitrary<T>;
  /** Tuned for speed, and for values about as large as the shape's. */
  readonly enlarged: Arbitrary<T>;
  /** A value built by hand, with no thought of shrinking, replay or edge cases. */
  bare(): T;
  holds(value: T): boolean;
  nodes(value: T): number;
}

let state = 1;

/** Xorshift, the cheapest source of 32-bit integers that is still random enough. */
function randomInt(): number {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return state;
}

const upTo = (most: number): number => (randomInt() >>> 1) % (most + 1);

function repeat<T>(count: number, make: () => T): T[] {
  const items: T[] = [];
  while (items.length < count) items.push(make());
  return items;
}

const LONGEST_LIST = 40;

const integers: Workload<number[]> = {
  name: 'lists of integers',
  shape: t.array(t.int()),
  arbitrary: fc.array(fc.integer()),
  enlarged: fc.array(fc.integer(), { maxLength: LONGEST_LIST, size: 'max' }),
  bare: () => repeat(upTo(LONGEST_LIST), randomInt),
  holds: (xs) => xs.every(Number.isInteger),
  nodes: (xs) => xs.length,
};

type Tree = { _tag: 'Leaf' } | { _tag: 'Node'; left: Tree; key: number; right: Tree };

function bareTree(size: number): Tree {
  if (size === 0) return { _tag: 'Leaf' };
  const onLeft = upTo(size - 1);
  return { _tag: 'Node', left: bareTree(onLeft), key: randomInt(), right: bareTree(size - 1 - onLeft) };
}

const branches = (tree: Tree): number => (tree._tag === 'Leaf' ? 0 : 1 + branches(tree.left) + branches(tree.right));
const leaves = (tree: Tree): number => (tree._tag === 'Leaf' ? 1 : leaves(tree.left) + leaves(tree.right));

const treeShape = adt('Tree', { Leaf: {}, Node: { left: t.self, key: t.int(), right: t.self } });

const trees: Workload<Tree> = {
  name: 'binary trees',
  shape: treeShape,
  arbitrary: fc.letrec<{ tree: Tree }>((tie) => ({
    tree: fc.oneof(
      { depthSize: 'small' },
      fc.record({ _tag: fc.constant('Leaf' as const) }),
      fc.record({ _tag: fc.constant('Node' as const), left: tie('tree'), key: fc.integer(), right: tie('tree') }),
    ),
  })).tree,
  enlarged: fc.letrec<{ tree: Tree }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5, depthSize: 'max' },
      { weight: 1, arbitrary: fc.constant<Tree>({ _tag: 'Leaf' }) },
      {
        weight: 4,
        arbitrary: fc
          .tuple(tie('tree'), fc.integer(), tie('tree'))
          .map(([left, key, right]): Tree => ({ _tag: 'Node', left, key, right })),
      },
    ),
  })).tree,
  bare: () => bareTree(upTo(25)),
  holds: (tree) => leaves(tree) === branches(tree) + 1,
  nodes: branches,
};

interface Person {
  id: number;
  name: string;
  isActive: boolean;
}

function bareString(length: number): string {
  let text = '';
  while (text.length < length) text += String.fromCharCode(32 + upTo(94));
  return text;
}

const LONGEST_TABLE = 20;
/** Characters are the cheapest nodes, so no tool may have more of them than another. */
const NAME = { maxLength: 10 };

const records: Workload<Person[]> = {
  name: 'lists of records with strings',
  shape: t.array(t.object({ id: t.int(), name: t.string(NAME), isActive: t.boolean() })),
  arbitrary: fc.array(fc.record({ id: fc.integer(), name: fc.string(NAME), isActive: fc.boolean() })),
  enlarged: fc.array(
    fc.record({ id: fc.integer(), name: fc.string(NAME), isActive: fc.boolean() }, { noNullPrototype: true }),
    { maxLength: LONGEST_TABLE, size: 'max' },
  ),
  bare: () =>
    repeat(upTo(LONGEST_TABLE), () => ({
      id: randomInt(),
      name: bareString(upTo(NAME.maxLength)),
      isActive: upTo(1) === 0,
    })),
  holds: (people) => people.every(({ id, name }) => Number.isInteger(id) && typeof name === 'string'),
  // The record, its three fields, and the characters of its name.
  nodes: (people) => people.reduce((count, { name }) => count + 4 + name.length, 0),
};

export const WORKLOADS: readonly Workload[] = [integers, trees, records];
