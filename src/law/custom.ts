import { checkFunctions, checkKeys, Mistake, sortOf } from '../mistake.js';
import { objectKind } from '../shape/t.js';
import type { Flat, InferEach, NamedShapes } from '../shape/types.js';
import { whenReady } from '../value/inspect.js';
import { Snapshot } from '../value/snapshot.js';
import { copy } from '../value/transform.js';
import { runCheck } from './check.js';
import { equationOf } from './equation.js';
import { type Law, type Values, Variables } from './law.js';
import { checkSuite, makeSuite, type Suite, type SuiteOptions } from './suite.js';
import { noteAnswer } from './witness.js';

/** What a check may give: `false` fails the law; `true` or nothing holds. */
// biome-ignore lint/suspicious/noConfusingVoidType: a check that only calls expect() has the type void
export type Verdict = boolean | void;

export interface LawOptions<V> extends SuiteOptions {
  /** Cases to try before any are generated. */
  readonly examples?: readonly V[];
  /** What reports print as the law. By default it is read from the check. */
  readonly equation?: string;
}

/**
 * A law of your own. The check fails by returning `false` or by throwing, and may be async.
 * @example
 * export const twice = law('reverse twice', { xs: t.array(t.int()) }, ({ xs }) => equal(reverse(reverse(xs)), xs));
 */
export function law<S extends NamedShapes>(
  name: string,
  variables: S,
  check: (values: Flat<InferEach<S>>) => Verdict | PromiseLike<Verdict>,
  options: LawOptions<NoInfer<InferEach<S>>> = {},
): Suite {
  const where = checkSuite('law', name, options, ['examples', 'equation']);
  checkFunctions(where, { check }, ['check']);
  const { keys, parts } = objectKind(where, variables);
  const { examples = [], equation = equationOf(check) } = options;
  checkExamples(where, examples, keys);
  const only: Law = {
    name,
    equation: String(equation),
    variables: new Variables(Object.fromEntries(keys.map((key, index) => [key, parts[index]]))),
    check: (values, _, witness) =>
      whenReady(runCheck(check, values as InferEach<S>), (answer) => {
        noteAnswer(answer, witness);
        return answer;
      }),
    examples: examples.map(pinned),
  };
  return makeSuite({}, { name }, options, [only]);
}

/** Gives the example itself, as code may know its parts by identity; or, once a check has changed it, copies from before. */
function pinned(example: Values): () => Values {
  const [snapshot, spare] = [new Snapshot(example), copy(example)];
  return () => (snapshot.hasChanged() ? (copy(spare) as Values) : example);
}

function checkExamples(where: string, examples: readonly Values[], keys: readonly string[]): void {
  if (!Array.isArray(examples)) throw new Mistake(`${where}: examples must be an array, but is ${sortOf(examples)}.`);
  for (const [index, example] of examples.entries()) {
    checkKeys(`${where}: example ${index + 1}`, example, keys);
    const missing = keys.find((key) => !(key in example));
    if (missing !== undefined) throw new Mistake(`${where}: example ${index + 1} needs a value for "${missing}".`);
  }
}
