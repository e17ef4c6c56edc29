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

type Runner = typeof import('./in-process.js');

const RUNNER = Symbol.for('adtlaws.runner');
if (!(RUNNER in globalThis)) Object.defineProperty(globalThis, RUNNER, { value: () => import('./in-process.js') });

/** @internal Every law file imports this module, and few check laws. Of two copies of adtlaws, the first serves both. */
export const loadRunner: () => Promise<Runner> = Reflect.get(globalThis, RUNNER);

/**
 * Checks laws in this process, for any test runner. A broken law does not reject the promise: look at `ok`.
 * @example
 * const { ok, text } = await check(await import('./list.laws.js'));
 * assert.ok(ok, text);
 */
export async function check(suites: Suites, options: CheckOptions = {}): Promise<CheckResult> {
  const { checkAll } = await loadRunner();
  return checkAll(suites, options);
}
