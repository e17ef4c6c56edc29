// One call of a script, in the user's own words where those can be told.
import type { Call, Untyped } from '../../shape/kinds/chain/plan.js';
import { callLiteral, isIdentifier, sourceOf } from '../../value/literal.js';

/** An arrow function that only hands its parameters on: `(s, x) => s.push(x)`, `(s) => s.size` or `() => new Stack()`. */
const FORWARDING =
  /^(?:async )?\(?([\w$, ]*)\)? ?=> ?(?:await )?(new )?([A-Za-z_$][\w$]*)((?:\.[\w$]+)*)(?:\(([\w$, ]*)\))?$/;

/** The reserved words that make likely names for a call. */
const KEYWORDS = new Set(
  'await break case catch class continue default delete do else export extends finally for function if import in new return switch throw try typeof void while with yield'.split(
    ' ',
  ),
);

const namesIn = (list: string): string[] =>
  list
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);

/** The body of such a function, with the arguments in place of its parameters. */
export function forwarded(source: Untyped, args: readonly string[]): string | undefined {
  const match = FORWARDING.exec(sourceOf(source));
  if (!match) return undefined;
  const [, parameterList, creation = '', head, path, passedList] = match;
  const parameters = namesIn(parameterList);
  const passed = namesIn(passedList ?? '');
  const used = [head, ...passed].filter((name) => parameters.includes(name));
  const isExact =
    parameters.length === args.length &&
    [head, ...passed].every((name) => parameters.includes(name) || !args.includes(name)) &&
    used.length === parameters.length &&
    new Set(used).size === used.length;
  const put = (name: string): string => args[parameters.indexOf(name)] ?? name;
  if (!isExact || !isIdentifier(put(head)) || (path === '' && passedList === undefined)) return undefined;
  const callee = `${creation}${put(head)}${path}`;
  return passedList === undefined ? callee : callLiteral(callee, passed.map(put));
}

export function callText(call: Call, args: readonly string[]): string {
  const { name } = call;
  const text =
    forwarded(call.source, args) ??
    callLiteral(isIdentifier(name) && !KEYWORDS.has(name) ? name : `calls[${JSON.stringify(name)}]`, args);
  return call.isAsync() ? `await ${text}` : text;
}

/** A call that gives the next value, which may have to be taken out of a Result. */
export function valueText(call: Call, args: readonly string[]): string {
  return call.isWrapped() ? `unwrapped(${callText(call, args)})` : callText(call, args);
}
