import { expect, test } from 'vitest';
import { check, crashChecks, t } from '../../src/index.js';

const refuse = (n) => {
  if (n < 0) throw new RangeError('must not be negative');
  return n;
};

test.each([
  ['a result', { run: (n) => n }, 'passed'],
  ['no result', { run: (n) => [1][n] }, 'failed'],
  ['no result, where that is allowed', { run: (n) => [1][n], gives: 'anything' }, 'passed'],
  ['a result that gives turns down', { run: (n) => n / n, gives: (n) => !Number.isNaN(n) }, 'failed'],
  ['a throw', { run: refuse }, 'failed'],
  ['a throw that is meant', { run: refuse, throws: /negative/g }, 'passed'],
  ['another throw than is meant', { run: refuse, throws: /too large/ }, 'failed'],
  ['any throw but a crash', { run: refuse, throws: true }, 'passed'],
  ['a crash beside throws that are meant', { run: (n) => [1][refuse(n)].toFixed(), throws: true }, 'failed'],
  ['a rejection that is meant', { run: async (n) => refuse(n), throws: true }, 'passed'],
  ['a promise of nothing', { run: async () => {} }, 'failed'],
])('%s', async (_, options, status) => {
  const { laws } = await check(crashChecks('module', { f: { args: [t.int()], ...options } }), { cases: 50 });
  expect(laws.map((law) => law.status)).toEqual([status]);
});

test.each([
  [{}, 'has nothing to check'],
  [{ f: { args: [] } }, '"run"'],
  [{ f: { args: [], run: refuse, throws: RangeError } }, 'throws must be true or a regular expression'],
])('%j is refused', (checks, message) => {
  expect(() => crashChecks('module', checks)).toThrow(message);
});
