// concat(invert(a), a) = empty
// concat(a, invert(a)) = empty
import type { Suite } from '../../law/suite.js';
import type { Laws, Operations } from '../options.js';
import type { Subject } from '../reading.js';
import { hasInverse } from './binary.js';
import { MONOID, type MonoidOptions, monoid } from './monoid.js';
import { valueSuite } from './value.js';

export interface GroupOptions<T> extends MonoidOptions<T> {
  readonly invert: NoInfer<(a: T) => T>;
}

const GROUP = { ...MONOID, invert: 'function' } as const;

/**
 * A monoid in which every value can be undone.
 * @example export const sum = groupLaws('sum', { shape: t.int(), concat: (a, b) => a + b, empty: 0, invert: (a) => -a });
 */
export function groupLaws<T>(name: string, options: GroupOptions<T>): Suite {
  return valueSuite('groupLaws', name, options, GROUP, group);
}

export function group(S: Subject, given: Operations<typeof GROUP>): Laws {
  const { concat, empty, invert } = given;
  return [monoid(S, given), hasInverse(S, ['concat', concat], ['empty', empty], ['invert', invert])];
}
