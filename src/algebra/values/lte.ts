// An order given as "less than or equal", as Fantasy Land has it.
//
// lte(a, b) or lte(b, a)
// (lte(a, b) and lte(b, a)) = equals(a, b)
// lte(a, b) and lte(b, c) ⇒ lte(a, c)
import type { Shape } from '../../shape/shape.js';
import type { Test } from '../kinds/candidates.js';
import type { Fn, Laws } from '../options.js';
import { predicate, relationLaw, testOf } from './relation.js';

export function lteOrder(shape: Shape<unknown>, given: { readonly lte: Fn; readonly equals?: Fn }): Laws {
  const lte = predicate('lte', given.lte);
  const equals = given.equals && predicate('equals', given.equals);
  const premise = testOf(lte);
  const alike: Test = (a, b) => premise(a, b) && premise(b, a);
  return [
    relationLaw(shape, {
      name: 'lte totality',
      equation: 'lte(a, b) or lte(b, a)',
      meaning: 'Of any two values, one must be no greater than the other.',
      given: ['a', 'b'],
      alike,
      holds: (ask) => ask(lte, 'a', 'b') || ask(lte, 'b', 'a'),
    }),
    equals &&
      relationLaw(shape, {
        name: 'lte antisymmetry',
        equation: '(lte(a, b) and lte(b, a)) = equals(a, b)',
        meaning: 'Two values must each be no greater than the other exactly when they are equal.',
        given: ['a', 'b'],
        alike: (a, b) => alike(a, b) || testOf(equals)(a, b),
        holds: (ask) => (ask(lte, 'a', 'b') && ask(lte, 'b', 'a')) === ask(equals, 'a', 'b'),
      }),
    relationLaw(shape, {
      name: 'lte transitivity',
      equation: 'lte(a, b) and lte(b, c) ⇒ lte(a, c)',
      meaning: 'If a is no greater than b, nor b than c, then a must be no greater than c.',
      given: ['a', 'b', 'c'],
      alike,
      premise,
      when: (ask) => ask(lte, 'a', 'b') && ask(lte, 'b', 'c'),
      holds: (ask) => ask(lte, 'a', 'c'),
    }),
  ];
}
