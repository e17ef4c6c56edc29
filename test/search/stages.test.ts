import { expect, test } from 'vitest';
import { adt, isomorphism, law, roundTrip, smartConstructor, t } from '../../src/index.js';
import { endings, find } from './support.js';

test('a finite domain is checked once, whole', async () => {
  const seen = [];
  const finding = await find(
    law('it', { n: t.int({ min: 1, max: 400 }), b: t.boolean() }, (v) => !!seen.push(`${v.n} ${v.b}`)),
  );
  expect(finding).toMatchObject({ status: 'passed', cases: 800, exhaustive: true });
  expect([seen.length, new Set(seen).size]).toEqual([800, 800]);
});

test('an exhaustive check still tries the members of a set in other orders', async () => {
  const suite = law('it', { s: t.set(t.literal(1, 2, 3)) }, ({ s }) => s.size === 0 || [...s][0] === Math.min(...s));
  expect((await find(suite)).counterexample.inputs).toEqual({ s: 'new Set([2, 1])' });
});

test('every stage counts towards the one budget, and saved and pinned cases come first', async () => {
  const seen = [];
  const suite = law('it', { n: t.int() }, ({ n }) => !!seen.push(n), { examples: [{ n: 77 }] });
  expect(await find(suite, { cases: 300, saved: [[55]] })).toMatchObject({ cases: 300, exhaustive: false });
  expect(seen).toHaveLength(300);
  expect(seen.slice(0, 6)).toEqual([55, 77, 0, 1, -1, 2]);
  expect(seen).toEqual(expect.arrayContaining([2 ** 31 - 1, -(2 ** 31), 255, 256, 65536]));
});

test('a seed decides the cases', async () => {
  const run = async (seed) => {
    const seen = [];
    await find(
      law('it', { x: t.json() }, ({ x }) => !!seen.push(x)),
      { seed, cases: 99 },
    );
    return JSON.stringify(seen);
  };
  expect(await run(1)).toBe(await run(1));
  expect(await run(1)).not.toBe(await run(2));
});

test('lists do not reach their longest all at once', async () => {
  const list = t.array(t.int());
  const suite = law('it', { a: list, b: list, c: list }, ({ a, b, c }) => Math.min(a.length, b.length, c.length) < 256);
  expect((await find(suite)).status).toBe('passed');
});

const bound = 7 * 1237;

test.each([
  ['an upper bound', t.int(), (n) => n >= 0 && n <= bound + 1, (n) => n <= bound, 'make(8660)'],
  ['a lower bound', t.int(), (n) => n >= bound - 1, (n) => n >= bound, 'make(8658)'],
  ['a bound on multiples', t.int(), (n) => n % 5 === 0 && n >= 0 && n <= 8660, (n) => n < 8660, 'make(8660)'],
  ['an open end of a range', t.number(), (x) => x >= 0 && x <= bound / 1000, (x) => x < bound / 1000, 'make(8.659)'],
  ['a length', t.string(), (s) => s.length <= bound + 1, (s) => s.length <= bound, 'make("a".repeat(8660))'],
  ['a range of characters', t.string(), (s) => /^[0-:]+$/.test(s), (s) => /^\d+$/.test(s), 'make(":")'],
  ['a length of list', t.array(t.int()), (xs) => xs.length <= 778, (xs) => xs.length < 778, 'make(Array(778).fill(0))'],
])('an off-by-one at %s is found', async (_, shape, accepts, valid, smallest) => {
  const make = (x) => (accepts(x) ? x : undefined);
  const suite = smartConstructor('It', { args: [shape], make, invariants: { valid } });
  expect(await endings(suite, undefined, [1, 2])).toEqual([smallest]);
});

test("an off-by-one in an operation's bound is found", async () => {
  const suite = smartConstructor('Purse', {
    args: [],
    make: () => 0,
    invariants: { 'within the limit': (total) => total <= bound },
    operations: {
      add: { args: [t.int()], run: (total, n) => (n > 0 && total + n <= bound + 1 ? total + n : undefined) },
    },
  });
  expect(await endings(suite, undefined, [1])).toEqual(['add(make(), 8660)']);
});

