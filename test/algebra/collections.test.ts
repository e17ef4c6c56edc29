import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as A from '../../src/index.js';
import { definitionOf } from '../../src/law/suite.js';
import { Sampler } from '../../src/search/generate/sampler.js';
import { search } from '../../src/search/search.js';
import { Trials } from '../../src/search/trials.js';
import { ROOT } from '../support/cli.js';

const { t } = A;
const small = t.int({ min: 0, max: 9 });
const rising = (xs) => xs.toSorted((a, b) => a - b);
const keysOf = (entries) => entries.map(([key]) => key);

// Persistent collections over plain arrays, with every operation that each builder takes.
const COMMON = { size: (xs) => xs.length, isEmpty: (xs) => xs.length === 0, clear: () => [], clone: (xs) => [...xs] };
const LINEAR = { ...COMMON, from: (xs) => [...xs], items: (xs) => xs, equals: (a, b) => `${a}` === `${b}` };
const [push, pop, shift] = [(xs, x) => [...xs, x], (xs) => xs.slice(0, -1), (xs) => xs.slice(1)];
const [first, last] = [(xs) => xs[0], (xs) => xs.at(-1)];

const setOf = (tidy) => ({
  ...COMMON,
  from: tidy,
  items: (xs) => xs,
  equals: (a, b) => `${rising(a)}` === `${rising(b)}`,
  add: (xs, x) => tidy([...xs, x]),
  addAll: (xs, ys) => tidy([...xs, ...ys]),
  has: (xs, x) => xs.includes(x),
  delete: (xs, x) => xs.filter((y) => y !== x),
  deleteAll: (xs, ys) => xs.filter((x) => !ys.includes(x)),
  union: (a, b) => tidy([...a, ...b]),
  intersection: (a, b) => a.filter((x) => b.includes(x)),
  difference: (a, b) => a.filter((x) => !b.includes(x)),
  symmetricDifference: (a, b) => tidy([...a, ...b].filter((x) => a.includes(x) !== b.includes(x))),
  isSubsetOf: (a, b) => a.every((x) => b.includes(x)),
});
const mapOf = (tidy) => ({
  ...COMMON,
  from: tidy,
  entries: (all) => all,
  equals: (a, b) => `${a.toSorted()}` === `${b.toSorted()}`,
  set: (all, key, value) => tidy([...all, [key, value]]),
  get: (all, key) => new Map(all).get(key),
  has: (all, key) => new Map(all).has(key),
  delete: (all, key) => all.filter(([other]) => other !== key),
  deleteAll: (all, keys) => all.filter(([key]) => !keys.includes(key)),
  keys: keysOf,
  values: (all) => all.map(([, value]) => value),
  merge: (a, b) => tidy([...a, ...b]),
});
const sortedBy = (keys) => ({
  min: (all) => keys(all)[0],
  max: (all) => keys(all).at(-1),
  floor: (all, x) => keys(all).findLast((key) => key <= x),
  ceiling: (all, x) => keys(all).find((key) => key >= x),
  lower: (all, x) => keys(all).findLast((key) => key < x),
  higher: (all, x) => keys(all).find((key) => key > x),
  at: (all, index) => keys(all)[index],
  range: (all, from, to) => keys(all).filter((key) => key >= from && key < to),
  deleteMin: shift,
  deleteMax: pop,
});

const LAWFUL = {
  stackLaws: { ...LINEAR, push, pop, peek: last },
  queueLaws: { ...LINEAR, enqueue: push, dequeue: shift, peek: first },
  sequenceLaws: {
    ...{ ...LINEAR, push, pop, shift, first, last },
    unshift: (xs, x) => [x, ...xs],
    at: (xs, index) => xs[index],
    set: (xs, index, x) => xs.with(index, x),
    insert: (xs, index, x) => xs.toSpliced(index, 0, x),
    removeAt: (xs, index) => xs.toSpliced(index, 1),
    includes: (xs, x) => xs.includes(x),
    indexOf: (xs, x) => xs.indexOf(x),
    reverse: (xs) => xs.toReversed(),
    concat: (a, b) => [...a, ...b],
    slice: (xs, from, to) => xs.slice(from, to),
  },
  priorityQueueLaws: {
    ...{ ...COMMON, push, from: (xs) => [...xs], items: (xs) => xs },
    pop: (xs) => rising(xs).slice(1).reverse(),
    peek: (xs) => rising(xs)[0],
  },
  setLaws: setOf((xs) => [...new Set(xs)].reverse()),
  sortedSetLaws: { ...setOf((xs) => rising([...new Set(xs)])), ...sortedBy((xs) => xs) },
  mapLaws: mapOf((all) => [...new Map(all)].reverse()),
  sortedMapLaws: { ...mapOf((all) => [...new Map(all)].sort(([a], [b]) => a - b)), ...sortedBy(keysOf) },
};

