// The shape of a type from its structure: primitives, containers, tuples and functions.
import ts from 'typescript';
import { ANYTHING, type Named, NOTHING, PRIMITIVE } from '../read/types.js';
import { arrow, type Code, call, code, joined, list, record } from './code.js';
import { Unsupported } from './draft.js';
import { fieldShapes, unionShape } from './records.js';
import { anyOf, type Scope, type Site, spoken, t } from './scope.js';
import { literalOf, templateOf, typeText } from './type-text.js';

const { TypeFlags: Type } = ts;

export function structureOf(scope: Scope, given: ts.Type, site: Site): Code {
  const { types } = scope;
  const type = types.baseOf(given);
  const literal = literalOf(scope, type);
  if (literal) return t(scope, 'literal', literal);
  if (site.isFixed && type.flags & (Type.String | Type.Number | Type.Union)) return fixedShape(scope, type, site);
  if (type.flags & Type.Boolean) return t(scope, 'boolean');
  if (type.isUnion()) return unionShape(scope, type, site);
  if (type.flags & Type.String) return site.text ?? stringShape(scope, site);
  if (type.flags & Type.Number) return numberShape(scope, site);
  if (type.flags & Type.BigInt) return t(scope, 'bigint');
  if (type.flags & Type.ESSymbol) return t(scope, 'literal', "Symbol.for('a')", "Symbol.for('b')");
  if (type.flags & Type.TemplateLiteral) return templateShape(scope, type as ts.TemplateLiteralType);
  if (type.flags & Type.NonPrimitive) return t(scope, 'dict', t(scope, 'json'));
  if (type.flags & Type.Any && type !== types.checker.getAnyType()) {
    throw new Unsupported(`the type of ${site.name ?? 'a part'} cannot be found (is its package installed?)`);
  }
  if (type.flags & ANYTHING) return t(scope, 'json');
  if (type.flags & Type.Never) throw new Unsupported(`${site.name ?? 'it'} can have no value`);
  if (!(type.flags & Type.StructuredType)) throw new Unsupported(`${spoken(scope, type)} depends on a type argument`);
  if (types.checker.isTupleType(type)) return tupleShape(scope, type as ts.TupleTypeReference, site);
  const builtIn = types.builtInOf(type);
  return builtIn ? builtInShape(scope, builtIn, site) : objectShape(scope, type, site);
}

/** One value of a currency or a unit, or of a part of one. A code is likelier to be known than a record is. */
function fixedShape(scope: Scope, type: ts.Type, site: Site): Code {
  if (!type.isUnion()) return t(scope, 'literal', type.flags & Type.String ? "'USD'" : '2');
  const members = scope.types.membersOf(type).filter(({ flags }) => !(flags & NOTHING));
  return scope.shapes.of(members.find(({ flags }) => flags & PRIMITIVE) ?? members[0] ?? type.types[0], site);
}

/** Never NaN or infinite: types do not say so, but nearly all code takes it for granted, and JSON cannot hold them. */
function numberShape(scope: Scope, { name = '', declaration, whole }: Site): Code {
  const range = scope.numbers.rangeOf(name, declaration);
  const finite = t(scope, 'number', '{ finite: true }');
  if (!range)
    return whole ?? scope.draft.shared('anyNumber', finite, 'Drop `finite` to try NaN and the infinities too.');
  const bounds = Object.entries(range).map(([key, bound]) => [key, String(bound)] as const);
  return t(scope, 'int', ...(bounds.length > 0 ? [record(bounds)] : []));
}

function stringShape(scope: Scope, { name = '', declaration }: Site): Code {
  if (/^currency(_?code)?$/i.test(name)) return t(scope, 'matching', '/^(USD|EUR)$/');
  return scope.numbers.isDate(name, declaration)
    ? mapped(dateShape(scope), 'date', 'date.toISOString()')
    : t(scope, 'string');
}

function dateShape(scope: Scope): Code {
  const shape = t(scope, 'date', "{ min: new Date('1900-01-01'), max: new Date('2200-01-01') }");
  return scope.draft.shared('anyDate', shape, 'Dates with a four-digit year. t.date() alone gives all that are valid.');
}

