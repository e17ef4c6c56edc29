import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { listOf, type Properties } from './peer.js';
import { add, has, isBalanced, keys, remove, sorted, type Tree } from './set.js';

const key = fc.integer({ min: -50, max: 50 });
const call = fc.oneof(
  fc.tuple(fc.constant('add' as const), key),
  fc.tuple(fc.constant('remove' as const), key),
  fc.tuple(fc.constant('has' as const), key),
  fc.tuple(fc.constant('union' as const), fc.array(key)),
);

export const properties: Properties = {
  'stays balanced and follows its model': fc.property(listOf(call), (calls) => {
    let tree: Tree;
    let model: number[] = [];
    for (const [name, argument] of calls) {
      if (name === 'has') strictEqual(has(tree, argument), model.includes(argument));
      else if (name === 'add') [tree, model] = [add(tree, argument), sorted([...model, argument])];
      else if (name === 'remove') [tree, model] = [remove(tree, argument), model.filter((x) => x !== argument)];
      else
        [tree, model] = [
          keys(argument.reduce<Tree>(add, undefined)).reduce<Tree>(add, tree),
          sorted([...model, ...argument]),
        ];
      ok(isBalanced(tree));
      deepStrictEqual(keys(tree), model);
    }
  }),
};
