// A function that brings a value into a normal form has nothing to do the second time.
import { isReadable } from '../read/body.js';
import { type Callable, distinct } from '../read/callables.js';
import { isInexact, mentionsAny } from '../read/hazards.js';
import { refusalsOf } from '../read/refusals.js';
import { wordsOf } from '../read/words.js';
import { callOf, namesOf } from '../write/calls.js';
import { block, type Code, code } from '../write/code.js';
import { type Statement, Unsupported } from '../write/draft.js';
import { inputShapes } from '../write/inputs.js';
import { type Scope, wholeNumber } from '../write/scope.js';
import { equal, isFunction, isNumber, law, type Role } from './role.js';

const SETTLES = /^(normali[sz]e|clamp|canonical(i[sz]e)?|simplify|slugify|trim|tidy|dedupe|uniq(ue)?|sort(ed)?|abs)$/;

export const idempotents: Role = (scope) => {
  const { signature } = scope;
  const settles = (one: Callable): unknown =>
    one.isUsual &&
    wordsOf(one.name).some((word) => SETTLES.test(word)) &&
    subjectOf(scope, one) >= 0 &&
    !one.parameters.some(({ type }) => isFunction(type)) &&
    signature.mayCall(one) &&
    (isReadable(one) || isNumber(one.result));
  const found = distinct(signature.functions.filter(settles).map((callable) => ({ callable })));
  return found.map(({ callable }) => ({ about: [callable], write: () => idempotence(scope, callable) }));
};

/** Which parameter is the value: the one of the result's type that is not named as a bound. */
function subjectOf({ types }: Scope, { parameters, result }: Callable): number {
  return parameters.findIndex(
    ({ name, type, isRest }) => !isRest && types.same(type, result) && !/^(min|max|lo|hi|upper)/i.test(name),
  );
}

function idempotence(scope: Scope, callable: Callable): Statement {
  const { types, draft } = scope;
  const { title } = callable;
  if (isInexact(types.checker, callable))
    throw new Unsupported('floating-point arithmetic needs a tolerance, which withEquals can give');
  if (refusalsOf(types, callable).some(({ at }) => at))
    throw new Unsupported('it refuses some values, so its law needs a narrower shape');
  const computes = mentionsAny(types.checker, callable, /^[-+*%]=?$/);
  const shapes = inputShapes(scope, callable, { whole: computes ? wholeNumber(scope) : undefined });
  const wanted = namesOf(callable);
  const at = subjectOf(scope, callable);
  const [low, high] = [/^(min|lo)/i, /^(max|hi|upper)/i].map((bound) => wanted.findIndex((name) => bound.test(name)));
  const isClamp = low >= 0 && high >= 0 && wanted.length === 3 && callable.result === types.checker.getNumberType();
  const check = (...names: string[]): Code => {
    const again = callOf(scope, callable, names.with(at, 'once'));
    const middle = `[${names[low]}, ${names[at]}, ${names[high]}].sort((a, b) => a - b)[1]`;
    return block(
      ...(isClamp ? [code`${draft.library('assume')}(${names[low]} <= ${names[high]});`] : []),
      code`const once = ${callOf(scope, callable, names)};`,
      code`return ${equal(scope, again, 'once')}${isClamp ? code` && ${equal(scope, 'once', middle)}` : ''};`,
    );
  };
  const claim = isClamp
    ? `${title} gives the nearest value within its bounds, and keeps to it`
    : `${title} changes nothing the second time`;
  return law(
    scope,
    { name: `${title} law`, claim },
    wanted.map((name, n) => [name, shapes[n]]),
    check,
  );
}
