// Functions, constructors, methods, getters and constants, all seen as something to call.
import ts from 'typescript';
import { type Export, inside, type Place, titleOf } from './exports.js';
import { NOTHING, type Types } from './types.js';

export interface Parameter {
  readonly name: string;
  readonly type: ts.Type;
  readonly declaration?: ts.Declaration;
  readonly isRest?: boolean;
}

/** One way to call something. Each overload, and each number of optional arguments, is a way of its own. */
export interface Callable {
  readonly form: 'function' | 'new' | 'method' | 'property' | 'constant';
  /** Where it is imported from. A method or a property has no place. */
  readonly place?: Place;
  /** `Money.parse` */
  readonly title: string;
  /** `parse` */
  readonly name: string;
  readonly id: string;
  /** A receiver is the first. */
  readonly parameters: readonly Parameter[];
  /** How many of the parameters each call takes. A curried function has several stages. */
  readonly stages: readonly number[];
  readonly typeParameters: readonly ts.Type[];
  readonly result: ts.Type;
  /** For a type guard, the type that it tells. */
  readonly guards?: ts.Type;
  /** Whether it leaves out the optional arguments that a caller usually does. Each overload has one such way. */
  readonly isUsual: boolean;
  /** Whether its bare name can stand for it as a function value. */
  readonly isBare?: boolean;
  readonly declarations: readonly ts.Node[];
}

type Way = Pick<Callable, 'parameters' | 'stages' | 'typeParameters' | 'result' | 'guards' | 'isUsual'>;

const { SymbolFlags: Symbols } = ts;
const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
const MOST_STAGES = 3;
const MOST_OVERLOADS = 8;

