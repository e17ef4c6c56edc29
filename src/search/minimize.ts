import type { Recipe } from '../shape/recipe.js';
import { shrink } from '../shape/shrink/shrink.js';
import { type Failure, isSameFailure } from './failure.js';
import type { Trials } from './trials.js';

export const MOST_SHRINKS = 30_000;
const MOST_MS = 20_000;
/** Each candidate that hangs costs its whole time, so that search is kept shorter. */
const MOST_MS_FOR_TIMEOUTS = 8000;

export interface Minimized {
  readonly recipe: Recipe;
  readonly failure: Failure;
  readonly isCutShort: boolean;
}

/** The simplest recipe found, in at most `mostSteps` evaluations, that fails in the same way as the given one. */
export async function minimize(
  trials: Trials,
  recipe: Recipe,
  failure: Failure,
  mostSteps: number,
): Promise<Minimized> {
  const deadline = performance.now() + (failure.kind === 'timeout' ? MOST_MS_FOR_TIMEOUTS : MOST_MS);
  const candidates = shrink(trials.law.variables, recipe);
  let best = { recipe, failure };
  try {
    let next = candidates.next();
    while (!next.done && trials.steps < mostSteps && performance.now() < deadline) {
      const verdict = await trials.runRecipe(next.value);
      const fails = typeof verdict === 'object' && isSameFailure(failure, verdict);
      if (fails) best = { recipe: next.value, failure: verdict };
      next = candidates.next(fails);
    }
    return { ...best, isCutShort: !(next.done && next.value) };
  } catch {
    // Some simpler case could not be built or checked at all. The failure in hand is real and must still be reported.
    return { ...best, isCutShort: true };
  }
}
