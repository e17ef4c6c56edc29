// compare(min, a) ≤ 0
// compare(a, max) ≤ 0
import { type Law, Variables } from '../../law/law.js';
import { Refutation } from '../../law/refutation.js';
import type { Suite } from '../../law/suite.js';
import { algebraSuite, type Laws, type Operations } from '../options.js';
import { comparison, ORD, type OrdOptions, ord } from './ord.js';

export interface BoundedOptions<T> extends OrdOptions<T> {
  readonly min: NoInfer<T>;
  readonly max: NoInfer<T>;
}

const BOUNDED = { ...ORD, min: 'constant', max: 'constant' } as const;

/**
 * An order has a least and a greatest value.
 * @example
 * export const bytes = boundedLaws('bytes', { shape: t.int({ min: 0, max: 255 }), compare: (a, b) => a - b, min: 0, max: 255 });
 */
export function boundedLaws<T>(name: string, options: BoundedOptions<T>): Suite {
  return algebraSuite('boundedLaws', name, options, BOUNDED, bounded);
}

function bounded(given: Operations<typeof BOUNDED>): Laws {
  const compare = comparison(given.compare);
  const inOrder = (name: string, meaning: string, names: readonly ('a' | 'min' | 'max')[]): Law => {
    const label = `compare(${names.join(', ')})`;
    return {
      name,
      equation: `${label} ≤ 0`,
      meaning,
      variables: new Variables({ a: given.shape.kind }),
      check({ a }) {
        const pair = names.map((one) => (one === 'a' ? a : given[one]()));
        const value = compare.call(pair, names);
        if (value > 0) throw new Refutation({ facts: [{ label, value }] });
      },
    };
  };
  return [
    ord(given),
    inOrder('min is least', 'No value may come before min.', ['min', 'a']),
    inOrder('max is greatest', 'No value may come after max.', ['a', 'max']),
  ];
}
