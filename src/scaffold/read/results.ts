// How a function says no: with `undefined` or `null`, with an error as its value, or with a Result.
import ts from 'typescript';
import { isPublic } from './callables.js';
import { NOTHING, type Types } from './types.js';

/** A property of a Result, or a method of it that takes nothing. */
export interface Accessor {
  readonly name: string;
  readonly isMethod: boolean;
}

export interface Reading {
  /** The type that a successful call gives. */
  readonly value: ts.Type;
  /** How to tell that a call succeeded: by what it gives, or by a flag or tag of that. There is none if all do. */
  readonly test?: 'present' | 'not an error' | (Accessor & { readonly tag?: string });
  /** Where a Result holds the value. */
  readonly field?: Accessor;
}

const SUCCESS = /^(ok|okay|success|right|some|just|valid)$/i;
const FLAG = /^(is)?(ok|success|right|some|just|valid)$/i;
const PAYLOAD = /^(value|val|data|right|success|result|output|getValue|unwrap|getOrThrow|unsafeCoerce)$/;

/** The ways to read what a function gives: as a Result, if it looks like one, and then as it stands. */
export function readingsOf(types: Types, type: ts.Type): Reading[] {
  const result = asResult(types, type);
  if (result) return [result, { value: type }];
  const members = types.ownNameOf(type) ? [type] : types.membersOf(type);
  const isError = (member: ts.Type): boolean => types.isError(member);
  const kept = members.filter((member) => !(member.flags & NOTHING) && !isError(member));
  if (kept.length === members.length || kept.length === 0) return [{ value: type }];
  const value = kept.length === 1 ? kept[0] : types.checker.getNonNullableType(type);
  return [{ value, test: members.some(isError) ? 'not an error' : 'present' }, { value: type }];
}

/** A union with one member that is marked as the success, or a class with a flag such as `isSuccess`. */
function asResult(types: Types, type: ts.Type): Reading | undefined {
  const members = type.isUnion() ? type.types : types.ownNameOf(type)?.args.length ? [type] : [];
  const successes = members.flatMap((member) => {
    const accessors = member.getProperties().flatMap((one) => {
      const [signature] = types.typeOf(one).getCallSignatures();
      const gives = signature?.getReturnType() ?? types.typeOf(one);
      const isOptional = one.flags & ts.SymbolFlags.Optional;
      return isPublic(one) && !isOptional ? [{ name: one.name, isMethod: signature !== undefined, gives }] : [];
    });
    const isSuccess = !type.isUnion() || SUCCESS.test(member.getSymbol()?.name ?? '');
    const flag = accessors.find(
      ({ name, gives }) => FLAG.test(name) && (isSuccess || gives === types.checker.getTrueType()),
    );
    const [tagged] = accessors.flatMap(({ gives, ...one }) =>
      gives.isStringLiteral() && SUCCESS.test(gives.value) ? [{ ...one, tag: gives.value }] : [],
    );
    const test = flag ?? tagged;
    const others = accessors.filter(({ name }) => name !== test?.name);
    const field = others.find(({ name }) => PAYLOAD.test(name)) ?? (others.length === 1 ? others[0] : undefined);
    return test && field ? [{ value: field.gives, test, field }] : [];
  });
  return successes.length === 1 && members.every(({ flags }) => !(flags & NOTHING)) ? successes[0] : undefined;
}

/** What a promise gives, or `undefined` for a type that is no promise. */
export function promised(types: Types, type: ts.Type): ts.Type | undefined {
  return type.getProperty('then') ? types.checker.getAwaitedType(type) : undefined;
}
