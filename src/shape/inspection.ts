// Whether a value that the user's code gave belongs to a shape.
import { print } from '../value/print.js';

/** Yes, no, or `undefined` where the shape cannot tell. */
export type Answer = boolean | undefined;

/** The part of a value that is outside its shape. */
export interface Misfit {
  /** The way to that part, as it would follow a variable's name: `.items[2]`. Empty for the whole value. */
  readonly path: string;
  readonly value: unknown;
  /** Completes a sentence that begins with the part: `is above the maximum, 9`. */
  readonly reason: string;
}

interface Admitting {
  admits(value: unknown, inspection?: Inspection): Answer;
}

/** Asks `Kind.admits` for an exact answer, and keeps the reason for a refusal. */
export class Inspection {
  misfit: Misfit | undefined;

  /** Gives `holds`, and records the reason if that is false. */
  demand(holds: boolean, value: unknown, reason: string): boolean {
    if (!holds) this.misfit = { path: '', value, reason };
    return holds;
  }

  /** Whether an amount is within the bounds that were stated. It is the value itself, unless `name` calls it its length. */
  within<T>(value: unknown, amount: T, { min, max }: { readonly min?: T; readonly max?: T }, name?: string): boolean {
    const isBelow = min != null && amount < min;
    if (!isBelow && (max == null || !(amount > max))) return true;
    const bound = isBelow ? `below the minimum, ${print(min)}` : `above the maximum, ${print(max)}`;
    return this.demand(false, value, `${name ? `has ${name} ${amount}, which is` : 'is'} ${bound}`);
  }

  /** Inspects a value, or with a `step` a part of one: an index, a key, or a function that writes the step. */
  part(kind: Admitting, value: unknown, step?: number | string | (() => string)): Answer {
    this.misfit = undefined;
    const answer = kind.admits(value, this);
    if (answer !== false) return answer;
    const inner = this.misfit ?? { path: '', value, reason: 'is not a value of the shape' };
    this.misfit = { ...inner, path: writeStep(step) + inner.path };
    return false;
  }

  /** No if any of the answers is no; otherwise unknown if any is unknown. */
  every<T>(items: readonly T[], ask: (item: T, index: number) => Answer): Answer {
    let all: Answer = true;
    for (let index = 0; index < items.length; index++) {
      const answer = ask(items[index], index);
      if (answer === false) return false;
      all &&= answer;
    }
    return all;
  }
}

function writeStep(step: number | string | (() => string) | undefined): string {
  if (step === undefined || typeof step === 'function') return step?.() ?? '';
  return typeof step === 'string' && /^[A-Za-z_$][\w$]*$/.test(step) ? `.${step}` : `[${print(step)}]`;
}

/**
 * Whether a value has the type, literals, filters and stated bounds of a shape. Default ranges and lengths are no stated
 * bounds. It runs the user's filters. A value that contains itself, or is too deep for the stack, is `unknown`.
 */
export function membership(kind: Admitting, value: unknown): 'member' | 'unknown' | Misfit {
  const inspection = new Inspection();
  try {
    const answer = inspection.part(kind, value);
    return answer ? 'member' : (answer === false && inspection.misfit) || 'unknown';
  } catch (thrown) {
    if (thrown instanceof RangeError) return 'unknown';
    throw thrown;
  }
}
