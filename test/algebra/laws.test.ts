import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as everything from '../../src/algebra/index.js';
import { ROOT, verify } from '../support/cli.js';

// The builders of collections have tests and a page of their own.
const builders = Object.keys(everything).filter((name) => !/(stack|queue|sequence|set|map)Laws/i.test(name));

const INSTANCES = 'test/algebra/instances';

/** The laws that a broken suite names, after its colon. */
const NAMED_IN_ITS_SUITE = ': (?:[^›]*, )?([^,›]+)(?:, [^›]*)? › \\1$';

const [lawful, broken] = await Promise.all([
  verify([`${INSTANCES}/lawful.laws.ts`, `${INSTANCES}/closures.laws.ts`, '--cases', '200']),
  verify([`${INSTANCES}/broken.laws.ts`, '--grep', NAMED_IN_ITS_SUITE]),
]);

const counterexample = (wrong, law) =>
  broken.report.laws.find(({ suite, name }) => suite.startsWith(`${wrong}:`) && name === law).counterexample;
const namesIn = (suite) => lawful.report.laws.filter((law) => law.suite === suite).map((law) => law.name);

test('every law holds of lawful instances, functions and promises among them', () => {
  expect(lawful.report.errors).toEqual([]);
  expect(lawful.report.laws.filter((law) => law.status !== 'passed')).toEqual([]);
  expect(lawful.code).toBe(0);
});

test('each broken instance fails the laws that it names, and fails them every time', () => {
  const suites = new Set(broken.report.laws.map((law) => law.suite));
  const named = [...suites].flatMap((suite) =>
    suite
      .split(': ')[1]
      .split(', ')
      .map((name) => `${suite} › ${name}`),
  );
  const failed = broken.report.laws.filter((law) => law.status === 'failed' && !law.counterexample.nonDeterministic);
  expect(failed.map(({ suite, name }) => `${suite} › ${name}`).sort()).toEqual(named.sort());
  expect(broken.code).toBe(1);
});

test('no law is left without a lawful instance and a broken one', () => {
  const names = ({ report }) => [...new Set(report.laws.map((law) => law.name))].sort();
  expect(names(broken)).toEqual(names(lawful));
  const source = readFileSync(join(ROOT, INSTANCES, 'lawful.laws.ts'), 'utf8');
  expect(builders.filter((builder) => !source.includes(`A.${builder}(`))).toEqual([]);
});

test('the manual names every law and builder', () => {
  const manual = readFileSync(join(ROOT, 'docs/algebra.md'), 'utf8');
  const isNamed = (name) => [name, name.replace(/^\w+ /, 'op ')].some((one) => manual.includes(`\`${one}\``));
  expect([...builders, ...lawful.report.laws.map((law) => law.name)].filter((name) => !isNamed(name))).toEqual([]);
});

test('a suite includes its parents, and has each law once', () => {
  expect(namesIn('Array')).toEqual([
    ...['map identity', 'map composition', 'map persistence', 'map agrees with flatMap', 'map agrees with ap'],
    ...['ap identity', 'ap homomorphism', 'ap interchange', 'ap composition', 'ap persistence'],
    ...['flatMap left identity', 'flatMap right identity', 'flatMap associativity', 'flatMap persistence'],
    ...['ap agrees with flatMap', 'loop agrees with flatMap', 'stack safety'],
  ]);
  expect(namesIn('bytes')).toEqual(expect.arrayContaining(['equals symmetry', 'compare transitivity', 'min is least']));
});

test.each([
  ['Arrow', ['compose left identity', 'contramap composition', 'promap composition']],
  ['Pair', ['bimap identity', 'ap composition', 'ap agrees with flatMap', 'extend right identity']],
  ['Sum', ['concat associativity', 'concat left identity', 'concat left inverse']],
])('the Fantasy Land algebras of %s are found, and no others', (suite, laws) => {
  expect(namesIn(suite)).toEqual(expect.arrayContaining(laws));
  expect(namesIn(suite)).not.toContain('flatMap left identity');
});

describe('counterexamples are the smallest', () => {
  test.each([
    ['case', 'equal values hash alike', { a: '"a"', b: '"A"' }],
    ['unreduced', 'equal values hash alike', { a: '[1, 2]', b: '[2, 4]' }],
    ['padding', 'equal values hash alike', { a: '"aaaaaa"', b: '"aaaaaa "' }],
    ['a removal leaves a hole', 'equal values hash alike', { a: 'make([0])', b: 'remove(make([1, 0]), 1)' }],
    ['drops undefined', 'map composition', { fa: '[0]', f: '() => undefined', g: '() => 0' }],
    ['calls thunks', 'map composition', { fa: '[0]', f: '() => () => 0', g: '(x) => x === 0 ? 0 : 1' }],
    ['push', 'concat commutativity', { a: '[0]', b: '[1]' }],
    ['leading zeros', 'preview then review', { s: '"00"' }],
  ])('%s › %s', (wrong, law, inputs) => {
    expect(counterexample(wrong, law).inputs).toEqual(inputs);
  });
});

test('a failure of transitivity shows the three answers', () => {
  const { facts } = counterexample('tolerance', 'equals transitivity');
  expect(facts).toEqual({ 'equals(a, b)': 'true', 'equals(b, c)': 'true', 'equals(a, c)': 'false' });
});

test('values that print alike are shown with the calls that built them', () => {
  const { inputs, facts } = counterexample('a hidden count', 'equal values hash alike');
  expect(inputs.a).toBe(inputs.b);
  expect([facts['a came from'], facts['b came from']]).toEqual(['tally([])', 'tally([0])']);
});

test('an answer of the wrong type is named', () => {
  expect(counterexample('a truthy object', 'equals reflexivity').notes).toContain(
    'equals must give true or false, but gave an object.',
  );
  expect(counterexample('NaN of infinities', 'compare reflexivity').notes.join()).toContain('but gave NaN');
});
