import { Arbitrary, Schema } from 'effect';
import * as Arbitrary3 from 'effect-3/Arbitrary';
import * as Schema3 from 'effect-3/Schema';
import fc4 from 'fast-check';
import fc3 from 'fast-check-3';
import { describe, expect, test } from 'vitest';
import { t } from '../../src/schema/index.js';
import { counterexample, outcome, valuesOf } from './support.js';

describe.each([
  [3, fc3],
  [4, fc4],
])('fast-check %i', (_, fc) => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof({ depthSize: 'small', withCrossShrink: true }, fc.nat(), fc.tuple(tie('tree'), tie('tree'))),
  }));
  const sized = fc.nat(5).chain((length) => fc.array(fc.nat(), { minLength: length, maxLength: length }));

  test.each([
    ['doubles', fc.double(), (n) => !(n > 1.5), '1.5000000000000002'],
    ['bigints', fc.bigInt({ min: 0n, max: 2n ** 70n }), (n) => n < 10n ** 20n, '100000000000000000000n'],
    ['letrec', tree, (value) => [value].flat(99).length < 2, '[0, 0]'],
    ['chain', sized, (list) => list.length < 3, '[0, 0, 0]'],
    ['filter', fc.nat().filter((n) => n !== 10), (n) => n < 10, '11'],
    ['a law that empties its input', fc.array(fc.nat()), (list) => list.splice(0).length < 2, '[0, 0]'],
    [
      'one among shapes',
      t.array(t.tuple(fc.nat(), t.int())),
      (all) => all.every(([a, b]) => a < 5 || b < 5),
      '[[5, 5]]',
    ],
  ])('shrinks %s', async (_, arbitrary, holds, smallest) => {
    expect(await counterexample(arbitrary, holds)).toBe(smallest);
  });

  test('gives each case a value with no past', async () => {
    const isFresh = (context) => context.log('once') ?? context.size() === 1;
    expect((await outcome(fc.context(), isFresh)).status).toBe('passed');
  });

  test('prints what a function was asked', async () => {
    expect(await counterexample(fc.record({ f: fc.func(fc.boolean()) }), ({ f }) => f(7))).toContain('[7] => false');
  });

  const numbers = t.int().arbitrary();
  test.each([
    ['alone', numbers, (n) => n < 12_345, 12_345],
    ['in a record', fc.record({ a: numbers, b: numbers }), ({ a, b }) => a < 1000 || b < 7, { a: 1000, b: 7 }],
    ['in an array', fc.array(t.matching(/^x\d+$/).arbitrary()), (all) => all.every((x) => x.length < 3), ['x00']],
    ['mapped', fc.oneof(numbers.map((n) => 2 * n)), (n) => n < 100, 100],
  ])('takes a shape %s, shrinks it in few steps and replays it', (_, arbitrary, holds, smallest) => {
    const property = fc.property(arbitrary, holds);
    const found = fc.check(property, { seed: 1 });
    expect(found.counterexample).toEqual([smallest]);
    expect(found.numShrinks).toBeLessThan(60);
    expect(fc.check(property, { seed: 1, path: found.counterexamplePath }).counterexample).toEqual([smallest]);
  });

  test('passes a true property of a shape', () => {
    const die = t.int({ min: 1, max: 6 }).arbitrary();
    expect(
      fc.check(
        fc.property(die, (n) => n >= 1 && n <= 6),
        { seed: 1 },
      ).failed,
    ).toBe(false);
  });
});

describe.each([
  [3, Schema3, Arbitrary3.make],
  [4, Schema, Arbitrary.schema],
])('Effect %i', (_, S, arbitraryOf) => {
  class Order extends S.Class('Order')({ id: S.NonEmptyString, counts: S.Array(S.Int) }) {}

  test('gives valid values, the same on every run', async () => {
    const { values } = await valuesOf(arbitraryOf(Order));
    expect(values.filter((order) => !(order instanceof Order && S.is(Order)(order)))).toEqual([]);
    expect(new Set(values.map(({ id }) => id)).size).toBeGreaterThan(50);
    expect((await valuesOf(arbitraryOf(Order))).values).toEqual(values);
  });

  test('shrinks, inside a shape and under a law that empties its input', async () => {
    const shape = t.object({ counts: arbitraryOf(S.Array(S.Int)) });
    const holds = ({ counts }) => counts.splice(0).every((n) => n < 50);
    expect(await counterexample(shape, holds)).toBe('{ counts: [50] }');
  });
});

test('an Effect arbitrary that gives nothing does not pass', async () => {
  const none = Arbitrary.filter(Arbitrary.Constant(0), () => false);
  expect((await outcome(none, () => true, { cases: 10 })).status).toBe('gave-up');
});
