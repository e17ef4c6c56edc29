// Values that no literal can give, or that a literal would give without the checks, come from the user's own makers.
import ts from 'typescript';
import { isReadable } from '../read/body.js';
import { type Callable, distinct } from '../read/callables.js';
import { writes } from '../read/effects.js';
import { keepsArguments } from '../read/hazards.js';
import { schemaOf } from '../read/schemas.js';
import type { Maker } from '../read/signature.js';
import { isMethod, PRIMITIVE, type Types } from '../read/types.js';
import { camelCase, wordsOf } from '../read/words.js';
import { argumentShape, callOf, freeNames, functionOf, lambda, namesOf, openedFunctionOf } from './calls.js';
import { type Code, call, calling, code, flat, list, member, quoted, record } from './code.js';
import { type Statement, Unsupported, unusedName } from './draft.js';
import { formatShapes, inputShapes } from './inputs.js';
import { anyOf, attempt, type Bound, mentions, type Scope, type Site, spoken, supported, t } from './scope.js';
import { mapped, structureOf } from './structure.js';
import { typeText } from './type-text.js';

export interface Made extends Pick<Statement, 'claim' | 'comments'> {
  readonly shape: Code;
  readonly isSuite?: boolean;
  /** Whether it joins variants, so that without an annotation its type would be theirs and not the whole's. */
  readonly isUnion?: boolean;
}

/** A maker, with the shapes of its arguments and what its type parameters stand for. */
interface Start extends Maker {
  readonly args: Code[];
  readonly bound?: Bound;
}

const PARSES = /^(parse|decode|deseriali[sz]e|json|string|coerce)$/;
const CHECKS = /^(create|make|of|from|parse|new|try|validate)$/;
const TRUSTS = /^(unsafe|unchecked|trusted|random|generate|now)$/;
const SHOWS_ALL = /^(to(Array|JSON|Object|List|String)|valueOf)$/;
const MOST_STARTS = 8;

const hasWord = ({ callable }: Maker, words: RegExp): boolean => wordsOf(callable.name).some((one) => words.test(one));

/** Gives `undefined` for a type whose values can be written as literals. */
export function madeShape(scope: Scope, type: ts.Type, site: Site): Made | undefined {
  const { types, signature } = scope;
  const schema = schemaOf(types, type);
  if (schema) return { shape: t(scope, 'schema', scope.draft.imported(schema)) };
  const why = types.whyOpaque(type);
  if (!why && (type.isUnion() || types.builtInOf(type) || types.checker.isTupleType(type))) return undefined;
  const makers = signature.starts(type).filter((one) => one.callable.isUsual && !hasWord(one, TRUSTS));
  if (!why) {
    const guards = (one: Maker): boolean =>
      one.rejects && isReadable(one.callable) && !hasWord(one, PARSES) && setsEveryField(types, type, one);
    const starts = site.bound ? [] : supported(makers.filter(guards), (one) => startOf(scope, type, one, site));
    return starts.length > 0 ? chained(scope, type, starts.slice(0, 1), [], site) : undefined;
  }
  const starts = attempt(() => startsOf(scope, type, makers, site));
  if (starts instanceof Unsupported) {
    if (types.baseOf(type) !== type) return branded(scope, type, site);
    if (why === 'has methods' && (type.isUnion() || makers.length === 0) && !site.bound) return undefined;
    throw makers.length > 0 ? starts : new Unsupported(`${spoken(scope, type)} ${why}, and ${starts.message}`);
  }
  const steps = site.bound ? [] : stepsOf(scope, type, starts);
  // The arguments of a generic type's makers are its elements, which they do not look at.
  const isSure = (one: Maker): boolean => !one.rejects || (site.bound !== undefined && !one.reading.test);
  const isPlain = steps.length === 0 && starts.every(isSure) && (site.bound || !hidesState(types, type));
  if (isPlain) {
    const isUnion = starts.some(({ reading }) => !types.same(reading.value, type)) && starts.length > 1;
    return {
      shape: anyOf(
        scope,
        starts.map((one) => builtBy(scope, one)),
      ),
      isUnion,
    };
  }
  return chained(scope, type, starts, steps, site);
}

