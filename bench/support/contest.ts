// One subject, put to both tools.
import type { Suite } from 'adtlaws';
import fc, { type Arbitrary, type Parameters } from 'fast-check';
import { CASES } from './part.js';

export interface Contest<Input = unknown> {
  readonly suite: Suite;
  /** What the suite says, as one fast-check predicate. */
  holds(input: Input): boolean;
  readonly arbitrary: Arbitrary<Input>;
  /** How many of the suite's laws the predicate stands for, if several. fast-check gets the cases of them all. */
  readonly laws?: number;
}

type Options = Pick<Parameters<unknown>, 'seed' | 'endOnFailure'>;

export function contest<Input>(definition: Contest<Input>): Contest {
  return definition as Contest;
}

/** fast-check's counterexample, if it finds one. */
export function refute({ arbitrary, holds, laws = 1 }: Contest, options: Options): { input: unknown } | undefined {
  const { counterexample } = fc.check(fc.property(arbitrary, holds), { ...options, numRuns: CASES * laws });
  return counterexample ? { input: counterexample[0] } : undefined;
}
