import { law } from '../../src/law/custom.js';
import { definitionOf } from '../../src/law/suite.js';
import { search } from '../../src/search/search.js';

/** Checks a law of one variable in this process. Under 100 cases, the search tries no very large ones. */
export async function outcome(shape, holds, options = {}) {
  const definition = definitionOf(law('x', { x: shape }, ({ x }) => holds(x)));
  return (await search(definition, definition.laws[0], { cases: 99, ...options })).finding;
}

/** The values that a law is given, and whether they were all that there are. */
export async function valuesOf(shape, options = {}) {
  const values = [];
  const { status, message, exhaustive, cases } = await outcome(shape, (x) => values.push(x) > 0, options);
  if (status !== 'passed') throw new Error(`${status}: ${message}`);
  return { values: values.slice(0, cases), exhaustive };
}

export async function counterexample(shape, holds, options = {}) {
  return (await outcome(shape, holds, { cases: 1000, bail: true, ...options })).counterexample?.inputs.x;
}
