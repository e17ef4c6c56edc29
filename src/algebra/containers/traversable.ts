// traverse(fa, of) = of(fa)
// traverse(fa, (x) => map(f(x), g)), with nested effects = map(traverse(fa, f), (fb) => traverse(fb, g))
// first(traverse(fa, f)) = traverse(fa, (x) => first(f(x)))
// of(map(fa, f)) = traverse(fa, (x) => of(f(x)))
// the elements that traverse visits = those that reduce visits
import type { Suite } from '../../law/suite.js';
import type { Shape } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import { equation } from '../equation.js';
import type { Fn, Laws, Operation, Operations } from '../options.js';
import { persistence } from '../persistence.js';
import { type Container, type ContainerOptions, containerSuite, type From, type Mapping } from './container.js';
import { type Applicative, EFFECT, type Effect, effectsOf, firstResult, NESTED, withinEffect } from './effect.js';
import { elementsBy, foldable, type Reduce } from './foldable.js';
import { mapAgrees } from './functor.js';

export interface TraversableOptions<F> extends ContainerOptions<F> {
  /** Runs the effect that `f` gives for each element, combining them with `applicative`, into an effect of a container. */
  readonly traverse: Operation<[fa: F, f: From, applicative: Applicative], unknown>;
  readonly map?: Mapping<F>;
  readonly reduce?: Reduce<F>;
}

const TRAVERSABLE = { traverse: 'function', map: 'function?', reduce: 'function?' } as const;

/**
 * `traverse` runs one effect for each element, once and in order, and keeps the container's structure.
 * @example
 * export const arrays = traversableLaws('Array', {
 *   shape: (element) => t.array(element),
 *   traverse: (fa, f, { of, map, ap }) =>
 *     fa.reduce((done, a) => ap(map(done, (bs) => (b: unknown) => [...bs, b]), f(a)), of([])),
 * });
 */
export function traversableLaws<F>(name: string, options: TraversableOptions<F>): Suite {
  return containerSuite('traversableLaws', name, options, TRAVERSABLE, traversable);
}

export function traversable(F: Container, { map, reduce, ...given }: Operations<typeof TRAVERSABLE>): Laws {
  const traverse = (fa: unknown, f: unknown, applicative = EFFECT): Effect =>
    given.traverse(fa, f, applicative) as Effect;
  const effectful = (): Shape<Fn> => F.fn(effectsOf(F.element));
  const mapByTraverse = (fa: unknown, f: Fn): unknown => traverse(fa, (x: unknown) => EFFECT.of(f(x))).results[0];
  const effects = withinEffect(F);
  return [
    map && mapAgrees(F, map, 'traverse', 'the result of traverse(fa, (x) => of(f(x)))', mapByTraverse),
    reduce && foldable(F, { reduce }),
    equation(effects, {
      name: 'traverse identity',
      equation: 'traverse(fa, of) = of(fa)',
      meaning: 'Traversing with an effect that does nothing must do nothing.',
      given: { fa: F.shape },
      left: ({ fa }) => traverse(fa, EFFECT.of),
      right: ({ fa }) => EFFECT.of(fa),
    }),
    equation(withinEffect(effects), {
      name: 'traverse composition',
      equation: 'traverse(fa, (x) => map(f(x), g)) = map(traverse(fa, f), (fb) => traverse(fb, g))',
      meaning: 'One traversal with an effect inside another must give the same as two. No effect may run twice.',
      given: { fa: F.small, f: effectful(), g: effectful() },
      left: ({ fa, f, g }) => traverse(fa, (x: unknown) => EFFECT.map(f(x), g), NESTED),
      right: ({ fa, f, g }) => EFFECT.map(traverse(fa, f), (fb) => traverse(fb, g)),
    }),
    equation(effects, {
      name: 'traverse naturality',
      equation: 'first(traverse(fa, f)) = traverse(fa, (x) => first(f(x)))',
      meaning: 'traverse must not look inside effects, so keeping only their first result before or after is the same.',
      given: { fa: F.small, f: effectful() },
      left: ({ fa, f }) => firstResult(traverse(fa, f)),
      right: ({ fa, f }) => traverse(fa, (x: unknown) => firstResult(f(x) as Effect)),
    }),
    reduce &&
      equation(
        { guide: t.array(F.element).kind.guide },
        {
          name: 'traverse agrees with reduce',
          equation: 'what traverse visits = what reduce visits',
          meaning: 'Effects must run for the elements that reduce visits, in the same order.',
          given: { fa: F.shape },
          left: ({ fa }) => traverse(fa, (x: unknown) => ({ log: [x], results: [x] })).log,
          right: ({ fa }) => elementsBy(reduce, fa),
        },
      ),
    persistence(F, 'traverse', { fa: F.shape, f: effectful() }, (fa, f) => traverse(fa, f)),
  ];
}
