// bimap(fa, (x) => x, (x) => x) = fa
// bimap(bimap(fa, f, g), h, k) = bimap(fa, (x) => h(f(x)), (x) => k(g(x)))
// map(fa, f) = bimap(fa, (x) => x, f)
import type { Suite } from '../../law/suite.js';
import type { Laws, Operation, Operations } from '../options.js';
import {
  type Container,
  type ContainerOptions,
  containerSuite,
  type From,
  type Holder,
  identity,
  type Made,
  type Mapping,
  type Taken,
  type TwoElements,
} from './container.js';
import { mapAgrees } from './functor.js';
import { mapsWithTwo } from './two-functions.js';

export interface BifunctorOptions<F> extends Omit<ContainerOptions<F>, 'shape'> {
  /** The shape of containers with given elements on each side: `(first, second) => t.tuple(first, second)`. */
  readonly shape: Holder<F, TwoElements>;
  readonly bimap: Operation<[fa: Taken<F>, first: From, second: From], Made<F>>;
  /** Maps the second side. */
  readonly map?: Mapping<F>;
}

const BIFUNCTOR = { bimap: 'function', map: 'function?' } as const;

/**
 * `bimap` changes the elements on two sides, such as the error and the value of a Result, and nothing else.
 * @example
 * export const pairs = bifunctorLaws('pair', { shape: (a, b) => t.tuple(a, b), bimap: ([a, b], f, g) => [f(a), g(b)] });
 */
export function bifunctorLaws<F>(name: string, options: BifunctorOptions<F>): Suite {
  return containerSuite('bifunctorLaws', name, options, BIFUNCTOR, bifunctor);
}

export function bifunctor(F: Container, { bimap, map }: Operations<typeof BIFUNCTOR>): Laws {
  return [
    mapsWithTwo(F, ['bimap', bimap], 'out', 'out'),
    map && mapAgrees(F, map, 'bimap', 'bimap(fa, (x) => x, f)', (fa, f) => bimap(fa, identity, f)),
  ];
}
