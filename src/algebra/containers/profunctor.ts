// promap(fa, (x) => x, (x) => x) = fa
// promap(promap(fa, f, g), h, k) = promap(fa, (x) => f(h(x)), (x) => k(g(x)))
// map(fa, f) = promap(fa, (x) => x, f)
import type { Suite } from '../../law/suite.js';
import type { Laws, Operation, Operations } from '../options.js';
import {
  type Container,
  type ContainerOptions,
  containerSuite,
  type From,
  identity,
  type Mapping,
} from './container.js';
import { mapAgrees } from './functor.js';
import { mapsWithTwo } from './two-functions.js';

export interface ProfunctorOptions<F> extends ContainerOptions<F> {
  /** `before` changes what goes in, and `after` what comes out. */
  readonly promap: Operation<[fa: F, before: From, after: From], F>;
  /** Changes what comes out. */
  readonly map?: Mapping<F>;
}

const PROFUNCTOR = { promap: 'function', map: 'function?' } as const;

/**
 * `promap` changes the input and the output of something like a function, and nothing else.
 * @example
 * export const functions = profunctorLaws('function', {
 *   shape: (element) => t.fn(element), promap: (p, f, g) => (x) => g(p(f(x))), observe: (p, input) => p(input),
 * });
 */
export function profunctorLaws<F>(name: string, options: ProfunctorOptions<F>): Suite {
  return containerSuite('profunctorLaws', name, options, PROFUNCTOR, profunctor);
}

export function profunctor(F: Container, { promap, map }: Operations<typeof PROFUNCTOR>): Laws {
  return [
    mapsWithTwo(F, ['promap', promap], 'in', 'out'),
    map && mapAgrees(F, map, 'promap', 'promap(fa, (x) => x, f)', (fa, f) => promap(fa, identity, f)),
  ];
}
