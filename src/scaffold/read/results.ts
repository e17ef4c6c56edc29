// How a function says no: with `undefined` or `null`, with an error as its value, or with a Result.
import ts from 'typescript';
import { NOTHING, type Types } from './types.js';

/** How to tell that a call succeeded. */
export type Test =
  | { readonly kind: 'present' }
  | { readonly kind: 'not an error' }
  | { readonly kind: 'method'; readonly name: string }
  | { readonly kind: 'tag'; readonly name: string; readonly value: string | true };

export interface Reading {
  /** The type that a successful call gives. */
  readonly value: ts.Type;
  /** There is none if every call succeeds. */
  readonly test?: Test;
  /** The property of a Result that holds the value. */
  readonly field?: string;
}

const SUCCESS = /^(ok|okay|success|right|some|just|valid)$/i;
const FLAG = /^(is)?(ok|success|right|some|just|valid)$/i;
const PAYLOAD = /^(value|val|data|right|success|result|output)$/;

/** The ways to read what a function gives: as a Result, if it looks like one, and then as it stands. */
export function readingsOf(types: Types, type: ts.Type): Reading[] {
  const result = asResult(types, type);
  if (result) return [result, { value: type }];
  const members = types.ownNameOf(type) ? [type] : types.membersOf(type);
  const isError = (member: ts.Type): boolean => types.isError(member);
  const kept = members.filter((member) => !(member.flags & NOTHING) && !isError(member));
  if (kept.length === members.length || kept.length === 0) return [{ value: type }];
  const value = kept.length === 1 ? kept[0] : types.checker.getNonNullableType(type);
  return [{ value, test: { kind: members.some(isError) ? 'not an error' : 'present' } }, { value: type }];
}

function asResult(types: Types, type: ts.Type): Reading | undefined {
  if (!type.isUnion()) return undefined;
  const successes = type.types.flatMap((member) => {
    const tag = successTag(types, member);
    const others = types
      .fieldsOf(member)
      .filter(({ name, flags }) => name !== tag?.name && !(flags & ts.SymbolFlags.Optional));
    const payload = others.find(({ name }) => PAYLOAD.test(name)) ?? (others.length === 1 ? others[0] : undefined);
    const method = member.getProperties().find(({ name, flags }) => flags & ts.SymbolFlags.Method && FLAG.test(name));
    const isNamedSo = SUCCESS.test(member.getSymbol()?.name ?? '');
    const test = tag ?? (method && isNamedSo ? { kind: 'method' as const, name: method.name } : undefined);
    return test && payload ? [{ value: types.typeOf(payload), test, field: payload.name }] : [];
  });
  return successes.length === 1 && type.types.every(({ flags }) => !(flags & NOTHING)) ? successes[0] : undefined;
}

function successTag(types: Types, member: ts.Type): Extract<Test, { kind: 'tag' }> | undefined {
  for (const field of types.fieldsOf(member)) {
    const type = types.typeOf(field);
    const { name } = field;
    if (type.isStringLiteral() && SUCCESS.test(type.value)) return { kind: 'tag', name, value: type.value };
    if (FLAG.test(name) && types.checker.typeToString(type) === 'true') return { kind: 'tag', name, value: true };
  }
  return undefined;
}

/** What a promise gives, or `undefined` for a type that is no promise. */
export function promised(types: Types, type: ts.Type): ts.Type | undefined {
  return type.getProperty('then') ? types.checker.getAwaitedType(type) : undefined;
}