/** Every maker from raw input. Failing those, the ones that take other made values, and failing those, parsers. */
function startsOf(scope: Scope, type: ts.Type, makers: readonly Maker[], site: Site): Start[] {
  const { types } = scope;
  const takes = ({ callable }: Maker, test: (one: ts.Type) => unknown): boolean =>
    callable.parameters.some((one) => [types.standIn(one.type), ...types.within(one.type)].some(test));
  const rank = (one: Maker): number => {
    if (takes(one, (part) => part.getCallSignatures().length)) return 3;
    if (hasWord(one, PARSES) && !(types.baseOf(type).flags & PRIMITIVE)) return 2;
    return takes(one, (part) => types.whyOpaque(part)) ? 1 : 0;
  };
  const isSure = (one: Maker): boolean =>
    !site.bound || (!one.reading.test && !(one.throws && isReadable(one.callable)));
  let failure = new Unsupported('no exported function makes one from scratch');
  for (const level of types.baseOf(type) === type ? [0, 1, 2, 3] : [0, 2]) {
    const takesInput = ({ callable }: Maker): number => Number(callable.parameters.length > 0);
    const ways = makers
      .filter((one) => rank(one) === level && isSure(one))
      .sort((a, b) => takesInput(b) - takesInput(a));
    const found = attempt(() => distinct(supported(ways, (one) => startOf(scope, type, one, site), failure.message)));
    if (!(found instanceof Unsupported)) return pruned(types, found);
    failure = found;
  }
  throw failure;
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
  return starts
    .filter(isChecked)

    .filter((one, at, all) => !all.slice(0, at).some((earlier) => repeats(one, earlier)))
    .slice(0, MOST_STARTS);
}

