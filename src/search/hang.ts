// Investigates a case that hangs or crashes. Each try that does so is slow, so this takes few, and gives a hang little time.
import type { Law } from '../law/law.js';
import { Build } from '../shape/build.js';
import type { Lead } from './explore.js';
import type { Failure } from './failure.js';
import { HurriedTrials } from './interrupt.js';
import { flaky, type Investigated, repeat, report, SHRINKING_PATIENCE, watchForSlips } from './investigate.js';
import { MOST_SHRINKS, minimize } from './minimize.js';
import type { Rounds } from './rounds.js';
import type { Case, Checkpoint, Death } from './supervisor.js';
import type { Trials } from './trials.js';

/** Milliseconds that shrinking a hang may lose to tries that hang. With the two full waits, that is within 15 s. */
const PATIENCE_FOR_HANGS = 2500;
/** The least time for a try, and how many ordinary cases must fit in it. */
const LEAST_MS = 20;
const CASES_PER_TRY = 20;
/** On the way back to a case that really hangs, the strides double after this many stops. */
const SINGLE_STOPS = 4;

/** Trials in which `death` costs as little as it can. `pace` is the time of an ordinary case. */
export function trialsFor(rounds: Rounds, law: Law, death: Death, pace: number): Trials {
  if (death.kind === 'crash') return rounds.trials(law, 'shrink');
  const limit = Math.ceil(Math.max(LEAST_MS, CASES_PER_TRY * pace));
  return new HurriedTrials(rounds, law, Math.min(limit, rounds.timeout));
}

export interface Fatal {
  readonly lead: Lead;
  readonly death: Death;
  readonly pace: number;
}

/** Takes two rounds, as the result is confirmed with the whole time limit, in a process that shrinking has not spoilt. */
export async function investigateDeath(
  rounds: Rounds,
  about: Omit<Checkpoint, 'done'>,
  law: Law,
  { lead, death, pace }: Fatal,
): Promise<Investigated> {
  const failure: Failure = { kind: death.kind, build: new Build(), death };
  const { found } = lead;
  if (rounds.manner.replay)
    return rounds.run(about, async () => ({ shrinks: 0, counterexample: report(rounds, law, { found, failure }) }));

  const { trail, shrinks, isCutShort, slip } = await rounds.run(about, async () => {
    const trail = [found];
    if (!('recipe' in found)) return { trail, shrinks: 0, isCutShort: false, slip: undefined };
    const trials = trialsFor(rounds, law, death, pace);
    trials.patience = death.kind === 'timeout' ? PATIENCE_FOR_HANGS : SHRINKING_PATIENCE;
    const slips = watchForSlips(trials, failure, (given) => trail.push(given));
    const { isCutShort } = await minimize(trials, found.recipe, failure, MOST_SHRINKS);
    return { trail, shrinks: trials.steps, isCutShort, slip: slips[0] };
  });

  return rounds.run(about, async () => {
    // What ran out of the short time may be merely slow. So this goes back to one that is not.
    const stops = stopsOn(trail);
    for (let back = 0; ; back = Math.min(back < SINGLE_STOPS ? back + 1 : 2 * back, stops.length - 1)) {
      const final = await repeat(rounds.trials(law, 'confirm'), stops[back], 1, failure);
      const shrinkCutShort = isCutShort || back > 0 || undefined;
      if (final) return { shrinks, slip, counterexample: { ...report(rounds, law, final), shrinkCutShort } };
      if (back === stops.length - 1) return flaky(lead, shrinks);
    }
  });
}

/** The last case of a trail and then, going back, the first of each size. Those of one size differ little, as by a digit. */
function stopsOn(trail: readonly Case[]): Case[] {
  const sizes = trail.map((given) => JSON.stringify(given).length);
  return trail.filter((_, at) => at === trail.length - 1 || sizes[at] !== sizes[at - 1]).reverse();
}
