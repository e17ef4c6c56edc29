// Reads what a constructor or an operation gave as a value or a rejection.
import { Mistake, sortOf } from '../../mistake.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import { isObject, type Properties } from '../../value/inspect.js';

/** Gives the value, or a `Rejection`. */
export type OutcomeReader = (result: unknown) => unknown;

const NOTHING = new Rejection(undefined);

/** Flags that say whether a Result succeeded, as properties or as methods. */
const FLAGS = ['isOk', 'isRight', 'isSome', 'isJust', 'ok', 'success', 'isSuccess'];
const TAG_KEYS = ['_tag', 'tag', 'kind', 'type'];
const GOOD_TAG = /^(?:Ok|Right|Some|Just|Success)$/i;
const BAD_TAG = /^(?:Err|Error|Left|None|Nothing|Failure)$/i;
/** Where libraries keep the contents of each side. */
const VALUE_KEYS = ['value', 'right', 'data', 'output', 'val', 'success', 'extract', 'unwrap', 'getValue'];
const ERROR_KEYS = ['error', 'left', 'issues', 'errors', 'cause', 'val', 'failure', 'extract', 'unwrapErr'];
/** These are methods wherever they are found. Any other key may hold a function that is the value. */
const METHODS = new Set(['extract', 'unwrap', 'unwrapErr', 'getValue']);

/** Whether something is a Result, Either or Option that succeeded or one that failed; `undefined` if it is none. */
export function succeeded(result: unknown): boolean | undefined {
  if (!isObject(result)) return undefined;
  for (const key of FLAGS) {
    const flag = result[key];
    const answer = typeof flag === 'function' && key.startsWith('is') ? flag.call(result) : flag;
    if (typeof answer === 'boolean') return answer;
  }
  for (const key of TAG_KEYS) {
    const tag = result[key];
    if (typeof tag === 'string' && (GOOD_TAG.test(tag) || BAD_TAG.test(tag))) return GOOD_TAG.test(tag);
  }
  return undefined;
}

function contentsOf(result: Properties, keys: readonly string[]): { held: unknown } | undefined {
  const key = keys.find((one) => one in result && !(one === 'success' && typeof result[one] === 'boolean'));
  if (key === undefined) return undefined;
  const held = result[key];
  return { held: METHODS.has(key) && typeof held === 'function' ? held.call(result) : held };
}

const readPlain: OutcomeReader = (result) => result ?? NOTHING;

function readResult(title: string, result: unknown): unknown {
  const isGood = succeeded(result);
  if (isGood === undefined || !isObject(result)) return readPlain(result);
  // Some libraries keep the error under `value` too.
  if (!isGood)
    return new Rejection(
      contentsOf(result, ERROR_KEYS)?.held ?? Object.getOwnPropertyDescriptor(result, 'value')?.value,
    );
  const contents = contentsOf(result, VALUE_KEYS);
  if (contents) return contents.held;
  throw new Mistake(
    `${title} gave a success with no value under ${VALUE_KEYS.slice(0, 3).join(', ')} or the like. ` +
      'Say where it is: outcome: (r) => (r.ok ? { value: r.it } : { error: r.why }).',
  );
}

function readWith(outcome: (result: unknown) => unknown, result: unknown): unknown {
  const read = outcome(result);
  if (isObject(read) && 'value' in read && read.error === undefined) return read.value;
  if (isObject(read) && 'error' in read) return new Rejection(read.error);
  throw new Mistake(
    `outcome gave ${sortOf(read)} with neither a value nor an error. It must give { value } or { error }.`,
  );
}

export function outcomeReader(title: string, outcome: boolean | ((result: unknown) => unknown)): OutcomeReader {
  if (typeof outcome === 'function') return (result) => readWith(outcome, result);
  return outcome ? (result) => readResult(title, result) : readPlain;
}