const lawOf = (suite, name: string) => definitionOf(suite).laws.find((law) => law.name === name);
const outcomes = async (suite) => (await A.check([suite], { cases: 40, strict: true })).laws;
const notPassed = async (suite) =>
  (await outcomes(suite)).filter(({ status }) => status !== 'passed').map(({ name }) => name);

async function counterexampleTo(suite, name: string) {
  const { finding } = await search(definitionOf(suite), { ...lawOf(suite, name), shared: undefined }, { bail: true });
  return finding.counterexample;
}

/** Whether some small case fails. It spares the time of shrinking. */
function fails(law) {
  const [sampler, trials] = [new Sampler(1), new Trials(law, 'search', 1000)];
  return Array.from({ length: 300 }).some(
    () => typeof trials.runRecipe(sampler.drawCase(law.variables, 6)) === 'object',
  );
}

describe.each(Object.entries(LAWFUL))('%s', (builder, lawful) => {
  const shapes = 'entries' in lawful ? { key: small, value: small } : { item: small };
  const suiteOf = (operations) => Reflect.get(A, builder)('it', { ...shapes, ...operations });
  const names = Object.keys(lawful).filter((name) => name !== 'items' && name !== 'entries');

  test('holds of a lawful collection', async () => {
    expect(await notPassed(suiteOf({ empty: () => [], ...lawful }))).toEqual([]);
  });

  test('each operation has a law that fails once it goes wrong on two items', () => {
    const missed = [];
    for (const name of names) {
      const wrong = (xs, ...args) => {
        const right = lawful[name](xs, ...args);
        if (xs.length < 2) return right;
        return Array.isArray(right) ? [...right, xs[0]] : typeof right === 'boolean' ? !right : -7;
      };
      const { from, items, entries, peek } = lawful;
      const operation = Object.defineProperty(wrong, 'length', { value: lawful[name].length });
      const suite = suiteOf({ from, ...(items ? { items } : { entries }), ...(peek && { peek }), [name]: operation });
      const law = builder === 'priorityQueueLaws' && name === 'pop' ? 'invariant/holds what was not taken' : '';
      if (!fails(lawOf(suite, law || `model/${name}`))) missed.push(name);
    }
    expect(missed).toEqual([]);
  });

  test('is in the manual, with each operation', () => {
    const manual = readFileSync(join(ROOT, 'docs/collections.md'), 'utf8');
    expect([builder, ...names].filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
  });
});

const mutableQueue = { empty: () => [], mutable: true, enqueue: (xs, x) => xs.push(x), dequeue: (xs) => xs.shift() };
const mutableSet = { empty: () => new Set(), mutable: true, item: small, items: (s) => s, add: (s, x) => s.add(x) };
const tasks = { item: t.tuple(t.int({ min: 0, max: 2 }), small), compare: ([a], [b]) => a - b };
const mutableHeap = { ...tasks, empty: () => [], mutable: true, push: (xs, x) => xs.push(x) };
const refuse = (): never => {
  throw new RangeError('empty');
};

test.each([
  ['null for no answer', A.queueLaws('it', { ...mutableQueue, dequeue: (xs) => xs.shift() ?? null })],
  ['a throw for no answer', A.queueLaws('it', { ...mutableQueue, dequeue: (xs) => xs.shift() ?? refuse() })],
  [
    'a stack that starts at the top',
    A.stackLaws('it', { ...LINEAR, push: (xs, x) => [x, ...xs], pop: shift, peek: first }),
  ],
  ['a union in place', A.setLaws('it', { ...mutableSet, union: (a, b) => b.forEach((x) => void a.add(x)) })],
  ['a new union of mutable sets', A.setLaws('it', { ...mutableSet, union: (a, b) => new Set([...a, ...b]) })],
  ['insertion order', A.setLaws('it', { ...mutableSet, insertionOrder: true, delete: (s, x) => s.delete(x) })],
  [
    'ties that leave last in, first out',
    A.priorityQueueLaws('it', { ...mutableHeap, items: (xs) => xs, pop: (xs) => xs.sort(([a], [b]) => b - a).pop() }),
  ],
  [
    'the later of two keys that tie',
    A.sortedSetLaws('it', {
      ...{ ...tasks, empty: () => [], items: (xs) => xs, min: first },
      add: (xs, x) => [...xs.filter(([key]) => key !== x[0]), x].sort(tasks.compare),
    }),
  ],
])('%s is no false alarm', async (_, suite) => {
  expect(await notPassed(suite)).toEqual([]);
});

test.each([
  [
    'the wrong end, with no iteration',
    A.queueLaws('it', { ...mutableQueue, dequeue: (xs) => xs.pop() }),
    'returns/dequeue',
    'dequeue(enqueue(enqueue(empty(), 0), 1))',
  ],
  [
    'a crash when empty',
    A.queueLaws('it', { ...mutableQueue, dequeue: (xs) => xs.shift().valueOf() }),
    'returns/dequeue',
    'dequeue(empty())',
  ],
  [
    'a delete that always says yes',
    A.setLaws('it', { ...mutableSet, delete: (s, x) => s.delete(x) || true }),
    'returns/delete',
    'delete(empty(), 0)',
  ],
  [
    'an item that is iterated twice',
    A.setLaws('it', { empty: () => [], items: (xs) => xs, add: push }),
    'model/add',
    'add(add(empty(), 0), 0)',
  ],
  [
    'a lost order of insertion',
    A.setLaws('it', { empty: () => [], items: (xs) => xs, insertionOrder: true, add: LAWFUL.sortedSetLaws.add }),
    'model/add',
    'add(add(empty(), 0), -1)',
  ],
  [
    'iteration that never ends',
    A.queueLaws('it', {
      ...mutableQueue,
      *items(xs) {
        do yield* xs;
        while (xs.length > 1);
      },
    }),
    'model/enqueue',
    'enqueue(enqueue(empty(), 0), 0)',
  ],
  [
    'a persistent operation that changes its receiver',
    A.queueLaws('it', { empty: () => [], items: (xs) => xs, enqueue: (xs, x) => xs.push(x) && xs }),
    'persistence',
    'enqueue(empty(), 0)',
  ],
  [
    'a clone that is the original',
    A.queueLaws('it', { ...mutableQueue, items: (xs) => xs, clone: (xs) => xs }),
    'persistence',
    'enqueue(clone(empty()), 0)',
  ],
  [
    'a new union that changes its receiver too',
    A.setLaws('it', { ...mutableSet, union: (a, b) => new Set([...b].reduce((all, x) => all.add(x), a)) }),
    'model/union',
    'union(empty(), add(empty(), 0))',
  ],
  [
    'one of a tie given and another taken',
    A.priorityQueueLaws('it', {
      ...mutableHeap,
      pop: (xs) => [xs.sort(tasks.compare).findLast(([key]) => key === xs[0][0]), xs.shift()][0],
    }),
    'returns/pop',
    'pop(pop(push(push(empty(), [0, 0]), [0, 1])))',
  ],
  [
    'a broken invariant',
    A.queueLaws('it', { ...mutableQueue, invariants: { short: (xs) => xs.length < 1 } }),
    'invariant/short',
    'enqueue(empty(), 0)',
  ],
])('%s is found', async (_, suite, law, chain) => {
  expect((await counterexampleTo(suite, law)).inputs.value).toBe(chain);
});

test('a forgotten mutable gets a hint', async () => {
  const suite = A.queueLaws('it', { ...mutableQueue, mutable: false, items: (xs) => xs });
  const counterexample = await counterexampleTo(suite, 'model/enqueue');
  expect(counterexample.notes.join()).toContain('If it changes its receiver, set mutable: true.');
});

test.each([
  [() => A.queueLaws('it', { enqueue: push }), 'needs "empty" or "from"'],
  [() => A.queueLaws('it', { empty: () => [], size: () => 0 }), 'no way to put anything in'],
  [() => A.queueLaws('it', { empty: () => [], enqueue: push, dequeue: shift }), 'no way to see what it holds'],
  [() => A.queueLaws('it', { ...mutableQueue, enque: push }), 'Did you mean "enqueue"?'],
  [() => A.setLaws('it', { ...mutableSet, min: first }), '"min"'],
  [() => A.mapLaws('it', { from: (all) => all, size: 0 }), '"size" must be a function'],
  [() => A.priorityQueueLaws('it', { ...LAWFUL.priorityQueueLaws, peek: undefined }), 'needs "peek"'],
])('ill-formed options are refused: %#', (declare, message) => {
  expect(declare).toThrow(message);
});

test.each([
  ['Give it "compare"', A.priorityQueueLaws('it', { ...mutableHeap, compare: undefined, peek: first })],
  ['gave a promise', A.queueLaws('it', { ...mutableQueue, enqueue: async () => {} })],
])('what cannot be checked is an error: %s', async (message, suite) => {
  expect(await outcomes(suite)).toContainEqual(
    expect.objectContaining({ status: 'error', message: expect.stringContaining(message) }),
  );
});
