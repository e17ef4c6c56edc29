// What lenses, prisms and optionals have in common.
import type { Law } from '../../law/law.js';
import type { SuiteOptions } from '../../law/suite.js';
import { Shape, type ShapeLike } from '../../shape/shape.js';
import { equation } from '../equation.js';
import { MatchingKind } from '../kinds/matching.js';
import type { Fn, Laws } from '../options.js';
import { persistence } from '../persistence.js';
import type { Reading, Subject } from '../reading.js';

export interface OpticOptions<S, A> extends SuiteOptions {
  /** The whole. */
  readonly shape: ShapeLike<S>;
  /** The part. */
  readonly focus: ShapeLike<A>;
}

export const OPTIC = { shape: 'shape', focus: 'shape' } as const;

export function subject(shape: Shape<unknown>): Subject {
  return { shape, guide: shape.kind.guide };
}

/** What holds of `set` whether or not the part is always there. */
export function setter(S: Subject, A: Subject, set: Fn): Laws {
  return [
    equation(S, {
      name: 'set twice',
      equation: 'set(set(s, a), b) = set(s, b)',
      meaning: 'Setting the part again must leave no trace of the first time.',
      given: { s: S.shape, a: A.shape, b: A.shape },
      left: ({ s, a, b }) => set(set(s, a), b),
      right: ({ s, b }) => set(s, b),
    }),
    persistence(S, 'set', { s: S.shape, a: A.shape }, set, ['s']),
  ];
}

/** A law about the wholes in which `preview` finds the part, or about those in which it does not. */
export function where(
  preview: Fn,
  outcome: 'finds' | 'misses',
  shape: Shape<unknown>,
  law: (wholes: Shape<unknown>) => Law,
): Law {
  const matches = (s: unknown): boolean => (preview(s) === undefined) === (outcome === 'misses');
  const whenStarved =
    outcome === 'finds'
      ? 'preview hardly ever found the part. Give a shape whose values often have it.'
      : 'preview hardly ever gave undefined. Give a shape whose values can lack the part, or use lensLaws.';
  return { ...law(new Shape(new MatchingKind(shape.kind, matches))), whenStarved };
}

/** How to compare a part that may be missing. The user's equality is not asked about `undefined`. */
export function part(focus: Shape<unknown>): Reading {
  const { guide } = focus.kind;
  return { guide: guide && { pick: (value) => (value === undefined ? undefined : guide) } };
}
