// flatMap(of(a), f) = f(a)
// flatMap(fa, of) = fa
// flatMap(flatMap(fa, f), g) = flatMap(fa, (x) => flatMap(f(x), g))
// map(fa, f) = flatMap(fa, (x) => of(f(x)))
// ap(ff, fa) = flatMap(ff, (f) => map(fa, f))
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import type { Anything, Fn, Laws, Operation, Operations } from '../options.js';
import { persistence } from '../persistence.js';
import { applicative } from './applicative.js';
import {
  type Combining,
  type Container,
  type ContainerOptions,
  containerSuite,
  type From,
  type Mapping,
  type Of,
  type Offered,
} from './container.js';
import { mapAgrees } from './functor.js';
import { looping } from './loop.js';

export interface MonadOptions<F> extends ContainerOptions<F> {
  readonly of: Of<F>;
  readonly flatMap: Mapping<F, Offered<F>>;
  readonly map?: Mapping<F>;
  /** Applies a container of functions to a container of elements. */
  readonly ap?: Combining<F>;
  /**
   * A loop that uses no stack, also known as `tailRecM` or `chainRec`. Each step gives a container of `{ done, value }`:
   * the result if `done`, and otherwise what the next step starts from.
   */
  readonly loop?: Operation<[start: Anything, step: From<F>], F>;
  /** How many steps must fit on the stack: of `loop` if that is given, where it is 100,000 by default, or else of `flatMap`. */
  readonly stackSafe?: number;
}

const MONAD = {
  of: 'function',
  flatMap: 'function',
  map: 'function?',
  ap: 'function?',
  loop: 'function?',
  stackSafe: 'depth?',
} as const;

/**
 * `flatMap` runs steps in order however they are grouped, and `of` adds nothing but its element.
 * @example
 * export const arrays = monadLaws('Array', {
 *   shape: (element) => t.array(element), of: (a) => [a], flatMap: (fa, f) => fa.flatMap(f),
 * });
 */
export function monadLaws<F>(name: string, options: MonadOptions<F>): Suite {
  return containerSuite('monadLaws', name, options, MONAD, monad);
}

export function monad(F: Container, given: Operations<typeof MONAD>): Laws {
  const { of, flatMap, map, ap } = given;
  const mapByFlatMap = (fa: unknown, f: Fn): unknown => flatMap(fa, (x: unknown) => of(f(x)));
  return [
    map && mapAgrees(F, map, 'flatMap', 'flatMap(fa, (x) => of(f(x)))', mapByFlatMap),
    ap && applicative(F, { of, ap, map }),
    equation(F, {
      name: 'flatMap left identity',
      equation: 'flatMap(of(a), f) = f(a)',
      meaning: 'Wrapping any value with of, and taking it out with flatMap, must give that very value to f.',
      given: { a: F.element, f: F.fn(F.small) },
      left: ({ a, f }) => flatMap(of(a), f),
      right: ({ a, f }) => f(a),
    }),
    equation(F, {
      name: 'flatMap right identity',
      equation: 'flatMap(fa, of) = fa',
      meaning: 'Taking each element out and wrapping it again must change nothing.',
      given: { fa: F.shape },
      left: ({ fa }) => flatMap(fa, (x: unknown) => of(x)),
      right: ({ fa }) => fa,
    }),
    chain(F, { flatMap, ap, map: map ?? ((fa, f) => mapByFlatMap(fa, f as Fn)) }),
    looping(F, given),
  ];
}

/** What holds of `flatMap` even where there is no `of`. */
export function chain(F: Container, { flatMap, ap, map }: { flatMap: Fn; ap?: Fn; map?: Fn }): Laws {
  return [
    equation(F, {
      name: 'flatMap associativity',
      equation: 'flatMap(flatMap(fa, f), g) = flatMap(fa, (x) => flatMap(f(x), g))',
      meaning: 'It must not matter how steps are grouped.',
      given: { fa: F.small, f: F.fn(F.small), g: F.fn(F.small) },
      left: ({ fa, f, g }) => flatMap(flatMap(fa, f), g),
      right: ({ fa, f, g }) => flatMap(fa, (x: unknown) => flatMap(f(x), g)),
    }),
    persistence(F, 'flatMap', { fa: F.shape, f: F.fn(F.small) }, flatMap),
    ap &&
      map &&
      equation(F, {
        name: 'ap agrees with flatMap',
        equation: 'ap(ff, fa) = flatMap(ff, (f) => map(fa, f))',
        meaning: 'ap must give the same as taking out the function, and then the element, with flatMap.',
        given: { ff: F.functions(), fa: F.small },
        left: ({ ff, fa }) => ap(ff, fa),
        right: ({ ff }, again) => flatMap(ff, (f: Fn) => map(again().fa, f)),
      }),
  ];
}
