// imap(fa, (x) => x, (x) => x) = fa
// imap(imap(fa, f, g), h, k) = imap(fa, (x) => h(f(x)), (x) => g(k(x)))

import type { Suite } from '../../law/suite.js';
import type { Operation } from '../options.js';
import { type ContainerOptions, containerSuite, type From } from './container.js';
import { mapsWithTwo } from './two-functions.js';

export interface InvariantOptions<F> extends ContainerOptions<F> {
  /** `to` changes what comes out, and `from` what goes in. */
  readonly imap: Operation<[fa: F, to: From, from: From], F>;
}

/**
 * `imap` moves something that both takes and gives elements, such as a codec, to another type of element.
 * @example
 * export const updates = invariantLaws('update', {
 *   shape: (element) => t.fn(element), imap: (u, to, from) => (x) => to(u(from(x))), observe: (u, input) => u(input),
 * });
 */
export function invariantLaws<F>(name: string, options: InvariantOptions<F>): Suite {
  return containerSuite('invariantLaws', name, options, { imap: 'function' }, (F, { imap }) =>
    mapsWithTwo(F, ['imap', imap], 'out', 'in'),
  );
}
