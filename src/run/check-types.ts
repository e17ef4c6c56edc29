// What `check` and `testLaws` take and give.
import type { LawReport } from '../report/json.js';

/** A suite, a list of them, or a module that exports some. */
export type Suites = object;

/** A suite's own `cases` and `timeout` win over these. */
export interface CheckOptions {
  /** Cases for each law. */
  readonly cases?: number;
  readonly seed?: number;
  /** Milliseconds for one async case. */
  readonly timeout?: number;
  /** A warning fails its law. */
  readonly strict?: boolean;
  /** Stop at the first counterexample. */
  readonly bail?: boolean;
}

/** The fields of a law in the JSON report, and its explanation. */
export interface CheckedLaw extends LawReport {
  /** What the terminal report says under the law's name. Empty for a law that held with no warning. */
  readonly text: string;
}

export interface CheckResult {
  /** Every law held, or is a known failure. */
  readonly ok: boolean;
  readonly seed: number;
  readonly laws: readonly CheckedLaw[];
  /** The whole terminal report, without colour. */
  readonly text: string;
}
