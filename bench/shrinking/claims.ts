// False claims of many sorts, on which the worth of each of the shrinker's passes is counted.
import { adt, law, type Shape, type Suite, smartConstructor, t } from '../../src/index.js';
import { sum } from '../support/figures.js';

const int = t.int();
const ints = t.array(int);
const text = t.string();
const digit = t.int({ min: 0, max: 9 });

type Tree = null | [left: Tree, key: number, right: Tree];
const tree = adt('Tree', { Leaf: [], Node: [t.self, int, t.self] }).encoding('arrays', {
  constructors: { Leaf: (): Tree => null, Node: (left: Tree, key: number, right: Tree): Tree => [left, key, right] },
  match: (node, on) => (node ? on.Node(...node) : on.Leaf()),
});
const keys = (node: Tree): number[] => (node ? [...keys(node[0]), node[1], ...keys(node[2])] : []);
const height = (node: Tree): number => (node ? 1 + Math.max(height(node[0]), height(node[2])) : 0);

type Formula = 'p' | 'q' | ['not', Formula] | ['and' | 'or', Formula, Formula];
const operand: Shape<Formula> = t.lazy(() => formula);
const formula: Shape<Formula> = t.union(
  t.literal('p', 'q'),
  t.tuple(t.literal('not'), operand),
  t.tuple(t.literal('and', 'or'), operand, operand),
);

const json = (value: unknown): string => JSON.stringify(value);
const rises = (xs: number[]): boolean => xs.every((x, at) => at === 0 || xs[at - 1] < x);

const NUMBERS = [
  law('a threshold', { n: int }, ({ n }) => n < 12345),
  law('a remainder', { n: int }, ({ n }) => n < 1000 || n % 7 !== 3),
  law('a round number', { n: int }, ({ n }) => n < 150 || n % 100 !== 0),
  law('two bits', { n: int }, ({ n }) => n < 0 || (n & 0x480) !== 0x480),
  law('a wrapped byte', { n: int }, ({ n }) => n < 300 || (n & 255) < 250),
  law('either sign', { n: int }, ({ n }) => n > -5000 && n < 7000),
  law('a sum of two', { a: int, b: int }, ({ a, b }) => a + b < 5000),
  law('a product', { a: int, b: int }, ({ a, b }) => a * b < 600),
  law('an overflow', { a: int, b: int }, ({ a, b }) => ((a + b) | 0) === a + b),
  law('equal numbers', { a: int, b: int }, ({ a, b }) => a < 500 || a !== b),
  law('neighbours', { a: int, b: int }, ({ a, b }) => a < 500 || b !== a + 1),
  law('a divisor', { a: int, b: int }, ({ a, b }) => b < 3 || a <= b || a % b !== 0),
  law('three in order', { a: int, b: int, c: int }, ({ a, b, c }) => !(99 < a && a < b && b < c)),
  law('overlapping ranges', { a: int, b: int, c: int, d: int }, ({ a, b, c, d }) => !rises([c, a, b, d])),
  law('a fraction', { x: t.number() }, ({ x }) => !(x > 40 && x % 1 > 0)),
  law('a large double', { x: t.number({ finite: true }) }, ({ x }) => !String(x).includes('e+')),
  law('a lost addend', { x: t.number({ finite: true }), y: t.number({ finite: true }) }, ({ x, y }) => x + y - y === x),
  law('a bigint', { n: t.bigint() }, ({ n }) => BigInt(Number(n)) === n),
  law('a year', { d: t.date() }, ({ d }) => d.getUTCFullYear() < 2000),
  law('the end of a month', { d: t.date() }, ({ d }) => d.getUTCDate() < 31),
  law('a filtered number', { n: int.filter((n) => n % 5 === 1) }, ({ n }) => n < 777),
  law(
    'a dependent range',
    { range: int.flatMap((low) => t.tuple(t.literal(low), t.int({ min: low }))) },
    ({ range: [low, high] }) => low < 50 || high - low < 200,
  ),
];

