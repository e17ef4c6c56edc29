// Exported functions, constructors, methods and constants, all seen as something to call.
import ts from 'typescript';
import { type Export, inside, type Place, titleOf } from './exports.js';
import type { Types } from './types.js';

export interface Parameter {
  readonly name: string;
  readonly type: ts.Type;
  readonly declaration?: ts.Declaration;
  readonly isRest?: boolean;
}

export interface Callable {
  readonly form: 'function' | 'new' | 'method' | 'constant';
  readonly place: Place;
  /** `Money.parse` */
  readonly title: string;
  /** `parse` */
  readonly name: string;
  /** The required ones. A method's receiver is the first. */
  readonly parameters: readonly Parameter[];
  /** For a curried function, how many of the parameters each call takes. */
  readonly stages: readonly number[];
  readonly typeParameters: readonly ts.Type[];
  /** Whether a call must name them, because its arguments do not tell them all. */
  readonly needsTypeArguments?: boolean;
  readonly result: ts.Type;
  /** Where its code is, if it has any that can be read. */
  readonly declarations: readonly ts.Node[];
}

const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

export function isPublic({ name, valueDeclaration }: ts.Symbol): boolean {
  if (/^(#|__[#@])/.test(name)) return false;
  return !valueDeclaration || !(ts.getCombinedModifierFlags(valueDeclaration) & HIDDEN);
}

export function callablesOf(types: Types, { symbol, place }: Export): Callable[] {
  if (
    !(
      symbol.flags &
      (ts.SymbolFlags.Function | ts.SymbolFlags.Variable | ts.SymbolFlags.Class | ts.SymbolFlags.Property)
    )
  ) {
    return [];
  }
  const type = types.typeOf(symbol);
  const isDeclaredWith = ({ valueDeclaration }: ts.Symbol): boolean =>
    valueDeclaration?.getSourceFile() === type.getSymbol()?.valueDeclaration?.getSourceFile();
  const statics = (): Callable[] =>
    type
      .getProperties()
      .filter((member) => isPublic(member) && isDeclaredWith(member) && !types.exports.placeOf(member))
      .map((member) => valueAt(types, member, inside(place, member.name)));
  if (symbol.flags & ts.SymbolFlags.Class && types.isError(types.checker.getDeclaredTypeOfSymbol(symbol))) return [];
  if (symbol.flags & ts.SymbolFlags.Class)
    return [...constructorOf(types, symbol, place), ...statics(), ...methodsOf(types, symbol, place)];
  const isCompanion = !types.ownNameOf(type) && type.getSymbol()?.flags === ts.SymbolFlags.ObjectLiteral;
  const members = isCompanion ? statics() : [];
  return members.some(({ form }) => form === 'function') ? members : [valueAt(types, symbol, place)];
}

function valueAt(types: Types, symbol: ts.Symbol, place: Place): Callable {
  const type = types.typeOf(symbol);
  const names = { place, title: titleOf(place), name: place.path.at(-1) ?? place.local };
  const declarations = symbol.declarations ?? [];
  // A Church-encoded value is a function too, but is a value of its type first.
  const signatures = types.ownNameOf(type) && types.whyOpaque(type) ? [] : type.getCallSignatures();
  if (signatures.length > 0) return { form: 'function', ...names, ...signatureOf(types, signatures), declarations };
  return { form: 'constant', ...names, parameters: [], stages: [], typeParameters: [], result: type, declarations: [] };
}

function constructorOf(types: Types, symbol: ts.Symbol, place: Place): Callable[] {
  const signatures = types.typeOf(symbol).getConstructSignatures();
  const declarations = [symbol.valueDeclaration, signatures[0]?.declaration].filter((one) => one !== undefined);
  const isBarred = declarations.some((one) => ts.getCombinedModifierFlags(one) & (HIDDEN | ts.ModifierFlags.Abstract));
  if (isBarred || signatures.length === 0) return [];
  const names = { place, title: `new ${titleOf(place)}`, name: place.path.at(-1) ?? place.local };
  return [{ form: 'new', ...names, ...signatureOf(types, signatures), declarations: declarations.slice(0, 1) }];
}

export function methodsOf(types: Types, owner: ts.Symbol, place: Place): Callable[] {
  const type = types.checker.getDeclaredTypeOfSymbol(owner);
  const receiver = { name: titleOf(place), type };
  return type
    .getProperties()
    .filter((member) => isPublic(member) && member.flags & ts.SymbolFlags.Method)
    .filter(({ valueDeclaration }) => owner.declarations?.some((one) => one === valueDeclaration?.parent))
    .map((member) => {
      const { name, declarations = [] } = member;
      const { parameters, ...rest } = signatureOf(
        types,
        types.checker.getNonNullableType(types.typeOf(member)).getCallSignatures(),
      );
      const title = titleOf(inside(place, name));
      return { form: 'method', place, title, name, ...rest, parameters: [receiver, ...parameters], declarations };
    });
}

/** Of several overloads the one with the most parameters is taken, which for a dual function is the uncurried one. */
function signatureOf(
  types: Types,
  overloads: readonly ts.Signature[],
): Pick<Callable, 'parameters' | 'stages' | 'typeParameters' | 'needsTypeArguments' | 'result'> {
  const signature = overloads.reduce((best, one) => (one.parameters.length > best.parameters.length ? one : best));
  const parameters = parametersOf(types, signature);
  const result = signature.getReturnType();
  const { typeParameters = [] } = signature;
  const mentioned = parameters.flatMap(({ declaration }) => declaration?.getText().split(/[^\w$]+/) ?? []);
  const generics = {
    typeParameters,
    needsTypeArguments: typeParameters.some(({ symbol }) => !mentioned.includes(symbol.name)),
  };
  const isCurried = result.getCallSignatures().length === 1 && !types.ownNameOf(result) && !result.isUnion();
  const isEndless = result.getCallSignatures()[0]?.getReturnType() === result;
  if (!isCurried || isEndless) return { parameters, stages: [parameters.length], ...generics, result };
  const next = signatureOf(types, result.getCallSignatures());
  const stages = [parameters.length, ...next.stages];
  return { parameters: [...parameters, ...next.parameters], stages, ...generics, result: next.result };
}

/** Optional parameters are left to their defaults, unless they are of one of the user's types. */
export function parametersOf(types: Types, signature: ts.Signature): Parameter[] {
  const all = signature.parameters.map((symbol) => {
    const declaration = symbol.declarations?.find(ts.isParameter);
    const type = types.typeOf(symbol);
    const named = types.ownNameOf(types.membersOf(type).at(-1) ?? type);
    const isOptional = declaration && !declaration.dotDotDotToken && types.checker.isOptionalParameter(declaration);
    const name = /^__\d/.test(symbol.name) ? (named?.symbol.name ?? 'input') : symbol.name;
    return { name, type, declaration, isRest: Boolean(declaration?.dotDotDotToken), isWanted: !isOptional || named };
  });
  return all.slice(0, all.findLastIndex(({ isWanted }) => isWanted) + 1);
}
