import { expect, test } from 'vitest';
import { adt, law, smartConstructor, t } from '../../src/index.js';
import { endings, find } from './support.js';

const ints = t.array(t.int());
const sum = (xs) => xs.reduce((total, x) => total + x, 0);
const Tree = adt('Tree', { Leaf: [], Node: [t.self, t.int(), t.self] });
const tree = Tree.encoding('arrays', {
  constructors: { Leaf: () => null, Node: (...fields) => fields },
  match: (node, on) => (node ? on.Node(...node) : on.Leaf()),
});
const keys = (node) => (node ? [...keys(node[0]), node[1], ...keys(node[2])] : []);

// Each fails only on cases too large to be listed, so that every seed starts from a different one.
test.each([
  ['a threshold', { n: t.int() }, ({ n }) => n < 12345, '12345'],
  ['a remainder', { n: t.int() }, ({ n }) => n < 1000 || n % 7 !== 3, '1004'],
  ['either sign', { n: t.int() }, ({ n }) => n > -5000 && n < 7000, '-5000'],
  ['a sum of two', { a: t.int(), b: t.int() }, ({ a, b }) => a + b < 5000, '0; 5000'],
  ['equal numbers', { a: t.int(), b: t.int() }, ({ a, b }) => a < 500 || a !== b, '500; 500'],
  ['neighbours', { a: t.int(), b: t.int() }, ({ a, b }) => a < 500 || b !== a + 1, '500; 501'],
  [
    'three in order',
    { a: t.int(), b: t.int(), c: t.int() },
    ({ a, b, c }) => !(99 < a && a < b && b < c),
    '100; 101; 102',
  ],
  ['a sum of a list', { xs: ints }, ({ xs }) => sum(xs) < 9000, '[9000]'],
  ['a capped sum', { xs: t.array(t.int({ min: 0, max: 100 })) }, ({ xs }) => sum(xs) < 250, '[50, 100, 100]'],
  ['a long list', { xs: ints }, ({ xs }) => xs.length < 70, 'Array(70).fill(0)'],
  ['a member', { xs: ints, x: t.int() }, ({ xs, x }) => x < 300 || !xs.includes(x), '[300]; 300'],
  ['two lists', { xs: ints, ys: ints }, ({ xs, ys }) => xs.length + ys.length < 9, '[]; [0, 0, 0, 0, 0, 0, 0, 0, 0]'],
  ['lists in a list', { xss: t.array(ints) }, ({ xss }) => new Set(xss.flat()).size < 6, '[[0, 1, -1, 2, -2, 3]]'],
  ['equal strings', { a: t.string(), b: t.string() }, ({ a, b }) => [...a].length < 6 || a !== b, '"aaaaaa"; "aaaaaa"'],
  ['a class of character', { s: t.string() }, ({ s }) => s.trim() === s || s.length < 3, '"aa "'],
  ['an astral character', { s: t.string() }, ({ s }) => s.length === [...s].length, '"😀"'],
  ['a fraction', { x: t.number() }, ({ x }) => !(x > 40 && x % 1 > 0), '40.1'],
  ['a large double', { x: t.number({ finite: true }) }, ({ x }) => !String(x).includes('e+'), '1e+21'],
  ['a bigint', { n: t.bigint() }, ({ n }) => BigInt(Number(n)) === n, '9007199254740993n'],
  ['a date', { d: t.date() }, ({ d }) => d.getUTCFullYear() < 2000, 'new Date("2000-01-01T00:00:00.000Z")'],
  ['a set', { s: t.set(t.int()) }, ({ s }) => s.size < 7, 'new Set([0, 1, -1, 2, -2, 3, -3])'],
  ['deep JSON', { x: t.json() }, ({ x }) => !/[\]}]{8}$/.test(JSON.stringify(x)), '[[[[[[[[]]]]]]]]'],
  [
    'an index from the end',
    { xs: ints, at: t.int() },
    ({ xs, at }) => at > -9 || at !== -xs.length,
    '[0, 0, 0, 0, 0, 0, 0, 0, 0]; -9',
  ],
  [
    'a size in bytes',
    { s: t.string({ alphabet: 'aé中' }) },
    ({ s }) => s.length > 80 || Buffer.byteLength(s) < 100,
    '"a" + "中".repeat(33)',
  ],
  ['a mapped shape', { n: t.int().map((n) => 2 * n) }, ({ n }) => n < 777, '778'],
  ['a filtered shape', { n: t.int().filter((n) => n % 5 === 1) }, ({ n }) => n < 777, '781'],
  [
    'a dependent shape',
    { range: t.int().flatMap((low) => t.tuple(t.literal(low), t.int({ min: low }))) },
    ({ range: [low, high] }) => low < 50 || high - low < 200,
    '[50, 250]',
  ],
  [
    'a tree',
    { node: tree },
    ({ node }) => keys(node).filter((key) => key > 99).length < 3,
    'Node(Leaf, 100, Node(Leaf, 100, Node(Leaf, 100, Leaf)))',
  ],
  [
    'a filtered tree',
    { node: tree.filter((node) => node !== null) },
    ({ node }) => !keys(node).some((key, at, all) => key > 99 && key < 200 && all[at + 1] === key),
    'Node(Leaf, 100, Node(Leaf, 100, Leaf))',
  ],
  [
    'records',
    { rows: t.array(t.object({ id: t.int(), name: t.string() })) },
    ({ rows }) => !rows.some((a) => a.id > 50 && rows.some((b) => a.id === b.id && a.name !== b.name)),
    '[{ id: 51, name: "" }, { id: 51, name: "a" }]',
  ],
  [
    'a function',
    { f: t.fn(t.int()), xs: ints },
    ({ f, xs }) => xs.every((x) => f(x) - f(0) < 400),
    '(x) => x === 1 ? 0 : -400; [1]',
  ],
])('every seed ends on the same smallest case for %s', async (_, variables, check, smallest) => {
  expect(await endings(law('it', variables, check))).toEqual([smallest]);
});

test('a chain of operations shrinks to the calls that matter', async () => {
  const queue = smartConstructor('Queue', {
    args: [],
    make: () => ({ items: [], pops: 0 }),
    invariants: { short: ({ items, pops }) => pops < 2 || sum(items) < 500 },
    operations: {
      push: { args: [t.int()], run: ({ items, pops }, x) => ({ items: [...items, x], pops }) },
      pop: { run: ({ items, pops }) => (items.length > 0 ? { items: items.slice(1), pops: pops + 1 } : undefined) },
    },
  });
  expect(await endings(queue)).toEqual(['pop(pop(push(push(push(make(), 0), 0), 500)))']);
});

test('shrinking does not slide from one failure to another', async () => {
  const assert = (condition, message) => {
    if (!condition) throw new Error(message);
  };
  let met = false;
  const suite = law('two bugs', { n: t.int() }, ({ n }) => {
    met ||= n >= 5000;
    assert(n < 5000, 'far too large');
    // Only met while shrinking the first.
    assert(!met || n < 10, 'a little large');
  });
  expect((await find(suite)).counterexample).toMatchObject({ inputs: { n: '5000' }, message: 'Error: far too large' });
});

test('the end of the shrinking budget is reported', async () => {
  const suite = law('it', { xs: ints }, ({ xs }) => sum(xs) < 9000);
  expect((await find(suite, { mostShrinks: 2 })).counterexample.shrinkCutShort).toBe(true);
  expect((await find(suite)).counterexample.shrinkCutShort).toBeUndefined();
});
