// Chooses among the ways to make a value of a type, and writes the shapes of their arguments.
import ts from 'typescript';
import { isReadable } from '../read/body.js';
import { distinct, type Parameter } from '../read/callables.js';
import { isInexact } from '../read/hazards.js';
import type { Maker } from '../read/signature.js';
import { ANYTHING, NOTHING, PRIMITIVE, type Types } from '../read/types.js';
import { isUnit } from '../read/units.js';
import { wordsOf } from '../read/words.js';
import { argumentShape } from './calls.js';
import { type Code, flat } from './code.js';
import { Unsupported } from './draft.js';
import { formatShapes, inputShapes } from './inputs.js';
import { anyOf, type Bound, mentions, type Scope, type Site, spoken, supported, t, wholeNumber } from './scope.js';

/** A maker, with the shapes of its arguments and what its type parameters stand for. */
export interface Start extends Maker {
  readonly args: Code[];
  readonly bound?: Bound;
}

const PARSES = /^(parse|decode|deseriali[sz]e|json|string|coerce)$/;
const CHECKS = /^(create|make|of|parse|new|try|validate)$/;
/** Makers whose values need not be valid, or the same twice. */
export const TRUSTS = /^(unsafe|unchecked|trusted|random|generate|now|nan|infinity|invalid)$/;
/** The names of the makers of a container's variants: those that hold an element, and those that do not. */
export const WRAPS = 'some just ok right success succeed good of pure unit singleton';
export const FAILS = 'none nothing err left failure fail error';
const VARIANT = new RegExp(`^(${`${WRAPS} ${FAILS}`.replaceAll(' ', '|')})$`);
const MOST_STARTS = 8;

export const hasWord = ({ callable }: Maker, words: RegExp): boolean =>
  wordsOf(callable.name).some((one) => words.test(one));

const takesInput = ({ callable }: Maker): number => Number(callable.parameters.length > 0);

/** Every maker, but parsers only if no other takes input, and those that take a function only if there is no other. */
export function startsOf(scope: Scope, type: ts.Type, makers: readonly Maker[], site: Site): Start[] {
  const { types } = scope;
  if (isSealed(scope, type, makers)) return sealedStarts(scope, type, makers, site);
  const takes = ({ callable }: Maker, test: (one: ts.Type) => unknown): boolean =>
    callable.parameters.some((one) => [types.standIn(one.type), ...types.within(one.type)].some(test));
  const rank = (one: Maker): number => {
    if (takes(one, (part) => part.getCallSignatures().length)) return 3;
    if (hasWord(one, PARSES) && !(types.baseOf(type).flags & PRIMITIVE)) return 2;
    return takes(one, (part) => types.whyOpaque(part)) ? 1 : 0;
  };
  const isOptional = ({ type }: Parameter): boolean => types.membersOf(type).some(({ flags }) => flags & NOTHING);
  // Of two arguments that may both be left out, it is likely that one must be given.
  const needsOne = ({ callable }: Maker): boolean => callable.parameters.filter(isOptional).length > 1;
  // What a `some` refuses is `null`, and the laws of its container then leave that out.
  const wraps = (one: Maker): boolean =>
    hasWord(one, VARIANT) &&
    one.callable.parameters.every(({ type }) =>
      types.membersOf(type).some(({ flags }) => flags & ts.TypeFlags.TypeParameter),
    );
  const mayThrow = (one: Maker): boolean => one.throws && (needsOne(one) || (isReadable(one.callable) && !wraps(one)));
  const isSure = (one: Maker): boolean => !site.bound || (!one.reading.test && !mayThrow(one));
  // Beside a maker for each variant, one such as `new Either(tag, left, right)` takes arguments that must agree.
  const simple = makers.filter(({ callable }) => callable.parameters.length < 2);
  const hasVariants = site.bound && distinct(simple).length > 1 && simple.some(takesInput);
  // A `fromNullable` adds no value to those, but may keep which of `null` and `undefined` it was given.
  const isNullable = ({ callable }: Maker): boolean => /null/i.test(callable.name) && callable.parameters.length > 0;
  const hasBoth = simple.some((one) => !takesInput(one)) && simple.some((one) => takesInput(one) && !isNullable(one));
  const offered = (hasVariants ? simple : makers).filter((one) => isSure(one) && !(hasBoth && isNullable(one)));
  // Beside its constructors, a package's `sqrt` or `random` may give any odd value, and its code cannot be read to see.
  const isPlain = (one: Maker): boolean =>
    isReadable(one.callable) ||
    one.callable.form === 'new' ||
    !takesInput(one) ||
    hasWord(one, VARIANT) ||
    hasWord(one, /^(create|make|from|parse)$/);
  const plain = offered.filter(isPlain);
  // A constant or a maker that computes may give a fraction, where whole numbers are wanted.
  const exact = site.whole && !type.isUnion() ? plain.filter((one) => takesInput(one) && isExact(types, one)) : [];
  const usable = ([exact, plain].find((some) => some.some(takesInput)) ?? offered).sort(
    (a, b) => takesInput(b) - takesInput(a),
  );
  const at = (...ranks: number[]): Maker[] => usable.filter((one) => ranks.includes(rank(one)));
  const write = (one: Maker): Start => startOf(scope, type, one, site);
  // Two brands may only convert to each other, so neither is made from the other.
  const direct = supported(types.baseOf(type) === type ? at(0, 1) : at(0), write);
  const found = direct.some(takesInput) ? direct : [...supported(at(2), write), ...direct];
  const lastResort = types.baseOf(type) === type ? at(0, 1, 2, 3) : [];
  return pruned(
    types,
    distinct(found.length > 0 ? found : supported(lastResort, write, 'no exported function makes one from scratch')),
  ).slice(0, site.isFixed ? 1 : MOST_STARTS);
}