const LISTS = [
  law('a sum of a list', { xs: ints }, ({ xs }) => sum(xs) < 9000),
  law('a capped sum', { xs: t.array(t.int({ min: 0, max: 100 })) }, ({ xs }) => sum(xs) < 250),
  law('a long list', { xs: ints }, ({ xs }) => xs.length < 70),
  law('a member', { xs: ints, x: int }, ({ xs, x }) => x < 300 || !xs.includes(x)),
  law('two lists', { xs: ints, ys: ints }, ({ xs, ys }) => xs.length + ys.length < 9),
  law('sorting as text', { xs: ints }, ({ xs }) => json(xs.toSorted()) === json(xs.toSorted((a, b) => a - b))),
  law('a rising run', { xs: ints }, ({ xs }) => !xs.some((_, at) => at > 3 && rises(xs.slice(at - 4, at + 1)))),
  law('an even length', { xs: ints }, ({ xs }) => xs.length % 2 === 1 || xs.every((x) => x < 100)),
  law('an index', { xs: ints, at: t.int({ min: 0, max: 40 }) }, ({ xs, at }) => !(xs[at] > 100)),
  law('an index from the end', { xs: ints, at: int }, ({ xs, at }) => at > -9 || at !== -xs.length),
  law('a slice', { xs: ints, from: digit, to: digit }, ({ xs, from, to }) => new Set(xs.slice(from, to)).size < 3),
  law('zipped lists', { xs: ints, ys: ints }, ({ xs, ys }) => !xs.some((x, at) => x > 9 && ys[at] > x)),
  law('a palindrome', { xs: t.array(digit) }, ({ xs }) => new Set(xs).size < 2 || json(xs) !== json(xs.toReversed())),
  law('lists in a list', { xss: t.array(ints) }, ({ xss }) => new Set(xss.flat()).size < 6),
  law(
    'a matrix',
    { rows: digit.flatMap((n) => t.array(t.array(int, { minLength: n, maxLength: n }), { maxLength: 6 })) },
    ({ rows }) => !rows.some((row) => row.some((x) => x > 50)),
  ),
  law('a set', { s: t.set(int) }, ({ s }) => s.size < 7),
  law('a large map', { m: t.map(int, text) }, ({ m }) => m.size < 50),
  law('common members', { a: t.set(int), b: t.set(int) }, ({ a, b }) => [...a].filter((x) => b.has(x)).length < 3),
  law('a clash in a merge', { a: t.map(text, int), b: t.map(text, int) }, ({ a, b }) =>
    [...a].every(([key, value]) => (b.get(key) ?? value) === value),
  ),
  law('records', { rows: t.array(t.object({ id: int, name: text })) }, ({ rows }) =>
    rows.every((a) => a.id <= 50 || rows.every((b) => a.id !== b.id || a.name === b.name)),
  ),
  law('a cycle', { edges: t.array(t.tuple(digit, digit)) }, ({ edges }) => {
    const next = (from: number): number[] => edges.flatMap(([a, b]) => (a === from && b !== a ? [b] : []));
    return !edges.some(([start]) => next(start).flatMap(next).flatMap(next).includes(start));
  }),
  law('flags in step', { flags: t.tuple(t.optional(int), t.optional(text), t.array(t.boolean())) }, ({ flags }) => {
    return (flags[0] === undefined) !== (flags[1] === undefined) || flags[2].length < 3;
  }),
];

const TEXTS = [
  law('equal strings', { a: text, b: text }, ({ a, b }) => [...a].length < 6 || a !== b),
  law('a class of character', { s: text }, ({ s }) => s.trim() === s || s.length < 3),
  law('an astral character', { s: text }, ({ s }) => s.length === [...s].length),
  law('a size in bytes', { s: t.string({ alphabet: 'aé中' }) }, ({ s }) => s.length > 80 || Buffer.byteLength(s) < 100),
  law('a separator', { parts: t.array(text) }, ({ parts }) => parts.join(',').split(',').length <= parts.length + 1),
  law('a prefix', { a: text, b: text }, ({ a, b }) => b.length < 3 || a === b || !a.startsWith(b)),
  law('a numeral', { s: text }, ({ s }) => !/^\d+$/.test(s) || String(Number(s)) === s),
  law('case folding', { s: text }, ({ s }) => s.toUpperCase().toLowerCase() === s.toLowerCase()),
  law('brackets', { s: t.string({ alphabet: '()a' }) }, ({ s }) => !/\(\(a+\)\)/.test(s)),
];

