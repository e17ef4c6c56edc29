import type { Law } from '../law/law.js';
import { Build, Trace, unlessDiscarded } from '../shape/build.js';
import { firstListed } from '../shape/listing.js';
import { type Recipe, recipeKey } from '../shape/recipe.js';
import { Writer } from '../shape/writer.js';
import { describeCase } from './explain.js';
import { Sampler } from './generate/sampler.js';

const TRIES_PER_CASE = 200;
const LARGEST_SIZE = 16;

/** Up to `count` different cases of a law as text: a few of the smallest, then random ones of growing size. */
export function sampleCases(law: Law, count: number, seed: number): Record<string, string>[] {
  const { variables } = law;
  void variables.simplest;
  const sampler = new Sampler(seed);
  const listed = firstListed(variables.listing, Math.ceil(count / 3));
  const found = new Map<string, Record<string, string>>();
  for (let tries = 0; found.size < count && tries < TRIES_PER_CASE * count; tries++) {
    unlessDiscarded(() => {
      const drawn =
        listed[tries]?.recipe ?? sampler.drawCase(variables, Math.ceil((LARGEST_SIZE * (found.size + 1)) / count));
      const recipe: Recipe[] = JSON.parse(recipeKey(drawn));
      const build = new Build(undefined, new Trace(), true);
      variables.build(recipe, build);
      const inputs = describeCase(law, { recipe }, new Writer(build));
      found.set(JSON.stringify(inputs), inputs);
    });
  }
  return [...found.values()];
}
