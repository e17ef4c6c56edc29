import type { Law } from '../law/law.js';
import type { Counterexample } from '../outcome.js';
import { Build, Trace } from '../shape/build.js';
import { recipeKey } from '../shape/recipe.js';
import { explain } from './explain.js';
import { type Failure, isSameFailure } from './failure.js';
import { ANYTHING, generalize } from './generalize.js';
import { minimize } from './minimize.js';
import { type Case, type Phase, shrinkTimeout } from './supervisor.js';
import type { Trials } from './trials.js';

export interface Inquiry {
  readonly law: Law;
  readonly timeout: number;
  /** Evaluations allowed for shrinking. */
  readonly mostShrinks: number;
  /** Whether to leave the case as it is, and say no more than how it fails. */
  readonly isReplay: boolean;
  trials(phase: Phase, timeout: number): Trials;
}

export interface Investigated {
  readonly found: Case;
  readonly shrinks: number;
  readonly counterexample: Counterexample;
}

/** How many more times a counterexample must fail before it is trusted. */
const REPEATS = 3;

/**
 * Takes a failing case to the counterexample that is reported: makes sure it repeats, shrinks it, prints it and
 * generalizes it. `first` is how it failed, which a process that took over the search does not know.
 */
export async function investigate(inquiry: Inquiry, original: Case, first: Failure | undefined): Promise<Investigated> {
  const { law, timeout, isReplay } = inquiry;
  const confirming = inquiry.trials('confirm', timeout);
  let isDry = false;
  const report = (found: Case, failure: Failure): Counterexample => {
    isDry = inquiry.trials('explain', timeout).step() !== undefined;
    return explain(law, found, failure, isDry);
  };

  /** Runs a case again, keeping a trace for the report. */
  const repeat = async (given: Case, times: number, like?: Failure): Promise<Repeated | undefined> => {
    // A recipe may use one part twice, and a trace tells steps apart by identity.
    const found: Case = 'recipe' in given ? { recipe: JSON.parse(recipeKey(given.recipe)) } : given;
    const verdict = await confirming.run(found, new Build(undefined, new Trace()));
    if (typeof verdict !== 'object' || (like && !isSameFailure(like, verdict))) return undefined;
    return times > 1 ? repeat(given, times - 1, verdict) : { found, failure: verdict };
  };
  const flaky = (failure: Failure | undefined, shrinks: number): Investigated => {
    const counterexample = report(original, failure ?? { kind: 'false', build: new Build() });
    return { found: original, shrinks, counterexample: { ...counterexample, nonDeterministic: true } };
  };

  // A fatal case is not tried again before it is shrunk, as each try costs a process or a whole timeout.
  const failure = first?.death ? first : (await repeat(original, 1))?.failure;
  if (!failure) return flaky(first, 0);

  const shrinking = inquiry.trials('shrink', failure.kind === 'timeout' ? shrinkTimeout(timeout) : timeout);
  const small =
    'recipe' in original && !isReplay
      ? await minimize(shrinking, original.recipe, failure, inquiry.mostShrinks)
      : undefined;
  const shrinks = shrinking.steps;
  const isShrunk = small !== undefined && small.failure !== failure;
  const times = failure.death ? 1 : REPEATS;
  const shrunk = isShrunk ? await repeat({ recipe: small.recipe }, times, failure) : undefined;
  // What ran out of the short time allowed while shrinking may be merely slow. Anything else that fails no more is flaky.
  if (isShrunk && !shrunk && failure.kind !== 'timeout') return flaky(failure, shrinks);
  const final =
    shrunk ?? (isReplay && failure.death ? { found: original, failure } : await repeat(original, times, failure));
  if (!final) return flaky(failure, shrinks);

  const { found } = final;
  const counterexample = report(found, final.failure);
  const generalized =
    'recipe' in found && !isReplay && !failure.death && !isDry
      ? await generalize(inquiry.trials('generalize', timeout), found.recipe, final.failure).catch(() => undefined)
      : undefined;
  const shrinkCutShort = small?.isCutShort || (isShrunk && !shrunk) || undefined;
  const pattern =
    generalized === ANYTHING
      ? { notes: [...counterexample.notes, 'It failed for every input tried.'] }
      : { generalized };
  return { found, shrinks, counterexample: { ...counterexample, ...pattern, shrinkCutShort } };
}

interface Repeated {
  readonly found: Case;
  readonly failure: Failure;
}
