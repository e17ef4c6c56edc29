// A reducer takes chains of its own actions from its initial state, and leaves each earlier state as it was.
import ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import { type Callable, distinct, type Parameter } from '../read/callables.js';
import { sliceFunctions } from '../read/cases.js';
import { whyUnsafe } from '../read/effects.js';
import { trustsKeys } from '../read/hazards.js';
import { refusalsOf } from '../read/refusals.js';
import { ANYTHING } from '../read/types.js';
import { argumentShape, callOf, lambda } from '../write/calls.js';
import { block, type Code, calling, code, flat, list, member, quoted, record } from '../write/code.js';
import type { Gap, Statement } from '../write/draft.js';
import type { Scope } from '../write/scope.js';
import { type Action, type Actions, actionsOf } from './actions.js';
import { outcomesOf } from './outcomes.js';
import { equal, isFunction, law, named, type Proposal, type Role, suite, unwritten } from './role.js';

export const reducers: Role = (scope) => {
  const { types, signature } = scope;
  const files = new Set(types.exports.own.flatMap(({ symbol }) => symbol.declarations?.[0].getSourceFile() ?? []));
  const listed = [...files].filter((file) => !file.isDeclarationFile).flatMap(sliceFunctions);
  const found = signature.functions
    .filter((one) => actionOf(scope, one))
    .map((one) => (isReadable(one) || listed.length === 0 ? one : { ...one, declarations: listed }))
    .filter(({ id }) => !signature.barred.has(id));
  return distinct(found.map((callable) => ({ callable }))).flatMap(({ callable }): Proposal[] => {
    const about = [callable];
    const unsafe = whyUnsafe(types, callable);
    if (unsafe) return [unwritten(about, unsafe)];
    const action = actionOf(scope, callable) ?? callable.parameters[1];
    const at = callable.parameters.indexOf(action);
    const reduce = (from: Code, by: Code, id = callable.id): Code =>
      callOf(scope, { ...callable, id }, at === 1 ? [from, by] : [by, from]);
    const actions = actionsOf(scope, callable, action);
    const reducer = { callable, action, state: callable.parameters[1 - at], actions, reduce };
    const promises = actions.each.flatMap((one) => {
      const outcomes = outcomesOf(scope.types, callable.result, one);
      return outcomes.length > 0 ? [{ about, isFurther: true, write: () => keeps(scope, reducer, one, outcomes) }] : [];
    });
    return [{ about, write: () => chains(scope, reducer) }, ...promises];
  });
};

interface Reducer {
  readonly callable: Callable;
  readonly action: Parameter;
  readonly state: Parameter;
  readonly actions: Actions;
  /** Under an `id` of its own, a call that does not compile bars no other. */
  reduce(state: Code, action: Code, id?: string): Code;
}

/** The law that one action does what its name says, from any state. */
function keeps(
  scope: Scope,
  { callable, state: given, reduce }: Reducer,
  action: Action,
  outcomes: ReturnType<typeof outcomesOf>,
): Statement {
  const { title } = callable;
  const own = scope.shapes.of(scope.types.checker.getNonNullableType(given.type));
  const states = isName(own) ? own : scope.draft.shared(`any ${title} state`, own, `The states of ${title}.`);
  const check = (state: string, by: string): Code =>
    block(
      code`const result = ${reduce(state, by, `${callable.id} ${action.name}`)};`,
      ...outcomes.map(([field, , sides]) => {
        const [before, after] = [state, 'result'].map((one) => (field ? member(one, field) : one));
        return code`${equal(scope, ...sides(before, after, by))};`;
      }),
    );
  const claim = `${title}: ${action.name} ${outcomes.map(([, says]) => says).join('; ')}`;
  const variables = [['state', states] as const, ['action', action.shape()] as const];
  return law(scope, { name: `${action.name.split('/').at(-1)} law`, claim }, variables, check);
}

const isName = (shape: Code): boolean => typeof shape === 'object' && 'binding' in shape;

/** The action, if the function takes a state and an action, in either order, and gives a state. */
function actionOf({ types }: Scope, { name, parameters, result, form }: Callable): Parameter | undefined {
  const isState = ({ type }: Parameter): boolean =>
    types.same(types.checker.getNonNullableType(type), result) || types.checker.isTypeAssignableTo(result, type);
  const action = parameters.find((one) => /^(action|event|msg|message|command)$/.test(one.name));
  const found = action ?? (/reducer?$/i.test(name) ? parameters[1] : undefined);
  const isRecord =
    found &&
    (found.type.flags & ANYTHING ||
      found.type.isUnion() ||
      found.type.getProperty('type') ||
      found.type.getStringIndexType());
  return form === 'function' &&
    parameters.length === 2 &&
    isRecord &&
    parameters.some((one) => one !== found && isState(one))
    ? found
    : undefined;
}

