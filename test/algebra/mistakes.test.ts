import { expect, test } from 'vitest';
import { project, verify } from '../support/cli.js';

const file = (suites) => `import * as A from 'adtlaws';\nconst { t } = A;\nexport default [${suites.join(',\n')}];`;

const ILL_FORMED = [
  ["A.monoidLaws('a', { shape: t.int(), concat: Math.max })", 'needs "empty"'],
  ["A.monoidLaws('a', { shape: t.int(), concat: Math.max, empty: () => 0 })", '"empty" must be the value itself'],
  ["A.semigroupLaws('a', { shape: t.int(), concat: Math.max, commutative: 1 })", 'must be true or false'],
  ["A.semigroupLaws('a', { shape: t.int(), concat: Math.max, input: t.int() })", 'second argument of "observe"'],
  ["A.eqLaws('a', { shape: t.int(), equal: Object.is })", 'Did you mean "equals"?'],
  ["A.functorLaws('a', { shape: t.array(t.int()), map: (fa) => fa })", '"shape" must be a function such as'],
  ["A.functorLaws('a', { shape: (e) => [e], map: (fa) => fa })", 'the result of "shape" must be a shape'],
  ["A.monadLaws('a', { shape: t.array, of: Array.of })", '"flatMap" must be a function'],
  ["A.monadLaws('a', { shape: t.array, of: Array.of, flatMap() {}, stackSafe: 1e9 })", 'from 1 to 1000000'],
  ["A.fantasyLandLaws('a', { shape: t.array })", 'no fantasy-land/* methods'],
];

const UNCHECKABLE = [
  "A.semigroupLaws('no return', { shape: t.int(), concat: (a, b) => { a + b; } })",
  "A.functorLaws('strict', { shape: (e) => t.fn(e).withEquals((f, g) => f(0) === g(0)), map: (fa, f) => (x) => f(fa(x)) })",
  "A.functorLaws('curried', { shape: t.array, map: (f) => (fa) => fa.map(f) })",
  "A.eqLaws('identity', { shape: t.array(t.int()), equals: (a, b) => a === b, hash: () => 0 })",
  "A.optionalLaws('rare', { shape: t.dict(t.int()), focus: t.int(), preview: (s) => s.colour, set: (s) => s, cases: 50 })",
  "A.functorLaws('closures', { shape: (e) => e.map((a) => () => a), map: (fa, f) => () => f(fa()) })",
  "A.functorLaws('promises', { shape: (e) => e.map(async (a) => a), map: (fa, f) => fa.then(f) })",
  "A.functorLaws('blind', { shape: t.fn, map: () => () => 0, observe: (fa, x) => { fa(x); } })",
  "A.functorLaws('throws', { shape: t.array, map: (fa, f) => fa.map((a) => f(a.valueOf())) })",
  `A.fantasyLandLaws('half a functor', {
    shape: t.union(t.literal({}), t.int().map((value) => ({ value, 'fantasy-land/map'(f) { return { ...this, value: f(value) }; } }))),
  })`,
];

const files = ILL_FORMED.map(([suite], index) => [`${index}.laws.js`, file([suite])]);
const cwd = project({ ...Object.fromEntries(files), 'others.laws.js': file(UNCHECKABLE) });
const { report } = await verify(['--cases', '99'], { cwd });

const outcome = (suite, name) => report.laws.find((law) => law.suite === suite && law.name === name);

test.each(ILL_FORMED.map((row, index) => [...row, index]))('%s is refused', (_, message, index) => {
  expect(report.errors.find((error) => error.file === `${index}.laws.js`).message).toContain(message);
});

test.each([
  ['identity', 'equals transitivity', 'gave-up', 'premise was hardly ever met'],
  ['identity', 'equal values hash alike', 'gave-up', 'premise was hardly ever met'],
  ['rare', 'set then preview', 'gave-up', 'preview hardly ever found the part'],
  ['closures', 'map identity', 'error', 'with the option observe'],
  ['promises', 'map identity', 'error', 'with the option observe'],
  ['blind', 'map identity', 'error', 'observe gave undefined for every value'],
])('%s › %s does not pass unchecked', (suite, name, status, message) => {
  expect(outcome(suite, name)).toMatchObject({ status, message: expect.stringContaining(message) });
});

test.each([
  ['no return', 'concat associativity', 'Does the operation return its result?'],
  ['strict', 'map identity', 'the equality uses === where NaN can come'],
  ['curried', 'map identity', 'If an operation is curried, wrap it'],
])('%s › %s fails, and names the likely cause', (suite, name, note) => {
  expect(outcome(suite, name).counterexample.notes.join()).toContain(note);
});

test('a throw fails the laws about results, and not persistence', () => {
  expect(outcome('throws', 'map identity').counterexample).toMatchObject({ kind: 'threw', inputs: { fa: '[null]' } });
  expect(outcome('throws', 'map persistence').status).toBe('passed');
});

test('a Fantasy Land method that only some values have fails', () => {
  expect(outcome('half a functor', 'map identity').counterexample.message).toContain('{} has no fantasy-land/map');
});
