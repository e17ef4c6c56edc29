// States what the CLI must find in a law file of subjects. One process checks the whole file.
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { verify } from '../support/cli.js';

/** A law that did not pass, on one line: `x = 1: left ≠ right`, `x = 1: false`, `gave-up: why`. */
function inBrief({ status, message, counterexample }) {
  if (!counterexample) return `${status}: ${message}`;
  const { kind, inputs, left, right } = counterexample;
  const given = Object.entries(inputs).map(([name, value]) => `${name} = ${value}`);
  const found = kind === 'mismatch' ? `${left} ≠ ${right}` : (counterexample.message ?? kind);
  return [status === 'known' && 'known', given.join(', '), found].filter(Boolean).join(': ');
}

/** Asserts that just these laws did not pass, each in just this way. */
export function expectBroken(laws, expected: Record<string, string | RegExp>) {
  const broken = laws.filter(({ status }) => status !== 'passed').map((law) => [law.name, inBrief(law)]);
  const wanted = Object.entries(expected).map(([name, text]) => [
    name,
    text instanceof RegExp ? expect.stringMatching(text) : text,
  ]);
  expect(Object.fromEntries(broken)).toEqual(Object.fromEntries(wanted));
}

/** Each law's warnings, on one line: `x = 1: what was seen`. */
function warningsOf(laws) {
  const inBrief = ({ message, example }) => {
    const given = Object.entries(example.inputs).map(([name, value]) => `${name} = ${value}`);
    return `${given.join(', ')}: ${message}`;
  };
  const warned = laws.filter(({ warnings }) => warnings);
  return Object.fromEntries(warned.map(({ name, warnings }) => [name, warnings.map(inBrief).join('\n')]));
}

/** Verifies a file, and gives functions that each add a test of one of its suites. */
export function subjects(file: URL) {
  const laws = [];
  const tested = new Set<string>();
  const lawsOf = (suite: string) => laws.filter((law) => law.suite === suite);

  beforeAll(async () => {
    const { report } = await verify([fileURLToPath(file), '--jobs', '1', '--timeout', '120000']);
    laws.push(...report.laws);
    expect(report.errors).toEqual([]);
  });

  test('each suite in the file has a test', () => {
    expect(new Set(laws.map((law) => law.suite))).toEqual(tested);
  });

  return {
    /** Every law passes, with no warning. `names` are all the laws that the suite must have. */
    holds(suite: string, names?: string[]) {
      tested.add(suite);
      test(`holds: ${suite}`, () => {
        expectBroken(lawsOf(suite), {});
        expect(warningsOf(lawsOf(suite))).toEqual({});
        if (names) expect(lawsOf(suite).map((law) => law.name)).toEqual(names);
      });
    },

    /** No law fails, and just these have warnings. `more` is matched against the first warning of the first. */
    warns(suite: string, warned: RegExp | Record<string, RegExp>, more: object = {}) {
      const expected = Object.entries(warned instanceof RegExp ? { [suite]: warned } : warned);
      tested.add(suite);
      test(`warns: ${suite}`, () => {
        expectBroken(
          lawsOf(suite).filter(({ status }) => status !== 'known'),
          {},
        );
        const wanted = expected.map(([name, pattern]) => [name, expect.stringMatching(pattern)]);
        expect(warningsOf(lawsOf(suite))).toEqual(Object.fromEntries(wanted));
        expect(lawsOf(suite).find((law) => law.name === expected[0][0]).warnings[0]).toMatchObject(more);
      });
    },

    /** Just these laws do not pass. `more` is matched against the report of the first. */
    breaks(suite: string, broken: string | RegExp | Record<string, string | RegExp>, more: object = {}) {
      const expected = typeof broken === 'string' || broken instanceof RegExp ? { [suite]: broken } : broken;
      tested.add(suite);
      test(`breaks: ${suite}`, () => {
        expectBroken(lawsOf(suite), expected);
        expect(lawsOf(suite).find((law) => law.name === Object.keys(expected)[0])).toMatchObject(more);
      });
    },
  };
}

export const noting = (note: string) => ({
  counterexample: { notes: expect.arrayContaining([expect.stringContaining(note)]) },
});
