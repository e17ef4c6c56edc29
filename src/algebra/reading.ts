// How two values of the type under test are compared: by their shape, or by what an observation makes of them.
import { demandEqual, Refutation } from '../law/refutation.js';
import { Mistake } from '../mistake.js';
import { type Build, unlessDiscarded } from '../shape/build.js';
import type { Kind } from '../shape/kind.js';
import { TupleKind } from '../shape/kinds/product.js';
import { firstListed } from '../shape/listing.js';
import type { Shape, ShapeLike } from '../shape/shape.js';
import { areEqual } from '../value/compare.js';
import { type Guide, settle } from '../value/guide.js';
import { equalsMethod, isObject, isThenable, whenReady } from '../value/inspect.js';
import { samplesOf } from './kinds/samples.js';
import type { Anything, Fn, Operation, Operations } from './options.js';

/** For a type whose values are functions or promises, and so cannot be compared as they stand. */
export interface Observed<T> {
  /**
   * Runs a value and gives plain data, or a promise of it. Values are equal if what it gives is.
   * @example observe: (parser, input) => parser(input)
   */
  readonly observe?: Operation<[value: T, input: Anything], unknown>;
  /** The second argument of `observe`. By default it is an element, or anything at all. */
  readonly input?: ShapeLike;
}

export const OBSERVED = { observe: 'function?', input: 'shape?' } as const;

export interface Reading {
  /** Reads what `observe` gives or, without that, the values. */
  readonly guide?: Guide;
  readonly observe?: Fn;
  /** The second argument of `observe`, if it takes one. */
  readonly input?: Kind;
  /** Makes sure that `observe` can give something other than `undefined`. */
  readonly checkSight?: () => Promise<true>;
}

/** The type under test. */
export interface Subject extends Reading {
  readonly shape: Shape<unknown>;
}

/** How many of the simplest inputs a generated function tries on its argument, to tell it from another. */
const INPUTS = 4;

export function subjectOf(
  where: string,
  shape: Shape<unknown>,
  { observe, input }: Operations<typeof OBSERVED>,
  anyInput: Kind,
): Subject {
  if (!observe && input) throw new Mistake(`${where}: "input" is the second argument of "observe". Give that too.`);
  if (!observe) return { shape, guide: shape.kind.guide };
  const inputKind = input?.kind ?? (observe.length > 1 ? anyInput : undefined);
  const probes = new TupleKind([shape.kind, ...(inputKind ? [inputKind] : [])]);
  let sight: Promise<true> | undefined;
  return { shape, observe, input: inputKind, checkSight: () => (sight ??= refuseBlind(where, observe, probes)) };
}

/** An observation that forgets to return would make every law hold. */
async function refuseBlind(where: string, observe: Fn, probes: Kind): Promise<true> {
  for (const probe of samplesOf(probes)) if ((await observe(...(probe as unknown[]))) !== undefined) return true;
  throw new Mistake(`${where}: observe gave undefined for every value tried, so all look alike. Return its result.`);
}

/** Throws a refutation that carries both values unless they are equal. It gives a promise where it must wait. */
export function demandSame(
  { guide, observe, checkSight }: Reading,
  [left, right]: readonly [unknown, unknown],
  inputs: readonly [unknown, unknown],
  labels: readonly [string, string],
  note?: string,
): unknown {
  if (!observe) return demandEqual(left, right, { guide, labels, note });
  const label = (side: string): string => `observe(${side})`;
  return whenReady(observe(left, inputs[0]), (one) =>
    whenReady(observe(right, inputs[1]), (other) =>
      one === undefined && other === undefined
        ? checkSight?.()
        : demandEqual(one, other, { guide, labels: [label(labels[0]), label(labels[1])], note }),
    ),
  );
}

/** Whether values are compared as they stand. The user's own way to compare them may use them up, as it does an iterator. */
export function isStructural({ guide, observe }: Reading): boolean {
  return !observe && !guide?.equals;
}

/** Whether a comparison succeeds, or a promise of that. */
export function succeeds(compare: () => unknown): unknown {
  const refuted = (thrown: unknown): false => {
    if (thrown instanceof Refutation || thrown instanceof Mistake) return false;
    throw thrown;
  };
  try {
    const result = compare();
    return isThenable(result) ? result.then(() => true, refuted) : true;
  } catch (thrown) {
    return refuted(thrown);
  }
}

/** Equality for a generated function, which cannot wait. When in doubt it says yes: that function is still pure. */
export function looksSame({ guide, observe, input }: Reading, left: unknown, right: unknown, build: Build): boolean {
  if (left === right) return true;
  try {
    if (!observe) return areEqual(left, right, guide) || [left, right].every((one) => disownsItself(one, guide));
    const recipes = input ? firstListed(input.listing, INPUTS).map(({ recipe }) => recipe) : [0];
    return recipes.every((recipe) => {
      const see = (value: unknown): unknown => unlessDiscarded(() => observe(value, input?.build(recipe, build)));
      const seen = [see(left), see(right)];
      if (!seen.some(isThenable)) return areEqual(seen[0], seen[1], guide);
      void Promise.allSettled(seen);
      return true;
    });
  } catch (thrown) {
    if (thrown instanceof Refutation || thrown instanceof Mistake) return thrown instanceof Mistake;
    throw thrown;
  }
}

/** Whether a value's own equality says that it differs from itself, as many do of one that holds NaN. */
function disownsItself(value: unknown, outer: Guide | undefined): boolean {
  const equals = settle(outer, value, 'equals')?.equals;
  if (equals) return equals(value, value) === false;
  return isObject(value) && equalsMethod(value)?.(value) === false;
}
