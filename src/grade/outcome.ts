// What grading found, as plain data. It is all that the reports of grading see.
import type { Mutator } from '../instrument/mutants/mutation.js';
import type { Problem } from '../outcome.js';

/** Both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** The lines that a mutant changes, as they are and as it has them. */
export interface Diff {
  readonly line: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** One small change to the user's source. */
export interface Mutant {
  /** The same on every run and in every shard, for as long as its file stays the same. */
  readonly id: string;
  readonly file: string;
  readonly mutator: Mutator;
  readonly start: Place;
  /** Just past what is replaced. */
  readonly end: Place;
  readonly replacement: string;
  readonly diff: Diff;
  /** The number of the function that it is in. */
  readonly owner?: number;
}

/** One call, as JavaScript, and what the original and the mutant made of it. */
export interface Difference {
  readonly call: string;
  readonly original: string;
  readonly mutant: string;
}

/** The statuses are those of the mutation-testing-report-schema. */
export type Verdict =
  | { readonly status: 'Killed' | 'Timeout'; readonly killedBy: readonly string[]; readonly reason: string }
  | { readonly status: 'NoCoverage' }
  | { readonly status: 'Survived'; readonly difference: Difference }
  /** `reason` says how far the mutant was compared with the original. */
  | { readonly status: 'Survived'; readonly difference?: undefined; readonly reason: string }
  /** A law file does not load with it, so no law could be tried. */
  | { readonly status: 'RuntimeError'; readonly reason: string }
  | { readonly status: 'Ignored'; readonly reason: string };

export interface GradedMutant extends Mutant {
  readonly verdict: Verdict;
  /** The ids of the laws that reach it. */
  readonly coveredBy: readonly string[];
  /** Whether it is reached while its file loads. */
  readonly isStatic: boolean;
}

export interface GradedLaw {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

export interface Grade {
  /** The text of each mutated file. */
  readonly sources: ReadonlyMap<string, string>;
  /** In the order of their files and lines. */
  readonly mutants: readonly GradedMutant[];
  readonly laws: readonly GradedLaw[];
  /** With any of these there is no grade, and there are no mutants. */
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly seed: number;
  /** The least score that passes, in percent. */
  readonly threshold?: number;
  readonly shard?: { readonly index: number; readonly count: number };
  readonly durationMs: number;
}

export function killersOf({ verdict }: GradedMutant): readonly string[] {
  return 'killedBy' in verdict ? verdict.killedBy : [];
}

export function isSurvivor({ verdict: { status } }: GradedMutant): boolean {
  return status === 'Survived' || status === 'NoCoverage';
}

/** Mutants that are excused, or that no law could be tried on, count neither way. */
export function scoreOf({ mutants }: Grade): { noticed: number; total: number; percent: number } {
  const noticed = mutants.filter((mutant) => killersOf(mutant).length > 0).length;
  const total = noticed + mutants.filter(isSurvivor).length;
  return { noticed, total, percent: total === 0 ? 100 : (100 * noticed) / total };
}

export function isUnderThreshold(grade: Grade): boolean {
  return scoreOf(grade).percent < (grade.threshold ?? 0);
}