function chains(scope: Scope, { callable: reducer, action, state, actions, reduce }: Reducer): Statement {
  const { types, draft, signature } = scope;
  const { title, result } = reducer;
  const gaps: Gap[] = [];
  const own = actions.shape(gaps);
  const anyAction = isName(own) ? own : draft.shared(`any ${title} action`, own, `The actions of ${title}.`);

  const starts = signature.starts(result).filter(({ callable }) => callable.parameters.length === 0);
  const [initial] = named(starts, '.*(init|default|empty).*', '');
  const hasDefault =
    types.checker.isTypeAssignableTo(types.checker.getUndefinedType(), state.type) ||
    Boolean(state.declaration && ts.isParameter(state.declaration) && state.declaration.initializer);
  // A reducer that changes its state would otherwise spoil the initial one for every later case.
  const isData = [result, ...types.within(result)].every(
    (part) => !types.hasMethods(part) && !isFunction(part) && !(part.flags & ts.TypeFlags.ESSymbolLike),
  );
  const canCopy = isData && types.checker.resolveName('structuredClone', undefined, ts.SymbolFlags.Value, false);
  const fresh = (value: Code): Code => (canCopy ? code`structuredClone(${value})` : value);
  const [args, make] = initial
    ? [[], lambda([], () => fresh(callOf(scope, initial.callable, [])))]
    : hasDefault
      ? [[anyAction], lambda(['action'], (by) => fresh(reduce('undefined', by)))]
      : [[argumentShape(scope, state)], '(state) => state'];

  // An action for an item that is not there is outside what such a reducer is meant for.
  const refuses = refusalsOf(types, reducer).length > 0 || trustsKeys(types, reducer);
  const throws = bodyOf(types.checker, reducer).uncaught.some(ts.isThrowStatement);
  const run = calling(reducer, lambda(['state', 'action'], reduce));
  const dispatch = record({ args: list([anyAction]), when: refuses ? undefined : '() => true', run });
  const isWhole = hasEveryField(scope, result, 'state');
  const ignores = (from: Code): Code => equal(scope, reduce(from, "{ type: 'no such action' }"), from);
  const invariants = record({
    'has every field': isWhole && code`(state) => ${isWhole}`,
    'ignores other actions':
      actions.isClosed || throws || !takesOnlyType(scope, action) ? undefined : lambda(['state'], ignores),
  });
  const options = record({
    args: list(args),
    make,
    throws: refuses ? 'true' : undefined,
    operations: record({ dispatch }),
    // An action may be there for another reducer, or for a state that chance hardly reaches.
    allow:
      gaps.length > 0 || actions.each.length === 0 || actions.each.some(({ writes }) => writes.size === 0)
        ? "['noChange']"
        : undefined,
    invariants: flat(invariants) === '{}' ? undefined : invariants,
  });
  const claim = `${title} takes any chain of its actions, and changes no earlier state`;
  const comments = ['Add invariants to say what every state must satisfy.'];
  return suite(scope, { builder: 'smartConstructor', title, name: `${title} laws`, claim, comments, gaps }, options);
}

/** The test that a record, or each record in a list, has all the fields that its type requires. */
function hasEveryField(scope: Scope, type: ts.Type, value: string): Code | undefined {
  const { types } = scope;
  if (types.checker.isArrayType(type)) {
    const each = value === 'state' ? hasEveryField(scope, types.argumentsOf(type)[0], 'item') : undefined;
    return each && code`state.every((item) => ${each})`;
  }
  const isRecord = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !types.builtInOf(type);
  const fields = isRecord ? types.fieldsOf(type).filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)) : [];
  const names = list(fields.map(({ name }) => quoted(name)));
  return fields.length > 0 ? code`${names}.every((field) => field in ${value})` : undefined;
}

function takesOnlyType({ types }: Scope, { type }: Parameter): boolean {
  return types.fieldsOf(type).every(({ name, flags }) => name === 'type' || flags & ts.SymbolFlags.Optional);
}
