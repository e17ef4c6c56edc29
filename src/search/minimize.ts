import { unlessDiscarded } from '../shape/build.js';
import { type Kind, WEIGHT } from '../shape/kind.js';
import { ChoiceKind } from '../shape/kinds/choice.js';
import { type Recipe, sameRecipe } from '../shape/recipe.js';
import { type Site, sitesOf } from '../shape/sites.js';
import { type Failure, isSameFailure } from './failure.js';
import { Sampler } from './generate/sampler.js';
import { CALL_WEIGHT, type Complexity, compareComplexity, complexity } from './shrink/order.js';
import { BOLD, FULL, type Plan, REMOVING } from './shrink/plans.js';
import { shrink } from './shrink/shrink.js';
import type { Trials } from './trials.js';

export const MOST_SHRINKS = 30_000;

/** A counterexample with this many calls or constructors may well have a smaller one that no step leads to. */
const TANGLED = { least: 5, most: 60 };
/** Evaluations in a row that looking elsewhere may spend without finding a smaller one. */
const PATIENCE = 2500;
/** If so many fresh cases come down to the very same one, there is likely no smaller. */
const MOST_RETURNS = 5;

interface Failing {
  readonly recipe: Recipe;
  readonly failure: Failure;
}

export interface Minimized extends Failing {
  readonly isCutShort: boolean;
}

/**
 * The simplest recipe found, in at most `mostSteps` evaluations, that fails in the same way as the given one.
 * A quick search only shrinks that one, and does not look elsewhere.
 */
export async function minimize(
  trials: Trials,
  recipe: Recipe,
  failure: Failure,
  mostSteps: number,
  isQuick = false,
): Promise<Minimized> {
  const minimizer = new Minimizer(trials, { recipe, failure }, mostSteps);
  try {
    await minimizer.descend(minimizer.best, failure.death ? BOLD : FULL);
    if (!isQuick && !failure.death && !minimizer.isCutShort) await minimizer.lookElsewhere();
    return { ...minimizer.best, isCutShort: minimizer.isCutShort };
  } catch {
    // Some simpler case could not be checked, or too many have hung. The failure in hand must still be reported.
    return { ...minimizer.best, isCutShort: true };
  }
}

class Minimizer {
  best: Failing;
  isCutShort = false;

  constructor(
    private readonly trials: Trials,
    private readonly first: Failing,
    private readonly mostSteps: number,
  ) {
    this.best = first;
  }

  private get isSpent(): boolean {
    return this.trials.steps >= this.mostSteps;
  }

  private ranks({ recipe }: Failing): Complexity {
    return complexity(sitesOf(this.trials.law.variables, recipe));
  }

  private async attempt(recipe: Recipe): Promise<Failing | undefined> {
    const failure = await this.trials.runRecipe(recipe);
    return typeof failure === 'object' && isSameFailure(this.first.failure, failure) ? { recipe, failure } : undefined;
  }

  /** Shrinks a failing case as far as it goes, and keeps the result if it is the best yet. */
  async descend(from: Failing, plan: Plan): Promise<Failing> {
    const candidates = shrink(this.trials.law.variables, from.recipe, plan);
    const isFromBest = from === this.best;
    let current = from;
    let next = candidates.next();
    while (!next.done && !this.isSpent) {
      const failing = await this.attempt(next.value);
      if (failing) current = failing;
      if (isFromBest) this.best = current;
      next = candidates.next(failing !== undefined);
    }
    if (isFromBest) this.isCutShort = !(next.done && next.value);
    else if (compareComplexity(this.ranks(current), this.ranks(this.best)) < 0) this.best = current;
    return current;
  }

  /**
   * A chain that upsets a balanced tree often cannot lose any one call, although a shorter chain upsets it too. So this
   * tries other small cases, fresh or altered, and shrinks those that fail. Its seed is fixed, which draws the results
   * of different seeds together.
   */
  async lookElsewhere(): Promise<void> {
    const { trials } = this;
    const { variables } = trials.law;
    const tangle = sitesOf(variables, this.best.recipe).filter(isCallOrConstructor).length;
    if (tangle < TANGLED.least || tangle > TANGLED.most) return;
    const sampler = new Sampler(0, 0, (accepts) => trials.step() === undefined && accepts());
    let near = this.best;
    let least = this.weight(near);
    let patience = PATIENCE;
    while (patience > 0 && !this.isSpent) {
      const before = trials.steps;
      const isFresh = sampler.oneIn(2);
      const recipe = unlessDiscarded(() =>
        isFresh ? sampler.drawCase(variables, tangle * (1 + sampler.below(3))) : alter(variables, near.recipe, sampler),
      );
      const failing = recipe === undefined ? undefined : await this.attempt(recipe);
      const known = this.best;
      const trimmed = failing && (await this.descend(failing, REMOVING));
      if (trimmed && isFresh && sameRecipe(trimmed.recipe, known.recipe)) patience -= PATIENCE / MOST_RETURNS;
      else if (trimmed) {
        const excess = this.weight(trimmed) - least;
        // Moving on to cases that are a little larger is how it gets out of a dead end.
        if (excess <= 2 + CALL_WEIGHT) near = trimmed;
        // To shrink a case fully is slow, so it is done for few of those that only tie with the best.
        if (excess < 0 || (excess === 0 && (sampler.oneIn(16) || trimmed === this.best)))
          await this.descend(trimmed, FULL);
      }
      patience = this.weight(this.best) < least ? PATIENCE : patience - Math.max(1, trials.steps - before);
      least = this.weight(this.best);
    }
    this.isCutShort ||= this.isSpent;
  }

  private weight(failing: Failing): number {
    return this.ranks(failing)[WEIGHT];
  }
}

function isCallOrConstructor({ kind }: Site): boolean {
  return kind instanceof ChoiceKind && kind.weight > 0;
}

function alter(kind: Kind, recipe: Recipe, sampler: Sampler): Recipe {
  const mutated = sampler.mutate(kind, recipe);
  return sampler.below(5) < 3 ? alter(kind, mutated, sampler) : mutated;
}
