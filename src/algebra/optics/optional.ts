// preview(s) is found ⇒ preview(set(s, a)) = a
// preview(s) is found ⇒ set(s, preview(s)) = s
// preview(s) is undefined ⇒ set(s, a) = s
// set(set(s, a), b) = set(s, b)
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import { algebraSuite, type Laws, type Operations } from '../options.js';
import { readOnly } from '../persistence.js';
import { OPTIC, type OpticOptions, part, setter, subject, where } from './optic.js';

export interface OptionalOptions<S, A> extends OpticOptions<S, A> {
  /** The part, or `undefined` for a whole that lacks it. */
  readonly preview: NoInfer<(whole: S) => A | undefined>;
  /** Replaces the part if it is there. */
  readonly set: NoInfer<(whole: S, part: A) => S>;
}

const OPTIONAL = { ...OPTIC, preview: 'function', set: 'function' } as const;

/**
 * A lens on a part that may be missing.
 * @example
 * export const head = optionalLaws('head', {
 *   shape: t.array(t.int()), focus: t.int(), preview: (xs) => xs[0], set: (xs, x) => (xs.length ? xs.with(0, x) : xs),
 * });
 */
export function optionalLaws<S, A>(name: string, options: OptionalOptions<S, A>): Suite {
  return algebraSuite('optionalLaws', name, options, OPTIONAL, optional);
}

function optional({ shape, focus, preview, set }: Operations<typeof OPTIONAL>): Laws {
  const [S, A] = [shape, focus].map(subject);
  return [
    where(preview, 'finds', shape, (s) =>
      equation(part(focus), {
        name: 'set then preview',
        equation: 'preview(s) is found ⇒ preview(set(s, a)) = a',
        meaning: 'Where the part is there, what was set must be what is read.',
        given: { s, a: focus },
        left: ({ s, a }) => preview(set(s, a)),
        right: ({ a }) => a,
      }),
    ),
    where(preview, 'finds', shape, (s) =>
      readOnly(
        equation(S, {
          name: 'preview then set',
          equation: 'preview(s) is found ⇒ set(s, preview(s)) = s',
          meaning: 'Putting back what was read must change nothing.',
          given: { s },
          left: ({ s }) => set(s, preview(s)),
          right: ({ s }) => s,
        }),
        'preview',
        's',
        (s) => preview(s()),
      ),
    ),
    where(preview, 'misses', shape, (s) =>
      equation(S, {
        name: 'set on a miss',
        equation: 'preview(s) is undefined ⇒ set(s, a) = s',
        meaning: 'Where the part is missing, set must change nothing.',
        given: { s, a: focus },
        left: ({ s, a }) => set(s, a),
        right: ({ s }) => s,
      }),
    ),
    setter(S, A, set),
  ];
}
