// Runs cases with the bugs that are already known ruled out.
import { startTracing } from '../instrument/runtime.js';
import type { Law } from '../law/law.js';
import type { Location } from '../location.js';
import type { Build } from '../shape/build.js';
import { cured, symptomOf, type Trigger } from './pattern.js';
import type { Rounds } from './rounds.js';
import type { Case, Phase } from './supervisor.js';
import { Trials, type Verdict } from './trials.js';

/** What must stay out of a counterexample, lest it shrink to another bug. */
export interface Narrowing {
  readonly triggers: readonly Trigger[];
  /** For each bug, the branches that mark it if a case takes them all, as `placeKey` gives them. */
  readonly lines: readonly (readonly string[])[];
  /** Set for a bug that only its symptom tells from an earlier one. */
  readonly symptom?: string;
  /** Set for a bug that only its size tells from an earlier one. */
  readonly isLarge?: boolean;
}

/** The share of the time limit that a case has here. A hang that is found is confirmed with all of it. */
const TIME_SHARE = 0.2;

export const placeKey = ({ file, line, column }: Location): string => `${file}:${line}:${column}`;

/** Trials after a first failure, which end at the first hang or crash. */
abstract class LaterTrials extends Trials {
  constructor(rounds: Rounds, law: Law, phase: Phase) {
    super(law, phase, rounds.timeout * TIME_SHARE, rounds.supervisor);
    this.patience = 0;
  }

  /** Runs a case, and also gives the branches that it took. */
  protected async traced(given: Case, build?: Build): Promise<[Verdict, string[]]> {
    const stop = startTracing();
    let taken: string[] = [];
    let verdict: Verdict;
    try {
      verdict = await super.run(given, build);
    } finally {
      taken = stop().branches.flatMap(({ location }) => (location ? placeKey(location) : []));
    }
    return [verdict, taken];
  }
}

/** The search for further bugs. A branch that only small failing cases took may be one that all large cases take. */
export class FurtherTrials extends LaterTrials {
  /** The branches that some large case took, and yet held. */
  readonly harmless = new Set<string>();

  constructor(rounds: Rounds, law: Law) {
    super(rounds, law, 'search');
  }

  override run(given: Case, build?: Build): Verdict | Promise<Verdict> {
    if (!('isLarge' in given)) return super.run(given, build);
    return this.traced(given, build).then(([verdict, taken]) => {
      for (const line of verdict === 'held' ? taken : []) this.harmless.add(line);
      return verdict;
    });
  }
}

/** Trials in which a case is discarded if it shows what a narrowing rules out. */
export class NarrowedTrials extends LaterTrials {
  constructor(
    rounds: Rounds,
    law: Law,
    private readonly narrowing: Narrowing,
  ) {
    super(rounds, law, 'shrink');
  }

  override async run(given: Case, build?: Build): Promise<Verdict> {
    if (!('recipe' in given)) return super.run(given, build);
    const { triggers, lines, symptom } = this.narrowing;
    if (cured(this.law.variables, given.recipe, triggers) !== given.recipe) {
      this.steps++;
      return 'discarded';
    }
    const [verdict, taken] = lines.length > 0 ? await this.traced(given, build) : [await super.run(given, build), []];
    if (typeof verdict !== 'object') return verdict;
    const isKnown = lines.some((marks) => marks.every((line) => taken.includes(line)));
    return isKnown || (symptom !== undefined && symptomOf(verdict) !== symptom) ? 'discarded' : verdict;
  }
}
