import { describe, expect, test } from 'vitest';
import { adt, law, smartConstructor, t } from '../../src/index.js';
import { definitionOf } from '../../src/law/suite.js';
import { CaseGenerator } from '../../src/search/generate/stages/generator.js';
import { minimize } from '../../src/search/minimize.js';
import { BOLD, FULL } from '../../src/search/shrink/plans.js';
import { shrink } from '../../src/search/shrink/shrink.js';
import { Trials } from '../../src/search/trials.js';
import { Build, Trace } from '../../src/shape/build.js';
import { Kind } from '../../src/shape/kind.js';
import { only } from '../../src/shape/listing.js';
import { Shape } from '../../src/shape/shape.js';
import { Writer } from '../../src/shape/writer.js';
import { find } from './support.js';

const ints = t.array(t.int());
const sum = (xs) => xs.reduce((total, x) => total + x, 0);
const Tree = adt('Tree', { Leaf: [], Node: [t.self, t.int(), t.self] });
const tree = Tree.encoding('arrays', {
  constructors: { Leaf: () => null, Node: (...fields) => fields },
  match: (node, on) => (node ? on.Node(...node) : on.Leaf()),
});
const keys = (node) => (node ? [...keys(node[0]), node[1], ...keys(node[2])] : []);

/** Shrinks a given failing recipe of a suite's first law. */
async function shrunk(suite, start, mostSteps = 30_000) {
  const [first] = definitionOf(suite).laws;
  const trials = new Trials(first, 'shrink', 60_000);
  const given = first.variables.fit(start);
  const { recipe, isCutShort } = await minimize(trials, given, await trials.runRecipe(given), mostSteps, true);
  const text = (): string => {
    const build = new Build(undefined, new Trace());
    void trials.runRecipe(recipe, build);
    return first.variables.describeParts(recipe, new Writer(build)).filter(Boolean).join('; ');
  };
  return { recipe, text, isCutShort, evaluations: trials.steps };
}

/** The different counterexamples that the seeds end on, each as its inputs on one line. */
async function endings(suite) {
  const found = new Set<string>();
  for (const seed of [1, 2, 3]) {
    const trials = new Trials(definitionOf(suite).laws[0], 'search', 60_000);
    const { value } = await new CaseGenerator(trials, { seed, stream: 0, cases: 10_000 }).failures().next();
    found.add(value ? (await shrunk(suite, value.found.recipe)).text() : 'held');
  }
  return [...found];
}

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
  expect((await shrunk(suite, [[4000, 3, 7000]], 2)).isCutShort).toBe(true);
  expect((await shrunk(suite, [[4000, 3, 7000]])).isCutShort).toBe(false);
});

const scattered = (length: number) => Array.from({ length }, (_, index) => (index * 7919) % 100_003);

describe('a large case shrinks to the edge in few evaluations', () => {
  test('a list', async () => {
    const suite = law('it', { xs: ints }, ({ xs }) => xs.length <= 65_536);
    const { text, evaluations, isCutShort } = await shrunk(suite, [scattered(70_001)]);
    expect([text(), isCutShort]).toEqual(['Array(65537).fill(0)', false]);
    expect(evaluations).toBeLessThan(60);
  });

  test.each([
    ['a size in bytes', (s) => Buffer.byteLength(s) <= 6000, `a${'中'.repeat(2000)}`],
    ['one character at the end of a chunk', (s) => s[4095] !== '中', `${'a'.repeat(4095)}中`],
  ])('%s', async (_, holds, smallest) => {
    const start = Array.from('中aé'.repeat(2000), (character) => character.codePointAt(0));
    const { recipe, evaluations } = await shrunk(
      law('it', { s: t.string({ alphabet: 'aé中' }) }, ({ s }) => holds(s)),
      [start],
    );
    expect(String.fromCodePoint(...recipe[0])).toBe(smallest);
    expect(evaluations).toBeLessThan(400);
  });

  test('a chain', async () => {
    const suite = smartConstructor('Set', {
      args: [],
      make: () => new Set(),
      invariants: { small: (set) => set.size <= 1024 },
      operations: {
        add: { args: [t.int()], mutate: (set, x) => set.add(x) },
        delete: { args: [t.int()], mutate: (set, x) => set.delete(x) },
      },
      view: (set) => set.size,
    });
    const steps = scattered(1500).map((x, index) => [index % 5 === 0 ? 'delete' : 'add', [x]]);
    const { recipe, evaluations } = await shrunk(suite, [[[], steps]]);
    expect(recipe[0][1]).toHaveLength(1025);
    expect(recipe[0][1].slice(0, 3).flat(2)).toEqual(['add', 0, 'add', 1, 'add', -1]);
    expect(evaluations).toBeLessThan(300);
  });
});

