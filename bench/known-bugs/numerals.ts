import { equal, law, t } from 'adtlaws';
import fc from 'fast-check';
import { type Contest, contest } from '../support/contest.js';
import type { Bug } from './bug.js';

type Compare = (a: string, b: string) => number;

const DIGITS = '0123456789';
/** With the whole part that makes 15 digits at most, and doubles tell all such numerals apart. */
const MOST_DECIMALS = 5;

const join = ([sign, whole, decimals]: [string, number, string]): string =>
  `${sign}${whole}${decimals && '.'}${decimals}`;

const numeral = t
  .tuple(t.literal('', '-'), t.int({ min: 0 }), t.string({ alphabet: DIGITS, maxLength: MOST_DECIMALS }))
  .map(join);

const numeralArbitrary = fc
  .tuple(fc.constantFrom('', '-'), fc.nat(), fc.string({ unit: fc.constantFrom(...DIGITS), maxLength: MOST_DECIMALS }))
  .map(join);

const asNumbers: Compare = (a, b) => Math.sign(Number(a) - Number(b));

function orderContest(name: string, compare: Compare): Contest {
  return contest({
    suite: law(name, { a: numeral, b: numeral }, ({ a, b }) => equal(compare(a, b), asNumbers(a, b))),
    arbitrary: fc.tuple(numeralArbitrary, numeralArbitrary),
    holds: ([a, b]) => compare(a, b) === asNumbers(a, b),
  });
}

export const bigDecimal: Bug<{ default: { compareTo: Compare } }> = {
  name: 'js-big-decimal: order agrees with numbers',
  broken: 'js-big-decimal-2.0.4',
  fixed: 'js-big-decimal-2.0.7',
  reported: ['-0', '0'],
  contest: ({ default: { compareTo } }, name) => orderContest(name, compareTo),
};

export const losslessJson: Bug<{ compareNumber: Compare }> = {
  name: 'lossless-json: order agrees with numbers',
  broken: 'lossless-json-4.3.1',
  fixed: 'lossless-json-4.3.3',
  reported: ['0', '0.1'],
  contest: ({ compareNumber }, name) => orderContest(name, compareNumber),
};
