// add is a commutative monoid with zero, and multiply a monoid with one
// multiply(a, add(b, c)) = add(multiply(a, b), multiply(a, c)), and so on the right
// multiply(zero, a) = zero = multiply(a, zero)
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import type { Laws, Operations } from '../options.js';
import type { Subject } from '../reading.js';
import { distributes, hasIdentity, isAssociative, isCommutative, type Named, onBothSides } from './binary.js';
import { type Binary, type ValueOptions, valueSuite } from './value.js';

export interface SemiringOptions<T> extends ValueOptions<T> {
  readonly add: Binary<T>;
  readonly zero: NoInfer<T>;
  readonly multiply: Binary<T>;
  readonly one: NoInfer<T>;
  /** Also check that the order of the arguments of `multiply` does not matter. */
  readonly commutative?: boolean;
}

export const ARITHMETIC = { add: 'function', zero: 'constant', multiply: 'function', one: 'constant' } as const;
export const SEMIRING = { ...ARITHMETIC, commutative: 'flag?' } as const;

/**
 * Addition and multiplication, without subtraction.
 * @example
 * export const logic = semiringLaws('logic', {
 *   shape: t.boolean(), add: (a, b) => a || b, zero: false, multiply: (a, b) => a && b, one: true,
 * });
 */
export function semiringLaws<T>(name: string, options: SemiringOptions<T>): Suite {
  return valueSuite('semiringLaws', name, options, SEMIRING, semiring);
}

export function semiring(S: Subject, { zero, one, commutative, ...given }: Operations<typeof SEMIRING>): Laws {
  const add: Named = ['add', given.add];
  const multiply: Named = ['multiply', given.multiply];
  return [
    isAssociative(S, add),
    isCommutative(S, add),
    hasIdentity(S, add, ['zero', zero]),
    isAssociative(S, multiply),
    commutative && isCommutative(S, multiply),
    hasIdentity(S, multiply, ['one', one]),
    distributes(S, multiply, add),
    onBothSides(multiply, (side, call, apply) =>
      equation(S, {
        name: `multiply ${side} annihilation`,
        equation: `${call('zero', 'a')} = zero`,
        meaning: `With zero on the ${side}, multiply must give zero.`,
        given: { a: S.shape },
        left: ({ a }) => apply(zero(), a),
        right: () => zero(),
      }),
    ),
  ];
}
