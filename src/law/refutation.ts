import { difference, type Pair } from '../value/compare.js';
import type { Guide } from '../value/guide.js';
import { print } from '../value/print.js';
import { areSurelyEqual, untouched } from '../value/twin.js';

/** A value to show with a failure, and what to call it. Sides without a label take theirs from the equation. */
export interface Exhibit {
  readonly label?: string;
  readonly value: unknown;
  readonly guide?: Guide;
}

/** What a report shows beside the inputs. */
export interface Evidence {
  /** Two values that should have been equal, and where they first differ. */
  readonly sides?: readonly [Exhibit, Exhibit];
  readonly at?: Pair;
  readonly facts?: readonly Exhibit[];
  readonly note?: string;
  /** The case as statements, one a line, which a report prints in place of the inputs. */
  readonly script?: () => readonly string[];
}

/** How a check says that a law does not hold, when there is more to show than `false`. */
export class Refutation extends Error {
  override readonly name = 'Refutation';

  constructor(readonly evidence: Evidence) {
    super();
  }

  /** Printed on demand: shrinking makes thousands of these and reads none. */
  override get message(): string {
    const { sides, note = 'The law does not hold.' } = this.evidence;
    return sides?.map(({ value, guide }) => print(value, guide)).join(' is not equal to ') ?? note;
  }
}

export interface Comparing {
  readonly guide?: Guide;
  readonly labels?: readonly [string, string];
  readonly facts?: readonly Exhibit[];
  readonly note?: string;
}

/** Gives `true` if two values are equal, and otherwise throws a refutation that carries both. */
export function demandEqual(left: unknown, right: unknown, how: Comparing = {}): true | Promise<true> {
  const found = difference(left, right, how.guide);
  if (found === undefined) return true;
  const refute = (at: Pair | undefined): true => {
    if (!at) return true;
    const { guide, labels, facts, note } = how;
    const side = (value: unknown, index: number): Exhibit => ({ label: labels?.[index], value, guide });
    throw new Refutation({ sides: [side(left, 0), side(right, 1)], at, facts, note });
  };
  return found instanceof Promise ? found.then(refute) : refute(found);
}

/** `demandEqual` against a value as it was built, whatever has been done to the `original` since. */
export function demandAsBuilt(
  left: unknown,
  original: unknown,
  twin: () => unknown,
  how: Comparing = {},
): true | Promise<true> {
  return areSurelyEqual(left, twin(), how.guide) || demandEqual(left, untouched(original, twin, how.guide), how);
}

const AS_WRITTEN: Guide = { show: String };

/** Takes a picture of a value now, and gives a function that refutes the law if the value has changed since. */
export function watchForChange(read: () => string): (subject: string, note: string) => void {
  const before = read();
  return (subject, note) => {
    void demandEqual(read(), before, { guide: AS_WRITTEN, labels: [`${subject} after`, `${subject} before`], note });
  };
}
