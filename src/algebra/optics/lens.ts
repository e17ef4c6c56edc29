// get(set(s, a)) = a
// set(s, get(s)) = s
// set(set(s, a), b) = set(s, b)
import type { Suite } from '../../law/suite.js';
import { equation } from '../equation.js';
import { algebraSuite, type Laws, type Operations } from '../options.js';
import { readOnly } from '../persistence.js';
import { OPTIC, type OpticOptions, setter, subject } from './optic.js';

export interface LensOptions<S, A> extends OpticOptions<S, A> {
  readonly get: NoInfer<(whole: S) => A>;
  readonly set: NoInfer<(whole: S, part: A) => S>;
}

const LENS = { ...OPTIC, get: 'function', set: 'function' } as const;

/**
 * A getter and a setter act as a plain field does.
 * @example
 * export const age = lensLaws('age', { shape: user, focus: t.int(), get: (u) => u.age, set: (u, age) => ({ ...u, age }) });
 */
export function lensLaws<S, A>(name: string, options: LensOptions<S, A>): Suite {
  return algebraSuite('lensLaws', name, options, LENS, lens);
}

function lens({ shape, focus, get, set }: Operations<typeof LENS>): Laws {
  const [S, A] = [shape, focus].map(subject);
  return [
    equation(A, {
      name: 'set then get',
      equation: 'get(set(s, a)) = a',
      meaning: 'What was set must be what is read.',
      given: { s: shape, a: focus },
      left: ({ s, a }) => get(set(s, a)),
      right: ({ a }) => a,
    }),
    readOnly(
      equation(S, {
        name: 'get then set',
        equation: 'set(s, get(s)) = s',
        meaning: 'Putting back what was read must change nothing.',
        given: { s: shape },
        left: ({ s }) => set(s, get(s)),
        right: ({ s }) => s,
      }),
      'get',
      's',
      (s) => get(s()),
    ),
    setter(S, A, set),
  ];
}
