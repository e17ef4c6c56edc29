// An abstract set on an AVL tree, checked against a model that is too simple to be wrong: a sorted array.
import { smartConstructor, t } from 'adtlaws';

type Node = { left: Tree; key: number; right: Tree; height: number };
type Tree = Node | undefined;

const height = (tree: Tree): number => tree?.height ?? 0;
const keys = (tree: Tree): number[] => (tree ? [...keys(tree.left), tree.key, ...keys(tree.right)] : []);

function node(left: Tree, key: number, right: Tree): Node {
  return { left, key, right, height: 1 + Math.max(height(left), height(right)) };
}

function balance(left: Tree, key: number, right: Tree): Node {
  if (left && left.height > height(right) + 1) {
    const { left: outer, right: inner } = left;
    if (!inner || height(outer) >= inner.height) return node(outer, left.key, node(inner, key, right));
    return node(node(outer, left.key, inner.left), inner.key, node(inner.right, key, right));
  }
  if (right && right.height > height(left) + 1) {
    const { left: inner, right: outer } = right;
    if (!inner || height(outer) >= inner.height) return node(node(left, key, inner), right.key, outer);
    return node(node(left, key, inner.left), inner.key, node(inner.right, right.key, outer));
  }
  return node(left, key, right);
}

function add(tree: Tree, key: number): Node {
  if (!tree) return node(undefined, key, undefined);
  if (key < tree.key) return balance(add(tree.left, key), tree.key, tree.right);
  return key > tree.key ? balance(tree.left, tree.key, add(tree.right, key)) : tree;
}

function remove(tree: Tree, key: number): Tree {
  if (!tree) return tree;
  if (key < tree.key) return balance(remove(tree.left, key), tree.key, tree.right);
  if (key > tree.key) return balance(tree.left, tree.key, remove(tree.right, key));
  if (!tree.right) return tree.left;
  const [next] = keys(tree.right);
  return balance(tree.left, next, remove(tree.right, next));
}

function has(tree: Tree, key: number): boolean {
  return !!tree && (key === tree.key || has(key < tree.key ? tree.left : tree.right, key));
}

function isBalanced(tree: Tree): boolean {
  if (!tree) return true;
  const [left, right] = [height(tree.left), height(tree.right)];
  const isLevel = Math.abs(left - right) <= 1 && tree.height === 1 + Math.max(left, right);
  return isLevel && isBalanced(tree.left) && isBalanced(tree.right);
}

const sorted = (xs: number[]): number[] => [...new Set(xs)].sort((a, b) => a - b);

export const set = smartConstructor('Set', {
  args: [],
  make: (): Tree => undefined,
  // The empty tree is undefined, which would otherwise be taken for a rejection.
  outcome: (tree) => ({ value: tree }),
  invariants: { 'is balanced': isBalanced },
  view: keys,
  model: () => [],
  operations: {
    add: { args: [t.int()], run: add, model: (xs, key) => sorted([...xs, key]) },
    remove: { args: [t.int()], run: remove, model: (xs, key) => xs.filter((x) => x !== key) },
    union: {
      args: [t.self],
      run: (tree, other) => keys(other).reduce(add, tree),
      model: (xs, ys) => sorted([...xs, ...ys]),
    },
  },
  queries: { has: { args: [t.int()], run: has, model: (xs, key) => xs.includes(key) } },
});
