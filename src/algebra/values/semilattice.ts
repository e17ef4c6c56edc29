// join(join(a, b), c) = join(a, join(b, c))
// join(a, b) = join(b, a)
// join(a, a) = a
// join(bottom, a) = a = join(a, bottom)
import type { Suite } from '../../law/suite.js';
import type { Laws } from '../options.js';
import type { Subject } from '../reading.js';
import { hasIdentity, isAssociative, isCommutative, isIdempotent, type Named } from './binary.js';
import { type Binary, type ValueOptions, valueSuite } from './value.js';

export interface SemilatticeOptions<T> extends ValueOptions<T> {
  readonly join: Binary<T>;
  /** A value that `join` ignores. */
  readonly bottom?: NoInfer<T>;
}

export const SEMILATTICE = { join: 'function', bottom: 'constant?' } as const;

/**
 * Merging gives one result whatever the grouping, the order and the repeats, as replicated data needs.
 * @example export const latest = semilatticeLaws('latest', { shape: t.int({ min: 0 }), join: Math.max, bottom: 0 });
 */
export function semilatticeLaws<T>(name: string, options: SemilatticeOptions<T>): Suite {
  return valueSuite('semilatticeLaws', name, options, SEMILATTICE, (S, { join, bottom }) =>
    semilattice(S, ['join', join], bottom && ['bottom', bottom]),
  );
}

export function semilattice(S: Subject, operation: Named, unit: Named | undefined): Laws {
  return [
    isAssociative(S, operation),
    isCommutative(S, operation),
    isIdempotent(S, operation),
    unit && hasIdentity(S, operation, unit),
  ];
}