describe('the work of many calls moves into a list', () => {
  const add = { args: [t.int()], run: (xs, x) => [...xs, x] };
  const invariants = { few: (xs) => new Set(xs).size < 4 };
  const adds = [9, 8, 7, 6].map((x) => ['add', [x]]);
  const fromList = { args: [ints], run: (xs) => xs };

  test.each([
    ['of make', { args: [ints], make: (xs) => xs }, [[]], 'make([0, 1, -1, 2])'],
    [
      'of another constructor',
      { constructors: { empty: { run: () => [] }, from: fromList } },
      ['empty', []],
      'from([0, 1, -1, 2])',
    ],
    [
      'of another operation',
      { args: [], make: () => [], operations: { add, addAll: { args: [ints], run: (xs, ys) => [...xs, ...ys] } } },
      [],
      'addAll(make(), [0, 1, -1, 2])',
    ],
  ])('%s', async (_, options, start, smallest) => {
    const suite = smartConstructor('List', { invariants, operations: { add }, ...options });
    expect((await shrunk(suite, [[start, adds]])).text()).toBe(smallest);
  });
});

test('calls that use their keys again give way to longer lists', async () => {
  // It goes wrong when a bulk deletion leaves over half of eight or more slots empty.
  const without = (slots, keys) => slots.map((key) => (keys.includes(key) ? null : key));
  const add = ({ slots }, key) => ({ slots: slots.includes(key) ? slots : [...slots, key] });
  const suite = smartConstructor('Slots', {
    args: [ints],
    make: (keys) => ({ slots: [...new Set(keys)] }),
    invariants: {
      sound: ({ isBulk, slots }) => !isBulk || slots.length < 8 || slots.filter((key) => key === null).length < 5,
    },
    operations: {
      add: { args: [t.int()], run: add },
      delete: { args: [t.int()], run: ({ slots }, key) => ({ slots: without(slots, [key]) }) },
      deleteAll: { args: [ints], run: ({ slots }, keys) => ({ slots: without(slots, keys), isBulk: true }) },
    },
  });
  const churn = Array(5)
    .fill([
      ['delete', [0]],
      ['add', [0]],
    ])
    .flat();
  const { text } = await shrunk(suite, [[[[0, 1, 2]], [...churn, ['deleteAll', [[1]]]]]]);
  expect(text()).toBe('deleteAll(make([0, 1, -1, 2, -2, 3, -3, 4]), [0, 1, -1, 2, -2])');
});

test('a dictionary gives way to one within it', async () => {
  const suite = law('it', { x: t.dict(t.json()) }, ({ x }) => !JSON.stringify(x).includes('"k":5'));
  const within = [[[], [6, [[[107], [0, 5]]]]]];
  expect((await shrunk(suite, [within], 0)).text()).toBe('{ "": { k: 5 } }');
  expect((await shrunk(suite, [within])).text()).toBe('{ k: 5 }');
});

test('a kind that describes nothing of its recipes shrinks as JSON', async () => {
  class Polynomial extends Kind {
    family = 'polynomial';
    list = () => only([0]);
    draw = () => [0];
    build = (recipe) => [...recipe];
    fit = (recipe) => (Array.isArray(recipe) && recipe.length > 0 ? recipe.map((one) => Math.trunc(one) || 0) : [0]);
  }
  const suite = law('it', { p: new Shape(new Polynomial()) }, ({ p }) => p.every((one) => Math.abs(one) < 100));
  expect((await shrunk(suite, [[3, 14, -1592, 6]])).recipe).toEqual([[100]]);
});

test('the plan for hangs meets fewer failing cases on its way', () => {
  const failuresOf = (plan): number => {
    const candidates = shrink(ints.kind, scattered(90).with(41, -1), plan);
    let count = 0;
    for (let next = candidates.next(); !next.done; ) {
      const fails = next.value.includes(-1);
      count += Number(fails);
      next = candidates.next(fails);
    }
    return count;
  };
  expect(failuresOf(BOLD)).toBe(1);
  expect(failuresOf(FULL)).toBeGreaterThan(3);
});
