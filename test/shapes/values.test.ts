import fc from 'fast-check';
import { expect, test } from 'vitest';
import { subjects } from '../laws/support.js';
import { ROWS } from './values.laws.js';

const { holds, breaks } = subjects(new URL('values.laws.js', import.meta.url));

for (const [name, [, , reached]] of Object.entries(ROWS)) {
  holds(`${name} gives only its own values`);
  for (const what of Object.keys(reached)) breaks(`${name} reaches "${what}"`, /^x = .*: false$/);
}

// It is a shape in the table, and a suite as well.
holds('Even');

test.for(Object.entries(ROWS).filter(([, [shape]]) => shape.arbitrary))(
  '%s is a fast-check arbitrary too',
  ([, [shape, isValid]]) => {
    expect(fc.sample(shape.arbitrary(), { seed: 1, numRuns: 50 }).filter((x) => !isValid(x))).toEqual([]);
  },
);

test('fast-check shrinks the values of a shape', () => {
  const [ints] = ROWS['t.array()'];
  const isSmall = fc.property(ints.arbitrary(), (xs) => xs.every((x) => x < 1000));
  expect(fc.check(isSmall, { seed: 1 }).counterexample).toEqual([[1000]]);
});
