// concat(concat(a, b), c) = concat(a, concat(b, c))
// concat(a, b) = concat(b, a)    if commutative
// concat(a, a) = a               if idempotent
import type { Suite } from '../../law/suite.js';
import type { Laws, Operations } from '../options.js';
import type { Subject } from '../reading.js';
import { isAssociative, isCommutative, isIdempotent } from './binary.js';
import { type Binary, type ValueOptions, valueSuite } from './value.js';

export interface SemigroupOptions<T> extends ValueOptions<T> {
  readonly concat: Binary<T>;
  /** Also check that the order of the arguments does not matter. */
  readonly commutative?: boolean;
  /** Also check that combining a value with itself changes nothing. */
  readonly idempotent?: boolean;
}

export const SEMIGROUP = { concat: 'function', commutative: 'flag?', idempotent: 'flag?' } as const;

/**
 * Combining values is associative, so a list of them can be combined in batches.
 * @example export const max = semigroupLaws('max', { shape: t.int(), concat: Math.max, commutative: true });
 */
export function semigroupLaws<T>(name: string, options: SemigroupOptions<T>): Suite {
  return valueSuite('semigroupLaws', name, options, SEMIGROUP, semigroup);
}

export function semigroup(S: Subject, { concat, commutative, idempotent }: Operations<typeof SEMIGROUP>): Laws {
  return [
    isAssociative(S, ['concat', concat]),
    commutative && isCommutative(S, ['concat', concat]),
    idempotent && isIdempotent(S, ['concat', concat]),
  ];
}
