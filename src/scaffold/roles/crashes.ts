// The last resort: a function with no law is called with every kind of value, and must not crash.
import ts from 'typescript';
import { isReadable } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { whyUnsafe } from '../read/effects.js';
import { couldCrash, mustGiveValue, trustsAny, trustsKeys, trustsText, usesMissingEntry } from '../read/hazards.js';
import { refusalsOf } from '../read/refusals.js';
import { promised } from '../read/results.js';
import { argumentShape, functionOf } from '../write/calls.js';
import { type Code, calling, list, record } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import { inputShapes } from '../write/inputs.js';
import type { Scope } from '../write/scope.js';

const MOST_MESSAGES = 4;

/** An entry of `crashChecks`. */
export function crashCheck(scope: Scope, callable: Callable): Code {
  const { types, signature } = scope;
  const { parameters, result } = callable;
  const isOwn = (type: ts.Type): boolean =>
    [types.standIn(type), ...types.within(type)].some((part) => types.isOwn(part));
  const takesOwn = parameters.some(({ type }) => isOwn(type));
  const unsafe = whyUnsafe(types, callable);
  if (parameters.length === 0) throw new Unsupported('it takes no input');
  if (!isReadable(callable)) throw new Unsupported('its code cannot be read, to see what it expects of its input');
  if (unsafe) throw new Unsupported(unsafe);
  if (result.flags & ts.TypeFlags.Never) throw new Unsupported('it is there to throw');
  if (result.getProperty('next') && types.builtInOf(result))
    throw new Unsupported('it does its work only when iterated');
  if (!takesOwn && !isOwn(result)) throw new Unsupported("it neither takes nor gives one of the module's types");
  if (!couldCrash(types, callable))
    throw new Unsupported('no law is known for it, and nothing in its code could crash');
  if (parameters.some(({ type }) => trustsAny(types, callable, type)))
    throw new Unsupported('it reads what it is given as any, so no type says what it expects');
  if (trustsText(types, callable))
    throw new Unsupported('it holds text to a pattern, and has no way to refuse other text');
  if (trustsKeys(types, callable)) throw new Unsupported('it looks things up by keys that its types do not list');
  if (parameters.some(({ type }) => types.hasMethods(type) && signature.steps(type).some(({ mutates }) => mutates)))
    throw new Unsupported('it takes a value that calls change, and no type says in what order those may come');
  if (callable.form === 'function' && result.flags & ts.TypeFlags.Void)
    throw new Unsupported('it gives nothing, so it is called for its effect');
  const args = takesOwn ? parameters.map((one) => argumentShape(scope, one)) : inputShapes(scope, callable);
  const options = record({
    args: list(args),
    run: functionOf(scope, callable),
    throws: throwsOf(scope, callable),
    gives: givesOf(scope, callable),
  });
  return calling(callable, options);
}

function throwsOf({ types }: Scope, callable: Callable): Code | undefined {
  const texts = [...new Set(refusalsOf(types, callable).map(({ text }) => text))];
  if (texts.length === 0) return undefined;
  if (texts.length > MOST_MESSAGES || texts.includes(undefined)) return 'true';
  return String(new RegExp(texts.map((text = '') => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|')));
}

/** A missing entry of a table turns into NaN in a sum, and into a word in a text. */
function givesOf({ types }: Scope, callable: Callable): Code | undefined {
  const result = promised(types, callable.result) ?? callable.result;
  // The first element of an empty collection is often typed as though there were one.
  const isElement = result.flags & ts.TypeFlags.TypeParameter;
  if (isElement || (callable.form !== 'new' && !mustGiveValue(types.checker, callable, result))) return "'anything'";
  const isPrinted = types.baseOf(result).flags & (ts.TypeFlags.Number | ts.TypeFlags.String);
  return isPrinted && usesMissingEntry(types.checker, callable)
    ? '(result) => !/undefined|NaN/.test(String(result))'
    : undefined;
}
