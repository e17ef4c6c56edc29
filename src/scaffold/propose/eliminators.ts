// Recognizes a `match` or `fold`, and works out which constructor each of its handlers is for.
import ts from 'typescript';
import { type Callable, type Parameter, parametersOf } from '../read/callables.js';
import { wordsOf } from '../read/words.js';
import { hasWord } from '../write/calls.js';
import type { Scope } from '../write/scope.js';

export interface Handler {
  readonly name: string;
  /** There are none, not even an empty list, where it is a plain value and no function. */
  readonly parameters?: readonly Parameter[];
}

export interface Eliminator {
  readonly callable: Callable;
  /** What each of its parameters is: the value, one handler, or a record of handlers. */
  readonly slots: readonly ('value' | Handler | Handler[])[];
  readonly handlers: readonly Handler[];
  /** Whether handlers get results in place of the recursive fields. */
  readonly isFold: boolean;
}

export function eliminatorsOf(scope: Scope, type: ts.Type): Eliminator[] {
  // One variant of a type can have the type's `match` as a method, but has only one of its cases.

  const wholes = scope.types.exports.own.map(({ symbol }) => scope.types.checker.getDeclaredTypeOfSymbol(symbol));
  if (scope.types.classOf(type) && wholes.some((whole) => isVariantOf(scope, type, whole))) return [];
  return scope
    .callablesNear(type)
    .filter(
      (one) =>
        hasWord(one, /^(match|fold|foldr|cata|case|cases|visit|accept|either|maybe)$/) && !hasWord(one, /^left$/),
    )
    .sort((a, b) => a.name.length - b.name.length)
    .flatMap((callable) => eliminatorOf(scope, type, callable) ?? []);
}

/** Whether a named type is a member of a union, or extends a class or implements an interface. */
export function isVariantOf(scope: Scope, part: ts.Type, whole: ts.Type): boolean {
  const { types } = scope;
  const symbolOf = (type: ts.Type): ts.Symbol | undefined => types.ownNameOf(type)?.symbol;
  if (whole.isUnion())
    return symbolOf(part) !== undefined && whole.types.some((one) => symbolOf(one) === symbolOf(part));
  return (symbolOf(part)?.declarations ?? [])
    .filter(ts.isClassDeclaration)
    .flatMap(({ heritageClauses = [] }) => [...heritageClauses])
    .flatMap((clause) => clause.types.map((parent) => types.checker.getTypeAtLocation(parent)))
    .some(
      (parent) =>
        symbolOf(parent) !== undefined && (symbolOf(parent) === symbolOf(whole) || isVariantOf(scope, parent, whole)),
    );
}

function eliminatorOf(scope: Scope, type: ts.Type, callable: Callable): Eliminator | undefined {
  const { types } = scope;
  const isShared = callable.form === 'method' && type.isUnion() && type.getProperty(callable.name) !== undefined;
  const results = callable.result.isUnion() ? callable.result.types : [callable.result];
  const isResult = (one: ts.Type): boolean => results.includes(one);
  if (!results.every(({ flags }) => flags & ts.TypeFlags.TypeParameter)) return undefined;
  const handlerOf = (name: string, given: ts.Type): Handler | undefined => {
    const [signature] = given.getCallSignatures();
    if (!signature) return isResult(given) ? { name } : undefined;
    return isResult(signature.getReturnType()) ? { name, parameters: parametersOf(types, signature) } : undefined;
  };
  const slots = callable.parameters.map(({ name, type: given }) => {
    if (types.same(given, type) || (isShared && isVariantOf(scope, given, type))) return 'value';
    const many = given.getProperties().map((one) => handlerOf(one.name, types.typeOf(one)));
    return handlerOf(name, given) ?? (many.length > 0 && many.every((one) => one !== undefined) ? many : undefined);
  });
  if (!slots.every((slot) => slot !== undefined) || slots.filter((slot) => slot === 'value').length !== 1)
    return undefined;
  const handlers = slots.flatMap((slot) => (slot === 'value' ? [] : slot));
  const mentionsResult = (one: ts.Type): boolean => isResult(one) || types.argumentsOf(one).some(mentionsResult);
  const fieldTypes = ({ type: one }: Parameter): ts.Type[] => [
    one,
    ...types.fieldsOf(one).map((field) => types.typeOf(field)),
  ];
  const isFold = handlers.some(({ parameters = [] }) => parameters.flatMap(fieldTypes).some(mentionsResult));
  return handlers.length > 0 ? { callable, slots, handlers, isFold } : undefined;
}

/** A name without the words that only say what sort of thing it is: `onCircle` and `makeCircle` are both `circle`. */
export function coreOf(name: string, typeName: string): string {
  const filler = [...'on if when case visit make mk create new of'.split(' '), ...wordsOf(typeName)];
  const words = wordsOf(name).filter((word) => !filler.includes(word));
  return (words.length > 0 ? words : wordsOf(name).slice(-1)).join(' ');
}
