// Types and literals as the written file spells them.
import ts from 'typescript';
import type { Place } from '../read/exports.js';
import { ANYTHING, type Named, NOTHING, PRIMITIVE } from '../read/types.js';
import { braces, type Code, code, escaped, joined, keyOf, list, member, quoted } from './code.js';
import { Unsupported } from './draft.js';
import { type Bound, resolved, type Scope, spoken } from './scope.js';

export function typeText(scope: Scope, given: ts.Type, bound?: Bound): Code {
  const { types, draft } = scope;
  const meant = resolved(given, bound);
  if ('text' in meant) return meant.text;
  const type = types.standIn(meant);
  const named = types.ownNameOf(type);
  const place = named && (types.exports.placeOf(named.symbol) ?? aliasOf(scope, named));
  if (place) return [draft.imported(place, true), typeArguments(scope, named.args, bound)];
  return named && types.isRecursive(type) ? copyOf(scope, type) : spelledOut(scope, type, bound);
}

/** The export `type Box<T> = Hidden<T>`, by which a hidden class can be named. */
function aliasOf({ types }: Scope, { symbol, args }: Named): Place | undefined {
  const wanted = (parameters: readonly ts.TypeParameterDeclaration[] = []): string | false =>
    parameters.length === args.length &&
    symbol.name + (args.length > 0 ? `<${parameters.map(({ name }) => name.text).join(', ')}>` : '');
  return types.exports.own.find((one) =>
    one.symbol.declarations?.some(
      (node) => ts.isTypeAliasDeclaration(node) && node.type.getText() === wanted(node.typeParameters),
    ),
  )?.place;
}

export function typeArguments(scope: Scope, args: readonly ts.Type[], bound?: Bound): Code {
  const texts = args.map((one) => typeText(scope, one, bound));
  return texts.length > 0 ? code`<${joined(texts, ', ')}>` : '';
}

/** The code for the one value of a type, if it has only one. */
export function literalOf({ types, draft }: Scope, type: ts.Type): Code | undefined {
  if (type.flags & NOTHING) return type.flags & ts.TypeFlags.Null ? 'null' : 'undefined';
  if (!(type.flags & (ts.TypeFlags.Literal | ts.TypeFlags.EnumLike)) || type.isUnion()) return undefined;
  const declaration = type.getSymbol()?.valueDeclaration;
  const entry = declaration && ts.isEnumDeclaration(declaration) ? declaration.members[0] : declaration;
  if (entry && ts.isEnumMember(entry)) {
    const [owner, symbol] = [entry.parent.name, entry.name].map((name) => types.checker.getSymbolAtLocation(name));
    // A `declare const enum` is not there at run time.
    const isErased =
      entry.getSourceFile().isDeclarationFile && ts.getCombinedModifierFlags(entry.parent) & ts.ModifierFlags.Const;
    const place = owner && !isErased ? types.exports.placeOf(owner) : undefined;
    if (place && symbol) return member(draft.imported(place), symbol.name);
    if (!type.isNumberLiteral()) throw new Unsupported(`the enum ${entry.parent.name.text} cannot be imported`);
  }
  if (type.isStringLiteral()) return quoted(type.value);
  return type.isNumberLiteral() ? String(type.value) : types.checker.typeToString(type);
}

/** A template literal, with the code that `hole` gives for each type in it. */
export function templateOf({ texts, types }: ts.TemplateLiteralType, hole: (type: ts.Type, at: number) => Code): Code {
  const parts = texts.map((text, at) => [
    escaped(text, /[`\\]|\$(?=\{)/g),
    types[at] ? ['${', hole(types[at], at), '}'] : '',
  ]);
  return ['`', parts, '`'];
}

/** A recursive type that is not exported is declared again, since a recursive shape needs a type to be annotated with. */
function copyOf(scope: Scope, type: ts.Type): Code {
  const { types, draft } = scope;
  const subject = types.keyOf(type);
  const binding = draft.declared(`type ${subject}`, spoken(scope, type));
  if (!draft.statementOf(binding)) {
    const definition: Code[] = [];
    const comments = [`${spoken(scope, type)} is not exported, so this is a copy of it.`];
    draft.statements.push({ binding, subject, comments, code: code`type ${binding.local} = ${definition}` });
    definition.push(spelledOut(scope, type));
  }
  return { binding, isType: true };
}

function spelledOut(scope: Scope, type: ts.Type, bound?: Bound): Code {
  const { types } = scope;
  const { checker } = types;
  const text = (one: ts.Type): Code => typeText(scope, one, bound);
  const arrayOf = (item: ts.Type): Code =>
    item.isUnion() && !types.ownNameOf(item) ? code`Array<${text(item)}>` : code`${text(item)}[]`;
  const literal = literalOf(scope, type);
  if (literal) return literal;
  if (type.flags & ts.TypeFlags.TemplateLiteral) return templateOf(type as ts.TemplateLiteralType, text);
  if (type.flags & (ANYTHING | PRIMITIVE | ts.TypeFlags.Never | ts.TypeFlags.NonPrimitive))
    return checker.typeToString(type);
  if (type.isUnion()) return joined(types.membersOf(type).map(text), ' | ');
  const builtIn = types.builtInOf(type);
  if (builtIn?.symbol.name === 'Array') return arrayOf(builtIn.args[0]);
  if (builtIn) return [builtIn.symbol.name, typeArguments(scope, builtIn.args, bound)];
  if (checker.isTupleType(type)) {
    const items = (type as ts.TupleTypeReference).target.elementFlags.map((flags, at) => {
      const item = types.argumentsOf(type)[at];
      return flags & ts.ElementFlags.Rest
        ? code`...${arrayOf(item)}`
        : [text(item), flags & ts.ElementFlags.Optional ? '?' : ''];
    });
    return list(items);
  }
  if (!(type.flags & ts.TypeFlags.StructuredType) || types.whyOpaque(type) || type.getCallSignatures().length > 0) {
    throw new Unsupported(`the type ${spoken(scope, type)} is not exported`);
  }
  const fields = type.getProperties().map((field) => {
    const mark = field.flags & ts.SymbolFlags.Optional ? '?' : '';
    return code`${keyOf(field.name)}${mark}: ${text(types.typeOf(field))}`;
  });
  const indexes = checker
    .getIndexInfosOfType(type)
    .map((index) => code`[key: ${text(index.keyType)}]: ${text(index.type)}`);
  return braces([...fields, ...indexes], ';');
}
