import { Mistake } from '../mistake.js';
import { difference, type Strictness } from '../value/compare.js';
import type { Difference } from '../value/difference.js';
import type { Guide } from '../value/guide.js';
import { print } from '../value/print.js';
import { Snapshot } from '../value/snapshot.js';
import { areSurelyEqual, remember, rememberBy } from '../value/twin.js';
import type { Task } from '../value/waiting.js';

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
  readonly at?: Difference;
  readonly facts?: readonly Exhibit[];
  readonly note?: string;
  /** The case as statements, one a line, which a report prints in place of the inputs. */
  readonly script?: () => readonly string[];
}

/** How a check says that a law does not hold, when there is more to show than `false`. */
export class Refutation extends Error {
  override readonly name = 'Refutation';

  constructor(public evidence: Evidence) {
    super();
  }

  /** Printed on demand: shrinking makes thousands of these and reads none. */
  override get message(): string {
    const { sides, note = 'The law does not hold.' } = this.evidence;
    return sides?.map(({ value, guide }) => print(value, guide)).join(' is not equal to ') ?? note;
  }
}

export interface Comparing {
  readonly strictness?: Strictness;
  readonly guide?: Guide;
  readonly labels?: readonly [string, string];
  readonly facts?: readonly Exhibit[];
  readonly note?: string;
}

/** Gives `true` if two values are equal, and otherwise throws a refutation that carries both. */
export function demandEqual(left: unknown, right: unknown, how: Comparing = {}): true | Promise<true> {
  const found = difference(left, right, how.guide, how.strictness);
  if (found === undefined) return true;
  const refute = (at: Difference | undefined): true => {
    if (!at) return true;
    const { guide, labels, facts, note } = how;
    const side = (value: unknown, index: number): Exhibit => ({ label: labels?.[index], value, guide });
    throw new Refutation({ sides: [side(left, 0), side(right, 1)], at, facts, note });
  };
  return found instanceof Promise ? found.then(refute) : refute(found);
}

/** A value that is shown as it is now, whatever is done to it before the report is written. */
export function exhibit(label: string, value: unknown, guide: Guide | undefined): Exhibit {
  const memory = rememberBy(new Snapshot(value), guide);
  return new LateExhibit(label, memory.was, guide);
}

/** An exhibit whose value is only worked out for a report. */
class LateExhibit implements Exhibit {
  constructor(
    readonly label: string,
    private readonly find: () => unknown,
    readonly guide: Guide | undefined,
  ) {}

  get value(): unknown {
    return this.find();
  }
}

/**
 * Runs a check that hands its `values` to the code under test, and then needs them as they were built. A twin from `again`
 * mostly serves. If the check fails and the twin is not equal to the values, the cause may be a fresh id or a clock, so the
 * check is run again on values that are remembered.
 */
export function* withTwin<V>(
  values: V,
  again: () => V,
  guide: Guide | undefined,
  check: (values: V, asBuilt: () => V) => Task,
): Task {
  try {
    yield* check(values, again);
  } catch (thrown) {
    if (!(thrown instanceof Refutation || thrown instanceof Mistake) || areSurelyEqual(values, again(), guide))
      throw thrown;
    const fresh = again();
    yield* check(fresh, remember(fresh, again, guide).was);
  }
}
