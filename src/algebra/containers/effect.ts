// The applicatives with which `traverse` is tested.
import type { Shape } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import type { Guide } from '../../value/guide.js';
import { isThenable } from '../../value/inspect.js';
import type { Anything, Fn } from '../options.js';
import type { Reading } from '../reading.js';

/** How to combine effects, whose type a traversal must not know. */
export interface Applicative {
  of(value: Anything): Anything;
  map(effect: Anything, f: (value: Anything) => Anything): Anything;
  /** Runs an effect that gives a function, then one that gives its argument. */
  ap(ff: Anything, fa: Anything): Anything;
}

/** Logs, which shows the order of effects, and gives no result, one or several, which shows failure and branching. */
export interface Effect {
  readonly log: readonly unknown[];
  readonly results: readonly unknown[];
}

/** Keeping only the first few results is lawful, and a long traversal would otherwise have millions. */
const MOST_RESULTS = 3;

export const EFFECT: Applicative = {
  of: (value): Effect => ({ log: [], results: [value] }),
  map: ({ log, results }: Effect, f): Effect => ({ log, results: results.map((value) => f(value)) }),
  ap: (ff: Effect, fa: Effect): Effect => ({
    log: [...ff.log, ...fa.log],
    results: ff.results
      .flatMap((f) => fa.results.map((value) => [f as Fn, value] as const))
      .slice(0, MOST_RESULTS)
      .map(([f, value]) => f(value)),
  }),
};

/** One effect inside another. */
export const NESTED: Applicative = {
  of: (value) => EFFECT.of(EFFECT.of(value)),
  map: (effect, f) => EFFECT.map(effect, (inner) => EFFECT.map(inner, f)),
  ap: (ff, fa) =>
    EFFECT.ap(
      EFFECT.map(ff, (f) => (inner: Effect) => EFFECT.ap(f, inner)),
      fa,
    ),
};

/** Forgets part of an effect, in a way that `of` and `ap` respect. */
export function firstResult({ results }: Effect): Effect {
  return { log: [], results: results.slice(0, 1) };
}

export function effectsOf(element: Shape<unknown>): Shape<Effect> {
  const log = t.array(t.int({ min: 0, max: 9 }), { maxLength: 1 });
  // One result is the usual case: with none, nothing after it shows in the results.
  const some = t.array(element, { minLength: 1, maxLength: 2 });
  return t.object({ log, results: t.union(t.tuple(element), some, t.array(element, { maxLength: 2 })) });
}

/** How to compare effects whose results are compared as `inner` says. */
export function withinEffect(inner: Reading): Reading {
  const results: Guide = { part: () => inner.guide };
  const guide: Guide = { part: (key) => (key === 'results' ? results : undefined) };
  const { observe, input } = inner;
  if (!observe) return { guide };
  const observeEach: Fn = (effect, given) => {
    const { log, results } = effect as Effect;
    const seen = results.map((result) => observe(result, given));
    return seen.some(isThenable) ? Promise.all(seen).then((results) => ({ log, results })) : { log, results: seen };
  };
  return { guide, observe: observeEach, input };
}
