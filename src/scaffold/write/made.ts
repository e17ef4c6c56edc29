// Values that no literal can give, or that a literal would give without the checks, come from the user's own makers.
import ts from 'typescript';
import { isReadable } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { writes } from '../read/effects.js';
import { keepsArguments } from '../read/hazards.js';
import { schemaOf } from '../read/schemas.js';
import type { Maker } from '../read/signature.js';
import { camelCase } from '../read/words.js';
import { argumentShape, callOf, freeNames, functionOf, lambda, namesOf, openedFunctionOf } from './calls.js';
import { type Code, call, calling, code, list, quoted, record } from './code.js';
import { type Statement, Unsupported, unusedName } from './draft.js';
import { formatShapes } from './inputs.js';
import { hasWord, isSealed, type Start, setsEveryField, startOf, startsOf, stepsOf, TRUSTS } from './makers.js';
import { anyOf, attempt, type Scope, type Site, spoken, supported, t } from './scope.js';
import { mapped, structureOf } from './structure.js';
import { typeText } from './type-text.js';
import { argumentsIn, hidesState, viewOf } from './views.js';

export interface Made extends Pick<Statement, 'claim' | 'comments'> {
  readonly shape: Code;
  readonly isSuite?: boolean;
  /** Whether it joins variants, so that without an annotation its type would be theirs and not the whole's. */
  readonly isUnion?: boolean;
}

/** Gives `undefined` for a type whose values can be written as literals. */
export function madeShape(scope: Scope, type: ts.Type, site: Site): Made | undefined {
  const { types, signature } = scope;
  const schema = schemaOf(types, type);
  if (schema) return { shape: t(scope, 'schema', scope.draft.imported(schema)) };
  const why = types.whyOpaque(type);
  if (!why && (type.isUnion() || types.builtInOf(type) || types.checker.isTupleType(type))) return undefined;
  const makers = signature
    .starts(type)
    .filter((one) => one.callable.isUsual && !hasWord(one, TRUSTS) && one.callable.name !== 'NaN');
  if (!why) {
    // Values that came from a decoder could not show what it loses.
    const guards = (one: Maker): boolean =>
      one.rejects &&
      isReadable(one.callable) &&
      !hasWord(one, /^(parse|decode|deseriali[sz]e|from|load)$/) &&
      setsEveryField(types, type, one);
    const starts = site.bound ? [] : supported(makers.filter(guards), (one) => startOf(scope, type, one, site));
    return starts.length > 0 ? chained(scope, type, starts.slice(0, 1), [], site) : undefined;
  }
  const starts = attempt(() => startsOf(scope, type, makers, site));
  if (starts instanceof Unsupported) {
    if (types.baseOf(type) !== type) return branded(scope, type, site);
    if (why === 'has methods' && (type.isUnion() || makers.length === 0) && !site.bound) return undefined;
    throw makers.length > 0 ? starts : new Unsupported(`${spoken(scope, type)} ${why}, and ${starts.message}`);
  }
  const steps = site.bound || isSealed(scope, type, makers) ? [] : stepsOf(scope, type, starts, site);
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
  // A constant is shared, so a call that changed it would spoil it for every later case.
  const own = starts.filter(({ callable }) => callable.form !== 'constant' || !steps.some(({ mutates }) => mutates));
  return chained(scope, type, own.length > 0 ? own : starts, steps, site);
}

export function builtBy(scope: Scope, { callable, args, bound }: Pick<Start, 'callable' | 'args' | 'bound'>): Code {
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
      return [label, calling(one.callable, record({ args: list(one.args), [one.mutates ? 'mutate' : 'run']: run }))];
    });
    return entries.length > 0 ? record(entries) : undefined;
  };
  const isOnlyWay = steps.length === 0 && first.rejects && others.length === 0;
  const parts =
    isOnlyWay && keepsArguments(types.checker, first.callable) ? argumentsIn(scope, type, first.callable) : undefined;
  const view = hidesState(types, type) ? viewOf(scope, type, first.callable) : undefined;
  const isBlind = hidesState(types, type) && !view;
  const unwrap = isBlind || site.whole ? undefined : parts;
  const isPersistent =
    !isBlind && !steps.some(({ mutates }) => mutates) && steps.some((one) => writes(types, one.callable));
  const options = record({
    args: list(first.args),
    make: openedFunctionOf(scope, first, 'undefined', first.bound),
    constructors: entriesOf(others),
    throws: [...starts, ...steps].some(({ throws }) => throws) ? 'true' : undefined,
    unwrap: unwrap && lambda([name], (value) => list(unwrap(value))),
    view,
    mutable: steps.length > 0 && isBlind ? 'true' : undefined,
    operations: entriesOf(steps),
    allow: isPersistent ? "['noChange']" : undefined,
  });
  const claim = unwrap
    ? `${first.callable.title} gives each ${name} again from its parts`
    : isPersistent
      ? `no operation changes the ${name} that it is given`
      : undefined;
  const shape = call(draft.library('smartConstructor'), quoted(name), options);
  // Such a type has a value that stands for a failure, and like NaN that obeys no law.
  const isValid = claim ? undefined : scope.signature.near(type).find((one) => one.name === 'isValid' && !one.place);
  return {
    shape: isValid?.parameters.length === 1 ? call(code`${shape}.filter`, functionOf(scope, isValid)) : shape,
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
