import { beforeAll, describe, expect, test } from 'vitest';
import { verify } from '../support/cli.js';

let run: Awaited<ReturnType<typeof verify>>;
beforeAll(async () => {
  run = await verify(['fixtures/known-bugs']);
});

const lawsOf = (fixture, suite) =>
  run.report.laws.filter((law) => law.file === `fixtures/known-bugs/${fixture}.laws.ts` && law.suite === suite);

/** The fixture, the law that its bug breaks, and the inputs of the counterexample in any order. */
const BUGS = [
  ['byte-view', 'round trip', ['subarray(make([0]), 0, 0)']],
  ['eliminator', 'match/Some', ['null']],
  ['empty-branch', 'round trip', ['new Map([["", new Map()]])']],
  ['equality', 'equals', ['Some(0)', 'Some(1)']],
  ['functor', 'map composition', ['{ value: 0 }', '() => null', '() => 0']],
  ['hash', 'equal values hash alike', ['make([])', 'remove(make([0]), 0)']],
  ['lazy-slice', 'model/drop', ['drop(drop(make([0]), 1), 0)']],
  ['map', 'broken', ['[0]', '() => null']],
  ['order', 'broken', ['"0"', '"-0"']],
  ['paged-list', 'model/set', ['set(make(), 32, 0)']],
  ['separator', 'round trip', ['[";"]']],
];

test('every fixture loads, fails the run, and is listed here', () => {
  expect(run.code).toBe(1);
  expect(run.report.errors).toEqual([]);
  const files = new Set(run.report.laws.map((law) => law.file));
  expect(files).toEqual(new Set(BUGS.map(([fixture]) => `fixtures/known-bugs/${fixture}.laws.ts`)));
});

describe.each(BUGS)('%s', (fixture, name, inputs) => {
  test('the bug is found with default settings, and shrunk', () => {
    const law = lawsOf(fixture, 'broken').find((one) => one.name === name);
    expect(law.status).toBe('failed');
    expect(Object.values(law.counterexample.inputs).sort()).toEqual(inputs.toSorted());
  });

  test('the mended code passes', () => {
    expect(new Set(lawsOf(fixture, 'mended').map((law) => law.status))).toEqual(new Set(['passed']));
  });
});
