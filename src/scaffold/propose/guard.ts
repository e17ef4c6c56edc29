// A branded type often has no constructor but a type guard: `isSlug(text): text is Slug`.
import ts from 'typescript';
import { implementationOf } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { whyUnsafe } from '../read/effects.js';
import { PRIMITIVE } from '../read/types.js';
import { argumentNames, callOf } from '../write/calls.js';
import { arrow, call, code, list, quoted, record } from '../write/code.js';
import { type Scope, spoken } from '../write/scope.js';
import type { Construction } from '../write/shapes.js';
import { inputsOf } from './inputs.js';

/** The raw values that a guard of the type lets through. It has no law, as nothing is known of them but that. */
export function guardedOf(scope: Scope, type: ts.Type): Construction | undefined {
  if (!(scope.types.baseOf(type).flags & PRIMITIVE)) return undefined;
  const callable = scope.callablesNear(type).find((one) => guards(scope, one, type));
  if (!callable) return undefined;
  const base = { ...callable.parameters[0], type: scope.types.baseOf(type) };
  const { shapes } = inputsOf(scope, { callable: { ...callable, parameters: [base] }, rejects: true });
  const [raw] = argumentNames(scope, callable);
  const options = record([
    ['args', list(shapes)],
    ['make', arrow([raw], code`(${callOf(scope, callable, [raw])} ? ${raw} : undefined)`)],
  ]);
  return { shape: call(scope.draft.library('smartConstructor'), quoted(spoken(scope, type)), options), isIdle: true };
}

function guards({ types }: Scope, callable: Callable, type: ts.Type): boolean {
  if (callable.form !== 'function' || callable.parameters.length !== 1) return false;
  const found = implementationOf(types.checker, callable);
  const signature = found && types.checker.getSignatureFromDeclaration(found);
  const predicate = signature && types.checker.getTypePredicateOfSignature(signature);
  return (
    predicate?.kind === ts.TypePredicateKind.Identifier &&
    types.same(predicate.type, type) &&
    !whyUnsafe(types, callable)
  );
}
