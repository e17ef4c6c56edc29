// Constructors with a `match` or a `fold` are an encoding of an algebraic data type.
import ts from 'typescript';
import { refusalsOf } from '../read/refusals.js';
import type { NamedType } from '../read/signature.js';
import { argumentShape, callOf, functionOf, lambda } from '../write/calls.js';
import { type Code, call, calling, code, flat, list, member, quoted, record } from '../write/code.js';
import type { Statement } from '../write/draft.js';
import { type Bound, type Scope, supported, t } from '../write/scope.js';
import { typeText } from '../write/type-text.js';
import { holdsNull } from './containers.js';
import {
  type Case,
  casesOf,
  type Eliminator,
  eliminatorsOf,
  type Handler,
  type Variant,
  variantsOf,
} from './eliminators.js';
import { callablesIn, declared, type TypeRole, titlesOf } from './role.js';

type Matched = Eliminator & { readonly cases: Map<Handler, Case> };

export const encoding: TypeRole = (scope, subject) => {
  const eliminators = eliminatorsOf(scope, subject.type);
  const write = () => encodingSuite(scope, subject, eliminators);
  return eliminators.length > 0 ? [{ about: callablesIn(...eliminators), write }] : [];
};

function encodingSuite(scope: Scope, subject: NamedType, eliminators: readonly Eliminator[]): Statement {
  const { name, type } = subject;
  const candidates = variantsOf(scope, subject);
  const usable = supported(
    eliminators,
    (one) => ({ ...one, cases: casesOf(scope.types, subject, one, candidates) }),
    '',
  );
  const variantsIn = ({ cases }: Matched): Variant[] => [...cases.values()].map(({ variant }) => variant);
  const variants = variantsIn(usable[0]);
  const alike = usable.filter(
    (one) => one.cases.size === variants.length && variantsIn(one).every((its) => variants.includes(its)),
  );
  const [match, fold] = [false, true].map((isFold) => alike.find((one) => one.isFold === isFold));
  const bound = holdsNull(scope, subject) ? anythingFor(scope, type, variants) : undefined;
  const shapesOf = ({ fields, isRecord }: Variant): Code => {
    const shapes = fields.map((field) => argumentShape(scope, field, { self: type, bound }));
    return isRecord ? record(fields.map((field, at) => [field.name, shapes[at]])) : list(shapes);
  };
  const adt = call(scope.draft.library('adt'), quoted(name), record(variants.map((one) => [one.name, shapesOf(one)])));
  const options = record({
    constructors: record(variants.map((one) => [one.name, constructorOf(scope, one, bound)])),
    match: match && eliminate(scope, match),
    fold: fold && eliminate(scope, fold),
  });
  const title = titlesOf([match, fold]);
  const about = { name: `${name} encoding`, claim: `${title} and the constructors are an encoding of ${name}` };
  return declared(scope, about, call(code`${adt}.encoding<${typeText(scope, type, bound)}>`, quoted(title), options));
}

/** `t.any()` in place of the type's parameters, if it may be, finds the code that treats `null` or `0` specially. */
function anythingFor(scope: Scope, type: ts.Type, variants: readonly Variant[]): Bound | undefined {
  const { types } = scope;
  const isFree = (one: ts.Type): boolean => Boolean(one.flags & ts.TypeFlags.TypeParameter) && !one.getConstraint();
  const fields = variants.flatMap((variant) => variant.fields.map((field) => field.type));
  const all = [type, ...fields, ...variants.flatMap(({ maker }) => maker?.typeParameters ?? [])];
  const parts = all.flatMap((one) => (types.ownNameOf(one) ?? types.builtInOf(one))?.args ?? [one]);
  const parameters = parts.filter(({ flags }) => flags & ts.TypeFlags.TypeParameter);
  const anything = { shape: t(scope, 'any'), text: 'unknown' };
  const mayRefuse = variants.some(({ maker }) => maker && refusalsOf(types, maker).length > 0);
  return parameters.length > 0 && parameters.every(isFree) && !mayRefuse
    ? new Map(parameters.map((one) => [one, anything]))
    : undefined;
}

function constructorOf(scope: Scope, { name, maker, tag = '', fields }: Variant, bound: Bound | undefined): Code {
  if (maker) return functionOf(scope, maker, bound);
  const names = fields.map((field) => field.name);
  return lambda(names, (...given) =>
    record([[tag, quoted(name)], ...names.map((one, at) => [one, given[at]] as const)]),
  );
}

function eliminate(scope: Scope, { callable, slots, cases }: Matched): Code {
  const handlerOf = (handler: Handler): Code => {
    const { variant, access } = cases.get(handler) as Case;
    const { parameters } = handler;
    const on = member('on', variant.name);
    if (!parameters) return call(on);
    if (!variant.isRecord && access.every((place, at) => place === at) && parameters.length === access.length)
      return on;
    return lambda(access.length > 0 ? parameters.map(({ name }) => name) : [], (...names) => {
      const args = access.map((place) => (typeof place === 'number' ? names[place] : member(names[0], place)));
      return call(on, ...(variant.isRecord ? [record(variant.fields.map(({ name }, at) => [name, args[at]]))] : args));
    });
  };
  const argumentOf = (slot: Handler | Handler[]): Code => {
    if (!Array.isArray(slot)) return handlerOf(slot);
    const isSame = slot.every((one) => flat(handlerOf(one)) === flat(member('on', one.name)));
    return isSame ? 'on' : record(slot.map((one) => [one.name, handlerOf(one)]));
  };
  const called = callOf(
    scope,
    callable,
    slots.map((slot) => (slot === 'value' ? 'value' : argumentOf(slot))),
  );
  return calling(callable, code`(value, on) => ${called}`);
}
