// contramap(fa, (x) => x) = fa
// contramap(contramap(fa, f), g) = contramap(fa, (x) => f(g(x)))
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import type { Laws, Operations } from '../options.js';
import { persistence } from '../persistence.js';
import { type Container, type ContainerOptions, containerSuite, identity, type Mapping } from './container.js';

export interface ContravariantOptions<F> extends ContainerOptions<F> {
  readonly contramap: Mapping<F>;
}

const CONTRAVARIANT = { contramap: 'function' } as const;

/**
 * `contramap` changes what a consumer, such as a predicate or an encoder, is given, and nothing else.
 * @example
 * export const predicates = contravariantLaws('predicate', {
 *   shape: () => t.fn(t.boolean()), contramap: (p, f) => (x) => p(f(x)), observe: (p, input) => p(input),
 * });
 */
export function contravariantLaws<F>(name: string, options: ContravariantOptions<F>): Suite {
  return containerSuite('contravariantLaws', name, options, CONTRAVARIANT, contravariant);
}

export function contravariant(F: Container, { contramap }: Operations<typeof CONTRAVARIANT>): Laws {
  return [
    equation(F, {
      name: 'contramap identity',
      equation: 'contramap(fa, (x) => x) = fa',
      meaning: 'Passing the input through a function that changes nothing must change nothing.',
      given: { fa: F.shape },
      left: ({ fa }) => contramap(fa, identity),
      right: ({ fa }) => fa,
    }),
    equation(F, {
      name: 'contramap composition',
      equation: 'contramap(contramap(fa, f), g) = contramap(fa, (x) => f(g(x)))',
      meaning: 'Two contramaps in a row must give the same as one that does both, the later one first.',
      given: { fa: F.shape, f: F.fn(), g: F.fn() },
      left: ({ fa, f, g }) => contramap(contramap(fa, f), g),
      right: ({ fa, f, g }) => contramap(fa, (x: unknown) => f(g(x))),
    }),
    persistence(F, 'contramap', { fa: F.shape, f: F.fn() }, contramap),
  ];
}
