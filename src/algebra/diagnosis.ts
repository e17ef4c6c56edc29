// Why two sides differ, where the cause may lie in how they are compared and not in the law.
import { isDeepStrictEqual } from 'node:util';
import { Refutation } from '../law/refutation.js';
import { Mistake } from '../mistake.js';
import { DISCARD } from '../shape/build.js';
import { Incomparable } from '../value/compare.js';
import { isThenable } from '../value/inspect.js';
import { Printer } from '../value/print.js';
import { samplesOf } from './kinds/samples.js';
import type { Reading, Subject } from './reading.js';

const HOW_TO_COMPARE = 'Say how to compare them, with the option observe: (value, input) => … or shape.withEquals(…).';
const IMPURE = 'A side differs from itself too: the code is not pure, or the equality uses === where NaN can come.';
const CURRIED = 'A side is a function. If an operation is curried, wrap it, as in map: (fa, f) => map(f)(fa).';

/** What to throw for two sides that differ, where one also differs from itself. */
export function unsteady(reading: Reading | Subject, thrown: unknown): unknown {
  if (!(thrown instanceof Refutation && thrown.evidence.sides)) return thrown;
  const [left, right] = thrown.evidence.sides;
  // An equality that does not know some element, such as NaN, says nothing about two sides that are built alike.
  if (isDeepStrictEqual(left.value, right.value)) return DISCARD;
  const [simplest] = 'shape' in reading ? samplesOf(reading.shape.kind) : [];
  const isCurried = typeof simplest !== 'function' && [left, right].some(({ value }) => typeof value === 'function');
  return new Refutation({ ...thrown.evidence, note: isCurried ? CURRIED : IMPURE });
}

/** `withEquals` can tell two closures or promises apart, but the report cannot show how they differ. */
export function withAdvice({ observe }: Reading, thrown: Refutation | Mistake): Error {
  if (observe || thrown instanceof Mistake) return thrown;
  const { at, sides } = thrown.evidence;
  const isHidden = at?.guide?.equals && sides?.every(({ value }) => typeof value === 'function' || isThenable(value));
  const note = 'To see what each side gives, add the option observe: (value, input) => …';
  return isHidden ? new Refutation({ ...thrown.evidence, note }) : thrown;
}

/** Where the sides differ only because the type is made of closures or is sealed, the mistake that says what to do. */
export function whyIncomparable(reading: Reading | Subject, thrown: unknown): Mistake | undefined {
  if (reading.observe || !('shape' in reading)) return undefined;
  if (thrown instanceof Incomparable) return new Incomparable(thrown.className, HOW_TO_COMPARE);
  if (thrown instanceof Mistake) return thrown;
  const at = thrown instanceof Refutation ? thrown.evidence.at : undefined;
  if (typeof at?.left !== 'function' || typeof at.right !== 'function' || at.guide?.equals) return undefined;
  // Two elements that are functions may really differ, but the simplest value holds no such element.
  const [simplest] = samplesOf(reading.shape.kind);
  const printer = new Printer();
  printer.write(simplest, reading.guide);
  return printer.metHiddenState ? new Mistake(`The values are functions, or hold them. ${HOW_TO_COMPARE}`) : undefined;
}
