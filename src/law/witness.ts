// How a check tells the search more than "held" or "failed".
import { DISCARD } from '../shape/build.js';
import type { Evidence } from './refutation.js';

/** A likely bug, shown by a case in which the law still holds as stated. */
export interface Warning {
  /** Warnings of one law with the same id are one warning, and its case is shrunk for as long as it gives that id. */
  readonly id: string;
  /** What was seen, in whole sentences. */
  readonly message: string;
  /** The one line that settles it, whether it is a bug or is meant. */
  readonly settle: string;
  readonly evidence?: Evidence;
  /** It is about the whole search, as "never changes anything" is, and stands only if no case calls `clear(id)`. */
  readonly unlessCleared?: boolean;
  /** It stands only if some case calls `confirm(id)`. */
  readonly ifConfirmed?: boolean;
}

/** Takes note of what one case shows about one law. */
export interface Witness {
  warn(warning: Warning): void;
  clear(id: string): void;
  confirm?(id: string): void;
  /** Whether a report may show this run, so that evidence is worth keeping even if that is slow. */
  readonly isReporting?: boolean;
}

/** A witness that passes everything on to another. */
export function relay(witness: Witness, isReporting = witness.isReporting): Witness {
  return {
    warn: (warning) => witness.warn(warning),
    clear: (id) => witness.clear(id),
    confirm: (id) => witness.confirm?.(id),
    isReporting,
  };
}

/** A witness for the runs whose warnings nobody wants. */
export const IGNORING: Witness = { warn() {}, clear() {} };

/** The witness of a law that shares its cases with other laws, so that its failure must not end the case. */
export interface Watcher extends Witness {
  /** This case has put the law to the test. One that never says so does not count for the law. */
  checked(): void;
  /** Takes what a check of its own would throw: a refutation, a mistake, or the user's error. The first counts. */
  fail(thrown: unknown, evidence?: Evidence): void;
}

/** Thrown in place of the user's own error, to have more shown beside it. */
export class Explained {
  constructor(
    readonly thrown: unknown,
    readonly evidence: Evidence,
  ) {}
}

/**
 * One run of a case for several laws with the same variables. `watchers` has those that still want to know, by name.
 * What it does to the subject must not depend on which they are. A throw counts for all of them.
 */
export type SharedCheck = (
  values: Record<string, unknown>,
  again: () => Record<string, unknown>,
  watchers: ReadonlyMap<string, Watcher>,
) => undefined | PromiseLike<void>;

/** The check of one law that watches a shared run alone. */
export function watchedAlone(name: string, shared: SharedCheck) {
  return (values: Record<string, unknown>, again: () => Record<string, unknown>, witness: Witness): unknown => {
    const failures: unknown[] = [];
    let isChecked = false;
    const watcher: Watcher = {
      ...relay(witness),
      checked: () => {
        isChecked = true;
      },
      fail: (thrown, evidence) => void failures.push(evidence ? new Explained(thrown, evidence) : thrown),
    };
    const conclude = (): true => {
      if (failures.length > 0) throw failures[0];
      if (!isChecked) throw DISCARD;
      return true;
    };
    return shared(values, again, new Map([[name, watcher]]))?.then(conclude) ?? conclude();
  };
}

const NO_ANSWER: Warning = {
  id: 'no answer',
  message: 'The check gave undefined here, which counts as holding, although it gives true for other inputs.',
  settle: 'If undefined is a failure, end the check with "?? false". If these inputs are to be skipped, return true.',
  ifConfirmed: true,
};

/** Takes what a user's predicate gave. One that answers only sometimes has likely lost a value, as `x?.isValid()` can. */
export function noteAnswer(answer: unknown, witness: Witness): void {
  if (answer === true) witness.confirm?.(NO_ANSWER.id);
  else if (answer === undefined) witness.warn(NO_ANSWER);
}
