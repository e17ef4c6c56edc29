// Turns what a class says, two sides that must be equal, into a law.
import { isDeepStrictEqual } from 'node:util';
import { assume } from '../law/check.js';
import { sideLabels } from '../law/equation.js';
import type { Law, Values } from '../law/law.js';
import { Refutation, watchForChange } from '../law/refutation.js';
import { Mistake } from '../mistake.js';
import { DISCARD } from '../shape/build.js';
import type { Shape } from '../shape/shape.js';
import type { InferEach } from '../shape/types.js';
import { isThenable, whenReady } from '../value/inspect.js';
import { Printer, print } from '../value/print.js';
import { shareAnswers } from './kinds/arrow.js';
import { samplesOf } from './kinds/samples.js';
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

const HOW_TO_COMPARE = 'Say how to compare them, with the option observe: (value, input) => … or shape.withEquals(…).';

/**
 * The law that two sides are equal, as `reading` compares them. Each side gets values of its own, so that code which
 * changes its arguments cannot make the two agree.
 */
export function equation<G extends Given>(reading: Reading | Subject, stated: Equation<G>): Law {
  const [left, right] = [stated.left, stated.right] as unknown as Side[];
  const labels = sideLabels(stated.equation);
  const compare = (one: Side, other: Side, ours: Values, again: () => Values): unknown => {
    const theirs = again();
    return demandSame(reading, [one(ours, again), other(theirs, again)], [ours.input, theirs.input], labels);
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
      // An equality that does not know some element, such as NaN, says nothing about two sides that are built alike.
      const sides = last instanceof Refutation ? last.evidence.sides : undefined;
      assume(!sides || !isDeepStrictEqual(sides[0].value, sides[1].value) || (await isSteady(() => values)));
      throw whyIncomparable(reading, last) ?? last;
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

/** `withEquals` can tell two closures or promises apart, but the report cannot show how they differ. */
function withAdvice({ observe }: Reading, thrown: Refutation | Mistake): Error {
  if (observe || thrown instanceof Mistake) return thrown;
  const { at, sides } = thrown.evidence;
  const isHidden = at?.guide?.equals && sides?.every(({ value }) => typeof value === 'function' || isThenable(value));
  const note = 'To see what each side gives, add the option observe: (value, input) => …';
  return isHidden ? new Refutation({ ...thrown.evidence, note }) : thrown;
}

/** Where the sides differ only because the type is made of closures or is sealed, the mistake that says what to do. */
function whyIncomparable(reading: Reading | Subject, thrown: unknown): Mistake | undefined {
  if (reading.observe || !('shape' in reading)) return undefined;
  // The general advice is to pass a shape to equal(), which the user of a builder never calls.
  if (thrown instanceof Mistake) return new Mistake(thrown.message.replace(/Say how with .*/, HOW_TO_COMPARE));
  const at = thrown instanceof Refutation ? thrown.evidence.at : undefined;
  if (typeof at?.left !== 'function' || typeof at.right !== 'function' || at.guide?.equals) return undefined;
  // Two elements that are functions may really differ, but the simplest value holds no such element.
  const [simplest] = samplesOf(reading.shape.kind);
  const printer = new Printer();
  printer.write(simplest, reading.guide);
  return printer.metHiddenState ? new Mistake(`The values are functions, or hold them. ${HOW_TO_COMPARE}`) : undefined;
}
