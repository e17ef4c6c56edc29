// The power of the search as a rate, so that a change which only draws other cases breaks nothing.
import { expect, test } from 'vitest';
import { NEEDLES, NESTINGS, RARE_NEEDLES } from './needles.js';
import { generate } from './support.js';

/** Raise it, as in `SEEDS=50 npx vitest run power`, to compare two settings of the odds. */
const SEEDS = Number(process.env.SEEDS ?? 2);
/** Most conditions are met in nine runs of ten or more. These leave a margin for chance. */
const LEAST = { byCondition: 0.45, byNesting: 0.85 };

/** For each condition and nesting, the share of seeds on which it was met. */
const rates = {};
for (const [needle, [shapes, isMet]] of Object.entries({ ...NEEDLES, ...RARE_NEEDLES })) {
  rates[needle] = {};
  for (const [nesting, nest] of Object.entries(NESTINGS)) {
    const suite = nest(shapes, isMet);
    let found = 0;
    // Large cases are ruled out by their cost, as they would take most of the time.
    for (let seed = 0; seed < SEEDS; seed++)
      if ((await generate(suite, { seed, reckon: () => 1e6 })).hasFailed) found++;
    rates[needle][nesting] = found / SEEDS;
  }
}
if (process.env.SEEDS) console.table(rates);

const mean = (values) => values.reduce((total, value) => total + value) / values.length;

test.each(Object.keys(NEEDLES))('the search reaches %s', (needle) => {
  expect(mean(Object.values(rates[needle]))).toBeGreaterThan(LEAST.byCondition);
});

test.each(Object.keys(RARE_NEEDLES))('it can reach %s', (needle) => {
  expect(mean(Object.values(rates[needle]))).toBeGreaterThan(0);
});

test.each(Object.keys(NESTINGS))('it is as strong in %s', (nesting) => {
  expect(mean(Object.keys(NEEDLES).map((needle) => rates[needle][nesting]))).toBeGreaterThan(LEAST.byNesting);
});
