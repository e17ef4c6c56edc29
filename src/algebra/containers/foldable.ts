// reduce(fa, f, start) = elements(fa).reduce(f, start)
// reduceRight(fa, f, start) = elements(fa).reduceRight(f, start)
// toArray(fa) = elements(fa)
//
// where elements(fa) is what reduce visits, in order
import type { Law } from '../../law/law.js';
import type { Suite } from '../../law/suite.js';
import type { Shape } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import { equation } from '../equation.js';
import type { Anything, Fn, Laws, Operation, Operations } from '../options.js';
import { persistence, readOnly } from '../persistence.js';
import { type Container, type ContainerOptions, containerSuite } from './container.js';

export type Reduce<F> = Operation<
  [fa: F, f: (total: Anything, element: Anything) => Anything, start: Anything],
  unknown
>;

export interface FoldableOptions<F> extends ContainerOptions<F> {
  /** As `Array.prototype.reduce` with a start value. */
  readonly reduce: Reduce<F>;
  /** As `Array.prototype.reduceRight`: the total comes first here too. */
  readonly reduceRight?: Reduce<F>;
  readonly toArray?: Operation<[fa: F], readonly unknown[]>;
}

const FOLDABLE = { reduce: 'function', reduceRight: 'function?', toArray: 'function?' } as const;

/**
 * Every way to fold a container visits the same elements in the same order, whatever the totals are.
 * @example
 * export const sets = foldableLaws('Set', {
 *   shape: (element) => t.set(element), reduce: (fa, f, start) => [...fa].reduce(f, start), toArray: (fa) => [...fa],
 * });
 */
export function foldableLaws<F>(name: string, options: FoldableOptions<F>): Suite {
  return containerSuite('foldableLaws', name, options, FOLDABLE, foldable);
}

/** What `reduce` visits, in order. */
export function elementsBy(reduce: Fn, fa: unknown): unknown[] {
  return reduce(fa, (found: unknown[], element: unknown) => [...found, element], []) as unknown[];
}

export function foldable(F: Container, { reduce, reduceRight, toArray }: Operations<typeof FOLDABLE>): Laws {
  // A total is no element, so it may be anything even where `element` is narrowed.
  const combine = (): Shape<Fn> => t.fn(t.any(), { arity: 2 });
  const foldsLikeAnArray = (name: 'reduce' | 'reduceRight', fold: Fn): Law =>
    equation(
      {},
      {
        name: `${name} agrees with its elements`,
        equation: `${name}(fa, f, start) = elements(fa).${name}(f, start)`,
        meaning: `${name} must act as it does on an array of the elements that reduce visits, whatever start and f give.`,
        given: { fa: F.shape, f: combine(), start: t.any() },
        left: ({ fa, f, start }) => fold(fa, f, start),
        right: ({ fa, f, start }) => elementsBy(reduce, fa)[name](f, start),
      },
    );
  return [
    foldsLikeAnArray('reduce', reduce),
    reduceRight &&
      readOnly(foldsLikeAnArray('reduceRight', reduceRight), 'reduceRight', 'fa', (fa) =>
        elementsBy(reduceRight, fa()),
      ),
    toArray &&
      readOnly(
        equation(
          { guide: t.array(F.element).kind.guide },
          {
            name: 'toArray agrees with reduce',
            equation: 'toArray(fa) = elements(fa)',
            meaning: 'toArray must give the elements that reduce visits, in the same order.',
            given: { fa: F.shape },
            left: ({ fa }) => toArray(fa),
            right: ({ fa }) => elementsBy(reduce, fa),
          },
        ),
        'toArray',
        'fa',
        (fa) => toArray(fa()),
      ),
    persistence(F, 'reduce', { fa: F.shape, f: combine(), start: t.any() }, reduce),
  ];
}
