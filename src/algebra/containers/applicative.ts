// ap(of((x) => x), fa) = fa
// ap(of(f), of(a)) = of(f(a))
// ap(ff, of(a)) = ap(of((f) => f(a)), ff)
// ap(ap(map(fg, compose), ff), fa) = ap(fg, ap(ff, fa))
// map(fa, f) = ap(of(f), fa)
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import type { Fn, Laws, Operations } from '../options.js';
import { persistence } from '../persistence.js';
import {
  type Combining,
  type Container,
  type ContainerOptions,
  containerSuite,
  identity,
  type Mapping,
  type Of,
} from './container.js';
import { mapAgrees } from './functor.js';

export interface ApplicativeOptions<F> extends ContainerOptions<F> {
  readonly of: Of<F>;
  /** Applies a container of functions to a container of elements. */
  readonly ap: Combining<F>;
  readonly map?: Mapping<F>;
}

export const APPLICATIVE = { of: 'function', ap: 'function', map: 'function?' } as const;

/**
 * `ap` combines containers in order, and `of` adds nothing but its element.
 * @example
 * export const arrays = applicativeLaws('Array', {
 *   shape: (element) => t.array(element), of: (a) => [a], ap: (ff, fa) => ff.flatMap((f) => fa.map((a) => f(a))),
 * });
 */
export function applicativeLaws<F>(name: string, options: ApplicativeOptions<F>): Suite {
  return containerSuite('applicativeLaws', name, options, APPLICATIVE, applicative);
}

export function applicative(F: Container, { of, ap, map }: Operations<typeof APPLICATIVE>): Laws {
  const mapByAp: Fn = (fa, f) => ap(of(f), fa);
  return [
    map && mapAgrees(F, map, 'ap', 'ap(of(f), fa)', mapByAp),
    equation(F, {
      name: 'ap identity',
      equation: 'ap(of((x) => x), fa) = fa',
      meaning: 'Applying a function that changes nothing must change nothing.',
      given: { fa: F.shape },
      left: ({ fa }) => ap(of(identity), fa),
      right: ({ fa }) => fa,
    }),
    equation(F, {
      name: 'ap homomorphism',
      equation: 'ap(of(f), of(a)) = of(f(a))',
      meaning: 'It must not matter whether a function is applied before or after of.',
      given: { f: F.fn(), a: F.element },
      left: ({ f, a }) => ap(of(f), of(a)),
      right: ({ f, a }) => of(f(a)),
    }),
    equation(F, {
      name: 'ap interchange',
      equation: 'ap(ff, of(a)) = ap(of((f) => f(a)), ff)',
      meaning: 'of must add nothing but its element, whichever side of ap it is on.',
      given: { ff: F.functions(), a: F.element },
      left: ({ ff, a }) => ap(ff, of(a)),
      right: ({ ff, a }) => mapByAp(ff, (f: Fn) => f(a)),
    }),
    apply(F, { ap, map: map ?? mapByAp }),
  ];
}

/** What holds of `ap` even where there is no `of`. */
export function apply(F: Container, { ap, map }: Record<'ap' | 'map', Fn>): Laws {
  const compose = (g: Fn) => (f: Fn) => (x: unknown) => g(f(x));
  return [
    equation(F, {
      name: 'ap composition',
      equation: 'ap(ap(map(fg, (g) => (f) => (x) => g(f(x))), ff), fa) = ap(fg, ap(ff, fa))',
      meaning: 'It must not matter how calls to ap are grouped.',
      given: { fg: F.functions(), ff: F.functions(), fa: F.small },
      left: ({ fg, ff, fa }) => ap(ap(map(fg, compose), ff), fa),
      right: ({ fg, ff, fa }) => ap(fg, ap(ff, fa)),
    }),
    persistence(F, 'ap', { ff: F.functions(), fa: F.shape }, ap, ['ff', 'fa']),
  ];
}
