import ts from 'typescript';
import { type Callable, isPublic, methodsOf } from '../read/callables.js';
import { changesReceiver, whyUnsafe } from '../read/effects.js';
import { promised } from '../read/results.js';
import { PRIMITIVE } from '../read/types.js';
import { camelCase } from '../read/words.js';
import { argumentNames, argumentShape, callOf, errorClassOf, functionOf, openedFunctionOf } from '../write/calls.js';
import { arrow, block, type Code, call, code, flat, list, member, quoted, record } from '../write/code.js';
import { Unsupported, unusedName } from '../write/draft.js';
import { attempt, type Scope, spoken } from '../write/scope.js';
import type { Construction } from '../write/shapes.js';
import { type Maker, makerOf, makersOf, storesArguments } from './makers.js';
import { pairsAmong } from './pairs.js';

export interface Operation {
  readonly maker: Maker;
  readonly code: Code;
  readonly mutates: boolean;
}

/** Whether a method's name says that it gives all that the value holds. */
const SHOWS_ALL = /^(to(Array|JSON|Object|List|String)|valueOf)$/;

/** It has no `law` if nothing could fail it: every throw is a rejection, and nothing else is stated. */
export function smartConstructorOf(
  scope: Scope,
  name: string,
  type: ts.Type,
  maker: Maker,
  args: readonly Code[],
  operations: readonly Operation[] = [],
): Construction {
  const { callable, reading } = maker;
  const classes = [maker, ...operations.map((one) => one.maker)]
    .flatMap(({ refusals }) => refusals)
    .map((refusal) => errorClassOf(scope, refusal) ?? 'true');
  const throws = new Set(classes.map(flat)).size > 1 ? 'true' : classes.at(0);
  const wanted = camelCase(spoken(scope, type));
  const value = scope.callables.some(({ place }) => place.local === wanted) ? 'value' : unusedName(wanted, new Set());
  const view = hidesState(scope, type)
    ? viewOf(scope, type, callable, value)
    : operations.length > 0
      ? listingOf(scope, type)
      : undefined;
  const isBlind = hidesState(scope, type) && !view;
  const parts = operations.length === 0 && !isBlind ? partsOf(scope, type, callable, value) : undefined;
  const isMutable = operations.some(({ mutates }) => mutates) || (operations.length > 0 && isBlind);
  const options = record([
    ['args', list(args)],
    ['make', openedFunctionOf(scope, callable, reading, 'undefined')],
    ['throws', throws],
    ['unwrap', parts && arrow([value], list(parts))],
    ['view', view],
    ['mutable', isMutable ? 'true' : undefined],
    [
      'operations',
      operations.length > 0 ? record(operations.map((one) => [one.maker.callable.name, one.code])) : undefined,
    ],
  ]);
  const catchesAll = throws !== undefined && /^(true|Error)$/.test(flat(throws));
  const hasInput = args.length + operations.length > 0;
  const canFail = hasInput && (parts || !catchesAll || (operations.length > 0 && !isMutable));
  const summary = `${callable.title} is a smart constructor of ${spoken(scope, type)}`;
  return {
    shape: call(scope.draft.library('smartConstructor'), quoted(name), options),
    comments: [`Add invariants to say what every ${spoken(scope, type)} must satisfy.`],
    isIdle: !canFail,
    law: canFail ? { summary, covers: [callable.title] } : undefined,
  };
}

