// All that the writers share.
import ts from 'typescript';
import type { Numbers } from '../read/numbers.js';
import type { Signature } from '../read/signature.js';
import type { Types } from '../read/types.js';
import { type Code, call, code } from './code.js';
import { type Draft, type Gap, type Statement, Unsupported } from './draft.js';

export interface Scope {
  readonly types: Types;
  readonly signature: Signature;
  readonly numbers: Numbers;
  readonly draft: Draft;
  readonly shapes: {
    of(type: ts.Type, site?: Site): Code;
    define(type: ts.Type): Statement;
    /** The name of a function from the shapes of a generic type's arguments to the shape of the type. */
    generic(type: ts.Type): Code;
  };
  /** Whether the project wants a written type on every export, as `isolatedDeclarations` does. */
  readonly annotatesExports: boolean;
  /** The subjects of the statements that did not compile in an earlier draft, and why. */
  readonly failed: ReadonlyMap<string, string>;
}

/** A type parameter that the written code has a shape and a type for. */
export interface Variable {
  readonly shape: Code;
  readonly text: Code;
}

/** What type parameters stand for, where that is not their usual stand-in. A recursive generic type is bound too. */
export type Bound = ReadonlyMap<ts.Type, ts.Type | Variable>;

/** Where a type is met. */
export interface Site {
  /** The field or parameter that has it. */
  readonly name?: string;
  readonly declaration?: ts.Declaration;
  /** The type that `t.self` stands for here. */
  readonly self?: ts.Type;
  readonly bound?: Bound;
  /** The shape for strings, where a parser is known to want a format. */
  readonly text?: Code;
  /** The shape for numbers, where a law needs whole ones. */
  readonly whole?: Code;
  /** Whether only one value is wanted here, as of the currency of amounts that are added. */
  readonly isFixed?: boolean;
  /** The types that cannot be built without a value at this place. */
  readonly needers?: readonly ts.Type[];
  /** The generic types that are being written out in place. */
  readonly inlined?: readonly ts.Type[];
  /** Collects what the enclosing definition has to leave out. */
  readonly gaps?: Gap[];
}

export function resolved(type: ts.Type, bound: Bound | undefined): ts.Type | Variable {
  const first = bound?.get(type) ?? type;
  return 'shape' in first ? first : (bound?.get(first) ?? first);
}

/** Whether a type is, or has among its arguments, one of these type parameters. */
export function mentions(types: Types, type: ts.Type, isMeant: (parameter: ts.Type) => unknown, depth = 4): boolean {
  if (type.flags & ts.TypeFlags.TypeParameter) return Boolean(isMeant(type));
  const parts = types.ownNameOf(type)?.args ?? (type.isUnionOrIntersection() ? type.types : types.argumentsOf(type));
  return depth > 0 && parts.some((part) => mentions(types, part, isMeant, depth - 1));
}

/** `t.name(...args)` */
export function t({ draft }: Pick<Scope, 'draft'>, name: string, ...args: Code[]): Code {
  return call(code`${draft.library('t')}.${name}`, ...args);
}

export function anyOf(scope: Scope, shapes: readonly Code[]): Code {
  return shapes.length === 1 ? shapes[0] : t(scope, 'union', ...shapes);
}

export function wholeNumber(scope: Scope): Code {
  const range = t(scope, 'int', '{ min: -1000, max: 1000 }');
  return scope.draft.shared('wholeNumber', range, 'Sums of these are exact, and no two are within a tolerance.');
}

/** A type as messages name it. */
export function spoken({ types }: Scope, type: ts.Type): string {
  const symbol = types.symbolOf(type);
  const name = symbol?.name === 'default' ? types.exports.placeOf(symbol)?.local : symbol?.name;
  const text = name ?? types.checker.typeToString(type, undefined, ts.TypeFormatFlags.None);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** What `write` gives, or the reason why it cannot be written. */
export function attempt<T>(write: () => T): T | Unsupported {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unsupported) return error;
    // The compiler makes the parts of some types as they are asked for, without end.
    if (error instanceof RangeError) return new Unsupported('one of its types unfolds without end');
    throw error;
  }
}

/** What `write` gives for each item that it can be written for. If that is none, the first reason is thrown. */
export function supported<T, R>(items: readonly T[], write: (item: T) => R, otherwise?: string): R[] {
  const results = items.map((item) => attempt(() => write(item)));
  const kept = results.filter((result): result is R => !(result instanceof Unsupported));
  if (kept.length === 0 && otherwise !== undefined) throw results[0] ?? new Unsupported(otherwise);
  return kept;
}

export function checkCompiles({ failed }: Scope, subject: string): void {
  const reason = failed.get(subject);
  if (reason) throw new Unsupported(reason);
}
