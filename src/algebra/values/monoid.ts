// concat(empty, a) = a
// concat(a, empty) = a
import type { Suite } from '../../law/suite.js';
import type { Laws, Operations } from '../options.js';
import type { Subject } from '../reading.js';
import { hasIdentity } from './binary.js';
import { SEMIGROUP, type SemigroupOptions, semigroup } from './semigroup.js';
import { valueSuite } from './value.js';

export interface MonoidOptions<T> extends SemigroupOptions<T> {
  readonly empty: NoInfer<T>;
}

export const MONOID = { ...SEMIGROUP, empty: 'constant' } as const;

/**
 * A semigroup with a value that adds nothing.
 * @example export const text = monoidLaws('text', { shape: t.string(), concat: (a, b) => a + b, empty: '' });
 */
export function monoidLaws<T>(name: string, options: MonoidOptions<T>): Suite {
  return valueSuite('monoidLaws', name, options, MONOID, monoid);
}

export function monoid(S: Subject, given: Operations<typeof MONOID>): Laws {
  return [semigroup(S, given), hasIdentity(S, ['concat', given.concat], ['empty', given.empty])];
}