function builtInShape(scope: Scope, { symbol: { name }, args }: Named, site: Site): Code {
  const inside = (at: number): Code => scope.shapes.of(args[at], { ...site, needers: [] });
  if (/^(Readonly)?Array$|^(ArrayLike|Iterable)$/.test(name)) {
    if (/(bytes|octets)$/i.test(site.name ?? '') && args[0].flags & Type.Number)
      return t(scope, 'array', t(scope, 'int', '{ min: 0, max: 255 }'));
    // A format often limits the length of its text.
    const bounds = site.text && site.whole ? ['{ maxLength: 4 }'] : [];
    return args[0].flags & Type.Never ? t(scope, 'tuple') : t(scope, 'array', inside(0), ...bounds);
  }
  if (/^(Readonly)?Set$/.test(name)) return t(scope, 'set', inside(0));
  if (/^(Readonly)?Map$/.test(name)) return t(scope, 'map', inside(0), inside(1));
  if (name === 'Boolean' || name === 'String') return t(scope, name.toLowerCase());
  if (name === 'Number') return numberShape(scope, site);
  if (name === 'Date') return dateShape(scope);
  if (name === 'RegExp') return t(scope, 'literal', '/a/', '/^$/', '/./');
  if (name === 'Error') return mapped(t(scope, 'string'), 'message', 'new Error(message)');
  if (name === 'URL')
    return mapped(t(scope, 'string'), 'path', "new URL(encodeURIComponent(path), 'https://example.com')");
  if (name === 'Uint8Array') return t(scope, 'bytes');
  if (name === 'ArrayBuffer') return mapped(t(scope, 'bytes'), 'bytes', 'Uint8Array.from(bytes).buffer');
  if (name === 'Buffer') return mapped(t(scope, 'bytes'), 'bytes', 'Buffer.from(bytes)');
  if (!/^Promise(Like)?$/.test(name)) throw new Unsupported(`there is no shape for ${name}`);
  return mapped(scope.shapes.of(args[0], { ...site, self: undefined }), 'value', 'Promise.resolve(value)');
}

export function mapped(shape: Code, parameter: Code, body: Code, resultType?: Code): Code {
  return call(
    code`${shape}.map`,
    resultType ? code`(${parameter}): ${resultType} => ${body}` : arrow([parameter], body),
  );
}

function templateShape(scope: Scope, type: ts.TemplateLiteralType): Code {
  const parts = type.types.map((part) => (part.flags & Type.Number ? t(scope, 'int') : scope.shapes.of(part)));
  const names = parts.map((_, at) => (parts.length === 1 ? 'part' : `part${at + 1}`));
  const text = templateOf(type, (_, at) => names[at]);
  const [shape, parameter] = parts.length === 1 ? [parts[0], names[0]] : [t(scope, 'tuple', ...parts), list(names)];
  return mapped(shape, parameter, text, typeText(scope, type));
}

function tupleShape(scope: Scope, type: ts.TupleTypeReference, site: Site): Code {
  const { elementFlags, minLength } = type.target;
  const restAt = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  const parts = elementFlags.map((flags, at) => {
    const item = scope.types.argumentsOf(type)[at];
    const isRequired = flags & ts.ElementFlags.Required;
    const within = {
      ...site,
      name: undefined,
      needers: isRequired ? site.needers : [],
      self: restAt < 0 ? site.self : undefined,
    };
    const shape = scope.shapes.of(
      flags & ts.ElementFlags.Optional ? scope.types.checker.getNonNullableType(item) : item,
      within,
    );
    return at === restAt ? t(scope, 'array', shape) : shape;
  });
  if (restAt < 0) {
    const lengths = Array.from({ length: parts.length - minLength + 1 }, (_, more) => minLength + more);
    return anyOf(
      scope,
      lengths.map((length) => t(scope, 'tuple', ...parts.slice(0, length))),
    );
  }
  const [item, ...others] = scope.types.argumentsOf(type).slice(0, parts.length);
  if (minLength === restAt && others.every((one) => scope.types.same(one, item))) {
    const items = t(scope, 'array', parts[0], `{ minLength: ${minLength} }`);
    return call(
      code`${items}.filter`,
      code`(items): items is ${typeText(scope, type, site.bound)} => items.length >= ${String(minLength)}`,
    );
  }
  const names = parts.map((_, at) => (at === restAt ? 'rest' : (['first', 'second', 'third'][at] ?? `item${at + 1}`)));
  const spread = names.map((name) => (name === 'rest' ? '...rest' : name));
  return mapped(
    t(scope, 'tuple', ...parts),
    code`[${joined(names, ', ')}]`,
    list(spread),
    typeText(scope, type, site.bound),
  );
}

function objectShape(scope: Scope, type: ts.Type, site: Site): Code {
  const { checker } = scope.types;
  const [signature] = type.getCallSignatures();
  if (type.getConstructSignatures().length > 0) throw new Unsupported(`there is no shape for ${spoken(scope, type)}`);
  if (signature) {
    const { parameters, declaration } = signature;
    const result = scope.shapes.of(signature.getReturnType(), { gaps: site.gaps, bound: site.bound });
    const isVariadic = declaration && ts.hasRestParameter(declaration);
    // Without an arity, the index that `map` passes along would make a pure function look impure.
    return t(scope, 'fn', result, ...(isVariadic ? [] : [`{ arity: ${parameters.length} }`]));
  }
  const [index] = checker.getIndexInfosOfType(type);
  if (!index || type.getProperties().length > 0) return t(scope, 'object', record(fieldShapes(scope, type, site)));
  if (index.type.flags & Type.Never) return t(scope, 'object', '{}');
  const { keyType } = index;
  const value = scope.shapes.of(index.type, { ...site, needers: [] });
  if (keyType.flags & Type.String) return t(scope, 'dict', value);
  const key = keyType.flags & Type.Number ? t(scope, 'int') : scope.shapes.of(keyType);
  const isText = scope.types.baseOf(keyType).flags & Type.StringLike;
  return t(scope, 'dict', value, record({ key: isText ? key : code`${key}.map(String)` }));
}
