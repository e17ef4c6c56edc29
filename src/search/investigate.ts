// Takes a failing case to the counterexample that is reported: makes sure it repeats, shrinks it, prints it and
// generalizes it.
import type { Law } from '../law/law.js';
import { IGNORING } from '../law/witness.js';
import type { Counterexample } from '../outcome.js';
import { Build, Trace } from '../shape/build.js';
import { recipeKey } from '../shape/recipe.js';
import { explain } from './explain.js';
import type { Lead } from './explore.js';
import { type Failing, type Failure, isSameFailure, Warned } from './failure.js';
import { ANYTHING, generalize } from './generalize.js';
import { failingLines } from './guided/failing-line.js';
import { MOST_SHRINKS, minimize } from './minimize.js';
import type { Rounds } from './rounds.js';
import type { Case } from './supervisor.js';
import type { Trials } from './trials.js';

export interface Investigated {
  readonly counterexample: Counterexample;
  /** Evaluations spent on shrinking. */
  readonly shrinks: number;
  /** The last case met on the way that failed in another manner. */
  readonly slip?: Case;
}

/** How many more times a counterexample must fail before it is trusted. */
const REPEATS = 3;
/** Milliseconds that shrinking may lose to simpler cases that hang or crash. */
export const SHRINKING_PATIENCE = 10_000;

/** Runs a case again, keeping a trace for the report. Gives nothing unless it fails each time, and `like` that. */
export async function repeat(trials: Trials, given: Case, times = 1, like?: Failure): Promise<Failing | undefined> {
  // A recipe may use one part twice, and a trace tells steps apart by identity.
  const found: Case = 'recipe' in given ? { recipe: JSON.parse(recipeKey(given.recipe)) } : given;
  const verdict = await trials.run(found, new Build(undefined, new Trace()));
  if (typeof verdict !== 'object' || (like && !isSameFailure(like, verdict))) return undefined;
  return times > 1 ? repeat(trials, given, times - 1, verdict) : { found, failure: verdict };
}

/** Prints the case that has just been run. `isDry`: printing it has hung or crashed before. */
export function report(rounds: Rounds, law: Law, { found, failure }: Failing): Counterexample & { isDry?: boolean } {
  const output = failure.death?.output ?? rounds.supervisor?.printed?.();
  const isDry = rounds.trials(law, 'explain').step() !== undefined;
  return { ...explain(law, found, failure, isDry), output, isDry };
}

export function flaky({ asFound }: Lead, shrinks = 0): Investigated {
  return { shrinks, counterexample: { ...asFound, nonDeterministic: true } };
}

/** Has `trials` keep in `slips` each case that fails in another manner than `failure`, without dying. */
export function watchForSlips(trials: Trials, failure: Failure, onSame?: (given: Case) => void): Case[] {
  const slips: Case[] = [];
  trials.listener = {
    ...IGNORING,
    hear(given, verdict) {
      if (typeof verdict !== 'object') return;
      if (isSameFailure(failure, verdict)) onSame?.(given);
      else if (!verdict.death) slips[0] = given;
    },
  };
  return slips;
}

/** `shrinking` runs the simpler cases. Without it the case is left as it is, as for a replay. */
export async function investigate(rounds: Rounds, law: Law, lead: Lead, shrinking?: Trials): Promise<Investigated> {
  const confirming = rounds.trials(law, 'confirm');
  const failure = (await repeat(confirming, lead.found))?.failure;
  if (!failure) return flaky(lead);
  if (!shrinking || !('recipe' in lead.found)) {
    const final = await repeat(confirming, lead.found, REPEATS, failure);
    return final ? { shrinks: 0, counterexample: report(rounds, law, final) } : flaky(lead);
  }

  shrinking.patience = SHRINKING_PATIENCE;
  const slips = watchForSlips(shrinking, failure);
  const { recipe, isCutShort } = await minimize(shrinking, lead.found.recipe, failure, MOST_SHRINKS);
  const shrinks = shrinking.steps;
  const final = await repeat(confirming, { recipe }, REPEATS, failure);
  if (!final) return flaky(lead, shrinks);

  const { isDry, ...shown } = report(rounds, law, final);
  const isOpen = !isDry && !(final.failure.thrown instanceof Warned);
  const small = isOpen && 'recipe' in final.found ? final.found.recipe : undefined;
  const varying = (): Trials => Object.assign(rounds.trials(law, 'generalize'), { patience: 0 });
  const generalized =
    small === undefined ? undefined : await generalize(varying(), small, final.failure).catch(() => undefined);
  const [onlyFailingAt] = small === undefined ? [] : await failingLines(varying(), small);
  const pattern =
    generalized === ANYTHING ? { notes: [...shown.notes, 'It failed for every input tried.'] } : { generalized };
  return {
    shrinks,
    slip: slips[0],
    counterexample: { ...shown, ...pattern, onlyFailingAt, shrinkCutShort: isCutShort || undefined },
  };
}
