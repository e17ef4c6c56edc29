// What the builders have for the sake of `new`: crash checks, a capacity, partial operations, and heaps that give either end.
import { expect, test } from 'vitest';
import { check, crashChecks, priorityQueueLaws, setLaws, stackLaws, t } from '../../dist/index.js';

const statuses = async (suite) =>
  new Set((await check(suite, { cases: 40, bail: true })).laws.map(({ status }) => status));

/** A persistent set that loses what it holds beyond three items. */
const bounded = {
  from: (items) => [...new Set(items)].slice(0, 3),
  items: (set) => set,
  add: (set, item) => [...new Set([...set, item])].slice(0, 3),
  union: (set, other) => [...new Set([...set, ...other])].slice(0, 3),
};

test('a capacity keeps every call within it, and lets the collection fill', async () => {
  expect(await statuses(setLaws('three', { ...bounded, capacity: 3 }))).toEqual(new Set(['passed']));
  expect(await statuses(setLaws('three', { ...bounded, capacity: 4 }))).toContain('failed');
});

test.each([0, 1.5, '3'])('a capacity of %j is refused', (capacity) => {
  expect(() => setLaws('three', { ...bounded, capacity })).toThrow('capacity must be a whole number above 0');
});

test.each([
  ['the least', (a, b) => a - b, true, 'passed'],
  ['the greatest', (a, b) => b - a, true, 'passed'],
  ['the greatest', (a, b) => b - a, false, 'failed'],
  ['the oldest', () => 0, true, 'failed'],
])('a queue that gives %s first', async (_, order, eitherEnd, status) => {
  const suite = priorityQueueLaws('heap', {
    empty: () => [],
    eitherEnd,
    push: (heap, item) => [...heap, item].sort(order),
    peek: (heap) => heap[0],
    pop: (heap) => heap.slice(1),
  });
  expect((await statuses(suite)).has('failed') ? 'failed' : 'passed').toBe(status);
});

/** It answers 0 when it is empty. */
const careless = { empty: () => [], push: (stack, item) => [...stack, item], peek: (stack) => stack.at(-1) ?? 0 };

test('a partial operation is called only where it has something to give', async () => {
  expect(await statuses(stackLaws('stack', careless))).toContain('failed');
  expect(await statuses(stackLaws('stack', { ...careless, partial: ['peek'] }))).toEqual(new Set(['passed']));
  expect(await statuses(stackLaws('stack', { ...careless, peek: () => 0, partial: ['peek'] }))).toContain('failed');
});

test.each([['peek'], [['push']]])('a partial of %j is refused', (partial) => {
  expect(() => stackLaws('stack', { ...careless, partial })).toThrow(
    'partial must be an array of names among pop, peek',
  );
});

const refuse = (n) => {
  if (n < 0) throw new RangeError('must not be negative');
  return n;
};

test.each([
  ['a result', { run: (n) => n }, 'passed'],
  ['no result', { run: (n) => [1][n] }, 'failed'],
  ['no result, where that is allowed', { run: (n) => [1][n], gives: 'anything' }, 'passed'],
  ['a result that gives turns down', { run: (n) => n / n, gives: (n) => !Number.isNaN(n) }, 'failed'],
  ['a throw', { run: refuse }, 'failed'],
  ['a throw that is meant', { run: refuse, throws: /negative/g }, 'passed'],
  ['another throw than is meant', { run: refuse, throws: /too large/ }, 'failed'],
  ['any throw but a crash', { run: refuse, throws: true }, 'passed'],
  ['a crash beside throws that are meant', { run: (n) => [1][refuse(n)].toFixed(), throws: true }, 'failed'],
  ['a rejection that is meant', { run: async (n) => refuse(n), throws: true }, 'passed'],
  ['a promise of nothing', { run: async () => {} }, 'failed'],
])('%s', async (_, options, status) => {
  const { laws } = await check(crashChecks('module', { f: { args: [t.int()], ...options } }), { cases: 50 });
  expect(laws.map((law) => law.status)).toEqual([status]);
});

test.each([
  [{}, 'has nothing to check'],
  [{ f: { args: [] } }, '"run"'],
  [{ f: { args: [], run: refuse, throws: RangeError } }, 'throws must be true or a regular expression'],
])('%j is refused', (checks, message) => {
  expect(() => crashChecks('module', checks)).toThrow(message);
});