const TERMS = [
  law('deep JSON', { x: t.json() }, ({ x }) => !/[\]}]{8}$/.test(json(x))),
  law('a fraction in JSON', { x: t.json() }, ({ x }) => !/":\[.*\d\.\d/.test(json(x))),
  law('equal JSON', { a: t.json(), b: t.json() }, ({ a, b }) => json(a) !== json(b) || !/\d\d/.test(json(a))),
  law('large keys', { node: tree }, ({ node }) => keys(node).filter((key) => key > 99).length < 3),
  law('a lopsided tree', { node: tree }, ({ node }) => !node || height(node[0]) - height(node[2]) < 3),
  law('a filtered tree', { node: tree.filter((node) => node !== null) }, ({ node }) =>
    keys(node).every((key, at, all) => key < 100 || key > 199 || all[at + 1] !== key),
  ),
  law('trees of one height', { a: tree, b: tree }, ({ a, b }) => {
    return height(a) !== height(b) || keys(a).length === keys(b).length;
  }),
  law('a nested negation', { f: formula }, ({ f }) => !/\["not",\["or",.*\["not"/.test(json(f))),
  law('a function', { f: t.fn(int), xs: ints }, ({ f, xs }) => xs.every((x) => f(x) - f(0) < 400)),
  law('a predicate', { keep: t.fn(t.boolean()), xs: ints }, ({ keep, xs }) => {
    return xs.filter((x) => keep(x)).length < 2 || xs.every((x) => keep(x));
  }),
];

const CHAINS = [
  smartConstructor('a queue', {
    args: [],
    make: () => ({ items: [] as number[], pops: 0 }),
    invariants: { short: ({ items, pops }) => pops < 2 || sum(items) < 500 },
    operations: {
      push: { args: [int], run: ({ items, pops }, x) => ({ items: [...items, x], pops }) },
      pop: { run: ({ items, pops }) => (items.length > 0 ? { items: items.slice(1), pops: pops + 1 } : undefined) },
    },
  }),
  smartConstructor('a set made from a list', {
    args: [ints],
    make: (items) => new Set(items),
    invariants: { small: (set) => set.size < 12 },
    operations: {
      add: { args: [int], run: (set, x) => new Set(set).add(x) },
      union: { args: [t.self], run: (a, b) => new Set([...a, ...b]) },
    },
  }),
  smartConstructor('deleting in bulk', {
    args: [t.array(t.tuple(int, int))],
    make: (pairs) => ({ map: new Map(pairs), holes: 0, isStale: false }),
    invariants: { compact: ({ isStale }) => !isStale },
    operations: {
      set: { args: [int, int], run: (state, k, v) => ({ ...state, map: new Map(state.map).set(k, v) }) },
      delete: {
        args: [int],
        run: ({ map, holes, isStale }, key) => {
          return { map: new Map([...map].filter(([k]) => k !== key)), holes: holes + Number(map.has(key)), isStale };
        },
      },
      deleteAll: {
        args: [ints],
        run: (state, gone) => {
          const map = new Map([...state.map].filter(([k]) => !gone.includes(k)));
          const holes = state.holes + state.map.size - map.size;
          return { map, holes, isStale: state.isStale || (map.size < state.map.size && holes >= 5 && map.size >= 3) };
        },
      },
    },
  }),
  smartConstructor('an account', {
    args: [],
    make: () => ({ balance: 0, held: 0 }),
    invariants: { covered: ({ balance, held }) => held < 100 || balance >= held },
    operations: {
      pay: { args: [t.int({ min: 1, max: 500 })], run: (a, n) => ({ ...a, balance: a.balance + n }) },
      hold: { args: [t.int({ min: 1, max: 500 })], run: (a, n) => (n <= a.balance ? { ...a, held: n } : undefined) },
      draw: {
        args: [t.int({ min: 1, max: 500 })],
        run: (a, n) => (n <= a.balance ? { ...a, balance: a.balance - n } : undefined),
      },
    },
  }),
  smartConstructor('an editor', {
    args: [text],
    make: (start) => ({ now: start, undone: 0 }),
    invariants: { short: ({ now, undone }) => undone < 2 || now.length < 8 },
    operations: {
      type: { args: [text], run: (state, more) => ({ ...state, now: state.now + more }) },
      undo: { run: ({ now, undone }) => ({ now: now.slice(0, -1), undone: undone + 1 }) },
    },
  }),
];

export const CLAIMS: readonly Suite[] = [...NUMBERS, ...LISTS, ...TEXTS, ...TERMS, ...CHAINS];
