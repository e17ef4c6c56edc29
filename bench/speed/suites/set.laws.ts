import { smartConstructor, t } from 'adtlaws';
import { add, has, isBalanced, keys, remove, sorted, type Tree } from './set.js';

export const set = smartConstructor('Set', {
  args: [],
  make: (): { root: Tree } => ({ root: undefined }),
  invariants: { 'is balanced': ({ root }) => isBalanced(root) },
  view: ({ root }) => keys(root),
  model: () => [],
  operations: {
    add: {
      args: [t.int()],
      run: ({ root }, key) => ({ root: add(root, key) }),
      model: (xs, key) => sorted([...xs, key]),
    },
    remove: {
      args: [t.int()],
      run: ({ root }, key) => ({ root: remove(root, key) }),
      model: (xs, key) => xs.filter((x) => x !== key),
    },
    union: {
      args: [t.self],
      run: ({ root }, other) => ({ root: keys(other.root).reduce(add, root) }),
      model: (xs, ys) => sorted([...xs, ...ys]),
    },
  },
  queries: {
    has: { args: [t.int()], run: ({ root }, key) => has(root, key), model: (xs, key) => xs.includes(key) },
  },
});
