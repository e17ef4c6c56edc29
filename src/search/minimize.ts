import { unlessDiscarded } from '../shape/build.js';
import { type Kind, WEIGHT } from '../shape/kind.js';
import { ChoiceKind } from '../shape/kinds/choice.js';
import type { Recipe } from '../shape/recipe.js';
import { shrink } from '../shape/shrink/shrink.js';
import { compareComplexity, complexity, type Site, sitesOf } from '../shape/sites.js';
import { Source } from '../shape/source.js';
import { type Failure, isSameFailure } from './failure.js';
import type { Trials } from './trials.js';

export const MOST_SHRINKS = 30_000;
const MOST_MS = 20_000;
/** Each candidate that hangs costs its whole time, so that search is kept shorter. */
const MOST_MS_FOR_TIMEOUTS = 8000;

/** A counterexample with this many calls or constructors may well have a smaller one that no step leads to. */
const TANGLED = { least: 5, most: 60 };
/** Evaluations in a row that looking elsewhere may spend without finding a smaller one. */
const PATIENCE = 2500;

interface Failing {
  readonly recipe: Recipe;
  readonly failure: Failure;
}

export interface Minimized extends Failing {
  readonly isCutShort: boolean;
}

/** The simplest recipe found, in at most `mostSteps` evaluations, that fails in the same way as the given one. */
export async function minimize(
  trials: Trials,
  recipe: Recipe,
  failure: Failure,
  mostSteps: number,
): Promise<Minimized> {
  const minimizer = new Minimizer(trials, { recipe, failure }, mostSteps);
  try {
    await minimizer.descend(minimizer.best);
    if (!failure.death && !minimizer.isCutShort) await minimizer.lookElsewhere();
    return { ...minimizer.best, isCutShort: minimizer.isCutShort };
  } catch {
    // Some simpler case could not be built or checked at all. The failure in hand is real and must still be reported.
    return { ...minimizer.best, isCutShort: true };
  }
}

class Minimizer {
  best: Failing;
  isCutShort = false;
  private readonly deadline: number;

  constructor(
    private readonly trials: Trials,
    private readonly first: Failing,
    private readonly mostSteps: number,
  ) {
    this.best = first;
    this.deadline = performance.now() + (first.failure.kind === 'timeout' ? MOST_MS_FOR_TIMEOUTS : MOST_MS);
  }

  private get isSpent(): boolean {
    return this.trials.steps >= this.mostSteps || performance.now() > this.deadline;
  }

  private ranks({ recipe }: Failing): number[] {
    return complexity(sitesOf(this.trials.law.variables, recipe));
  }

  private async attempt(recipe: Recipe): Promise<Failing | undefined> {
    const failure = await this.trials.runRecipe(recipe);
    return typeof failure === 'object' && isSameFailure(this.first.failure, failure) ? { recipe, failure } : undefined;
  }

  /** Shrinks a failing case as far as it goes, and keeps the result if it is the best yet. */
  async descend(from: Failing, isQuick = false): Promise<Failing> {
    const candidates = shrink(this.trials.law.variables, from.recipe, isQuick);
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
    const source = new Source(0, 0, (accepts) => trials.step() === undefined && accepts());
    let near = this.best;
    let least = this.weight(near);
    let patience = PATIENCE;
    while (patience > 0 && !this.isSpent) {
      const before = trials.steps;
      const recipe = unlessDiscarded(() =>
        source.oneIn(2) ? source.drawCase(variables, 4 * tangle) : alter(variables, near.recipe, source),
      );
      const failing = recipe === undefined ? undefined : await this.attempt(recipe);
      const trimmed = failing && (await this.descend(failing, true));
      if (trimmed) {
        const excess = this.weight(trimmed) - least;
        // Moving on to cases that are a little larger is how it gets out of a dead end.
        if (excess <= 2) near = trimmed;
        // A whole descent is dear, so of those that only tie with the best, few get one.
        if (excess < 0 || (excess === 0 && (source.oneIn(16) || trimmed === this.best))) await this.descend(trimmed);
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

function alter(kind: Kind, recipe: Recipe, source: Source): Recipe {
  const nudged = kind.nudge(recipe, source);
  return source.below(5) < 3 ? alter(kind, nudged, source) : nudged;
}
