// Operations that share or change more than they should, and the cases that the laws of a suite share.
import { expect, test } from 'vitest';
import { check, eqLaws, foldableLaws, lensLaws, monoidLaws, ordLaws, semigroupLaws, t } from '../../src/index.js';
import { definitionOf } from '../../src/law/suite.js';
import { fitted, search } from '../../src/search/search.js';

const shape = t.array(t.int());
const outcomes = async (suite) => (await check([suite], { cases: 99 })).laws;
const failures = async (suite) => (await outcomes(suite)).filter(({ status }) => status !== 'passed');

test('a result that the next call overwrites fails persistence', async () => {
  const scratch = [];
  const concat = (a, b) => scratch.splice(0, scratch.length, ...a, ...b) && scratch;
  const [{ name, counterexample }] = await failures(semigroupLaws('scratch', { shape, concat }));
  expect([name, ...counterexample.notes]).toContain('A later call to concat changed what an earlier one gave.');
  expect(name).toBe('concat persistence');
});

test('an operation that goes wrong on one object given twice fails', async () => {
  const concat = (a, b) => (a === b ? a : [...a, ...b]);
  const [{ counterexample }] = await failures(semigroupLaws('shortcut', { shape, concat }));
  expect(counterexample.inputs).toEqual({ a: '[]', b: '[0]', c: '[0]' });
  expect(counterexample.notes).toContain('This only fails where b and c are the very same object.');
});

test('a change to large arguments alone fails persistence, and no other law', async () => {
  const concat = (a, b) => (a.length > 70 ? a.push(...b) && a : [...a, ...b]);
  const long = t.array(t.int({ min: 0, max: 1 }), { minLength: 69 });
  const found = await failures(semigroupLaws('in place', { shape: long, concat }));
  expect(found.map(({ name }) => name)).toEqual(['concat persistence']);
});

test('a case that a group found replays for a law with fewer variables', async () => {
  const definition = definitionOf(
    monoidLaws('lists', { shape, concat: (a, b) => [...a, ...b], empty: [], commutative: true }),
  );
  const law = definition.laws.find(({ name }) => name === 'concat commutativity');
  const { counterexample } = (await search(definition, law, { bail: true })).finding;
  expect(counterexample.inputs).toEqual({ a: '[0]', b: '[1]' });
  const replay = fitted(law, counterexample.case);
  expect(replay).toEqual({ recipe: [[0], [1]] });
  expect((await search(definition, law, { replay })).finding.status).toBe('failed');
});

test('the laws of a small type are each still checked on every case', async () => {
  const digits = semigroupLaws('max', { shape: t.int({ min: 0, max: 5 }), concat: Math.max, commutative: true });
  expect(await outcomes(digits)).toContainEqual(
    expect.objectContaining({ name: 'concat commutativity', exhaustive: true }),
  );
});

const reduce = (fa, f, start) => fa.reduce((total, a) => f(total, a), start);
const least = (xs) => xs.sort((a, b) => a - b)[0] ?? 0;

test.each([
  ['equals', eqLaws('it', { shape, equals: (a, b) => least(a) === least(b) })],
  ['hash', eqLaws('it', { shape, equals: (a, b) => `${a}` === `${b}`, hash: least })],
  ['compare', ordLaws('it', { shape, compare: (a, b) => least(a) - least(b) })],
  ['toArray', foldableLaws('it', { shape: t.array, reduce, toArray: (fa) => fa.splice(0) })],
  [
    'reduceRight',
    foldableLaws('it', { shape: t.array, reduce, reduceRight: (fa, f, z) => reduce(fa.reverse(), f, z) }),
  ],
  ['get', lensLaws('it', { shape: t.tuple(t.int()), focus: t.int(), get: (s) => s.pop(), set: (_, a) => [a] })],
])('%s gets a warning if it changes what it reads', async (operation, suite) => {
  const warnings = (await outcomes(suite)).flatMap((law) => law.warnings ?? []);
  expect(warnings.map(({ message }) => message)).toEqual([
    `${operation} changed its argument, which it should only read.`,
  ]);
});

test('a hash that is kept once it is worked out gets none', async () => {
  const hash = (a) => {
    a.code ??= a.n % 7;
    return a.code;
  };
  const suite = eqLaws('cached', { shape: t.object({ n: t.int() }), equals: (a, b) => a.n === b.n, hash });
  expect((await outcomes(suite)).filter((law) => law.warnings || law.status !== 'passed')).toEqual([]);
});
