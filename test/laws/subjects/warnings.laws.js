import { law, roundTrip, t } from 'adtlaws';

const n = t.int();
const positive = (n) => (n > 0 ? { isOdd: () => n % 2 === 1 } : undefined);
const cells = t.array(t.string({ alphabet: 'ab' }), { maxLength: 4 });
const joined = { shape: cells, encode: (row) => row.join(',') };
const splitBadly = (text) => (text.includes('b') ? text.missing() : text.split(','));
const excusing = (name, when) => ({ knownFailures: { [name]: { reason: 'as meant', when } } });
const below = (name, check, when, more) => law(name, { n }, check, { ...excusing(name, when), ...more });

export default [
  law('answers only sometimes', { n }, ({ n }) => positive(2 * n + 1)?.isOdd()),
  law('answers only sometimes, later', { n }, async ({ n }) => positive(2 * n + 1)?.isOdd()),
  law('always answers', { n }, ({ n }) => positive(2 * n + 1)?.isOdd() ?? n < 0),
  law('never answers', { n }, ({ n }) => {
    if (!Number.isInteger(n)) throw new Error('no integer');
  }),

  roundTrip('one known bug', {
    ...joined,
    decode: (text) => text.split(','),
    knownFailures: { 'round trip': 'no cells' },
  }),
  roundTrip('a bug behind a known one', { ...joined, decode: splitBadly, knownFailures: { 'round trip': 'no cells' } }),
  roundTrip('a bug beside the excused inputs', {
    ...joined,
    decode: splitBadly,
    ...excusing('round trip', ({ x }) => x.length === 0),
  }),

  below(
    'fails only where excused',
    ({ n }) => n < 10,
    ({ n }) => n >= 10,
  ),
  below(
    'fails past its excuse',
    ({ n }) => n < 10,
    ({ n }) => n >= 10 && n < 50,
  ),
  below(
    'holds where excused',
    () => true,
    ({ n }) => n >= 10,
  ),
  below(
    'excuses everything',
    ({ n }) => n < 10,
    () => true,
  ),
  below(
    'excuses an example',
    ({ n }) => n !== 77,
    ({ n }) => n === 77,
    { examples: [{ n: 77 }, { n: 5 }] },
  ),
  below(
    'excuses with no answer',
    ({ n }) => n < 10,
    ({ m }) => m,
  ),
];
