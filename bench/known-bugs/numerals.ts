import { equal, law, ordLaws, t } from 'adtlaws';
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

/** A part of a prerelease tag, by the grammar of semantic versions. */
const IDENTIFIER = /^(0|[1-9]\d*|\d*[A-Za-z-][\dA-Za-z-]*)$/;

const version = ([major, minor, patch, tag]: [number, number, number, string[]]): string =>
  `${major}.${minor}.${patch}${tag.length > 0 ? '-' : ''}${tag.join('.')}`;

export const semverBigId: Bug<{ compare: Compare; valid(text: string): string | null }> = {
  name: 'semver: only the same version ties',
  broken: 'semver-7.7.2',
  reported: ['0.0.0-9007199254740992', '0.0.0-9007199254740993'],
  contest({ compare, valid }, name) {
    const isValid = (text: string): boolean => valid(text) !== null;
    const part = t.int({ min: 0 });
    const shape = t
      .tuple(part, part, part, t.array(t.matching(IDENTIFIER)))
      .map(version)
      .filter(isValid);
    const arbitrary = fc
      .tuple(fc.nat(), fc.nat(), fc.nat(), fc.array(fc.stringMatching(IDENTIFIER)))
      .map(version)
      .filter(isValid);
    return contest({
      suite: ordLaws(name, { shape, compare: (a, b) => compare(a, b), equals: (a, b) => a === b }),
      arbitrary: fc.tuple(arbitrary, arbitrary),
      holds: ([a, b]) => (compare(a, b) === 0) === (a === b),
    });
  },
};
