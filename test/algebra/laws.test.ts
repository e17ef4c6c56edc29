import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as everything from '../../src/algebra/index.js';
import { check } from '../../src/index.js';
import { definitionOf } from '../../src/law/suite.js';
import { search } from '../../src/search/search.js';
import { ROOT } from '../support/cli.js';
import * as brokenFile from './instances/broken.laws.js';
import * as closuresFile from './instances/closures.laws.js';
import * as lawfulFile from './instances/lawful.laws.js';

// The builders of collections have tests and a page of their own.
const builders = Object.keys(everything).filter((name) => !/(stack|queue|sequence|set|map)Laws/i.test(name));

const suitesIn = (...files) => files.flatMap(Object.values).flat();
const lawful = suitesIn(lawfulFile, closuresFile);
const lawfulNames = lawful.flatMap((suite) => definitionOf(suite).laws.map((law) => law.name));

/** A broken suite names the laws that it breaks, after its colon. */
const broken = suitesIn(brokenFile)
  .map(definitionOf)
  .flatMap((definition) => {
    const [wrong, names] = definition.name.split(': ');
    return names
      .split(', ')
      .map((name) => ({ wrong, name, definition, law: definition.laws.find((law) => law.name === name) }));
  });

async function counterexample(wrong: string, name: string) {
  const { definition, law } = broken.find((one) => one.wrong === wrong && one.name === name);
  return (await search(definition, law, { bail: true })).finding.counterexample;
}
const namesIn = (name: string) => definitionOf(lawful.find((suite) => suite.name === name)).laws.map((law) => law.name);

test('every law holds of lawful instances, functions and promises among them', async () => {
  const { laws } = await check(lawful, { cases: 60, strict: true, timeout: 60_000 });
  expect(laws.filter((law) => law.status !== 'passed')).toEqual([]);
});

test('each broken instance fails the laws that it names, and fails them every time', async () => {
  const missed = [];
  for (const { definition, law, name } of broken) {
    const { finding } = await search(definition, { ...law, shared: undefined }, { isBrief: true, timeout: 60_000 });
    const again =
      finding.counterexample && (await search(definition, law, { replay: finding.counterexample.case })).finding;
    if (again?.status !== 'failed' || again.counterexample.nonDeterministic)
      missed.push(`${definition.name} › ${name}`);
  }
  expect(missed).toEqual([]);
});

test('no law is left without a lawful instance and a broken one', () => {
  expect(new Set(broken.map(({ name }) => name))).toEqual(new Set(lawfulNames));
  const source = readFileSync(join(ROOT, 'test/algebra/instances/lawful.laws.ts'), 'utf8');
  expect(builders.filter((builder) => !source.includes(`A.${builder}(`))).toEqual([]);
});

test('the manual names every law and builder', () => {
  const manual = readFileSync(join(ROOT, 'docs/algebra.md'), 'utf8');
  const isNamed = (name) => [name, name.replace(/^\w+ /, 'op ')].some((one) => manual.includes(`\`${one}\``));
  expect([...builders, ...lawfulNames].filter((name) => !isNamed(name))).toEqual([]);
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
  ])('%s › %s', async (wrong, law, inputs) => {
    expect((await counterexample(wrong, law)).inputs).toEqual(inputs);
  });
});

test('a failure of transitivity shows the three answers', async () => {
  const { facts } = await counterexample('tolerance', 'equals transitivity');
  expect(facts).toEqual({ 'equals(a, b)': 'true', 'equals(b, c)': 'true', 'equals(a, c)': 'false' });
});

test('values that print alike are shown with the calls that built them', async () => {
  const { inputs, facts } = await counterexample('a hidden count', 'equal values hash alike');
  expect(inputs.a).toBe(inputs.b);
  expect([facts['a came from'], facts['b came from']]).toEqual(['tally([])', 'tally([0])']);
});

test('an answer of the wrong type is named', async () => {
  expect((await counterexample('a truthy object', 'equals reflexivity')).notes).toContain(
    'equals must give true or false, but gave an object.',
  );
  expect((await counterexample('NaN of infinities', 'compare reflexivity')).notes.join()).toContain('but gave NaN');
});
