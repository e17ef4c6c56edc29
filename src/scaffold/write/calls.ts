// Code that calls the user's functions, and reads what they give.
import type ts from 'typescript';
import type { Callable, Parameter } from '../read/callables.js';
import { type Accessor, promised, type Reading } from '../read/results.js';
import { camelCase } from '../read/words.js';
import { arrow, block, type Code, call, calling, code, member, namesIn, quoted } from './code.js';
import { Unsupported, unusedName } from './draft.js';
import type { Bound, Scope, Site } from './scope.js';
import { typeArguments } from './type-text.js';

export function callOf(scope: Scope, callable: Callable, args: readonly Code[], bound?: Bound): Code {
  const { form, place, name, parameters, stages, typeParameters } = callable;
  const given = args.map((arg, at) => (parameters[at].isRest ? code`...${arg}` : arg));
  let written = place ? scope.draft.imported(place) : member(given.shift() ?? '', name);
  if (form === 'new') written = code`new ${written}`;
  if (needsTypeArguments(scope, callable)) written = [written, typeArguments(scope, typeParameters, bound)];
  for (const count of stages) written = call(written, ...given.splice(0, count));
  return calling(callable, written);
}

/** Whether the arguments leave some type parameter of the result unknown. */
function needsTypeArguments({ types }: Scope, { parameters, typeParameters, stages }: Callable): boolean {
  const written = parameters.flatMap(({ declaration }) => declaration?.getText().split(/[^\w$]+/) ?? []);
  const isKnown = (one: ts.Type): boolean =>
    written.includes(one.symbol?.name) || one.getDefault() === types.checker.getNeverType();
  return stages.length === 1 && !typeParameters.every(isKnown);
}

/** Names near to those wanted, which differ from each other and hide nothing that `body` uses. */
export function freeNames(wanted: readonly string[], body: (...names: string[]) => Code): string[] {
  const taken = new Set(['on', 'result', ...namesIn(body(...wanted)).map(({ binding }) => binding.local)]);
  return wanted.map((one) => {
    const name = camelCase(one) || 'value';
    const free = unusedName(taken.has(name) ? camelCase('given', name) : name, taken);
    taken.add(free);
    return free;
  });
}

export function lambda(wanted: readonly string[], body: (...names: string[]) => Code): Code {
  const names = freeNames(wanted, body);
  return arrow(names, body(...names));
}

export const namesOf = ({ parameters }: Callable): string[] => parameters.map(({ name }) => name);

export function argumentShape(scope: Scope, { name, type, declaration }: Parameter, site: Site = {}): Code {
  const isUntyped =
    declaration && !('type' in declaration && declaration.type) && type === scope.types.checker.getAnyType();
  if (isUntyped) throw new Unsupported(`its parameter ${name} has no type`);
  return scope.shapes.of(type, { ...site, name, declaration });
}

/** A callable as a function value: its bare name where that will do. */
export function functionOf(scope: Scope, callable: Callable, bound?: Bound): Code {
  const { isBare, place } = callable;
  if (isBare && place) return calling(callable, scope.draft.imported(place));
  return calling(
    callable,
    lambda(namesOf(callable), (...names) => callOf(scope, callable, names, bound)),
  );
}

/** The same, but with a Result opened: it gives the value, or else `otherwise`. */
export function openedFunctionOf(
  scope: Scope,
  { callable, reading: { test, field } }: { callable: Callable; reading: Reading },
  otherwise: 'result' | 'undefined',
  bound?: Bound,
): Code {
  if (!test || test === 'present' || (otherwise === 'result' && !field)) return functionOf(scope, callable, bound);
  const read = ({ name, isMethod }: Accessor): Code => [member('result', name), isMethod ? '()' : ''];
  const value = field ? read(field) : 'result';
  const answer =
    test === 'not an error'
      ? code`result instanceof Error ? ${otherwise} : ${value}`
      : code`${read(test)}${test.tag ? ` === ${quoted(test.tag)}` : ''} ? ${value} : ${otherwise}`;
  const [async, wait] = promised(scope.types, callable.result) ? ['async ', 'await '] : ['', ''];
  const body = (...names: string[]): Code =>
    block(code`const result = ${wait}${callOf(scope, callable, names, bound)};`, code`return ${answer};`);
  return calling(callable, [async, lambda(namesOf(callable), body)]);
}
