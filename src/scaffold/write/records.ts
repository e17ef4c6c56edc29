// The shapes of records, and of unions, which are often unions of records.
import ts from 'typescript';
import { isPublic } from '../read/callables.js';
import { type Code, call, quoted, record } from './code.js';
import { Unsupported } from './draft.js';
import { anyOf, attempt, mentions, type Scope, type Site, spoken, t } from './scope.js';
import { literalOf } from './type-text.js';

const { TypeFlags: Type } = ts;

export interface Tagged {
  readonly tag: string;
  readonly variants: readonly { readonly name: string; readonly type: ts.Type }[];
}

/** A shape for each field but the tag. An optional field that has none is left out, and the site is told. */
export function fieldShapes(scope: Scope, type: ts.Type, site: Site, tag?: string): [string, Code][] {
  const { types } = scope;
  return type.getProperties().flatMap((field): [string, Code][] => {
    const { name, declarations } = field;
    const fieldType = types.typeOf(field);
    const within = { ...site, name, declaration: declarations?.[0] };
    if (name === tag) return [];
    if (!(field.flags & ts.SymbolFlags.Optional)) return [[name, scope.shapes.of(fieldType, within)]];
    const members = types.membersOf(fieldType).filter(({ flags }) => !(flags & (Type.Undefined | Type.Never)));
    if (members.length === 0 || !isPublic(field) || /^__(brand|flavou?r)/.test(name)) return [];
    const shape = members.every((one) => isForeign(scope, one))
      ? new Unsupported("its type is another package's")
      : attempt(() => choiceOf(scope, members, { ...within, needers: [] }));
    if (!(shape instanceof Unsupported)) return [[name, t(scope, 'optional', shape)]];
    site.gaps?.push({ text: `${name}, as ${shape.message}`, isVariant: false });
    return [];
  });
}

/** A record of another package, such as React's styles, can be vast, and is seldom more than carried along. */
function isForeign({ types }: Scope, type: ts.Type): boolean {
  return (
    Boolean(type.flags & Type.Object) &&
    types.isBorrowed(types.symbolOf(type)?.declarations ?? []) &&
    !types.isOwn(type)
  );
}

/** The property whose string value tells a union's members apart, if there is one. */
export function taggedOf({ types }: Scope, type: ts.Type): Tagged | undefined {
  if (!type.isUnion()) return undefined;
  const members = types.membersOf(type).flatMap((one) => (one.isUnion() ? one.types : [one]));
  for (const { name: tag } of members.every(({ flags }) => flags & Type.StructuredType)
    ? members[0].getProperties()
    : []) {
    const variants = members.flatMap((member) => {
      const field = member.getProperty(tag);
      const value = field && types.typeOf(field);
      return value?.isStringLiteral() && !(value.flags & Type.EnumLike) ? [{ name: value.value, type: member }] : [];
    });
    if (new Set(variants.map(({ name }) => name)).size === members.length) return { tag, variants };
  }
  return undefined;
}

/** A named union as an `adt`, unless its members have names, and so shapes, of their own. */
export function adtShape(scope: Scope, type: ts.Type, site: Site): Code | undefined {
  const { types, draft } = scope;
  const tagged = taggedOf(scope, type);
  const hasShape = (one: ts.Type): boolean => {
    const named = types.ownNameOf(one);
    return Boolean(types.whyOpaque(one) || (named && types.exports.placeOf(named.symbol)));
  };
  if (!tagged || types.membersOf(type).some(hasShape)) return undefined;
  const { tag, variants } = tagged;
  const write = (one: ts.Type): Code => record(fieldShapes(scope, one, { ...site, self: type, needers: [] }, tag));
  const constructors = writable(
    variants,
    site,
    ({ name }) => name,
    (one) => [one.name, write(one.type)] as const,
  );
  const options = tag === '_tag' ? [] : [record({ tag: quoted(tag) })];
  return call(draft.library('adt'), quoted(spoken(scope, type)), record(constructors), ...options);
}

export function unionShape(scope: Scope, type: ts.Type, site: Site): Code {
  return choiceOf(scope, scope.types.membersOf(type), { ...site, needers: [] });
}

function choiceOf(scope: Scope, members: readonly ts.Type[], site: Site): Code {
  const isLiteral = (one: ts.Type): boolean => Boolean(one.flags & Type.Unit) && !(one.flags & Type.UniqueESSymbol);
  const literals = members.filter(isLiteral);
  const own = members.filter((one) => !isForeign(scope, one));
  const rich = (site.gaps && own.length > 0 ? own : members).filter((one) => !isLiteral(one));
  for (const one of members.filter((member) => !isLiteral(member) && !rich.includes(member))) {
    site.gaps?.push({ text: `${spoken(scope, one)}, as it is another package's`, isVariant: true });
  }
  // In `string[] | Raw[]`, the second is for callers who also pass a way to convert it.
  const concrete = rich.filter((one) => !mentions(scope.types, one, (parameter) => !site.bound?.has(parameter)));
  const others = site.declaration && ts.isParameter(site.declaration) && concrete.length > 0 ? concrete : rich;
  if (members.length === 1) return scope.shapes.of(members[0], site);
  if (
    literals.some(({ flags }) => flags & Type.Null) &&
    (others.length > 0 ? literals.length === 1 : literals.length > 2)
  ) {
    return t(
      scope,
      'nullable',
      choiceOf(
        scope,
        members.filter(({ flags }) => !(flags & Type.Null)),
        site,
      ),
    );
  }
  const booleans = literals.filter(({ flags }) => flags & Type.BooleanLiteral);
  const values = booleans.length === 2 ? literals.filter((one) => !booleans.includes(one)) : literals;
  const simple = [
    ...(values.length > 0 ? [t(scope, 'literal', ...values.map((one) => literalOf(scope, one) ?? ''))] : []),
    ...(booleans.length === 2 ? [t(scope, 'boolean')] : []),
  ];
  const rest = writable(
    others,
    site,
    (one) => spoken(scope, one),
    (one) => scope.shapes.of(one, site),
  );
  return anyOf(scope, [...simple, ...rest]);
}

/** Writes the members that can be written, if the site can be told of the others and at least one is left. */
function writable<T, R>(members: readonly T[], { gaps }: Site, nameOf: (one: T) => string, write: (one: T) => R): R[] {
  const results = members.map((one) => attempt(() => write(one)));
  const kept = results.filter((result): result is R => !(result instanceof Unsupported));
  for (const [at, result] of results.entries()) {
    if (!(result instanceof Unsupported)) continue;
    if (!gaps || kept.length === 0) throw result;
    gaps.push({ text: `${nameOf(members[at])}, as ${result.message}`, isVariant: true });
  }
  return kept;
}
