import { areEqual } from './compare.js';
import type { Guide } from './guide.js';

/** Equal beyond doubt: what cannot be compared, or not at once, is not. */
export function areSurelyEqual(left: unknown, right: unknown, guide: Guide | undefined): boolean {
  try {
    return areEqual(left, right, guide);
  } catch {
    return false;
  }
}

/**
 * A value as it was before the code under test got at it. That is a twin built afresh, unless twins are not equal to
 * each other, as when they hold closures or fresh ids: then it can only be the `original`.
 */
export function untouched<T>(original: T, twin: () => T, guide: Guide | undefined): T {
  return areSurelyEqual(twin(), twin(), guide) ? twin() : original;
}
