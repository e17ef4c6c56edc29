// compare(a, a) = 0
// sign(compare(a, b)) = -sign(compare(b, a))
// compare(a, b) ≤ 0 and compare(b, c) ≤ 0 ⇒ compare(a, c) ≤ 0
// compare(a, b) is 0 exactly when equals(a, b)
import type { Suite, SuiteOptions } from '../../law/suite.js';
import type { ShapeLike } from '../../shape/shape.js';
import type { Test } from '../kinds/candidates.js';
import { algebraSuite, type Fn, type Laws, type Operations } from '../options.js';
import { readOnly } from '../persistence.js';
import { eq } from './eq.js';
import { type Answering, answering, predicate, relationLaw, testOf } from './relation.js';

export interface OrdOptions<T> extends SuiteOptions {
  readonly shape: ShapeLike<T>;
  /** Negative, zero or positive, as for `Array.prototype.sort`. */
  readonly compare: (a: NoInfer<T>, b: NoInfer<T>) => number;
  /** An equality that must hold of exactly the values that tie. Without it, different values may tie. */
  readonly equals?: (a: NoInfer<T>, b: NoInfer<T>) => boolean;
}

export const ORD = { shape: 'shape', compare: 'function', equals: 'function?' } as const;

/**
 * A comparison is a total order, which is what sorting and searching rely on.
 * @example export const byLength = ordLaws('by length', { shape: t.string(), compare: (a, b) => a.length - b.length });
 */
export function ordLaws<T>(name: string, options: OrdOptions<T>): Suite {
  return algebraSuite('ordLaws', name, options, ORD, ord);
}

export function comparison(compare: Fn): Answering<number> {
  const isOrdering = (answer: unknown): answer is number => typeof answer === 'number' && !Number.isNaN(answer);
  return answering('compare', compare, 'a negative number, 0 or a positive number', isOrdering);
}

export function ord({ shape, ...given }: Operations<typeof ORD>): Laws {
  const compare = comparison(given.compare);
  const equals = given.equals && predicate('equals', given.equals);
  const alike: Test = (a, b) => compare.call([a, b]) === 0;
  return [
    given.equals && eq({ shape, equals: given.equals }),
    readOnly(
      relationLaw(shape, {
        name: 'compare reflexivity',
        equation: 'compare(a, a) = 0',
        meaning: 'Every value must tie with itself.',
        given: ['a'],
        holds: (ask) => ask(compare, 'a', 'a') === 0,
      }),
      'compare',
      'a',
      (a) => given.compare(a(), a()),
    ),
    relationLaw(shape, {
      name: 'compare antisymmetry',
      equation: 'sign(compare(a, b)) = -sign(compare(b, a))',
      meaning: 'Swapping two values must turn before into after, and leave a tie a tie.',
      given: ['a', 'b'],
      alike,
      holds: (ask) => Math.sign(ask(compare, 'a', 'b')) === -Math.sign(ask(compare, 'b', 'a')),
    }),
    relationLaw(shape, {
      name: 'compare transitivity',
      equation: 'compare(a, b) ≤ 0 and compare(b, c) ≤ 0 ⇒ compare(a, c) ≤ 0',
      meaning: 'If a does not come after b, nor b after c, then a must not come after c.',
      given: ['a', 'b', 'c'],
      alike,
      premise: (a, b) => compare.call([a, b]) <= 0,
      when: (ask) => ask(compare, 'a', 'b') <= 0 && ask(compare, 'b', 'c') <= 0,
      holds: (ask) => ask(compare, 'a', 'c') <= 0,
    }),
    equals &&
      relationLaw(shape, {
        name: 'compare agrees with equals',
        equation: '(compare(a, b) === 0) = equals(a, b)',
        meaning: 'Two values must tie exactly when they are equal.',
        given: ['a', 'b'],
        alike: (a, b) => alike(a, b) || testOf(equals)(a, b),
        holds: (ask) => (ask(compare, 'a', 'b') === 0) === ask(equals, 'a', 'b'),
      }),
  ];
}