test('a bound that moves with another argument is checked at each of its places', async () => {
  const lengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
  const suite = smartConstructor('Day', {
    args: [t.int(), t.int()],
    make: (month, day) => (day >= 1 && day <= lengths.with(8, 31)[month - 1] ? { month, day } : undefined),
    invariants: { exists: ({ month, day }) => day <= lengths[month - 1] },
  });
  expect(await endings(suite)).toEqual(['make(9, 31)']);
});

const escaped = (text) => text.replaceAll('%', '%25').replaceAll('|', '%7C');

test.each([
  [
    'escapes that are undone in the wrong order',
    t.string(),
    escaped,
    (text) => text.replaceAll('%25', '%').replaceAll('%7C', '|'),
    '"%7C"',
  ],
  [
    'a sentinel',
    t.nullable(t.string()),
    async (text) => text ?? 'N/A',
    (text) => (text === 'N/A' ? null : text),
    '"N/A"',
  ],
  [
    'a sentinel in a row',
    t.object({ note: t.nullable(t.string()) }),
    ({ note }) => [note ?? 'none'],
    ([note]) => ({ note: note === 'none' ? null : note }),
    '{ note: "none" }',
  ],
  [
    'nothing in a lawful escape',
    t.string(),
    escaped,
    (text) => text.replaceAll('%7C', '|').replaceAll('%25', '%'),
    'passed',
  ],
])('encoded text, tried as input, finds %s', async (_, shape, encode, decode, ending) => {
  expect(await endings(roundTrip('it', { shape, encode, decode }))).toEqual([ending]);
});

test('so does converted text', async () => {
  const [to, from] = [(text) => text ?? 'N/A', (text) => (text === 'N/A' ? null : text)];
  expect(await endings(isomorphism('it', { left: t.nullable(t.string()), right: t.string(), to, from }))).toEqual([
    '"N/A"',
  ]);
});

const List = adt('List', { Nil: [], Cons: [t.int(), t.self] });

test.each([
  [
    { xs: List },
    ({
      xs: {
        args: [x, rest],
      },
    }) => x === undefined || x !== rest.args[0],
    'Cons(x, Cons(x, _))',
  ],
  [{ a: t.int(), b: t.string() }, ({ a }) => a !== 3, 'a = 3, b = _'],
  [{ a: t.int(), b: t.int() }, ({ a, b }) => a === b, undefined],
  [{ a: t.int() }, ({ a }) => a > 1000, undefined],
])('a counterexample is generalized where that says something (%#)', async (variables, check, pattern) => {
  const { status, counterexample } = await find(law('it', variables, check));
  expect([status, counterexample.generalized]).toEqual(['failed', pattern]);
});

test('verbose coverage counts each constructor', async () => {
  const { coverage, listedUpTo } = await find(
    law('it', { xs: List }, () => true),
    { verbose: true },
  );
  expect(coverage['List.Nil']).toBe(1000);
  expect(coverage['List.Cons']).toBeGreaterThan(1000);
  expect(listedUpTo).toBeGreaterThan(3);
});

test('an operation that doubles its value raises no false alarm, and its bugs are still found', async () => {
  const doubling = (twice) =>
    smartConstructor('Text', {
      args: [t.string({ minLength: 1 })],
      make: (text) => ({ text }),
      view: ({ text }) => text,
      operations: { twice: { run: ({ text }) => ({ text: twice(text) }), model: (text) => text + text } },
    });
  expect((await find(doubling((text) => text.repeat(2)))).status).toBe('passed');
  expect(
    await endings(
      doubling((text) => text.repeat(2).slice(0, 999)),
      undefined,
      [1],
    ),
  ).not.toEqual(['passed']);
});

test('a filter that turns down some awkward keys leaves the others to be tried', async () => {
  const d = t.dict(t.int()).filter((one) => !Object.keys(one).some((key) => key in {}));
  const suite = law('it', { d }, ({ d }) => !('../' in d && '-->' in d));
  expect(await endings(suite, undefined, [1, 2, 3])).not.toContain('passed');
});
