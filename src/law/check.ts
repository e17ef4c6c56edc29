// What a user writes inside a check.
import { DISCARD } from '../shape/build.js';
import { kindOf, type ShapeLike } from '../shape/shape.js';
import { isThenable } from '../value/inspect.js';
import { demandEqual, Refutation } from './refutation.js';

/** In a function that a builder calls, such as an operation's `run`, the sides of `equal` are not those of the law. */
const labels = ['left', 'right'] as const;

let unsettled: unknown[] | undefined;

/**
 * Gives `true` if two values are equal, and otherwise fails the law, showing both. They are compared structurally, or as
 * `shape` says. If the shape's `withEquals` is async the result is a promise, to be returned or awaited.
 * @example law('reverse twice', { xs }, ({ xs }) => equal(reverse(reverse(xs)), xs))
 */
export function equal<T>(left: T, right: T, shape?: ShapeLike<T>): true | Promise<true> {
  if (shape === undefined) return demandEqual(left, right, { labels });
  const result = demandEqual(left, right, { labels, guide: kindOf(shape, 'The third argument of equal()').guide });
  if (result !== true) unsettled?.push(result);
  return result;
}

/**
 * Discards the case unless the condition holds. The law gives up if it hardly ever does.
 * @example assume(b !== 0);
 */
export function assume(condition: unknown): asserts condition {
  if (!condition) throw DISCARD;
}

/** @internal Runs a check, and waits as well for any async `equal` that it began and did not return. */
export function runCheck<V>(check: (values: V) => unknown, values: V): unknown {
  const begun: unknown[] = [];
  unsettled = begun;
  try {
    const result = check(values);
    if (begun.length === 0 && !isThenable(result)) return result;
    return Promise.all([result, ...begun]).then(([own]) => own, rethrowUnlabelled);
  } catch (thrown) {
    void Promise.allSettled(begun);
    return rethrowUnlabelled(thrown);
  } finally {
    unsettled = undefined;
  }
}

/** In a law's own check, the sides of `equal` are those of its equation. */
function rethrowUnlabelled(thrown: unknown): never {
  if (thrown instanceof Refutation && thrown.evidence.sides?.[0].label === labels[0]) {
    const [left, right] = thrown.evidence.sides.map(({ value, guide }) => ({ value, guide }));
    thrown.evidence = { ...thrown.evidence, sides: [left, right] };
  }
  throw thrown;
}