/** Whether it is a package's class of values, so that nothing shows which arguments make a valid one. */
export function isSealed({ types }: Scope, type: ts.Type, makers: readonly Maker[]): boolean {
  const [first, ...others] = types.membersOf(type);
  const isOneClass = others.every((one) => types.classOf(one) && types.classOf(one) === types.classOf(first));
  const isValue = isOneClass && types.hasMethods(first) && !types.ownNameOf(type)?.args.length;
  return isValue && !makers.some(({ callable }) => isReadable(callable)) && makers.some(takesInput);
}

/** The two plainest makers that take small whole numbers, or text of a known format. */
function sealedStarts(scope: Scope, type: ts.Type, makers: readonly Maker[], site: Site): Start[] {
  const { types } = scope;
  const isText = (one: ts.Type): boolean => types.holds(one, types.checker.getStringType());
  const isUnknown = ({ name, type: its }: Parameter): boolean =>
    !isUnit(types, name, its) &&
    [its, ...types.within(its)].some((part) => part.flags & ANYTHING || part.getCallSignatures().length > 0);
  const needsText = ({ callable }: Maker): boolean =>
    callable.parameters.some(
      (one) => isText(one.type) && !isUnit(types, one.name, one.type) && !/Amount|Money/.test(spoken(scope, one.type)),
    );
  const cost = (one: Maker): number =>
    4 * Number(needsText(one)) +
    2 * Number(one.callable.parameters.some((parameter) => types.whyOpaque(parameter.type))) +
    Number(!isExact(types, one));
  const write = (one: Maker): Start => {
    const formats = needsText(one) ? formatShapes(scope, one.callable, spoken(scope, type)) : [];
    if (needsText(one) && formats.length === 0)
      throw new Unsupported(`nothing shows what text ${one.callable.title} accepts`);
    const within = {
      ...site,
      gaps: undefined,
      whole: wholeNumber(scope),
      text: formats.length > 0 ? anyOf(scope, formats) : undefined,
    };
    return { ...one, args: one.callable.parameters.map((parameter) => argumentShape(scope, parameter, within)) };
  };
  const usable = makers.filter((one) => takesInput(one) && !one.callable.parameters.some(isUnknown));
  const found = supported(
    usable.sort((a, b) => cost(a) - cost(b)),
    write,
    `nothing shows what makes a valid ${spoken(scope, type)}`,
  );
  return distinct(found.filter((one) => cost(one) === cost(found[0]))).slice(0, site.isFixed ? 1 : 2);
}

function isExact({ checker }: Types, { callable }: Maker): boolean {
  if (callable.form === 'new') return true;
  return isReadable(callable) ? !isInexact(checker, callable) : /^(create|make|of|from)$/.test(callable.name);
}

/** Without the makers that add nothing, or that trust their caller where another checks. */
function pruned(types: Types, starts: readonly Start[]): Start[] {
  const checks = (one: Maker): boolean =>
    one.rejects &&
    isReadable(one.callable) &&
    (hasWord(one, CHECKS) || types.baseOf(one.reading.value) !== one.reading.value);
  const isChecked = (one: Start): boolean =>
    checks(one) ||
    one.args.length === 0 ||
    !starts.some((other) => checks(other) && types.same(other.reading.value, one.reading.value));
  const repeats = (one: Start, earlier: Start): boolean =>
    flat(one.args) === flat(earlier.args) &&
    (one.callable.form === 'new'
      ? types.isA(one.reading.value, earlier.reading.value)
      : wordsOf(one.callable.name).at(-1) === wordsOf(earlier.callable.name).at(-1));
  return starts.filter(isChecked).filter((one, at, all) => !all.slice(0, at).some((earlier) => repeats(one, earlier)));
}

