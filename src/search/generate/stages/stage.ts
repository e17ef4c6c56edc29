import type { Law } from '../../../law/law.js';
import { Build, DISCARD } from '../../../shape/build.js';
import type { Kind } from '../../../shape/kind.js';
import type { Recipe } from '../../../shape/recipe.js';
import type { Phase } from '../../supervisor.js';
import type { Trials, Verdict } from '../../trials.js';
import type { Corpus } from '../corpus.js';
import type { Sampler } from '../sampler.js';
import type { Coverage, Unit } from './coverage.js';

/** How one case went. */
export interface Result {
  readonly verdict: Verdict;
  readonly build: Build;
}

/** A case, with the way to run it. */
export interface Request {
  readonly recipe: Recipe;
  readonly observe?: Build['observe'];
  /** It has been run, and is run again only to be watched. It is not counted and cannot fail the law. */
  readonly isRerun?: boolean;
  /** It is beyond the budget, and may run out of time, stack or memory without blame. */
  readonly isLarge?: boolean;
}

/**
 * Yields cases, and is told of each how it went. It is dropped once it has used its share of the budget. Apart from
 * growth it must not read a clock, since a search is run again step for step after a hang or a crash.
 */
export type Stage = Generator<Recipe | Request, void, Result>;

/** What the stages of one law share. */
export interface Context {
  readonly law: Law;
  /** The law's variables. */
  readonly kind: Kind;
  readonly trials: Trials;
  readonly sampler: Sampler;
  readonly corpus: Corpus;
  readonly coverage: Coverage;
  /** The budget. */
  readonly cases: number;
  /** The CPU time that the search has taken so far, in milliseconds. */
  readonly elapsed: () => number;
  /** Milliseconds to reckon for the large case that has just run, in place of the clock's, where a search must repeat exactly. */
  readonly reckon?: (length: number, unit: Unit) => number;
}

/** What filters, `make` and operations say of a case, without the law being run. One that `broke` is worth running. */
export function probe({ trials, kind }: Context, recipe: Recipe, phase?: Phase): 'accepted' | 'rejected' | 'broke' {
  if (trials.step(phase)) return 'broke';
  const build = new Build(undefined, undefined, true);
  try {
    kind.build(recipe, build);
    return build.rejections === 0 ? 'accepted' : 'rejected';
  } catch (thrown) {
    return thrown === DISCARD ? 'rejected' : 'broke';
  }
}
