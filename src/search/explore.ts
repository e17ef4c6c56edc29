// Runs a law's cases until one fails, and notes the warnings that they give.
import type { Law } from '../law/law.js';
import type { Warning, Witness } from '../law/witness.js';
import type { Counterexample, Progress } from '../outcome.js';
import type { Build } from '../shape/build.js';
import { explain } from './explain.js';
import type { Failing, Failure } from './failure.js';
import { type Budget, CaseGenerator } from './generate/stages/generator.js';
import type { Manner, Rounds } from './rounds.js';
import type { Case, Death } from './supervisor.js';
import type { Verdict } from './trials.js';

/** A failing case, before it is shrunk. */
export interface Lead {
  readonly found: Case;
  readonly death?: Death;
  /** What to report should it not fail again. */
  readonly asFound: Counterexample;
}

/** The first case that gave a warning. */
export interface Sighting {
  readonly id: string;
  readonly found: Case;
  readonly message: string;
  readonly settle: string;
  /** Whether it took other cases too, so that replaying this one cannot show it. */
  readonly needsSearch: boolean;
  /** Set if the case cannot be run to its end. */
  readonly death?: Death;
}

export interface Exploration {
  readonly progress: Progress;
  readonly lead?: Lead;
  /** Why the law cannot be called checked although no case failed. */
  readonly shortfall?: string;
  readonly sightings: readonly Sighting[];
  /** The mean time of a case, in milliseconds. */
  readonly pace: number;
}

/** That something never happened says little until this many cases gave it the chance. */
const ENOUGH_CHANCES = 50;

/** The warnings of one law's cases. */
export class Sightings implements Witness {
  private readonly seen = new Map<string, { warning: Warning; found?: Case; times: number }>();
  private readonly cleared = new Set<string>();
  private readonly confirmed = new Set<string>();
  private hasNews = false;

  constructor(private readonly onCase?: Manner['onCase']) {}

  warn(warning: Warning): void {
    const entry = this.seen.get(warning.id);
    if (entry) entry.times++;
    else {
      this.seen.set(warning.id, { warning, times: 1 });
      this.hasNews = true;
    }
  }

  clear(id: string): void {
    this.cleared.add(id);
  }

  confirm(id: string): void {
    this.confirmed.add(id);
  }

  hear(given: Case, verdict: Verdict, build: Build): void {
    this.onCase?.(given, verdict, build);
    if (!this.hasNews) return;
    for (const entry of this.seen.values()) entry.found ??= given;
    this.hasNews = false;
  }

  /** Those that stand when the search has ended. */
  standing({ exhaustive }: Progress): Sighting[] {
    return [...this.seen.values()].flatMap(({ warning, found, times }) => {
      const { id, message, settle, unlessCleared = false, ifConfirmed = false } = warning;
      if (unlessCleared && (this.cleared.has(id) || (times < ENOUGH_CHANCES && !exhaustive))) return [];
      if (!found || (ifConfirmed && !this.confirmed.has(id))) return [];
      return [{ id, found, message, settle, needsSearch: unlessCleared || ifConfirmed }];
    });
  }
}

/** A large case may be slow without blame, but one that is so all of a sudden has likely met an endless loop. */
export function suddenOverrun({ coverage: { overrun } }: CaseGenerator): Sighting[] {
  if (!overrun?.isSudden) return [];
  const { found, death, size } = overrun;
  const message = `A case of ${size} never finished, although shorter ones were quick. Is there an endless loop?`;
  const settle =
    'Mend the code or, if it is not meant for such sizes, give the shape a maxLength or the suite maxSteps.';
  return [{ id: 'overrun', found, death, message, settle, needsSearch: true }];
}

export function leadOf(rounds: Rounds, law: Law, found: Case, failure: Failure): Lead {
  const { death } = failure;
  const isDry = death !== undefined || rounds.manner.isBrief || rounds.trials(law, 'explain').step() !== undefined;
  return { found, death, asFound: explain(law, found, failure, isDry) };
}

export async function firstFailure(generator: CaseGenerator, only?: readonly Case[]): Promise<Failing | undefined> {
  for (const given of only ?? [undefined]) {
    const { value } = await generator.failures(given).next();
    if (value) return value;
  }
  return undefined;
}

/** Searches one law by itself, within the budget or on `only` these cases. */
export async function explore(rounds: Rounds, law: Law, budget: Budget, only?: readonly Case[]): Promise<Exploration> {
  const started = performance.now();
  const trials = rounds.trials(law, 'search');
  const sightings = new Sightings(rounds.manner.onCase);
  trials.listener = sightings;
  const generator = new CaseGenerator(trials, budget);
  const failed = await firstFailure(generator, only);
  const { progress } = generator.coverage;
  const pace = (performance.now() - started) / Math.max(1, trials.steps);
  if (failed) return { progress, pace, sightings: [], lead: leadOf(rounds, law, failed.found, failed.failure) };
  await rounds.supervisor?.drain?.();
  return {
    progress,
    pace,
    sightings: [...sightings.standing(progress), ...suddenOverrun(generator)],
    shortfall: only ? undefined : generator.shortfall(),
  };
}
