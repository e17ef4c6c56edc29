// Both trees are checked against a sorted list of entries. A tree is wrapped, as an empty one is `undefined`.
import { isDeepStrictEqual } from 'node:util';
import { t } from 'adtlaws';
import fc, { type Arbitrary } from 'fast-check';
import type { Contest } from '../support/contest.js';
import { modelContest } from '../support/model-contest.js';
import type { RedBlack, RedBlackTrees } from './red-black.js';
import type { SearchTrees, Tree } from './search-tree.js';

type Entries = [key: number, value: number][];

const key = t.int();
const value = t.int();

function entries(tree: Tree, into: Entries = []): Entries {
  if (!tree) return into;
  entries(tree.left, into).push([tree.key, tree.value]);
  return entries(tree.right, into);
}

const without = (model: Entries, gone: number): Entries => model.filter(([one]) => one !== gone);
const merged = (first: Entries, second: Entries): Entries =>
  [...new Map([...second, ...first])].sort(([a], [b]) => a - b);

function isOrdered(tree: Tree, low = -Infinity, high = Infinity): boolean {
  if (!tree) return true;
  return (
    low < tree.key && tree.key < high && isOrdered(tree.left, low, tree.key) && isOrdered(tree.right, tree.key, high)
  );
}

function hasNoRedPair(tree: RedBlack, isUnderRed = false): boolean {
  if (!tree) return true;
  return !(isUnderRed && tree.isRed) && hasNoRedPair(tree.left, tree.isRed) && hasNoRedPair(tree.right, tree.isRed);
}

/** The black nodes on each path down, or NaN if paths differ. */
function blackHeight(tree: RedBlack): number {
  if (!tree) return 0;
  const height = blackHeight(tree.left);
  return height === blackHeight(tree.right) ? height + Number(!tree.isRed) : Number.NaN;
}

interface Trees<T> {
  insert(tree: T | undefined, key: number, value: number): T;
  delete(tree: T | undefined, key: number): T;
  union?(a: T | undefined, b: T | undefined): T;
}

export interface TreeContest extends Contest {
  /** When a call first gave a wrong tree. Calls are only judged now, so that judging them takes neither tool's time. */
  firstWrongAt(): number | undefined;
}

/** Far more calls than any search makes before it finds its bug. */
const MOST_LOGGED = 200_000;

const inserted = (model: Entries, k: number, v: number): Entries => [
  ...model.filter(([one]) => one < k),
  [k, v],
  ...model.filter(([one]) => one > k),
];

function treeContest<T extends Tree>(
  trees: Trees<T>,
  isValid: (tree?: T) => boolean,
  keys: Arbitrary<number>,
): TreeContest {
  type Wrapped = { readonly root?: T };
  const log: { at: number; root?: T; expected(): Entries }[] = [];
  const logged = (root: T | undefined, expected: () => Entries): Wrapped => {
    if (log.length < MOST_LOGGED) log.push({ at: performance.now(), root, expected });
    return { root };
  };
  const union = {
    args: [t.self],
    run: (a: Wrapped, b: Wrapped): Wrapped =>
      logged(trees.union?.(a.root, b.root), () => merged(entries(a.root), entries(b.root))),
    model: merged,
  } as const;
  const contest = modelContest(
    'tree',
    {
      args: [],
      make: (): Wrapped => ({}),
      view: ({ root }: Wrapped): Entries => entries(root),
      model: (): Entries => [],
      invariants: { valid: ({ root }) => isValid(root) },
      operations: {
        insert: {
          args: [key, value],
          run: ({ root }, k, v) => logged(trees.insert(root, k, v), () => inserted(entries(root), k, v)),
          model: inserted,
        },
        delete: {
          args: [key],
          run: ({ root }, k) => logged(trees.delete(root, k), () => without(entries(root), k)),
          model: without,
        },
        ...(trees.union && { union }),
      },
    },
    [
      [key, keys],
      [value, fc.integer()],
    ],
  );
  const firstWrongAt = (): number | undefined =>
    log.find(({ root, expected }) => !isValid(root) || !isDeepStrictEqual(entries(root), expected()))?.at;
  return { ...contest, firstWrongAt };
}

export function searchTreeContest(trees: SearchTrees, keys: Arbitrary<number>): TreeContest {
  return treeContest<Tree>(trees, isOrdered, keys);
}

export function redBlackContest(trees: RedBlackTrees, keys: Arbitrary<number>): TreeContest {
  const isValid = (tree: RedBlack): boolean =>
    isOrdered(tree) && hasNoRedPair(tree) && !Number.isNaN(blackHeight(tree));
  return treeContest<RedBlack>(trees, isValid, keys);
}
