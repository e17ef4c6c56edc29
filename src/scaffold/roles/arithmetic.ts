// Vectors, money and other types that add as numbers do. Whole numbers keep their equations exact.
import ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import { mentionsAny } from '../read/hazards.js';
import type { NamedType } from '../read/signature.js';
import { ANYTHING } from '../read/types.js';
import { isUnit } from '../read/units.js';
import { wordsOf } from '../read/words.js';
import { callOf, lambda } from '../write/calls.js';
import { block, type Code, call, code, record } from '../write/code.js';
import { type Scope, t, wholeNumber } from '../write/scope.js';
import { compared, refuses, valueOperations, wholeShape } from './operands.js';
import {
  equal,
  isBoolean,
  isNumber,
  law,
  named,
  type Operation,
  type Proposal,
  type Role,
  suite,
  type TypeRole,
} from './role.js';

type Sort = 'self' | 'number' | 'boolean';

const OPERATIONS = {
  add: ['add plus', 'self', 'self'],
  subtract: ['subtract sub minus', 'self', 'self'],
  negate: ['negated? neg', 'self'],
  scale: ['(multiply|mul|mult)(by)?scalar scale(by)? (multiply|multiplied|mul|mult)(by)? times', 'self', 'number'],
  divide: ['div(ided?)?(by)?scalar div(ided?)?(by)?', 'self', 'number'],
  multiply: ['multiply mul times', 'self', 'self'],
  dot: ['dot(product)?', 'number', 'self'],
  cross: ['cross(product)?', 'self', 'self'],
  wedge: ['cross(product)?', 'number', 'self'],
  length: ['magnitude mag length len norm', 'number'],
  square: ['(magnitude|mag|length|len)(sq|sqr|squared|2) (sqr|squared?)(magnitude|length)', 'number'],
  distance: ['dist(ance)?(to)?', 'number', 'self'],
  normalize: ['normali[sz]ed? unit', 'self'],
  lerp: ['lerp', 'self', 'self', 'number'],
  min: ['min', 'self', 'self'],
  max: ['max', 'self', 'self'],
  clone: ['clone', 'self'],
  equals: ['equals eq (is|are)?equal(to)?', 'boolean', 'self'],
  compare: ['compared?(to)? cmp', 'number', 'self'],
  isZero: ['iszero', 'boolean'],
  isNegative: ['isneg(ative)?', 'boolean'],
} satisfies Record<string, [verbs: string, gives: Sort, ...takes: Sort[]]>;

type Calls = Record<keyof typeof OPERATIONS, Operation['call']>;
/** Two values that must be equal, or a condition. Numbers are compared by a condition, which lets 0 be -0. */
type Identity = (calls: Calls, a: Code, b: Code, c: Code) => readonly [Code, Code] | readonly [Code];

const near = (left: Code, right: Code): [Code] => [code`Math.abs(${left} - ${right}) < 1e-3`];

