// equals(a, a)
// equals(a, b) = equals(b, a)
// equals(a, b) and equals(b, c) ⇒ equals(a, c)
// equals(a, b) ⇒ hash(a) = hash(b)
import type { Suite, SuiteOptions } from '../../law/suite.js';
import type { ShapeLike } from '../../shape/shape.js';
import { areEqual } from '../../value/compare.js';
import { algebraSuite, type Laws, type Operations } from '../options.js';
import { readOnly } from '../persistence.js';
import { answering, predicate, relationLaw, testOf } from './relation.js';

export interface EqOptions<T> extends SuiteOptions {
  readonly shape: ShapeLike<T>;
  readonly equals: (a: NoInfer<T>, b: NoInfer<T>) => boolean;
  /** A number or a key, which equal values must share. */
  readonly hash?: (value: NoInfer<T>) => unknown;
}

const EQ = { shape: 'shape', equals: 'function', hash: 'function?' } as const;

/**
 * An equality is reflexive, symmetric and transitive, and equal values hash alike.
 * @example
 * export const names = eqLaws('names', { shape: t.string(), equals: (a, b) => a.toLowerCase() === b.toLowerCase() });
 */
export function eqLaws<T>(name: string, options: EqOptions<T>): Suite {
  return algebraSuite('eqLaws', name, options, EQ, eq);
}

export function eq({ shape, ...given }: Operations<typeof EQ>): Laws {
  const equals = predicate('equals', given.equals);
  const hash = given.hash && answering('hash', given.hash, 'a number or a key', (code) => code !== undefined);
  const alike = testOf(equals);
  return [
    readOnly(
      relationLaw(shape, {
        name: 'equals reflexivity',
        equation: 'equals(a, a)',
        meaning: 'Every value must equal itself.',
        given: ['a'],
        holds: (ask) => ask(equals, 'a', 'a'),
      }),
      'equals',
      'a',
      (a) => given.equals(a(), a()),
    ),
    relationLaw(shape, {
      name: 'equals symmetry',
      equation: 'equals(a, b) = equals(b, a)',
      meaning: 'It must not matter which of two values comes first.',
      given: ['a', 'b'],
      alike: (a, b) => alike(a, b) || alike(b, a),
      holds: (ask) => ask(equals, 'a', 'b') === ask(equals, 'b', 'a'),
    }),
    relationLaw(shape, {
      name: 'equals transitivity',
      equation: 'equals(a, b) and equals(b, c) ⇒ equals(a, c)',
      meaning: 'Two values that equal a third must equal each other.',
      given: ['a', 'b', 'c'],
      alike,
      premise: alike,
      when: (ask) => ask(equals, 'a', 'b') && ask(equals, 'b', 'c'),
      holds: (ask) => ask(equals, 'a', 'c'),
    }),
    hash &&
      readOnly(
        relationLaw(shape, {
          name: 'equal values hash alike',
          equation: 'equals(a, b) ⇒ hash(a) = hash(b)',
          meaning: 'A hash table cannot find a key that is equal to the one it holds but hashes differently.',
          given: ['a', 'b'],
          alike,
          premise: alike,
          when: (ask) => ask(equals, 'a', 'b'),
          holds: (ask) => areEqual(ask(hash, 'a'), ask(hash, 'b')),
        }),
        'hash',
        'a',
        (a) => hash.call([a()]),
      ),
  ];
}