function startOf(scope: Scope, type: ts.Type, maker: Maker, site: Site): Start {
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
    const isFree = one.flags & (ts.TypeFlags.Never | ts.TypeFlags.Any);
    if (!wanted[at] || isFree || one === wanted[at] || (!isVariable && types.same(one, wanted[at]))) return [];
    if (one.flags & ts.TypeFlags.TypeParameter) return [[one, wanted[at]]];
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
function stepsOf(scope: Scope, type: ts.Type, starts: readonly Start[]): Start[] {
  const { types, signature } = scope;
  const isWhole = (one: Start): boolean => one.args.length > 0 && types.same(one.reading.value, type);
  const isComplete = (one: Start): boolean =>
    isWhole(one) && (!isReadable(one.callable) || setsEveryField(types, type, one));
  if (starts.some(isComplete)) return [];
  const steps = signature
    .steps(type)
    .filter(({ callable }) => callable.stages.length === 1 && callable.parameters.length < 5);
  const usual = steps.toSorted((a, b) => Number(b.callable.isUsual) - Number(a.callable.isUsual));
  const keeps = (one: Maker): boolean => one.callable.typeParameters.length === 0 || one.callable.form !== 'method';
  const written = supported(usual.filter(keeps), (one) => ({
    ...one,
    args: one.callable.parameters.slice(1).map((parameter) => argumentShape(scope, parameter, { self: type })),
  }));
  return distinct(written);
}

function builtBy(scope: Scope, { callable, args, bound }: Start): Code {
  const value = (...names: string[]): Code => callOf(scope, callable, names, bound);
  if (callable.form === 'constant') return t(scope, 'literal', value());
  const names = freeNames(namesOf(callable), value);
  const [shape, parameter] = args.length === 1 ? [args[0], names[0]] : [t(scope, 'tuple', ...args), list(names)];
  return calling(callable, mapped(shape, names.length > 0 ? parameter : '', value(...names)));
}

/** A smart constructor. It is a suite as well if the value can be taken apart, or must stay as it is. */
function chained(scope: Scope, type: ts.Type, starts: readonly Start[], steps: readonly Start[], site: Site): Made {
  const { types, draft } = scope;
  const name = spoken(scope, type);
  const [first, ...others] = starts;
  const labels = new Set(['make']);
  const entriesOf = (calls: readonly Start[]): Code | undefined => {
    const entries = calls.map((one): [string, Code] => {
      const label = unusedName(camelCase(one.callable.name), labels);
      labels.add(label);
      const run = openedFunctionOf(scope, one, 'undefined', one.bound);
      return [
        label,
        calling(
          one.callable,
          record([
            ['args', list(one.args)],
            [one.mutates ? 'mutate' : 'run', run],
          ]),
        ),
      ];
    });
    return entries.length > 0 ? record(entries) : undefined;
  };
  const parts = steps.length + others.length === 0 && first.rejects ? partsOf(scope, type, first.callable) : undefined;
  const view = hidesState(types, type) ? viewOf(scope, type, first.callable) : undefined;
  const isBlind = hidesState(types, type) && !view;
  const unwrap = isBlind ? undefined : parts;
  const isPersistent =
    !isBlind && !steps.some(({ mutates }) => mutates) && steps.some((one) => writes(types, one.callable));
  const options = record([
    ['args', list(first.args)],
    ['make', openedFunctionOf(scope, first, 'undefined', first.bound)],
    ['constructors', entriesOf(others)],
    ['throws', [...starts, ...steps].some(({ throws }) => throws) ? 'true' : undefined],
    ['unwrap', unwrap && lambda([name], (value) => list(unwrap(value)))],
    ['view', view],
    ['mutable', steps.length > 0 && isBlind ? 'true' : undefined],
    ['operations', entriesOf(steps)],
  ]);
  const claim = unwrap
    ? `${first.callable.title} gives each ${name} again from its parts`
    : isPersistent
      ? `no operation changes the ${name} that it is given`
      : undefined;
  return {
    shape: call(draft.library('smartConstructor'), quoted(name), options),
    isSuite: true,
    isUnion: others.length > 0 && !claim,
    ...(claim && !site.whole && { claim, comments: [`Add invariants to say what every ${name} must satisfy.`] }),
  };
}

/** A brand that nothing makes: the raw values that its type guard lets through, or else all of them. */
function branded(scope: Scope, type: ts.Type, site: Site): Made {
  const { types, signature } = scope;
  const base = types.baseOf(type);
  const isGuard = (one: Callable): boolean =>
    one.parameters.length === 1 && one.guards !== undefined && types.same(one.guards, type) && signature.mayCall(one);
  const guard = signature.near(type).find(isGuard);
  const formats = guard && base.flags & ts.TypeFlags.String ? formatShapes(scope, guard, site.name) : [];
  const text = typeText(scope, type);
  if (guard) {
    const raw = { ...guard.parameters[0], type: base };
    const shape = anyOf(scope, [...formats, argumentShape(scope, raw, { whole: site.whole })]);
    return { shape: call(code`${shape}.filter`, code`(raw): raw is ${text} => ${callOf(scope, guard, ['raw'])}`) };
  }
  const comments = [
    `Nothing exported makes a ${site.name} from scratch, so these are cast. Narrow them if some are not valid.`,
  ];
  return { shape: mapped(structureOf(scope, base, site), 'raw', code`raw as ${text}`), comments };
}

/** Whether it can give every value, and not only those in some starting state, such as a new order. */
function setsEveryField(types: Types, type: ts.Type, { callable: { parameters } }: Maker): boolean {
  if (types.baseOf(type) !== type) return true;
  const fields = types.fieldsOf(type).map((field) => types.typeOf(field));
  const given = parameters.map((one) => one.type);
  const isRecord = given.length === 1 && given[0].flags & ts.TypeFlags.Object && !types.builtInOf(given[0]);
  const isParser = given.length === 1 && !isRecord && !fields.some((field) => types.same(field, given[0]));
  const count = isRecord ? given[0].getProperties().length : given.length;
  return fields.length > 0 && count >= fields.length && (!isParser || types.whyOpaque(type) !== undefined);
}

/** State in `#private` fields or in closures is not seen when two values are compared, and a stack trace should not be. */
export function hidesState(types: Types, type: ts.Type): boolean {
  if (type.isUnion()) return type.types.some((member) => hidesState(types, member));
  const isClosure = (one: ts.Symbol): boolean =>
    !types.isBuiltIn(one) && !isMethod(one) && types.typeOf(one).getCallSignatures().length > 0;
  return (
    type.getCallSignatures().length > 0 ||
    types.fieldsOf(type).some((one) => /^(__)?#|^_stack$/.test(one.name) || isClosure(one))
  );
}

/** Reads from a value what the maker was given, if each argument is kept in a property. */
function argumentsIn(
  { types, signature }: Scope,
  type: ts.Type,
  maker: Callable,
): ((value: Code) => Code[]) | undefined {
  const visible = signature.near(type).filter(({ form }) => form === 'property');
  const read = (name: string, wanted: ts.Type, isAlone: boolean): ((value: Code) => Code) | undefined => {
    if (isAlone && !types.classOf(type) && types.checker.isTypeAssignableTo(type, wanted)) return (value) => value;
    const alike = visible.filter(({ result }) => types.same(result, wanted));
    const found = alike.find((one) => one.name === name) ?? (isAlone && alike.length === 1 ? alike[0] : undefined);
    if (found) return (value) => member(value, found.name);
    if (!isAlone || !(wanted.flags & ts.TypeFlags.Object) || types.builtInOf(wanted)) return undefined;
    const fields = wanted.getProperties();
    const reads = fields.map((field) => read(field.name, types.typeOf(field), false));
    return reads.every(Boolean)
      ? (value) => record(fields.map(({ name }, at) => [name, reads[at]?.(value)]))
      : undefined;
  };
  const reads = maker.parameters.map(({ name, type }) => read(name, type, maker.parameters.length === 1));
  return reads.length > 0 && reads.every((one) => one !== undefined)
    ? (value) => reads.map((one) => one(value))
    : undefined;
}

function partsOf(scope: Scope, type: ts.Type, maker: Callable): ((value: Code) => Code[]) | undefined {
  return keepsArguments(scope.types.checker, maker) ? argumentsIn(scope, type, maker) : undefined;
}

/** A function that gives all that a value holds, as plain data. */
export function viewOf(scope: Scope, type: ts.Type, maker?: Callable): Code | undefined {
  const { signature, types } = scope;
  const parts = maker && argumentsIn(scope, type, maker);
  if (parts) return lambda([spoken(scope, type)], (value) => list(parts(value)));
  const shows = (one: Callable): boolean =>
    SHOWS_ALL.test(one.name) && one.parameters.length === 1 && types.accepts(one.parameters[0].type, type);
  const observer = signature.near(type).find((one) => shows(one) && signature.mayCall(one));
  return observer && functionOf(scope, observer);
}
