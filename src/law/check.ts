// What a user writes inside a check.
import { DISCARD } from '../shape/build.js';
import { kindOf, type ShapeLike } from '../shape/shape.js';
import { demandEqual } from './refutation.js';

/**
 * Gives `true` if two values are equal, and otherwise fails the law, showing both. They are compared structurally, or as
 * `shape` says. If the shape's `withEquals` is async the result is a promise, to be returned or awaited.
 * @example law('reverse twice', { xs }, ({ xs }) => equal(reverse(reverse(xs)), xs))
 */
export function equal<T>(left: T, right: T, shape?: ShapeLike<T>): true | Promise<true> {
  if (shape === undefined) return demandEqual(left, right);
  return demandEqual(left, right, { guide: kindOf(shape, 'The third argument of equal()').guide });
}

/**
 * Discards the case unless the condition holds. The law gives up if it hardly ever does.
 * @example assume(b !== 0);
 */
export function assume(condition: unknown): asserts condition {
  if (!condition) throw DISCARD;
}
