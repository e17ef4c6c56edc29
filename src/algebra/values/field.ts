// multiply(a, b) = multiply(b, a)
// a ≠ zero ⇒ multiply(a, reciprocal(a)) = one
import { assume } from '../../law/check.js';
import type { Law } from '../../law/law.js';
import type { Suite } from '../../law/suite.js';
import { whenReady } from '../../value/inspect.js';
import { equation } from '../equation.js';
import type { Laws, Operations } from '../options.js';
import { persistence } from '../persistence.js';
import { demandSame, type Subject, succeeds } from '../reading.js';
import { type RingOptions, ring } from './ring.js';
import { ARITHMETIC } from './semiring.js';
import { valueSuite } from './value.js';

export interface FieldOptions<T> extends Omit<RingOptions<T>, 'commutative'> {
  /** Never called with `zero`. */
  readonly reciprocal: NoInfer<(a: T) => T>;
}

const FIELD = { ...ARITHMETIC, negate: 'function', reciprocal: 'function' } as const;

/**
 * A commutative ring in which all but zero can be divided by.
 * @example export const fractions = fieldLaws('fractions', { shape, add, zero, multiply, one, negate, reciprocal });
 */
export function fieldLaws<T>(name: string, options: FieldOptions<T>): Suite {
  return valueSuite('fieldLaws', name, options, FIELD, field);
}

function field(S: Subject, given: Operations<typeof FIELD>): Laws {
  const { multiply, reciprocal, zero, one } = given;
  const unlessZero = (law: Law): Law => ({
    ...law,
    whenStarved: 'Nearly every value equals zero, which has no reciprocal.',
    check: ({ a, input }, again, witness) =>
      whenReady(
        succeeds(() => demandSame(S, [a, zero()], [input, input], ['a', 'zero'])),
        (isZero) => {
          assume(!isZero);
          return law.check(again(), again, witness);
        },
      ),
  });
  return [
    ring(S, { ...given, commutative: true }),
    unlessZero(
      equation(S, {
        name: 'multiply inverse',
        equation: 'a ≠ zero ⇒ multiply(a, reciprocal(a)) = one',
        meaning: 'Dividing any value but zero by itself must give one.',
        given: { a: S.shape },
        left: ({ a }, again) => multiply(a, reciprocal(again().a)),
        right: () => one(),
      }),
    ),
    unlessZero(persistence(S, 'reciprocal', { a: S.shape }, reciprocal)),
  ];
}
