// preview(review(a)) = a
// preview(s) is found ⇒ review(preview(s)) = s
import type { Suite } from '../../law/suite.js';
import { t } from '../../shape/t.js';
import { equation } from '../equation.js';
import { algebraSuite, type Laws, type Operations } from '../options.js';
import { readOnly } from '../persistence.js';
import { OPTIC, type OpticOptions, part, subject, where } from './optic.js';

export interface PrismOptions<S, A> extends OpticOptions<S, A> {
  /** The part, or `undefined` for a whole of another case. */
  readonly preview: NoInfer<(whole: S) => A | undefined>;
  /** Builds the whole from the part. */
  readonly review: NoInfer<(part: A) => S>;
}

const PRISM = { ...OPTIC, preview: 'function', review: 'function' } as const;

/**
 * Matching one case of a type, and building it, undo each other.
 * @example
 * export const single = prismLaws('single', {
 *   shape: t.array(t.int()), focus: t.int(), preview: (xs) => (xs.length === 1 ? xs[0] : undefined), review: (x) => [x],
 * });
 */
export function prismLaws<S, A>(name: string, options: PrismOptions<S, A>): Suite {
  return algebraSuite('prismLaws', name, options, PRISM, prism);
}

function prism({ shape, focus, preview, review }: Operations<typeof PRISM>): Laws {
  // Where chance would never hit the case, those that review builds are a start, and their neighbours follow.
  const wholes = t.union(shape, focus.map(review));
  return [
    readOnly(
      equation(part(focus), {
        name: 'review then preview',
        equation: 'preview(review(a)) = a',
        meaning: 'A whole that was built from a part must match, and give that part.',
        given: { a: focus },
        left: ({ a }) => preview(review(a)),
        right: ({ a }) => a,
      }),
      'review',
      'a',
      (a) => review(a()),
    ),
    where(preview, 'finds', wholes, (s) =>
      readOnly(
        equation(subject(shape), {
          name: 'preview then review',
          equation: 'preview(s) is found ⇒ review(preview(s)) = s',
          meaning: 'A whole that matches must hold nothing but its part.',
          given: { s },
          left: ({ s }) => review(preview(s)),
          right: ({ s }) => s,
        }),
        'preview',
        's',
        (s) => preview(s()),
      ),
    ),
  ];
}
