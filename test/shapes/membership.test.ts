import { expect, test } from 'vitest';
import { t } from '../../src/index.js';
import { Sampler } from '../../src/search/generate/sampler.js';
import { Build, unlessDiscarded } from '../../src/shape/build.js';
import { membership } from '../../src/shape/inspection.js';

const verdict = (shape, value) => {
  const answer = membership(shape.kind, value);
  return typeof answer === 'string' ? answer : `x${answer.path} ${answer.reason}`;
};
const digit = t.int({ min: 0, max: 9 });
const cyclic = [];
cyclic.push(cyclic);

const CASES = [
  [t.int(), 2 ** 40, 'member'],
  [t.int({ min: 0 }), 2 ** 40, 'member'],
  [t.int(), 0.5, 'x is not an integer'],
  [digit, 10, 'x is above the maximum, 9'],
  [t.bigint({ min: 0n }), -1n, 'x is below the minimum, 0n'],
  [t.number({ finite: true }), Number.NaN, 'x is not finite'],
  [t.date(), new Date(Number.NaN), 'x is not a valid Date'],
  [t.string({ maxLength: 1 }), '😀', 'member'],
  [t.string({ maxLength: 1 }), 'ab', 'x has length 2, which is above the maximum, 1'],
  [t.string({ alphabet: 'ab' }), 'abc', 'x has "c", which is not in the alphabet'],
  [t.literal('a', 'b'), 'c', 'x is not one of "a", "b"'],
  [t.literal([1]), [1], 'member'],
  [t.object({ xs: t.array(digit) }), { xs: [1, -1] }, 'x.xs[1] is below the minimum, 0'],
  [t.object({ a: t.optional(digit) }), { b: 1 }, 'x has the undeclared key "b"'],
  [t.nullable(digit), 11, 'x is above the maximum, 9'],
  [t.nullable(digit), 'a', 'x fits no member of the union'],
  [t.map(digit, digit), new Map([[1, 10]]), 'x.get(1) is above the maximum, 9'],
  [t.set(digit), new Set([10]), "x's member is above the maximum, 9"],
  [t.json(), { 'a b': [undefined] }, 'x["a b"][0] fits no member of the union'],
  [t.json(), cyclic, 'unknown'],
  [t.any(), new WeakMap(), 'member'],
  [digit.filter((n) => n > 4), 3, 'x does not pass filter((n) => n > 4)'],
  [t.tuple(digit.map(String), digit), ['x', 1], 'unknown'],
  [t.tuple(digit.map(String), digit), ['x', 10], 'x[1] is above the maximum, 9'],
  [digit.withEquals((a, b) => (a - b) % 10 === 0), 12, 'unknown'],
];

test.each(CASES)('membership is exact, and says where and why (%#)', (shape, value, expected) => {
  expect(verdict(shape, value)).toBe(expected);
});

test('no shape refuses a value of its own', () => {
  const sampler = new Sampler(1);
  for (const [shape] of CASES) {
    for (let size = 0; size < 40; size++) {
      unlessDiscarded(() => {
        const value = shape.kind.build(sampler.drawCase(shape.kind, size), new Build());
        expect(verdict(shape, value)).toMatch(/^(member|unknown)$/);
      });
    }
  }
});
