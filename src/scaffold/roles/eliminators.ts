// Recognizes a `match` or `fold`, and works out which constructor each of its handlers is for.
import ts from 'typescript';
import { type Callable, type Parameter, parametersOf } from '../read/callables.js';
import type { NamedType } from '../read/signature.js';
import type { Types } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import { Unsupported } from '../write/draft.js';
import { taggedOf } from '../write/records.js';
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
  /** Whether handlers get results in place of the recursive fields. */
  readonly isFold: boolean;
}

export interface Variant {
  readonly name: string;
  /** Without one, the value is written as an object literal with this tag. */
  readonly maker?: Callable;
  readonly tag?: string;
  readonly fields: readonly Parameter[];
  /** Whether the fields go in one object, as against one after another. */
  readonly isRecord: boolean;
}

/** A handler's variant, and where it finds each field: at an index of its arguments, or in a property of the first. */
export interface Case {
  readonly variant: Variant;
  readonly access: readonly (number | string)[];
}

export function eliminatorsOf({ types, signature }: Scope, type: ts.Type): Eliminator[] {
  return signature
    .near(type)
    .filter(({ name }) =>
      wordsOf(name).some((word) => /^(match|foldr?|cata|cases?|visit|accept|either|maybe)$/.test(word)),
    )
    .filter(({ name }) => !/left/i.test(name))
    .sort((a, b) => a.name.length - b.name.length)
    .flatMap((callable) => eliminatorOf(types, type, callable) ?? [])
    .filter(({ callable }) => signature.mayCall(callable));
}

function eliminatorOf(types: Types, type: ts.Type, callable: Callable): Eliminator | undefined {
  const results = types.membersOf(callable.result);
  if (!results.every(({ flags }) => flags & ts.TypeFlags.TypeParameter)) return undefined;
  const handlerOf = (name: string, given: ts.Type): Handler | undefined => {
    const [signature] = given.getCallSignatures();
    if (!signature) return results.includes(given) ? { name } : undefined;
    return results.includes(signature.getReturnType())
      ? { name, parameters: parametersOf(types, signature) }
      : undefined;
  };
  const slots = callable.parameters.map(({ name, type: given }) => {
    if (types.isA(type, given) && types.isA(given, type)) return 'value';
    const many = types
      .membersOf(given)[0]
      .getProperties()
      .map((one) => handlerOf(one.name, types.typeOf(one)));
    return handlerOf(name, given) ?? (many.length > 0 && many.every((one) => one !== undefined) ? many : undefined);
  });
  if (!slots.every((slot) => slot !== undefined) || slots.filter((slot) => slot === 'value').length !== 1)
    return undefined;
  const handlers = handlersOf(slots);
  const hasResult = (one: ts.Type): boolean => results.includes(one) || types.argumentsOf(one).some(hasResult);
  const isFold = handlers
    .flatMap(({ parameters = [] }) => parameters.flatMap((one) => [one, ...fieldsOf(types, one.type)]))
    .some((one) => hasResult(one.type));
  return handlers.length > 0 ? { callable, slots, isFold } : undefined;
}

const handlersOf = (slots: Eliminator['slots']): Handler[] => slots.flatMap((slot) => (slot === 'value' ? [] : slot));

/** All that could be a constructor of the type, the user's functions first. */
export function variantsOf(scope: Scope, { type }: NamedType): Variant[] {
  const { types, signature } = scope;
  const makers = signature
    .near(type)
    .filter((one) => one.place && one.isUsual && types.isA(one.result, type) && signature.mayCall(one))
    .sort((a, b) => Number(a.form === 'new') - Number(b.form === 'new'))
    .map((maker) => {
      const [first, ...others] = maker.parameters.map((one) => one.type);
      const isAnonymous =
        others.length === 0 && first?.symbol?.flags === ts.SymbolFlags.TypeLiteral && !types.ownNameOf(first);
      const isRecord = isAnonymous && first.getProperties().length > 0;
      return { name: maker.name, maker, isRecord, fields: isRecord ? fieldsOf(types, first) : maker.parameters };
    });
  const { tag, variants = [] } = taggedOf(scope, type) ?? {};
  const literals = variants
    .filter((one) => !types.whyOpaque(one.type))
    .map(({ name, type: one }) => ({
      name,
      tag,
      fields: fieldsOf(types, one).filter((field) => field.name !== tag),
      isRecord: false,
    }));
  return [...makers, ...literals];
}

/** The variant for each handler, by name or else by being the only one whose fields fit. */
export function casesOf(
  types: Types,
  subject: NamedType,
  eliminator: Eliminator,
  variants: readonly Variant[],
): Map<Handler, Case> {
  // Without the words that only say what sort of thing it is, `onCircle` and `makeCircle` are both `circle`.
  const filler = [...'on if when case visit make mk create new of fn'.split(' '), ...wordsOf(subject.name)];
  const core = (name: string): string =>
    wordsOf(name)
      .filter((word) => !filler.includes(word))
      .join(' ') || name;
  const found = new Map<Handler, Case>();
  for (const handler of handlersOf(eliminator.slots)) {
    const fitting = variants.flatMap((variant): Case[] => {
      const access = accessOf(types, subject.type, eliminator, handler, variant);
      return access ? [{ variant, access }] : [];
    });
    // A reduce from the left can have the same type as a fold, so there the names must tell.
    const mayBeReduce =
      eliminator.isFold &&
      !/right|foldr|cata/i.test(eliminator.callable.name) &&
      /^(init|seed|acc|zero|start)/.test(handler.name);
    const isOnlyOne = new Set(fitting.map(({ variant }) => core(variant.name))).size === 1 && !mayBeReduce;
    const match =
      fitting.find(({ variant }) => core(variant.name) === core(handler.name)) ?? (isOnlyOne ? fitting[0] : undefined);
    if (!match || [...found.values()].some(({ variant }) => variant === match.variant)) {
      throw new Unsupported(`no constructor evidently goes with its handler ${handler.name}`);
    }
    found.set(handler, match);
  }
  return found;
}

function accessOf(
  types: Types,
  type: ts.Type,
  { callable }: Eliminator,
  { parameters = [] }: Handler,
  { fields }: Variant,
): Case['access'] | undefined {
  const fits = (given: ts.Type, field: ts.Type): boolean => {
    if (types.membersOf(callable.result).includes(given)) return types.same(field, type);
    const [inGiven, inField] = [given, field].map((one) => types.builtInOf(one)?.args ?? []);
    const isContainer = inGiven.length > 0 && inGiven.length === inField.length;
    return isContainer ? inGiven.every((one, at) => fits(one, inField[at])) : types.same(given, field);
  };
  const placesIn = (offered: readonly Parameter[]): number[] | undefined => {
    const byName = fields.map(({ name }) => offered.findIndex((one) => one.name === name));
    const orders = offered.length === fields.length ? [byName, fields.map((_, at) => at)] : [];
    return orders.find((places) =>
      places.every((place, at) => place >= 0 && fits(offered[place].type, fields[at].type)),
    );
  };
  const direct = placesIn(parameters);
  if (direct || parameters.length !== 1 || !(parameters[0].type.flags & ts.TypeFlags.StructuredType)) return direct;
  const properties = fieldsOf(types, parameters[0].type).filter((one) => !(one.type.flags & ts.TypeFlags.Unit));
  return placesIn(properties)?.map((place) => properties[place].name);
}

function fieldsOf(types: Types, type: ts.Type): Parameter[] {
  return types
    .fieldsOf(type)
    .map((one) => ({ name: one.name, type: types.typeOf(one), declaration: one.declarations?.[0] }));
}
