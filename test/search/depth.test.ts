// Deep values of recursive types. Their cost is reckoned and not timed, so that load cannot decide a result.
import { expect, test } from 'vitest';
import { adt, adts, law, t } from '../../src/index.js';
import { generate } from './support.js';

const FREE = { cases: 100, reckon: () => 0 };
const Nat = adt('Nat', { Zero: [], Succ: [t.self] });
const Tree = adt('Tree', { Leaf: [], Node: { left: t.self, key: t.int(), right: t.self } });
const Rose = adt('Rose', { Rose: [t.string(), t.array(t.self)] });
const Syntax = adts((ref) => ({ Expr: { Num: [t.int()], Do: [ref.Stmt] }, Stmt: { Skip: [], Print: [ref.Expr] } }));
const Linked = t.lazy(() => t.union(t.literal(null), t.object({ next: Linked })));
const Folder = t.object({ name: t.string(), inside: t.array(t.lazy(() => Folder)) });
const pairs = () => t.union(t.int(), t.tuple(t.int(), t.lazy(pairs)));
const Boxed = t.union(
  t.int(),
  t.lazy(() => Boxed).map((inner) => [inner]),
);

const nesting = (x) => (Object(x) === x ? 1 + Math.max(0, ...Object.values(x).map(nesting)) : 0);
const count = (n) => (n._tag === 'Zero' ? 0 : 1 + count(n.args[0]));
const along = (side) => (tree) => (tree._tag === 'Leaf' ? 0 : 1 + along(side)(tree[side]));
const height = (rose) => 1 + Math.max(0, ...rose.args[1].map(height));
const turns = (node) => (node._tag === 'Do' || node._tag === 'Print' ? 1 + turns(node.args[0]) : 0);

test.each([
  ['a number', Nat, count],
  ['the left of a tree', Tree, along('left')],
  ['the right of a tree', Tree, along('right')],
  ['children in an array', Rose, height],
  ['types that hold each other', Syntax.Expr, turns],
  ['a lazy union', Linked, nesting],
  ['an object that holds itself', Folder, (folder) => nesting(folder) / 2],
  ['a shape that a function makes anew for each level', pairs(), nesting],
  ['a mapped link', Boxed, nesting],
  ['JSON', t.json(), nesting],
  ['a field', t.object({ name: t.string(), n: Nat.map(count) }), ({ n }) => n],
])('%s grows past 256 levels', async (_, x, depthOf) => {
  const shallow = law('it', { x }, ({ x }) => depthOf(x) <= 256);
  expect((await generate(shallow, FREE)).hasFailed).toBe(true);
});

test.each([48, 64, 100, 128, 256])('a list that loses an item at a length of just %i fails match', async (chunk) => {
  const list = (lost) =>
    adt('List', { Nil: [], Cons: [t.int(), t.self] }).encoding('array', {
      constructors: { Nil: () => [], Cons: (head, tail) => (tail.length + 1 === lost ? tail : [head, ...tail]) },
      match: (xs, on) => (xs.length === 0 ? on.Nil() : on.Cons(xs[0], xs.slice(1))),
    });
  const hasFailed = async (lost) => (await generate(list(lost), FREE, 'match/Cons')).hasFailed;
  expect([await hasFailed(chunk), await hasFailed(-1)]).toEqual([true, false]);
});

test('cost that doubles with each level ends the growth early', async () => {
  const suite = law('it', { n: Nat }, () => true);
  const { largest, cutShort } = await generate(suite, { reckon: (depth) => 2 ** depth / 1e5 });
  expect([largest.levels < 25, cutShort]).toEqual([true, expect.stringContaining('levels would take')]);
});
