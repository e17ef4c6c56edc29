// Turns what a class says, two sides that must be equal, into a law.

import { sideLabels } from '../law/equation.js';
import type { Law, Values } from '../law/law.js';
import { Refutation } from '../law/refutation.js';
import { Mistake } from '../mistake.js';
import type { InferEach } from '../shape/types.js';
import { perform, type Task } from '../value/waiting.js';
import { aliased, type Given, isSmall, variablesOf } from './cases.js';
import { unsteady, whyIncomparable, withAdvice } from './diagnosis.js';
import { shareAnswers } from './kinds/arrow.js';
import { caseOf } from './kinds/traced.js';
import { demandSame, isStructural, type Reading, type Subject, succeeds } from './reading.js';

/** One side of an equation. A variable that it uses twice comes the second time from `again`. */
type Side<V = Values> = (values: V, again: () => V) => unknown;

export interface Equation<G extends Given> extends Pick<Law, 'name' | 'equation'> {
  readonly meaning: string;
  readonly given: G;
  readonly left: Side<InferEach<G>>;
  readonly right: Side<InferEach<G>>;
}

const NOTHING = 'Both sides are undefined, which is no value of the shape. Does the operation return its result?';

/** The law that two sides are equal, as `reading` compares them. */
export function equation<G extends Given>(reading: Reading | Subject, stated: Equation<G>): Law {
  const [left, right] = [stated.left, stated.right] as unknown as Side[];
  const labels = sideLabels(stated.equation);
  const lacksUndefined = 'shape' in reading && reading.shape.kind.admits(undefined) === false;
  const compare = (one: Side, other: Side, ours: Values, theirs: Values, again: () => Values): unknown => {
    const sides = [one(ours, again), other(theirs, again)] as const;
    // An operation that forgets to return would be associative and commutative.
    if (sides[0] === undefined && sides[1] === undefined && lacksUndefined) throw new Refutation({ note: NOTHING });
    return demandSame(reading, sides, [ours.input, theirs.input], labels);
  };

  function* isSteady(values: () => Values): Task<unknown> {
    const repeats = (side: Side): unknown => succeeds(() => compare(side, side, values(), values(), values));
    return (yield repeats(left)) && (yield repeats(right));
  }

  /** Two sides that differ only refute the law if each, worked out again, equals itself. */
  function* reconsider(thrown: unknown, again: () => Values): Task {
    if (!(thrown instanceof Refutation || thrown instanceof Mistake)) throw thrown;
    if (yield* isSteady(again)) throw withAdvice(reading, thrown);
    // Values that hold fresh ids, or parts compared by identity, differ from their twins: the sides must share them.
    const values = again();
    shareAnswers(caseOf(values).build);
    try {
      yield compare(left, right, values, values, () => values);
    } catch (last) {
      throw whyIncomparable(reading, last) ?? ((yield* isSteady(() => values)) ? last : unsteady(reading, last));
    }
  }

  /** Each side gets values of its own, so that code which changes its arguments cannot make the two agree. */
  function* apart(values: Values, again: () => Values): Task {
    try {
      yield compare(left, right, values, again(), again);
    } catch (thrown) {
      return yield* reconsider(thrown, again);
    }
    const alias = isStructural(reading) ? aliased(stated.given, values) : undefined;
    if (!alias) return;
    try {
      yield compare(left, right, alias.apply(again()), alias.apply(again()), again);
    } catch (thrown) {
      throw thrown instanceof Refutation ? new Refutation({ ...thrown.evidence, note: alias.note }) : thrown;
    }
  }

  /** To build a large case twice is slow, and the persistence laws watch for changes. So it is only done on a doubt. */
  function* together(values: Values, again: () => Values): Task {
    try {
      yield compare(left, right, values, values, again);
    } catch {
      yield* apart(again(), again);
    }
  }

  return {
    name: stated.name,
    equation: stated.equation,
    meaning: stated.meaning,
    variables: variablesOf(reading, stated.given),
    whenStarved: 'Either the shape turns most values down, or its equality says that they differ from themselves.',
    check: (values, again) => perform((isStructural(reading) && !isSmall(values) ? together : apart)(values, again)),
  };
}
