// The builder for functions of which nothing better is known.

import { checkFunctions, checkKeys, Mistake, sortOf } from '../mistake.js';
import { tupleKind } from '../shape/t.js';
import type { Arguments, Shapes } from '../shape/types.js';
import { type Law, Variables } from './law.js';
import { Refutation } from './refutation.js';
import { checkSuite, entriesOf, makeSuite, type Suite, type SuiteOptions } from './suite.js';

export interface CrashCheck<Args> {
  readonly args: Args;
  readonly run: (...args: Arguments<Args>) => unknown;
  /** The throws that are meant: those whose text matches, or with `true` any that is no crash. */
  readonly throws?: true | RegExp;
  /** What the result must satisfy. By default it must not be `undefined`; `'anything'` allows that too. */
  readonly gives?: 'anything' | ((result: unknown) => boolean);
}

type Checked = Record<string, CrashCheck<Shapes>>;

/** What the engine says when code goes wrong, and what people say where they thought that it could not. */
const CRASH =
  /^ReferenceError|^TypeError: (Cannot (read|set|destructure|assign to|use 'in'|mix|convert (undefined|a ))|Reduce of empty|.* is not (a function|iterable|a constructor))|^RangeError: (Maximum call stack|Invalid (\w+ length|time value|count value))|unreachable|exhaustive/i;

/**
 * Calls each function with generated arguments. It must give a result, and throw only what it means to.
 * @example
 * export const crashes = crashChecks('order', { cancel: { args: [anyOrder], run: cancel, throws: /shipped/ } });
 */
export function crashChecks<const Checks>(
  name: string,
  checks: { readonly [K in keyof Checks]: CrashCheck<Checks[K]> },
  options: SuiteOptions = {},
): Suite {
  const where = checkSuite('crashChecks', name, options, []);
  const entries = entriesOf(`${where}: the second argument`, checks as unknown as Checked);
  if (entries.length === 0) throw new Mistake(`${where} has nothing to check. Give it at least one function.`);
  const laws = entries.map(([label, check]) => crashLaw(`${where}: ${label}`, label, check));
  return makeSuite({}, { name }, options, laws);
}

function crashLaw(where: string, name: string, check: CrashCheck<Shapes>): Law {
  checkKeys(where, check, ['args', 'run', 'throws', 'gives']);
  checkFunctions(where, check, ['run'], check.gives === 'anything' ? [] : ['gives']);
  const { run, throws, gives = (result) => result !== undefined } = check;
  if (throws !== undefined && throws !== true && !(throws instanceof RegExp)) {
    throw new Mistake(`${where}: throws must be true or a regular expression, but is ${sortOf(throws)}.`);
  }
  const { parts } = tupleKind(`${where}: args`, check.args);
  const names = parts.map((_, at) => (at < 26 ? String.fromCharCode(97 + at) : `a${at}`));
  const called = `${name}(${names.join(', ')})`;
  const checkResult = (value: unknown): void => {
    if (gives !== 'anything' && !gives(value)) throw new Refutation({ facts: [{ label: called, value }] });
  };
  const checkThrown = (thrown: unknown): void => {
    const text = String(thrown);
    if (!(throws === true ? !CRASH.test(text) : throws && text.search(throws) >= 0)) throw thrown;
  };
  return {
    name,
    equation: `${called} does not crash`,
    meaning: 'It must give a result for every input, and throw only what it means to.',
    variables: new Variables(Object.fromEntries(names.map((one, at) => [one, parts[at]]))),
    check(values) {
      let result: unknown;
      try {
        result = run(...names.map((one) => values[one]));
      } catch (thrown) {
        return checkThrown(thrown);
      }
      return result instanceof Promise ? result.then(checkResult, checkThrown) : checkResult(result);
    },
  };
}
