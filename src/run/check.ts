import type { CheckOptions, CheckResult, Suites } from './check-types.js';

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