/** A claim names the operations that it needs. */
// biome-ignore format: a table reads best with a row on each line
const IDENTITIES: Record<string, Identity> = {
  'subtract undoes add': (o, a, b) => [o.subtract(o.add(a, b), b), a],
  'negate turns add into subtract': (o, a, b) => [o.add(a, o.negate(b)), o.subtract(a, b)],
  'scale repeats add': (o, a) => [o.scale(a, '3'), o.add(o.add(a, a), a)],
  'divide undoes scale': (o, a) => [o.divide(o.scale(a, '4'), '4'), a],
  'multiply distributes over add, by equals': (o, a, b, c) => [o.equals(o.multiply(a, o.add(b, c)), o.add(o.multiply(a, b), o.multiply(a, c)))],
  'dot is symmetric and distributes over add': (o, a, b, c) => [code`${o.dot(o.add(a, b), c)} === ${o.dot(c, a)} + ${o.dot(c, b)}`],
  'cross is perpendicular, by dot': (o, a, b) => [code`${o.dot(o.cross(a, b), a)} === 0 && ${o.dot(o.cross(a, b), b)} === 0`],
  'wedge is antisymmetric and distributes over add': (o, a, b, c) => [code`${o.wedge(o.add(a, b), c)} + ${o.wedge(c, a)} + ${o.wedge(c, b)} === 0`],
  'length agrees with dot': (o, a) => near(o.length(a), code`Math.sqrt(${o.dot(a, a)})`),
  'square agrees with length': (o, a) => near(code`Math.sqrt(${o.square(a)})`, o.length(a)),
  'distance agrees with length and subtract': (o, a, b) => near(o.distance(a, b), o.length(o.subtract(a, b))),
  'normalize makes length 1': (o, a) => [code`${o.length(a)} === 0 || ${near(o.length(o.normalize(a)), '1')[0]}`],
  'lerp finds the midpoint that add does': (o, a, b) => [o.lerp(a, o.add(o.add(a, b), b), '0.5'), o.add(a, b)],
  'lerp ends at its target': (o, a, b) => [o.lerp(a, b, '1'), b],
  'min and max lose nothing, by add': (o, a, b) => [o.add(o.min(a, b), o.max(a, b)), o.add(a, b)],
  'clone gives an equal value': (o, a) => [o.clone(a), a],
  'equals holds where distance is 0': (o, a, b) => [code`${o.equals(a, b)} === (${o.distance(a, b)} === 0)`],
  'add keeps the order of compare': (o, a, b, c) => [code`Math.sign(${o.compare(o.add(a, c), o.add(b, c))}) === Math.sign(${o.compare(a, b)})`],
  'isZero agrees with subtract and equals': (o, a, b) => [code`${o.isZero(o.subtract(a, b))} === ${o.equals(a, b)}`],
  'isNegative agrees with subtract and compare': (o, a, b) => [code`${o.isNegative(o.subtract(a, b))} === ${o.compare(a, b)} < 0`],
};

/** These have an `add` and a `subtract` that stop at a bound, or that join and remove. */
const UNLIKE = /\b(colou?r|rgba?|hsla?|interval|range|date|time|period|set|list|map|bag|angle)\b/;
const BOUNDS = /^(min|max|clamp\w*|%|\.\.\.|concat)$/;

/** Bare arrays and tuples of numbers are vectors, where a function adds two of them. */
export const vectors: Role = (scope) => {
  const { types, signature } = scope;
  const isBare = (type: ts.Type): boolean =>
    !types.ownNameOf(type) &&
    types.checker.isArrayLikeType(type) &&
    type.getNumberIndexType() === types.checker.getNumberType();
  const adders = named(
    signature.functions.map((callable) => ({ callable })),
    OPERATIONS.add[0],
    'Vector',
  );
  const type = adders.find(({ callable }) => isReadable(callable) && isBare(callable.result))?.callable.result;
  return type ? arithmetic(scope, { name: 'Vector', type }) : [];
};

export const arithmetic: TypeRole = (scope, subject) => {
  const found = operationsOf(scope, subject);
  const values = (): Code => valuesOf(scope, subject, [...found.values()]);
  const add = found.get('add');
  if (!add || !addsExactly(scope, subject, add, found.has('subtract'))) return [];
  const calls = Object.fromEntries([...found].map(([key, one]) => [key, one.call])) as Calls;
  const identities = Object.entries(IDENTITIES).flatMap(([words, identity]): Proposal[] => {
    const needed = (words.match(/\w+/g) ?? []).filter((word) => Object.hasOwn(OPERATIONS, word));
    const used = needed.flatMap((word) => found.get(word) ?? []);
    if (used.length < needed.length) return [];
    const claim = words.replace(/\w+/g, (word) => found.get(word)?.callable.title ?? word);
    const write = () => {
      const shape = values();
      const check = (a: Code, b: Code, c: Code): Code => {
        const sides = identity(calls, a, b, c).map((side) => unlessRefused(scope, used, side));
        return sides.length === 1 ? sides[0] : equal(scope, ...sides, compared(scope, subject.type, shape));
      };
      const variables = ['a', 'b', 'c'].slice(0, identity.length - 1).map((name) => [name, shape] as const);
      return law(scope, { name: `${subject.name} ${needed.join(' ')}`, claim }, variables, check);
    };
    return [{ about: used.map(({ callable }) => callable), isFurther: true, write }];
  });
  return [{ about: [add.callable], write: () => sums(scope, subject, add, values()) }, ...identities];
};

