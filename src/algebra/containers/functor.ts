// map(fa, (x) => x) = fa
// map(map(fa, f), g) = map(fa, (x) => g(f(x)))
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import type { Fn, Laws, Operations } from '../options.js';
import { persistence } from '../persistence.js';
import { type Container, type ContainerOptions, containerSuite, identity, type Mapping } from './container.js';

export interface FunctorOptions<F> extends ContainerOptions<F> {
  readonly map: Mapping<F>;
}

const FUNCTOR = { map: 'function' } as const;

/**
 * `map` changes the elements and nothing else, whatever they are.
 * @example
 * export const arrays = functorLaws('Array', { shape: (element) => t.array(element), map: (fa, f) => fa.map(f) });
 */
export function functorLaws<F>(name: string, options: FunctorOptions<F>): Suite {
  return containerSuite('functorLaws', name, options, FUNCTOR, functor);
}

export function functor(F: Container, { map }: Operations<typeof FUNCTOR>): Laws {
  return [
    equation(F, {
      name: 'map identity',
      equation: 'map(fa, (x) => x) = fa',
      meaning: 'Mapping a function that changes nothing must change nothing.',
      given: { fa: F.shape },
      left: ({ fa }) => map(fa, identity),
      right: ({ fa }) => fa,
    }),
    equation(F, {
      name: 'map composition',
      equation: 'map(map(fa, f), g) = map(fa, (x) => g(f(x)))',
      meaning: 'Two maps in a row must give the same as one that does both, whatever the first function returns.',
      given: { fa: F.shape, f: F.fn(), g: F.fn() },
      left: ({ fa, f, g }) => map(map(fa, f), g),
      right: ({ fa, f, g }) => map(fa, (x: unknown) => g(f(x))),
    }),
    persistence(F, 'map', { fa: F.shape, f: F.fn() }, map),
  ];
}

/** The functor laws, and that `map` is what another operation implies: `derived`, which is `written` so. */
export function mapAgrees(
  F: Container,
  map: Fn,
  other: string,
  written: string,
  derived: (fa: unknown, f: Fn) => unknown,
): Laws {
  return [
    functor(F, { map }),
    equation(F, {
      name: `map agrees with ${other}`,
      equation: `map(fa, f) = ${written}`,
      meaning: `map must give the same as mapping by way of ${other}.`,
      given: { fa: F.shape, f: F.fn() },
      left: ({ fa, f }) => map(fa, f),
      right: ({ fa, f }) => derived(fa, f),
    }),
  ];
}
