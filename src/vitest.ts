// `adtlaws/vitest`. Only this entry point imports vitest.
import { setImmediate } from 'node:timers/promises';
import { describe, test } from 'vitest';
import { failureText } from './report/failure.js';
import { groupBy, isBroken } from './report/totals.js';
import { loadRunner } from './run/check.js';
import type { CheckOptions, Suites } from './run/check-types.js';
import type { Subject } from './run/in-process.js';
import type { Supervisor } from './search/supervisor.js';

const { checkLaw, checkOptions, subjectsOf } = await loadRunner();

/** A law is many cases, each with a time limit of its own, so vitest's limit for a whole test is turned off. */
const NO_TIME_LIMIT = 0;
const PAUSE_EVERY_MS = 1000;

const now = performance.now.bind(performance);
let lastPause = now();

/** Lets the event loop turn now and then. vitest 3 fails a run whose worker answers no message for a minute. */
const PAUSING: Supervisor = {
  step: () => undefined,
  settle: () => {
    if (now() - lastPause < PAUSE_EVERY_MS) return undefined;
    lastPause = now();
    return setImmediate();
  },
};

/**
 * Makes a vitest test of each law.
 * @example
 * import * as laws from './list.laws.js';
 * testLaws(laws);
 */
export function testLaws(suites: Suites, options: Omit<CheckOptions, 'bail'> = {}): void {
  checkOptions('testLaws()', options);
  const declare = (subject: Subject): void =>
    test(subject.about.name, { timeout: NO_TIME_LIMIT }, async () => {
      const outcome = await checkLaw(subject, { ...options, supervisor: PAUSING });
      if (isBroken(outcome)) throw failureOf(subject, failureText(outcome));
      if (outcome.status === 'known' || outcome.warnings) console.info(failureText(outcome));
    });
  for (const subjects of groupBy(subjectsOf('testLaws()', suites), ({ about }) => about.title)) {
    const [{ about }] = subjects;
    if (subjects.length === 1 && about.name === about.title) declare(subjects[0]);
    else describe(about.title, () => subjects.forEach(declare));
  }
}

/** Its stack is the law's own line, which vitest then quotes. */
function failureOf({ definition }: Subject, text: string): Error {
  const error = new Error(`\n${text}`);
  error.name = 'LawFailure';
  const at = definition.location();
  error.stack = `${error.name}: ${error.message}${at ? `\n    at ${at.file}:${at.line}:${at.column}` : ''}`;
  return error;
}