/** The calls that lead from one value to the next, for a type whose constructor does not reach them all. */
export function operationsOf(scope: Scope, type: ts.Type): Operation[] {
  const { types } = scope;
  const isOnType = ({ parameters: [first] }: Callable): boolean => first !== undefined && types.same(first.type, type);
  const mutators = scope
    .callablesNear(type)
    .filter((one) => one.form === 'method' && isOnType(one) && changesReceiver(types, one))
    .filter((one) => !whyUnsafe(types, one) && !promised(types, one.result));
  const { symbol } = types.ownNameOf(type) ?? {};
  const place = symbol && !types.classOf(type) ? types.exports.placeOf(symbol) : undefined;
  const methods = symbol && place ? methodsOf(types, symbol, place) : [];
  const pure = makersOf(scope, type, [...scope.callablesNear(type), ...methods]).filter(
    ({ callable }) => isOnType(callable) && !mutators.includes(callable),
  );
  const taken = new Set(['make']);
  return [...pure, ...mutators.map((one) => makerOf(scope, one, { value: type }))].flatMap((maker) => {
    const { callable, reading } = maker;
    const args = attempt(() => callable.parameters.slice(1).map((one) => argumentShape(scope, one, { self: type })));
    if (args instanceof Unsupported || taken.has(callable.name)) return [];
    taken.add(callable.name);
    const mutates = mutators.includes(callable);
    const names = argumentNames(scope, callable);
    const run = mutates
      ? arrow(names, block(code`${callOf(scope, callable, names)};`, `return ${names[0]};`))
      : openedFunctionOf(scope, callable, reading, 'undefined');
    return [
      {
        maker,
        mutates,
        code: record([
          ['args', args.length > 0 ? list(args) : undefined],
          ['run', run],
        ]),
      },
    ];
  });
}

/** State in `#private` fields or in closures is not seen when two values are compared. */
export function hidesState({ types }: Scope, type: ts.Type): boolean {
  if (
    type.isUnion() ||
    types.builtInOf(type) ||
    types.checker.isTupleType(type) ||
    types.baseOf(type).flags & PRIMITIVE
  )
    return false;
  const isClosure = (one: ts.Symbol): boolean =>
    !types.isBuiltIn(one) && types.typeOf(one).getCallSignatures().length > 0;
  const stored = types.classOf(type) ? types.fieldsOf(type) : type.getProperties();
  return type.getCallSignatures().length > 0 || stored.some((one) => /^(__)?#/.test(one.name) || isClosure(one));
}

/** The public properties that hold the arguments, if each argument has one. */
function propertiesFor({ types }: Scope, type: ts.Type, { parameters }: Callable): string[] | undefined {
  const visible = type.getProperties().filter((one) => isPublic(one) && !(one.flags & ts.SymbolFlags.Method));
  const names = parameters.map((parameter) => {
    const alike = visible.filter((one) => types.same(types.typeOf(one), parameter.type));
    const isOnlyOne = parameters.length === 1 && alike.length === 1 && types.fieldsOf(type).length === 1;
    return (isOnlyOne ? alike[0] : alike.find(({ name }) => name === parameter.name))?.name;
  });
  return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined;
}

/** The arguments that must make a value again, where that is evident. */
function partsOf(scope: Scope, type: ts.Type, maker: Callable, value: string): Code[] | undefined {
  const { types } = scope;
  if (!storesArguments(types, maker)) return undefined;
  const [first, ...others] = maker.parameters;
  const isItself = first && others.length === 0 && types.checker.isTypeAssignableTo(type, first.type);
  if (isItself) return [value];
  return types.baseOf(type).flags & PRIMITIVE
    ? undefined
    : propertiesFor(scope, type, maker)?.map((name) => member(value, name));
}

/** Two collections with the same items may be laid out differently inside, so they are compared as lists. */
function listingOf(scope: Scope, type: ts.Type): Code | undefined {
  const lists = ({ name, parameters }: Callable): boolean =>
    /^to(Array|List)$/.test(name) && parameters.length === 1 && scope.types.same(parameters[0].type, type);
  const listing = scope.callablesNear(type).find(lists);
  return listing && functionOf(scope, listing);
}

function viewOf(scope: Scope, type: ts.Type, maker: Callable, value: string): Code | undefined {
  const { types } = scope;
  const names = propertiesFor(scope, type, maker);
  if (names) return arrow([value], record(names.map((name) => [name, member(value, name)])));
  const observer = type.getProperties().find((one) => isPublic(one) && SHOWS_ALL.test(one.name));
  if (observer) return arrow([value], code`${member(value, observer.name)}()`);
  const pair = pairsAmong(scope, scope.callablesNear(type)).find((one) => types.same(one.type, type));
  return pair && !promised(types, pair.encoder.result) ? functionOf(scope, pair.encoder) : undefined;
}