export function startOf(scope: Scope, type: ts.Type, maker: Maker, site: Site): Start {
  const { types } = scope;
  const given = types.standIn(maker.reading.value);
  const target = types.membersOf(type).find((one) => type.isUnion() && types.isA(given, one)) ?? type;
  // An alias such as `Err<E>` may fix some of its class's arguments.
  const [general, wanted] = [given, target].map((one) =>
    types.classOf(one)
      ? types.argumentsOf(one).filter((arg) => arg.symbol !== one.symbol || types.classOf(arg))
      : (types.ownNameOf(one)?.args ?? []),
  );
  const pairs = general.flatMap((one, at): [ts.Type, ts.Type][] => {
    const isVariable = wanted[at] && mentions(types, wanted[at], (parameter) => site.bound?.has(parameter));
    const isFlag = (wanted[at]?.getDefault()?.flags ?? 0) & ts.TypeFlags.Boolean;
    const isFree = isFlag || one.flags & (ts.TypeFlags.Never | ts.TypeFlags.Any);
    if (!wanted[at] || isFree || one === wanted[at] || (!isVariable && types.same(one, wanted[at]))) return [];
    const boundOf = (its: ts.Type): string => types.checker.typeToString(its.getConstraint() ?? its);
    const isNarrower =
      isVariable && one.getConstraint() && ![boundOf(wanted[at]), '{}', 'any', 'unknown'].includes(boundOf(one));
    if (one.flags & ts.TypeFlags.TypeParameter && !isNarrower) return [[one, wanted[at]]];
    throw new Unsupported(`${maker.callable.title} makes only some kinds of ${spoken(scope, type)}`);
  });
  const bound = pairs.length > 0 ? new Map([...(site.bound ?? []), ...pairs]) : site.bound;
  const within = { ...site, bound, gaps: undefined };
  const args =
    maker.rejects && !site.bound
      ? inputShapes(scope, maker.callable, within)
      : maker.callable.parameters.map((one) => argumentShape(scope, one, within));
  return { ...maker, args, bound };
}

/** The calls that lead on from a value, for a type whose makers do not reach all of them. */
export function stepsOf(scope: Scope, type: ts.Type, starts: readonly Start[], { whole }: Site): Start[] {
  const { types, signature } = scope;
  const isWhole = (one: Start): boolean => one.args.length > 0 && types.same(one.reading.value, type);
  const isComplete = (one: Start): boolean =>
    isWhole(one) && (!isReadable(one.callable) || setsEveryField(types, type, one));
  if (starts.some(whole ? isWhole : isComplete)) return [];
  const steps = signature
    .steps(type)
    .filter(({ callable }) => callable.stages.length === 1 && callable.parameters.length < 5);
  const usual = steps.toSorted((a, b) => Number(b.callable.isUsual) - Number(a.callable.isUsual));
  const keeps = (one: Maker): boolean => one.callable.typeParameters.length === 0 || one.callable.form !== 'method';
  // What a package takes a number for cannot be seen, and a large index or count may fill the memory.
  const shapeFor = (one: Maker, parameter: Parameter): Code =>
    !isReadable(one.callable) && parameter.type.flags & ts.TypeFlags.Number
      ? t(scope, 'int', '{ min: 0, max: 20 }')
      : argumentShape(scope, parameter, { self: type, whole });
  const written = supported(
    usual.filter((one) => keeps(one) && (!whole || !isInexact(types.checker, one.callable))),
    (one) => ({
      ...one,
      args: one.callable.parameters.slice(1).map((parameter) => shapeFor(one, parameter)),
    }),
  );
  return distinct(written);
}

/** Whether it can give every value, and not only those in some starting state, such as a new order. */
export function setsEveryField(types: Types, type: ts.Type, { callable: { parameters } }: Maker): boolean {
  if (types.baseOf(type) !== type) return true;
  const fields = types.fieldsOf(type).map((field) => types.typeOf(field));
  const given = parameters.map((one) => one.type);
  const isRecord = given.length === 1 && given[0].flags & ts.TypeFlags.Object && !types.builtInOf(given[0]);
  const isParser = given.length === 1 && !isRecord && !fields.some((field) => types.same(field, given[0]));
  const count = isRecord ? given[0].getProperties().length : given.length;
  return fields.length > 0 && count >= fields.length && (!isParser || types.whyOpaque(type) !== undefined);
}
