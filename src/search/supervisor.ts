// How a search survives code that hangs or kills its process.
//
// A search is deterministic, so each run of the user's code has the same number every time. Whoever watches from
// outside notes the number at which the process died, and starts the search again with that death on record. The search
// then takes the step as failed without running it, and so can go on to shrink a case that it could never finish.
import type { Finding } from '../outcome.js';
import type { Recipe } from '../shape/recipe.js';

/** Steps are numbered from 0 within each phase. */
export type Phase = 'search' | 'shrink' | 'confirm' | 'explain' | 'generalize' | 'converse';

export interface Death {
  readonly kind: 'timeout' | 'crash';
  /** Two deaths count as the same failure if their kinds and causes are equal: `exit`, `memory`, `rejection`… */
  readonly cause: string;
  readonly message: string;
  readonly thrownAt?: NonNullable<Finding['counterexample']>['thrownAt'];
}

/** A generated case, or the index of one of the law's pinned examples. */
export type Case = { readonly recipe: Recipe } | { readonly example: number };

/** A search that has found a fatal case. Given back as `resume`, it spares a new process the search. */
export interface Checkpoint {
  readonly progress: Pick<Finding, 'cases' | 'discarded' | 'exhaustive' | 'listedUpTo' | 'coverage'>;
  readonly found: Case;
  readonly death?: Death;
}

export interface Supervisor {
  /** Called before each step. Gives the way in which that step ended an earlier process, if it did. */
  step(phase: Phase, index: number): Death | undefined;
  /** Called after each case. A promise is awaited, which lets stray rejections and timers show themselves. */
  settle(phase: Phase): Promise<void> | undefined;
  found(checkpoint: Checkpoint): void;
}

/** The time allowed to a case while shrinking one that timed out. The result is confirmed with the whole time. */
export function shrinkTimeout(timeout: number): number {
  return Math.min(timeout, Math.max(100, timeout / 25));
}
