// Turns what a class says, two sides that must be equal, into a law.

import { sideLabels } from '../law/equation.js';
import type { Law, Values } from '../law/law.js';
import { Refutation, watchForChange } from '../law/refutation.js';
import { Mistake } from '../mistake.js';
import { DISCARD } from '../shape/build.js';
import type { Shape } from '../shape/shape.js';
import type { InferEach } from '../shape/types.js';
import { isThenable, whenReady } from '../value/inspect.js';
import { print } from '../value/print.js';
import { unsteady, whyIncomparable, withAdvice } from './diagnosis.js';
import { shareAnswers } from './kinds/arrow.js';
import { caseOf, TracedVariables } from './kinds/traced.js';
import type { Fn } from './options.js';
import { demandSame, type Reading, type Subject, succeeds } from './reading.js';

type Given = Readonly<Record<string, Shape<unknown>>>;

/** One side of an equation. A variable that it uses twice comes the second time from `again`. */
type Side<V = Values> = (values: V, again: () => V) => unknown;

export interface Equation<G extends Given> extends Pick<Law, 'name' | 'equation'> {
  readonly meaning: string;
  readonly given: G;
  readonly left: Side<InferEach<G>>;
  readonly right: Side<InferEach<G>>;
}

const NOTHING = 'Both sides are undefined, which is no value of the shape. Does the operation return its result?';

/**
 * The law that two sides are equal, as `reading` compares them. Each side gets values of its own, so that code which
 * changes its arguments cannot make the two agree.
 */
export function equation<G extends Given>(reading: Reading | Subject, stated: Equation<G>): Law {
  const [left, right] = [stated.left, stated.right] as unknown as Side[];
  const labels = sideLabels(stated.equation);
  const lacksUndefined = 'shape' in reading && reading.shape.kind.admits(undefined) === false;
  const compare = (one: Side, other: Side, ours: Values, again: () => Values): unknown => {
    const theirs = again();
    const sides = [one(ours, again), other(theirs, again)] as const;
    // An operation that forgets to return would be associative and commutative.
    if (sides[0] === undefined && sides[1] === undefined && lacksUndefined) throw new Refutation({ note: NOTHING });
    return demandSame(reading, sides, [ours.input, theirs.input], labels);
  };

  const isSteady = async (values: () => Values): Promise<unknown> => {
    const repeats = (side: Side): unknown => succeeds(() => compare(side, side, values(), values));
    return (await repeats(left)) && repeats(right);
  };

  /** Two sides that differ only refute the law if each, worked out again, equals itself. */
  const reconsider = async (thrown: unknown, again: () => Values): Promise<unknown> => {
    if (!(thrown instanceof Refutation || thrown instanceof Mistake)) throw thrown;
    if (await isSteady(again)) throw withAdvice(reading, thrown);
    // Values that hold fresh ids, or parts compared by identity, differ from their twins: the sides must share them.
    const values = again();
    shareAnswers(caseOf(values).build);
    try {
      return await compare(left, right, values, () => values);
    } catch (last) {
      throw whyIncomparable(reading, last) ?? ((await isSteady(() => values)) ? last : unsteady(reading, last));
    }
  };

  return {
    name: stated.name,
    equation: stated.equation,
    meaning: stated.meaning,
    variables: variablesOf(reading, stated.given),
    whenStarved: 'Either the shape turns most values down, or its equality says that they differ from themselves.',
    check(values, again) {
      try {
        const result = compare(left, right, values, again);
        return isThenable(result) ? result.then(undefined, (thrown) => reconsider(thrown, again)) : result;
      } catch (thrown) {
        return reconsider(thrown, again);
      }
    },
  };
}

/** The law that an operation leaves its `watched` arguments, those of the subject's type, as they were. */
export function persistence(
  subject: Subject,
  operation: string,
  given: Given,
  run: Fn,
  watched = Object.keys(given).filter((key) => given[key] === subject.shape),
): Law {
  const names = Object.keys(given);
  const note = `${operation} changed its argument. It must give a new value instead.`;
  const kept = (key: string, values: Values, again: () => Values): unknown => {
    const [after, before] = [values[key], again()];
    const same = (one: unknown, other: unknown): unknown =>
      demandSame(subject, [one, other], [values.input, before.input], [`${key} after`, `${key} before`], note);
    return whenReady(
      succeeds(() => same(again()[key], again()[key])),
      (hasTwin) => {
        // A value that no twin equals can only be compared with a picture of itself.
        const unchanged = hasTwin ? undefined : watchForChange(() => print(after, subject.shape.kind.guide));
        regardless(() => run(...names.map((name) => values[name])));
        return unchanged ? unchanged(key, note) : same(after, before[key]);
      },
    );
  };
  return {
    name: `${operation} persistence`,
    equation: `${operation}(${names.join(', ')}) leaves ${watched.join(' and ')} unchanged`,
    meaning: `${operation} must not change what it is given: no law can be relied on if it does.`,
    variables: variablesOf(subject, given),
    check: (_, again) =>
      watched.reduce<unknown>((earlier, key) => whenReady(earlier, () => kept(key, again(), again)), true),
  };
}

/** Runs an operation only for what it does to its arguments. If it throws, the laws about its result report that. */
function regardless(run: () => unknown): void {
  try {
    const result = run();
    if (result instanceof Promise) result.catch(() => {});
  } catch (thrown) {
    if (thrown === DISCARD || thrown instanceof Mistake) throw thrown;
  }
}

function variablesOf({ input }: Reading, given: Given): TracedVariables {
  const kinds = Object.fromEntries(Object.entries(given).map(([key, shape]) => [key, shape.kind]));
  return new TracedVariables(input ? { ...kinds, input } : kinds);
}