/** An array has as many numbers as the code reads, or else three. */
function valuesOf(scope: Scope, subject: NamedType, used: readonly Operation[]): Code {
  const { checker } = scope.types;
  if (!checker.isArrayType(subject.type)) return wholeShape(scope, subject);
  const read = used
    .flatMap(({ callable }) => bodyOf(checker, callable).nodes.filter(ts.isElementAccessExpression))
    .map(({ argumentExpression }) => Number(argumentExpression.getText()) + 1)
    .filter(Number.isInteger);
  const length = String(read.length > 0 ? Math.max(...read) : 3);
  const shape = t(scope, 'array', wholeNumber(scope), record({ minLength: length, maxLength: length }));
  return scope.draft.shared('wholeVector', shape, 'Vectors that are added have the same length.');
}

function operationsOf(scope: Scope, subject: NamedType): Map<string, Operation> {
  const { types } = scope;
  const taking = {
    self: (type: ts.Type) =>
      types.accepts(type, subject.type) ||
      (!(type.flags & ANYTHING) && types.checker.isTypeAssignableTo(subject.type, type)),
    number: (type: ts.Type) => types.membersOf(type).includes(types.checker.getNumberType()),
    boolean: isBoolean,
  };
  const giving = { self: (type: ts.Type) => types.isA(type, subject.type), number: isNumber, boolean: isBoolean };
  return new Map(
    Object.entries(OPERATIONS).flatMap(([key, [verbs, gives, ...takes]]) => {
      const tests = takes.map((one) => taking[one]);
      return valueOperations(scope, subject, verbs, tests, giving[gives])
        .slice(0, 1)
        .map((one) => [key, one] as const);
    }),
  );
}

/** Code shows whether it is a plain sum of numbers. Of a package, that must be judged by its names. */
function addsExactly(
  { types }: Scope,
  { name, type }: NamedType,
  { callable }: Operation,
  subtracts: boolean,
): boolean {
  if (!isReadable(callable)) return subtracts && !UNLIKE.test(wordsOf(name).join(' '));
  const base = types.baseOf(type);
  const isText = (field: ts.Symbol): unknown =>
    !isUnit(types, field.name, types.typeOf(field)) && types.holds(types.typeOf(field), types.checker.getStringType());
  const hasText = !types.builtInOf(base) && !isNumber(base) && types.fieldsOf(base).some(isText);
  // One that carries, or that adds items, makes a longer array.
  const isSum =
    !types.checker.isArrayType(base) ||
    (isNumber(types.argumentsOf(base)[0]) && !mentionsAny(types.checker, callable, /^(push|unshift|length)$/));
  const says = (text: RegExp): boolean => mentionsAny(types.checker, callable, text);
  return says(/^\+=?$/) && !says(BOUNDS) && !hasText && Boolean(isSum) && !type.isUnion();
}

function sums(scope: Scope, subject: NamedType, add: Operation, values: Code) {
  const { title } = add.callable;
  const mayRefuse = refuses(scope, add);
  // A zero may have another unit than the values have.
  const starts = mayRefuse ? [] : named(scope.signature.starts(subject.type), 'zero', subject.name);
  const zero = starts.find(({ callable }) => callable.parameters.length === 0)?.callable;
  const sort = zero ? 'monoid' : 'semigroup';
  const options = record({
    shape: compared(scope, subject.type, values),
    concat: mayRefuse
      ? lambda(['a', 'b'], (a, b) => unlessRefused(scope, [add], add.call(a, b)))
      : add.asFunction('a', 'b'),
    commutative: 'true',
    empty: zero && callOf(scope, zero, []),
  });
  const claim = `${title} is associative and commutative${zero ? `, and adding ${zero.title} changes nothing` : ''}`;
  return suite(
    scope,
    { builder: `${sort}Laws`, title: `${title} as a ${sort}`, name: `${title} ${sort}`, claim },
    options,
  );
}

/** A sum that is out of range, or an amount below zero, may be refused. Then the case shows nothing. */
function unlessRefused(scope: Scope, used: readonly Operation[], value: Code): Code {
  const { draft } = scope;
  if (typeof value === 'string' || !used.some((one) => refuses(scope, one))) return value;
  const onError = block(code`${draft.library('assume')}(error instanceof TypeError);`, 'throw error;');
  const body = block(code`try ${block('return run();')} catch (error) ${onError}`);
  const why = 'A result that is refused on purpose is no counterexample, so its case is discarded.';
  return call(draft.shared('unlessRefused', code`<T>(run: () => T): T => ${body}`, why), code`() => ${value}`);
}
