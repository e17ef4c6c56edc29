// Investigates a case that hangs or crashes. Each try that does so is slow, so this takes few, and gives a hang little time.
import type { Law } from '../law/law.js';
import { Build } from '../shape/build.js';
import type { Lead } from './explore.js';
import type { Failure } from './failure.js';
import { HurriedTrials } from './interrupt.js';
import { flaky, type Investigated, repeat, report, SHRINKING_PATIENCE, watchForSlips } from './investigate.js';
import { MOST_SHRINKS, minimize } from './minimize.js';
import type { Rounds } from './rounds.js';
import type { Checkpoint, Death } from './supervisor.js';
import type { Trials } from './trials.js';

/** Milliseconds that shrinking a hang may lose to tries that hang. With the two full waits, that is within 15 s. */
const PATIENCE_FOR_HANGS = 2500;
/** The least time for a try, and how many ordinary cases must fit in it. */
const LEAST_MS = 20;
const CASES_PER_TRY = 20;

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
    // What ran out of the short time may be merely slow. So this goes back, in doubling strides, to one that is not.
    for (let back = 0; ; back = Math.min(2 * back + 1, trail.length - 1)) {
      const final = await repeat(rounds.trials(law, 'confirm'), trail[trail.length - 1 - back], 1, failure);
      const shrinkCutShort = isCutShort || back > 0 || undefined;
      if (final) return { shrinks, slip, counterexample: { ...report(rounds, law, final), shrinkCutShort } };
      if (back === trail.length - 1) return flaky(lead, shrinks);
    }
  });
}
