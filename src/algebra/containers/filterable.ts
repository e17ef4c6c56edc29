// filter(fa, () => true) = fa
// filter(fa, () => false) = filter(fb, () => false)
// filter(filter(fa, p), q) = filter(fa, (x) => p(x) && q(x))
// filter(map(fa, f), p) = map(filter(fa, (x) => p(f(x))), f)
import type { Suite } from '../../law/suite.js';
import { t } from '../../shape/t.js';
import { equation } from '../equation.js';
import type { Laws, Operations } from '../options.js';
import { persistence } from '../persistence.js';
import { type Container, type ContainerOptions, containerSuite, type Mapping } from './container.js';
import { functor } from './functor.js';

export interface FilterableOptions<F> extends ContainerOptions<F> {
  readonly filter: Mapping<F, boolean>;
  readonly map?: Mapping<F>;
}

const FILTERABLE = { filter: 'function', map: 'function?' } as const;

/**
 * `filter` keeps exactly the elements that pass.
 * @example
 * export const arrays = filterableLaws('Array', { shape: (element) => t.array(element), filter: (fa, p) => fa.filter(p) });
 */
export function filterableLaws<F>(name: string, options: FilterableOptions<F>): Suite {
  return containerSuite('filterableLaws', name, options, FILTERABLE, filterable);
}

export function filterable(F: Container, { filter, map }: Operations<typeof FILTERABLE>): Laws {
  return [
    map && functor(F, { map }),
    equation(F, {
      name: 'filter identity',
      equation: 'filter(fa, () => true) = fa',
      meaning: 'Keeping every element must change nothing.',
      given: { fa: F.shape },
      left: ({ fa }) => filter(fa, () => true),
      right: ({ fa }) => fa,
    }),
    equation(F, {
      name: 'filter annihilation',
      equation: 'filter(fa, () => false) = filter(fb, () => false)',
      meaning: 'Keeping no element must give the same empty container every time.',
      given: { fa: F.shape, fb: F.shape },
      left: ({ fa }) => filter(fa, () => false),
      right: ({ fb }) => filter(fb, () => false),
    }),
    equation(F, {
      name: 'filter composition',
      equation: 'filter(filter(fa, p), q) = filter(fa, (x) => p(x) && q(x))',
      meaning: 'Two filters in a row must give the same as one that asks both.',
      given: { fa: F.shape, p: F.fn(t.boolean()), q: F.fn(t.boolean()) },
      left: ({ fa, p, q }) => filter(filter(fa, p), q),
      right: ({ fa, p, q }) => filter(fa, (x: unknown) => p(x) && q(x)),
    }),
    map &&
      equation(F, {
        name: 'filter agrees with map',
        equation: 'filter(map(fa, f), p) = map(filter(fa, (x) => p(f(x))), f)',
        meaning: 'Whether an element stays must depend only on what the test says of it.',
        given: { fa: F.shape, f: F.fn(), p: F.fn(t.boolean()) },
        left: ({ fa, f, p }) => filter(map(fa, f), p),
        right: ({ fa, f, p }) =>
          map(
            filter(fa, (x: unknown) => p(f(x))),
            f,
          ),
      }),
    persistence(F, 'filter', { fa: F.shape, p: F.fn(t.boolean()) }, filter),
  ];
}
