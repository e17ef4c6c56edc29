// Pairs each handler of an eliminator with the constructor that it undoes, field by field.
import ts from 'typescript';
import type { Callable, Parameter } from '../read/callables.js';
import { refusalsOf } from '../read/refusals.js';
import { camelCase, wordsOf } from '../read/words.js';
import { Unsupported } from '../write/draft.js';
import { taggedOf } from '../write/records.js';
import { type Scope, spoken } from '../write/scope.js';
import { coreOf, type Eliminator, type Handler, isVariantOf } from './eliminators.js';

export interface Variant {
  readonly name: string;
  /** Without one, the value is written as an object literal with this tag. */
  readonly maker?: Callable;
  readonly tag?: { readonly key: string; readonly value: string };
  readonly fields: readonly Parameter[];
  /** Whether the fields go in one object, as against one after another. */
  readonly isRecord: boolean;
}

/** Where a handler finds each of its variant's fields: at an index of its arguments, or in a property of the first. */
export type Access = readonly number[] | readonly string[];

/** All that could be a constructor of the type, the user's functions first. */
export function candidatesOf(scope: Scope, type: ts.Type): Variant[] {
  const { types } = scope;
  const symbol = types.ownNameOf(type)?.symbol;
  const gives = (result: ts.Type): boolean =>
    types.ownNameOf(result)?.symbol === symbol ||
    isVariantOf(scope, result, type) ||
    (!(result.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)) && types.checker.isTypeAssignableTo(result, type));
  const makers = scope
    .callablesNear(type)
    .filter((one) => one.form !== 'method' && gives(one.result) && refusalsOf(types, one, false).length === 0)
    .sort((a, b) => Number(a.form === 'new') - Number(b.form === 'new'))
    .map((maker) => {
      const [first, ...others] = maker.parameters;
      const isRecord = first !== undefined && others.length === 0 && isBag(scope, first.type);
      const core = coreOf(maker.name, spoken(scope, type));
      const name =
        maker.form === 'new' || core === wordsOf(maker.name).join(' ') ? maker.name : camelCase(core) || maker.name;
      return { name, maker, isRecord, fields: isRecord ? fieldsOf(scope, first.type) : maker.parameters };
    });
  const { tag: key = '', variants = [] } = taggedOf(scope, type) ?? {};
  const literals = variants
    .filter((one) => !types.whyOpaque(one.type))
    .map(({ name, type: one }) => {
      const fields = fieldsOf(scope, one).filter((field) => field.name !== key);
      return { name, tag: { key, value: name }, fields, isRecord: false };
    });
  return [...makers, ...literals];
}

/** The variant for each handler, by name or else by being the only one whose fields fit. */
export function variantsFor(
  scope: Scope,
  type: ts.Type,
  eliminator: Eliminator,
  candidates: readonly Variant[],
): Map<Handler, [Variant, Access]> {
  const core = (name: string): string => coreOf(name, spoken(scope, type));
  const found = new Map<Handler, [Variant, Access]>();
  for (const handler of eliminator.handlers) {
    const fitting = candidates.flatMap((variant): [Variant, Access][] => {
      const access = accessOf(scope, type, eliminator, handler, variant);
      return access ? [[variant, access]] : [];
    });
    const names = new Set(fitting.map(([{ name }]) => core(name)));
    // A reduce from the left can have the same type as a fold, so there the names must tell.
    const mayGuess =
      names.size === 1 &&
      (!eliminator.isFold ||
        /right|foldr|cata/i.test(eliminator.callable.name) ||
        !/^(init\w*|seed|acc\w*|zero|start)$/.test(handler.name));
    const match =
      fitting.find(([{ name }]) => core(name) === core(handler.name)) ?? (mayGuess ? fitting[0] : undefined);
    if (!match || [...found.values()].some(([variant]) => variant === match[0])) {
      throw new Unsupported(`no constructor evidently goes with its handler ${handler.name}`);
    }
    found.set(handler, match);
  }
  return found;
}

function accessOf(
  scope: Scope,
  type: ts.Type,
  { callable }: Eliminator,
  { parameters = [] }: Handler,
  { fields }: Variant,
): Access | undefined {
  const { types } = scope;
  const isResult = (one: ts.Type): boolean => types.membersOf(callable.result).includes(one);
  const fits = (given: ts.Type, field: ts.Type): boolean => {
    if (isResult(given)) return types.same(field, type);
    const [inGiven, inField] = [given, field].map((one) => types.builtInOf(one)?.args ?? []);
    const isContainer = inGiven.length > 0 && inGiven.length === inField.length;
    return isContainer ? inGiven.every((one, at) => fits(one, inField[at])) : types.same(given, field);
  };
  const placesIn = (offered: readonly Parameter[]): number[] | undefined => {
    const byName = fields.map(({ name }) => offered.findIndex((one) => one.name === name));
    const inOrder = offered.length === fields.length ? fields.map((_, at) => at) : undefined;
    return [byName, inOrder].find((places) =>
      places?.every((place, at) => place >= 0 && fits(offered[place].type, fields[at].type)),
    );
  };
  const direct = parameters.length === fields.length ? placesIn(parameters) : undefined;
  if (direct || parameters.length !== 1 || !(parameters[0].type.flags & ts.TypeFlags.StructuredType)) return direct;
  const properties = fieldsOf(scope, parameters[0].type).filter((one) => !(one.type.flags & ts.TypeFlags.Unit));
  return properties.length === fields.length ? placesIn(properties)?.map((place) => properties[place].name) : undefined;
}

function fieldsOf({ types }: Scope, type: ts.Type): Parameter[] {
  return types
    .fieldsOf(type)
    .map((one) => ({ name: one.name, type: types.typeOf(one), declaration: one.declarations?.[0] }));
}

/** An object type that is only there to name a function's arguments. */
function isBag({ types }: Scope, type: ts.Type): boolean {
  const isNamed = types.ownNameOf(type) ?? types.builtInOf(type);
  return (
    Boolean(type.flags & ts.TypeFlags.Object) &&
    !isNamed &&
    !types.checker.isTupleType(type) &&
    type.getProperties().length > 0
  );
}
