import { definitionOf } from '../../src/law/suite.js';
import { CaseGenerator } from '../../src/search/generate/stages/generator.js';
import { search } from '../../src/search/search.js';
import { Trials } from '../../src/search/trials.js';

/** The named law of a suite, or the first. */
const lawOf = (suite, name?: string) => definitionOf(suite).laws.find((one) => !name || one.name === name);

/** What the search finds for one law of a suite. */
export async function find(suite, options = {}, name?: string) {
  return (await search(definitionOf(suite), lawOf(suite, name), { bail: true, ...options })).finding;
}

/** The different counterexamples that the seeds end on, each as its inputs on one line. */
export async function endings(suite, name?: string, seeds = [1, 2, 3, 4, 5, 6]) {
  const found = new Set<string>();
  for (const seed of seeds) {
    const { status, counterexample } = await find(suite, { seed }, name);
    found.add(counterexample ? Object.values(counterexample.inputs).join('; ') : status);
  }
  return [...found];
}

/** Generates the cases of one law up to the first that fails, which is not shrunk. */
export async function generate(suite, budget = {}, name?: string) {
  const trials = new Trials(lawOf(suite, name), 'search', 5000);
  const generator = new CaseGenerator(trials, { seed: 1, stream: 0, cases: 1000, ...budget });
  const { value } = await generator.failures().next();
  return { ...generator.coverage.progress, hasFailed: value !== undefined, shortfall: generator.shortfall() };
}
