// Large values. Their cost is reckoned and not timed wherever it decides the result, so that load cannot.
import { expect, test } from 'vitest';
import { adt, law, roundTrip, smartConstructor, t } from '../../src/index.js';
import { BIN, project, startNode, verify } from '../support/cli.js';
import { find, generate } from './support.js';

const FREE = { cases: 100, reckon: () => 0 };
/** As a length field of 16 bits would lose it. */
const fitsTwoBytes = (length) => new Uint16Array([length])[0] === length;

test.each([
  ['characters', t.string(), (s) => s.length],
  ['characters of an alphabet', t.string({ alphabet: 'ab' }), (s) => s.length],
  ['bytes', t.bytes(), (bytes) => bytes.length],
  ['items', t.array(t.int()), (xs) => xs.length],
  ['members of a set', t.set(t.int()), (set) => set.size],
  ['keys of a dictionary', t.dict(t.boolean()), (dict) => Object.keys(dict).length],
  ['members under a filter', t.set(t.int().filter((n) => n !== 0)), (set) => set.size],
  ['items of a field', t.object({ id: t.string(), rows: t.array(t.boolean()) }), ({ rows }) => rows.length],
  ['items under a filter', t.array(t.int()).filter((xs) => xs.every((x) => x % 7 !== 3)), (xs) => xs.length],
])('cases grow past 65,536 %s', async (_, x, lengthOf) => {
  expect(
    (
      await generate(
        law('it', { x }, ({ x }) => fitsTwoBytes(lengthOf(x))),
        FREE,
      )
    ).hasFailed,
  ).toBe(true);
});

test.each([
  ['strings', t.string()],
  ['records', t.object({ isOpen: t.boolean(), id: t.int({ min: 10_000 }) })],
  ['fractions', t.number()],
])('an array has thousands of different %s', async (_, item) => {
  const few = law('it', { xs: t.array(item) }, ({ xs }) => new Set(xs.map((x) => JSON.stringify(x))).size <= 2048);
  expect((await generate(few, FREE)).hasFailed).toBe(true);
});

test.each([
  ['integers', t.int()],
  ['strings', t.string()],
])('a round trip meets more different %s than an index of 16 bits can tell apart', async (_, item) => {
  const encode = (items) => {
    const indexes = new Map([...new Set(items)].map((one, index) => [one, index]));
    return { table: [...indexes.keys()], indexes: Uint16Array.from(items, (one) => indexes.get(one)) };
  };
  const decode = ({ table, indexes }) => Array.from(indexes, (index) => table[index]);
  expect((await generate(roundTrip('it', { shape: t.array(item), encode, decode }), FREE)).hasFailed).toBe(true);
});

test('a round trip has the time for 70,001 entries where another law has not', async () => {
  const budget = { cases: 100, reckon: (length) => length / 2000 };
  const shape = t.set(t.int());
  const trip = roundTrip('it', { shape, encode: (set) => [...set], decode: (xs) => new Set(xs) });
  const reached = async (suite) => (await generate(suite, budget)).largest.items;
  expect([await reached(trip), await reached(law('it', { shape }, () => true))]).toEqual([70_001, 8192]);
});

test('one operation is called more than 1,000 times', async () => {
  const counter = smartConstructor('Count', {
    args: [],
    make: () => 0,
    invariants: { small: (n) => n <= 1024 },
    operations: { down: { run: (n) => n - 1 }, up: { run: (n) => n + 1 }, reset: { run: () => 0 } },
  });
  expect((await generate(counter, FREE)).hasFailed).toBe(true);
});

test('the size reached is recorded, and large cases are beyond the budget', async () => {
  const suite = law('it', { s: t.string(), xs: t.array(t.int(), { maxLength: 3000 }) }, () => true);
  const largest = { characters: 70_001, items: 3000 };
  expect(await generate(suite, FREE)).toMatchObject({ cases: 100, largest, cutShort: undefined });
});

test('quadratic cost ends the growth, and the finding says so', async () => {
  const reckon = (length) => length ** 2 / 1e6;
  const { largest, cutShort } = await generate(
    law('it', { s: t.string() }, () => true),
    { reckon },
  );
  expect([largest.characters <= 10_001, cutShort]).toEqual([
    true,
    expect.stringMatching(/70,001 characters would take/),
  ]);
});

test('one pause does not end it', async () => {
  let calls = 0;
  const reckon = () => (++calls === 2 ? 110 : 0);
  const suite = law('it', { s: t.string() }, ({ s }) => fitsTwoBytes(s.length));
  expect((await generate(suite, { reckon })).hasFailed).toBe(true);
});

const sum = (xs, at = 0) => (at < xs.length ? xs[at] + sum(xs, at + 1) : 0);
const wrapped = (xs) => {
  try {
    return sum(xs);
  } catch (cause) {
    throw new Error('Could not add them up.', { cause });
  }
};

test.each([sum, wrapped])('a stack overflow in a large case only ends the growth (%#)', async (add) => {
  const suite = law('it', { xs: t.array(t.int()) }, ({ xs }) => Number.isInteger(add(xs)));
  expect(await generate(suite, FREE)).toMatchObject({ hasFailed: false, cutShort: expect.stringMatching(/stack/) });
});

test('an endless loop that only a large case meets is a warning, and a failure under --strict', async () => {
  const cwd = project({
    'a.laws.js': `import { law, t } from 'adtlaws';
      export const a = law('ends', { s: t.string() }, ({ s }) => { while (s.length > 900); }, { timeout: 1500 });`,
  });
  const { code, report } = await verify(['--strict', '--cases', '100', '--no-instrument'], { cwd });
  expect([code, report.laws[0].counterexample]).toEqual([1, undefined]);
  expect(report.laws[0].warnings).toMatchObject([
    { message: expect.stringContaining('1,024 characters never finished'), example: { kind: 'timeout' } },
  ]);
});

test('the terminal says that growth was cut short', async () => {
  const cwd = project({
    'a.laws.js': `import { law, t } from 'adtlaws';
      const count = (s, at = 0) => (at < s.length ? 1 + count(s, at + 1) : 0);
      export const a = law('counts', { s: t.string() }, ({ s }) => count(s) === s.length);`,
  });
  const { code, stdout } = await startNode([BIN, 'verify'], { cwd }).done;
  expect([code, stdout]).toEqual([0, expect.stringContaining('large values was cut short for 1 law.')]);
});

test('filters on t.self at every level take work in proportion to the size', async () => {
  let asked = 0;
  const sort = (isWanted) => t.self.filter(({ _tag }) => ++asked > 0 && ['Name', 'Block'].includes(_tag) === isWanted);
  const node = adt('Syntax', { Name: [t.int()], Pass: [], Block: [sort(false), sort(true)], Show: [sort(true)] });
  let longest = 0;
  const suite = law('it', { node }, ({ node }) => {
    longest = Math.max(longest, JSON.stringify(node).split('_tag').length);
  });
  expect((await find(suite, { cases: 200 })).status).toBe('passed');
  expect([longest > 10, asked < 500_000]).toEqual([true, true]);
});
