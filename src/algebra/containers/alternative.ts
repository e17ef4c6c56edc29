// alt(alt(a, b), c) = alt(a, alt(b, c))
// alt(zero, a) = a = alt(a, zero)
// map(alt(a, b), f) = alt(map(a, f), map(b, f))
// map(zero, f) = zero
// ap(zero, fa) = zero
// ap(alt(ff, fg), fa) = alt(ap(ff, fa), ap(fg, fa))    if distributive
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import type { Fn, Laws, Operations } from '../options.js';
import { hasIdentity, isAssociative } from '../values/binary.js';
import { APPLICATIVE, type ApplicativeOptions, applicative } from './applicative.js';
import { type Combining, type Container, containerSuite } from './container.js';

export interface AlternativeOptions<F> extends ApplicativeOptions<F> {
  /** The first, or else the second. */
  readonly alt: Combining<F>;
  /** The container that always fails. */
  readonly zero: NoInfer<F>;
  /** Also check that `ap` distributes over `alt`. It does for Maybe and Array, but not for a parser that commits. */
  readonly distributive?: boolean;
}

const ALTERNATIVE = { ...APPLICATIVE, alt: 'function', zero: 'constant', distributive: 'flag?' } as const;

/**
 * An applicative with choice and failure.
 * @example export const arrays = alternativeLaws('Array', { shape, of, ap, alt: (a, b) => [...a, ...b], zero: [] });
 */
export function alternativeLaws<F>(name: string, options: AlternativeOptions<F>): Suite {
  return containerSuite('alternativeLaws', name, options, ALTERNATIVE, alternative);
}

export function alternative(F: Container, given: Operations<typeof ALTERNATIVE>): Laws {
  const { of, ap, alt, zero, distributive, map = (fa, f) => ap(of(f), fa) } = given;
  return [
    applicative(F, given),
    choice(F, { map, alt, zero }),
    equation(F, {
      name: 'ap annihilation',
      equation: 'ap(zero, fa) = zero',
      meaning: 'With no function to apply, ap must give zero.',
      given: { fa: F.shape },
      left: ({ fa }) => ap(zero(), fa),
      right: () => zero(),
    }),
    distributive &&
      equation(F, {
        name: 'ap distributivity',
        equation: 'ap(alt(ff, fg), fa) = alt(ap(ff, fa), ap(fg, fa))',
        meaning: 'It must not matter whether the choice is made before or after ap.',
        given: { ff: F.functions(), fg: F.functions(), fa: F.small },
        left: ({ ff, fg, fa }) => ap(alt(ff, fg), fa),
        right: ({ ff, fg, fa }, again) => alt(ap(ff, fa), ap(fg, again().fa)),
      }),
  ];
}

/** What holds of `alt`, and of `zero` if there is one, even where there is no `ap`. */
export function choice(F: Container, { map, alt, zero }: { map: Fn; alt: Fn; zero?: Fn }): Laws {
  return [
    isAssociative(F, ['alt', alt]),
    equation(F, {
      name: 'map distributivity',
      equation: 'map(alt(a, b), f) = alt(map(a, f), map(b, f))',
      meaning: 'The choice must not depend on the elements.',
      given: { a: F.shape, b: F.shape, f: F.fn() },
      left: ({ a, b, f }) => map(alt(a, b), f),
      right: ({ a, b, f }) => alt(map(a, f), map(b, f)),
    }),
    zero && hasIdentity(F, ['alt', alt], ['zero', zero]),
    zero &&
      equation(F, {
        name: 'map annihilation',
        equation: 'map(zero, f) = zero',
        meaning: 'zero must hold no element.',
        given: { f: F.fn() },
        left: ({ f }) => map(zero(), f),
        right: () => zero(),
      }),
  ];
}
