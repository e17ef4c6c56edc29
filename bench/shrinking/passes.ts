// What each pass of the shrinker gains: the same failing cases are shrunk with it and without it.
import { definitionOf } from '../../src/law/suite.js';
import { isSameFailure } from '../../src/search/failure.js';
import { Sampler } from '../../src/search/generate/sampler.js';
import * as arrange from '../../src/search/shrink/arrange.js';
import * as deleting from '../../src/search/shrink/delete.js';
import * as long from '../../src/search/shrink/long.js';
import * as numbers from '../../src/search/shrink/numbers.js';
import { type Complexity, compareComplexity, complexity } from '../../src/search/shrink/order.js';
import type { Pass } from '../../src/search/shrink/pass.js';
import { FULL } from '../../src/search/shrink/plans.js';
import { shrink } from '../../src/search/shrink/shrink.js';
import * as terms from '../../src/search/shrink/terms.js';
import { Trials } from '../../src/search/trials.js';
import { unlessDiscarded } from '../../src/shape/build.js';
import type { Recipe } from '../../src/shape/recipe.js';
import { sitesOf } from '../../src/shape/sites.js';
import { figure, table } from '../support/figures.js';
import { type Part, selected } from '../support/part.js';
import { CLAIMS } from './claims.js';

const NAMES = new Map(
  Object.entries({ ...arrange, ...deleting, ...long, ...numbers, ...terms }).map(([name, pass]) => [pass, name]),
);

const MOST_DRAWS = 5000;
const LARGEST = 90;
/** Without some passes a number creeps down by ones, and there is no need to watch all of that. */
const MOST_EVALUATIONS = 3000;

interface Shrunk {
  readonly complexity: Complexity;
  readonly evaluations: number;
  /** The evaluations of each pass, and whether any was taken. */
  readonly uses: ReadonlyMap<Pass, { evaluations: number; hasGained: boolean }>;
}

async function failingCase(trials: Trials, seed: number): Promise<Recipe | undefined> {
  const sampler = new Sampler(seed);
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const recipe = unlessDiscarded(() => sampler.drawCase(trials.law.variables, sampler.below(LARGEST)));
    if (recipe !== undefined && typeof (await trials.runRecipe(recipe)) === 'object') return recipe;
  }
  return undefined;
}

async function shrinkWithout(trials: Trials, start: Recipe, omitted?: Pass): Promise<Shrunk> {
  const { variables } = trials.law;
  const uses = new Map(FULL.flat().map((pass) => [pass, { evaluations: 0, hasGained: false }]));
  let current = { evaluations: 0, hasGained: false };
  const counted =
    (pass: Pass): Pass =>
    (site, sites) => {
      current = uses.get(pass) ?? current;
      return pass === omitted ? [] : pass(site, sites);
    };
  const plan = FULL.map((stage) => stage.map(counted));
  const candidates = shrink(variables, start, plan);
  const first = await trials.runRecipe(start);
  let [best, evaluations] = [start, 0];
  for (let next = candidates.next(); !next.done && evaluations < MOST_EVALUATIONS; evaluations++) {
    const verdict = await trials.runRecipe(next.value);
    const fails = typeof first === 'object' && typeof verdict === 'object' && isSameFailure(first, verdict);
    if (fails) best = next.value;
    current.evaluations++;
    current.hasGained ||= fails;
    next = candidates.next(fails);
  }
  return { complexity: complexity(sitesOf(variables, best)), evaluations, uses };
}

export const passes: Part = async (settings) => {
  const gains = new Map(FULL.flat().map((pass) => [pass, { simpler: 0, saved: 0 }]));
  let [runs, total] = [0, 0];
  for (const claim of selected(settings, CLAIMS)) {
    const trials = new Trials(definitionOf(claim).laws[0], 'shrink', 5000);
    for (let seed = 0; seed < settings.seeds; seed++) {
      const start = await failingCase(trials, seed);
      if (start === undefined) continue;
      const whole = await shrinkWithout(trials, start);
      [runs, total] = [runs + 1, total + whole.evaluations];
      for (const [pass, gain] of gains) {
        const use = whole.uses.get(pass);
        const without = use?.hasGained ? await shrinkWithout(trials, start, pass) : undefined;
        gain.saved += without ? without.evaluations - whole.evaluations : -(use?.evaluations ?? 0);
        if (without && compareComplexity(whole.complexity, without.complexity) < 0) gain.simpler++;
      }
    }
  }
  return [
    `${figure(runs)} failing cases took ${figure(total)} evaluations in all.`,
    table(
      ['Pass', 'Results that it made simpler', 'Evaluations that it saved'],
      [...gains].map(([pass, { simpler, saved }]) => [NAMES.get(pass) ?? '', simpler, saved]),
    ),
  ].join('\n\n');
};
