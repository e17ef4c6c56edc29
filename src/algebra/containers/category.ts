// compose(compose(a, b), c) = compose(a, compose(b, c))
// compose(identity, a) = a = compose(a, identity)
import type { Suite } from '../../law/suite.js';
import type { Fn, Laws, Operation } from '../options.js';
import { hasIdentity, isAssociative } from '../values/binary.js';
import { type Container, type ContainerOptions, containerSuite } from './container.js';

export interface CategoryOptions<F> extends ContainerOptions<F> {
  /** One after the other, in either order: the laws are the same. */
  readonly compose: Operation<[a: F, b: F], F>;
  readonly identity: NoInfer<F>;
}

/**
 * Things like functions can be put in a row, and one of them does nothing.
 * @example
 * export const functions = categoryLaws('function', {
 *   shape: (element) => t.fn(element), compose: (f, g) => (x) => g(f(x)), identity: (x) => x, observe: (f, x) => f(x),
 * });
 */
export function categoryLaws<F>(name: string, options: CategoryOptions<F>): Suite {
  return containerSuite('categoryLaws', name, options, { compose: 'function', identity: 'constant' }, category);
}

/** Without `identity` it is a semigroupoid. */
export function category(F: Container, { compose, identity }: { compose: Fn; identity?: Fn }): Laws {
  return [
    isAssociative({ ...F, shape: F.small }, ['compose', compose]),
    identity && hasIdentity(F, ['compose', compose], ['identity', identity]),
  ];
}