export function isPublic({ name, valueDeclaration }: ts.Symbol): boolean {
  if (/^(#|__[#@])/.test(name)) return false;
  return !valueDeclaration || !(ts.getCombinedModifierFlags(valueDeclaration) & HIDDEN);
}

/** The export itself, and the statics or members that it has. */
export function callablesOf(types: Types, { symbol, place, isTypeOnly }: Export): Callable[] {
  if (isTypeOnly || !(symbol.flags & (Symbols.Function | Symbols.Variable | Symbols.Class | Symbols.Property)))
    return [];
  const type = types.typeOf(symbol);
  if (type.getConstructSignatures().some((one) => types.isError(one.getReturnType()))) return [];
  // A default export often repeats the named ones.
  const isRepeat = ({ name }: ts.Symbol): boolean =>
    place.name === 'default' && types.exports.own.some((one) => one.place.name === name);
  const members = isNamespace(types, type)
    ? type
        .getProperties()
        .filter((one) => isPublic(one) && !types.isBuiltIn(one) && !types.exports.placeOf(one) && !isRepeat(one))
    : [];
  return [
    ...valueAt(types, symbol, place),
    ...members.flatMap((one) => (one.name === 'prototype' ? [] : valueAt(types, one, inside(place, one.name)))),
  ];
}

/** Whether a value is there to hold functions, as a class or a codec is, and not a `Nothing` with its methods. */
function isNamespace(types: Types, type: ts.Type): boolean {
  if (type.getConstructSignatures().length > 0) return true;
  if (type.isUnion() || !(type.flags & ts.TypeFlags.StructuredType) || types.classOf(types.standIn(type))) return false;
  const signatures = type.getProperties().flatMap((one) => types.typeOf(one).getCallSignatures());
  const name = types.symbolOf(type);
  const givesItself = signatures.some((one) =>
    types.membersOf(one.getReturnType()).some((member) => name && types.symbolOf(member) === name),
  );
  return signatures.length > 0 && !givesItself;
}

function valueAt(types: Types, symbol: ts.Symbol, place: Place): Callable[] {
  const type = types.typeOf(symbol);
  const { declarations = [] } = symbol;
  const [title, name] = [titleOf(place), place.path.at(-1) ?? place.local];
  const isPromised = (one: ts.Node): boolean =>
    ts.isPropertyDeclaration(one) && !one.initializer && !one.getSourceFile().isDeclarationFile;
  // A static with no value is for subclasses to fill in.
  if (declarations.some(isPromised)) return [];
  const constructors = type.getConstructSignatures();
  if (constructors.length > 0) {
    const home = constructors[0].getReturnType().getSymbol()?.valueDeclaration;
    const isBarred = (one?: ts.Declaration): boolean =>
      one !== undefined && (ts.getCombinedModifierFlags(one) & (HIDDEN | ts.ModifierFlags.Abstract)) !== 0;
    const open = isBarred(home) ? [] : constructors.filter(({ declaration }) => !isBarred(declaration));
    const common = { place, name, title: `new ${title}`, declarations: home ? [home] : declarations };
    return numbered({ form: 'new', ...common }, waysOf(types, open));
  }
  // A Church-encoded value is a function too, but is a value of its type first.
  const ways = waysOf(
    types,
    types.ownNameOf(type) && types.whyOpaque(type) === 'is a generic function' ? [] : type.getCallSignatures(),
  );
  if (ways.length === 0) return numbered({ form: 'constant', place, name, title, declarations: [] }, [reading(type)]);
  const [{ stages, typeParameters }] = ways;
  const isBare = ways.length === 1 && stages.length === 1 && typeParameters.length + place.path.length === 0;
  return numbered({ form: 'function', place, name, title, declarations, isBare }, ways);
}

/** The methods, getters and fields of a type's values, inherited ones too. Of a union, those that every member has. */
export function membersOf(types: Types, type: ts.Type, owner: string): Callable[] {
  const receiver = { name: owner, type };
  // The compiler makes up a tuple's `length`, which has no declaration to show that it is the language's own.
  const isOfTuple = ({ name }: ts.Symbol): boolean =>
    name === 'length' && types.checker.isTupleType(types.baseOf(type));
  const members = type.getProperties().filter((one) => isPublic(one) && !types.isBuiltIn(one) && !isOfTuple(one));
  return members.flatMap((member) => {
    const { name, declarations = [] } = member;
    const overloads = (type.isUnion() ? type.types : [type]).flatMap((part) =>
      types.typeOf(part.getProperty(name) ?? member).getCallSignatures(),
    );
    const ways = overloads.length > 0 ? waysOf(types, overloads) : [reading(types.typeOf(member))];
    return numbered(
      { form: overloads.length > 0 ? 'method' : 'property', name, title: `${owner}.${name}`, declarations },
      ways.map((way) => ({ ...way, parameters: [receiver, ...way.parameters] })),
    );
  });
}

function reading(result: ts.Type): Way {
  return { parameters: [], stages: [], typeParameters: [], result, isUsual: true };
}

function numbered(common: Omit<Callable, keyof Way | 'id'>, ways: readonly Way[]): Callable[] {
  return ways.map((way, at) => ({ ...common, ...way, id: `${common.form} ${common.title} ${at}` }));
}

function waysOf(types: Types, overloads: readonly ts.Signature[], stage = 1): Way[] {
  return overloads.slice(0, MOST_OVERLOADS).flatMap((signature) => {
    const declared = parametersOf(types, signature);
    const required = declared.findLastIndex(({ isOptional }) => !isOptional) + 1;
    // In `new Point(x = 0, y = 0)` too, the optional arguments are the point of the call.
    const isNumeric = ({ type }: Parameter): boolean => types.membersOf(type).includes(types.checker.getNumberType());
    const areParts =
      signature.declaration &&
      ts.isConstructorDeclaration(signature.declaration) &&
      declared.length > 1 &&
      declared.every(isNumeric);
    const all = areParts
      ? declared.map((one) => ({ ...one, type: types.checker.getNonNullableType(one.type) }))
      : declared;
    const usual =
      all.findLastIndex((one) => areParts || !one.isOptional || one.isRest || isElement(types, one.type)) + 1;
    const result = signature.getReturnType();
    const { typeParameters = [] } = signature;
    const isCurried = stage < MOST_STAGES && !types.ownNameOf(result) && !result.isUnion();
    const later = isCurried ? waysOf(types, result.getCallSignatures(), stage + 1) : [];
    if (later.length > 0) {
      const first = all.slice(0, usual);
      const join = (way: Way) => ({ parameters: [...first, ...way.parameters], stages: [usual, ...way.stages] });
      return later.map((way) => ({ ...way, ...join(way), typeParameters }));
    }
    const guards = types.checker.getTypePredicateOfSignature(signature)?.type;
    const way = (parameters: readonly Parameter[], isUsual: boolean): Way => {
      return { parameters, stages: [parameters.length], typeParameters, result, guards, isUsual };
    };
    const counts = Array.from({ length: all.length - required + 1 }, (_, more) => required + more);
    const rest = all.find(({ isRest }) => isRest);
    const item = rest && types.builtInOf(rest.type)?.args[0];
    return [
      ...counts.map((count) => way(all.slice(0, count), count === usual)),
      ...(item ? [way([...all.slice(0, -1), { name: 'item', type: item }], false)] : []),
    ];
  });
}

/** In `ok(value?: T)` the argument is optional, but is the point of the call. */
function isElement(types: Types, type: ts.Type): boolean {
  const members = types.membersOf(type).filter(({ flags }) => !(flags & NOTHING));
  return members.every(({ flags }) => flags & ts.TypeFlags.TypeParameter) && members.length > 0;
}

export function parametersOf(types: Types, signature: ts.Signature): (Parameter & { isOptional: boolean })[] {
  return signature.parameters.map((symbol) => {
    const declaration = symbol.declarations?.find(ts.isParameter);
    const type = types.typeOf(symbol);
    const isRest = Boolean(declaration?.dotDotDotToken);
    const isOptional = isRest || (declaration !== undefined && types.checker.isOptionalParameter(declaration));
    const name = /^__\d/.test(symbol.name) ? (types.symbolOf(type)?.name ?? 'input') : symbol.name;
    return { name, type, declaration, isRest, isOptional };
  });
}

/** The first way of each callable in a list. */
export function distinct<T extends { readonly callable: Callable }>(ways: readonly T[]): T[] {
  return ways.filter(({ callable }, at) => ways.findIndex((one) => one.callable.title === callable.title) === at);
}
