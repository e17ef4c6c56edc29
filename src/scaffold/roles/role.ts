// What every role is made of: finding a function by its name and types, and writing a suite.
import ts from 'typescript';
import { type Callable, distinct, type Parameter } from '../read/callables.js';
import type { NamedType } from '../read/signature.js';
import { camelCase, wordsOf } from '../read/words.js';
import { callOf, freeNames, functionOf, lambda } from '../write/calls.js';
import { arrow, type Code, call, calling, code, quoted, record } from '../write/code.js';
import { type Gap, type Statement, Unsupported } from '../write/draft.js';
import { checkCompiles, type Scope } from '../write/scope.js';

/** A suite that fits some functions. If it cannot be written, the summary gives the reason for each of them. */
export interface Proposal {
  readonly about: readonly Callable[];
  /** Whether it says more of functions that have a law already. */
  readonly isFurther?: boolean;
  write(): Statement;
}

/** A proposal that only tells the summary why there is no law. */
export const unwritten = (about: readonly Callable[], reason: string): Proposal => ({
  about,
  write() {
    throw new Unsupported(reason);
  },
});

export type Role = (scope: Scope) => Proposal[];
export type TypeRole = (scope: Scope, subject: NamedType) => Proposal[];
export type Test = (type: ts.Type) => unknown;

/** A function of a type's values. It is called with the value first, wherever it really takes it. */
export interface Operation {
  readonly callable: Callable;
  /** Its parameters besides the value. */
  readonly others: readonly Parameter[];
  call(value: Code, ...args: Code[]): Code;
  /** As a function value, with parameters of these names. */
  asFunction(...names: string[]): Code;
}

export const isFunction: Test = (type) => type.getCallSignatures().length > 0;
export const isBoolean: Test = (type) => type.flags & ts.TypeFlags.BooleanLike;
export const isNumber: Test = (type) =>
  (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & ts.TypeFlags.NumberLike);

/**
 * The callables that go by one of `verbs`, in the order of those. A verb is a pattern for the name in lower case, with
 * or without the type's name in it: `add` is also `vectorAdd` and `addVectors`, and `ok` is also `createOk`.
 */
export function named<T extends { callable: Callable }>(all: readonly T[], verbs: string, typeName: string): T[] {
  const own = [...wordsOf(typeName).flatMap((word) => [word, `${word}s`]), 'create', 'make', 'for'];
  const spellings = all.map(({ callable }) => {
    const words = wordsOf(callable.name);
    return [words.join(''), words.filter((word) => !own.includes(word)).join('')];
  });
  return verbs.split(' ').flatMap((verb) => {
    const pattern = new RegExp(`^(${verb})$`);
    return all.filter((_, at) => spellings[at].some((name) => pattern.test(name)));
  });
}

/** The functions and methods with such a name that take a value of the type and arguments that pass `takes`. */
export function operations(scope: Scope, subject: NamedType, verbs: string, takes: Test[], gives: Test): Operation[] {
  const { types, signature } = scope;
  const { type } = subject;
  // The methods of an interface that nothing makes would be generated, and a law about those tests no code.
  const isMadeUp = !type.isUnion() && !types.classOf(type) && signature.starts(type).length === 0;
  // Nor is a method that a type inherits from a package any of the project's code.
  const isTheirs = (one: Callable): boolean => !one.place && (isMadeUp || types.isBorrowed(one.declarations));
  const candidates = signature.near(type).flatMap((callable) => (isTheirs(callable) ? [] : [{ callable }]));
  const found = named(candidates, verbs, subject.name).flatMap(({ callable }): Operation[] => {
    const { parameters, stages, place } = callable;
    const fits = parameters.map(({ type }) => types.accepts(type, subject.type));
    const at = !place ? 0 : stages.length > 1 ? fits.lastIndexOf(true) : fits.indexOf(true);
    const others = parameters.toSpliced(at, 1);
    const matches =
      at >= 0 && others.length === takes.length && others.every((one, n) => !one.isRest && takes[n](one.type));
    if (!matches || !gives(callable.result) || !signature.mayCall(callable)) return [];
    const call = (value: Code, ...args: Code[]): Code => callOf(scope, callable, args.toSpliced(at, 0, value));
    const asFunction = (...names: string[]): Code =>
      callable.isBare && at === 0 ? functionOf(scope, callable) : calling(callable, lambda(names, call));
    return [{ callable, others, call, asFunction }];
  });
  return distinct(found);
}

export interface Suite {
  readonly builder: string;
  /** What reports call it. */
  readonly title: string;
  /** The words of the constant's name. */
  readonly name: string;
  readonly claim: string;
  readonly comments?: readonly string[];
  readonly gaps?: readonly Gap[];
}

export function suite(scope: Scope, { builder, title, ...about }: Suite, ...args: Code[]): Statement {
  return declared(scope, about, call(scope.draft.library(builder), quoted(title), ...args));
}

export function declared(scope: Scope, { name, ...about }: Omit<Suite, 'builder' | 'title'>, value: Code): Statement {
  const { draft, annotatesExports } = scope;
  const subject = `${name}: ${about.claim}`;
  checkCompiles(scope, subject);
  const binding = draft.declared(subject, camelCase(name));
  const annotation = annotatesExports ? code`: ${draft.library('Suite', true)}` : '';
  return { ...about, binding, subject, code: code`const ${binding.local}${annotation} = ${value}` };
}

/** A suite of one law, whose title is its claim. */
export function law(
  scope: Scope,
  about: Omit<Suite, 'builder' | 'title'>,
  variables: readonly (readonly [name: string, shape: Code])[],
  check: (...names: string[]) => Code,
): Statement {
  const names = freeNames(
    variables.map(([wanted]) => wanted),
    check,
  );
  const shapes = record(variables.map(([, shape], at) => [names[at], shape]));
  const checked = arrow([`{ ${names.join(', ')} }`], check(...names));
  return suite(scope, { ...about, builder: 'law', title: about.claim }, shapes, checked);
}

export const equal = ({ draft }: Scope, ...sides: Code[]): Code => call(draft.library('equal'), ...sides);

/** `a`, `a and b`, or `a, b and c`. */
export function titlesOf(found: readonly ({ callable: Callable } | undefined)[]): string {
  const titles = found.flatMap((one) => one?.callable.title ?? []);
  return titles.length > 1 ? `${titles.slice(0, -1).join(', ')} and ${titles.at(-1)}` : titles.join('');
}

export function callablesIn(...found: ({ callable: Callable } | undefined)[]): Callable[] {
  return found.flatMap((one) => one?.callable ?? []);
}
