// extend(wa, extract) = wa
// extract(extend(wa, f)) = f(wa)
// extend(extend(wa, f), g) = extend(wa, (w) => g(extend(w, f)))
// map(fa, f) = extend(fa, (w) => f(extract(w)))
import type { Suite } from '../../law/suite.js';
import type { Shape } from '../../shape/shape.js';
import { equation } from '../equation.js';
import { arrow } from '../kinds/arrow.js';
import type { Anything, Fn, Laws, Operation, Operations } from '../options.js';
import { persistence, readOnly } from '../persistence.js';
import { type Container, type ContainerOptions, containerSuite, type Mapping } from './container.js';
import { mapAgrees } from './functor.js';

export interface ComonadOptions<F> extends ContainerOptions<F> {
  /** The element in focus. */
  readonly extract: Operation<[wa: F], unknown>;
  /** Replaces each element by what `f` makes of the container focused on it. */
  readonly extend: Operation<[wa: F, f: (w: F) => Anything], F>;
  readonly map?: Mapping<F>;
}

const COMONAD = { extract: 'function', extend: 'function', map: 'function?' } as const;

/**
 * `extend` shows a function each element in its context, and `extract` reads the one in focus.
 * @example
 * export const tails = comonadLaws('non-empty array', {
 *   shape: (element) => t.array(element, { minLength: 1 }),
 *   extract: (wa) => wa[0],
 *   extend: (wa, f) => wa.map((_, index) => f(wa.slice(index))),
 * });
 */
export function comonadLaws<F>(name: string, options: ComonadOptions<F>): Suite {
  return containerSuite('comonadLaws', name, options, COMONAD, comonad);
}

export function comonad(F: Container, { extract, extend, map }: Operations<typeof COMONAD>): Laws {
  const mapByExtend = (fa: unknown, f: Fn): unknown => extend(fa, (w: unknown) => f(extract(w)));
  return [
    map && mapAgrees(F, map, 'extend', 'extend(fa, (w) => f(extract(w)))', mapByExtend),
    readOnly(
      equation(F, {
        name: 'extend left identity',
        equation: 'extend(wa, extract) = wa',
        meaning: 'Replacing each element by the one in focus there must change nothing.',
        given: { wa: F.shape },
        left: ({ wa }) => extend(wa, (w: unknown) => extract(w)),
        right: ({ wa }) => wa,
      }),
      'extract',
      'wa',
      (wa) => extract(wa()),
    ),
    equation(F.elements, {
      name: 'extend right identity',
      equation: 'extract(extend(wa, f)) = f(wa)',
      meaning: 'At the focus, extend must show f the container as it is.',
      given: { wa: F.small, f: summary(F) },
      left: ({ wa, f }) => extract(extend(wa, f)),
      right: ({ wa, f }) => f(wa),
    }),
    extension(F, { extend }),
  ];
}

/** What holds of `extend` even where there is no `extract`. */
export function extension(F: Container, { extend }: Record<'extend', Fn>): Laws {
  return [
    equation(F, {
      name: 'extend associativity',
      equation: 'extend(extend(wa, f), g) = extend(wa, (w) => g(extend(w, f)))',
      meaning: 'It must not matter how calls to extend are grouped.',
      given: { wa: F.small, f: summary(F), g: summary(F) },
      left: ({ wa, f, g }) => extend(extend(wa, f), g),
      right: ({ wa, f, g }) => extend(wa, (w: unknown) => g(extend(w, f))),
    }),
    persistence(F, 'extend', { wa: F.small, f: summary(F) }, extend, ['wa']),
  ];
}

/** Functions from a whole container to an element. */
function summary(F: Container): Shape<Fn> {
  return arrow(F, F.element.kind);
}
