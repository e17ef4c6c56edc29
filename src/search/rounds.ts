// The manner of one law's search, and the results of its rounds. supervisor.ts says what a round is.
import type { Law } from '../law/law.js';
import type { Build } from '../shape/build.js';
import type { Case, Checkpoint, Phase, Supervisor } from './supervisor.js';
import { Trials, type Verdict } from './trials.js';

export interface Manner {
  /** A warning fails the law. */
  readonly strict?: boolean;
  /** Look for no further bug after the first. */
  readonly bail?: boolean;
  /** The names of the laws whose failure ends the whole run, and so a search that they share. */
  readonly bailsOn?: readonly string[];
  /** Run only this case, on this law alone, and do not shrink it. */
  readonly replay?: Case;
  /** Run these cases in place of generated ones. */
  readonly only?: readonly Case[];
  /** Give the verdict at once, with a counterexample that is neither confirmed, shrunk nor fully printed. */
  readonly isBrief?: boolean;
  /** Called after each case of the search. */
  onCase?(given: Case, verdict: Verdict, build: Build): void;
  readonly supervisor?: Supervisor;
  /** The results of rounds that need not be done again: a checkpoint's, or the `shared` of another law of the group. */
  readonly resume?: readonly unknown[];
}

export class Rounds {
  readonly supervisor: Supervisor | undefined;
  private readonly results: unknown[];
  private next = 0;

  constructor(
    readonly timeout: number,
    readonly manner: Manner,
  ) {
    this.supervisor = manner.supervisor;
    this.results = [...(manner.resume ?? [])];
  }

  /** The results of the rounds so far. */
  get done(): unknown[] {
    return this.results.slice(0, this.next);
  }

  /** Does a round, unless an earlier process has. Its result must come through JSON unchanged. */
  async run<T extends object>(about: Omit<Checkpoint, 'done'>, work: () => Promise<T>): Promise<T> {
    if (this.next === this.results.length) {
      this.supervisor?.begin?.({ ...about, done: this.done });
      this.results.push(await work());
    }
    return this.results[this.next++] as T;
  }

  trials(law: Law, phase: Phase): Trials {
    return new Trials(law, phase, this.timeout, this.supervisor);
  }
}
