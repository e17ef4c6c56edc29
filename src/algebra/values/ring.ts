// add(negate(a), a) = zero = add(a, negate(a))
import type { Suite } from '../../law/suite.js';
import type { Laws, Operations } from '../options.js';
import type { Subject } from '../reading.js';
import { hasInverse } from './binary.js';
import { SEMIRING, type SemiringOptions, semiring } from './semiring.js';
import { valueSuite } from './value.js';

export interface RingOptions<T> extends SemiringOptions<T> {
  readonly negate: NoInfer<(a: T) => T>;
}

const RING = { ...SEMIRING, negate: 'function' } as const;

/**
 * A semiring with negation.
 * @example
 * export const integers = ringLaws('integers', {
 *   shape: t.bigint(), add: (a, b) => a + b, zero: 0n, multiply: (a, b) => a * b, one: 1n, negate: (a) => -a,
 * });
 */
export function ringLaws<T>(name: string, options: RingOptions<T>): Suite {
  return valueSuite('ringLaws', name, options, RING, ring);
}

export function ring(S: Subject, given: Operations<typeof RING>): Laws {
  const { add, zero, negate } = given;
  return [semiring(S, given), hasInverse(S, ['add', add], ['zero', zero], ['negate', negate])];
}
