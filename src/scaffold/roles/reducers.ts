// A reducer takes chains of its own actions from its initial state, and leaves each earlier state as it was.
import ts from 'typescript';
import { bodyOf, descendants, implementationOf, symbolAt } from '../read/body.js';
import { type Callable, distinct, type Parameter } from '../read/callables.js';
import { trustsKeys } from '../read/hazards.js';
import { refusalsOf } from '../read/refusals.js';
import { ANYTHING } from '../read/types.js';
import { argumentShape, callOf, lambda } from '../write/calls.js';
import { type Code, calling, code, flat, list, quoted, record } from '../write/code.js';
import { type Statement, Unsupported } from '../write/draft.js';
import { builtBy } from '../write/made.js';
import { anyOf, type Scope, supported, t } from '../write/scope.js';
import { equal, isFunction, named, type Role, suite } from './role.js';

export const reducers: Role = (scope) => {
  const found = scope.signature.functions.filter((one) => actionOf(scope, one) && scope.signature.mayCall(one));
  return distinct(found.map((callable) => ({ callable }))).map(({ callable }) => ({
    about: [callable],
    write: () => chains(scope, callable),
  }));
};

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

function chains(scope: Scope, reducer: Callable): Statement {
  const { types, draft, signature } = scope;
  const { title, parameters, result } = reducer;
  const action = actionOf(scope, reducer) ?? parameters[1];
  const state = parameters[1 - parameters.indexOf(action)];
  const reduce = (from: Code, by: Code): Code =>
    callOf(scope, reducer, action === parameters[1] ? [from, by] : [by, from]);
  const tag = action.type.getProperty('type');
  const isClosed = action.type.isUnion() || (tag !== undefined && types.typeOf(tag).isUnion());
  const actions = isClosed
    ? argumentShape(scope, action)
    : (createdActions(scope) ?? looseActions(scope, reducer, action));
  const anyAction =
    typeof actions === 'object' && 'binding' in actions
      ? actions
      : draft.shared(`any ${title} action`, actions, `The actions of ${title}.`);

  const starts = signature.starts(result).filter(({ callable }) => callable.parameters.length === 0);
  const [initial] = named(starts, '.*(init|default|empty).*', '');
  const hasDefault =
    types.checker.isTypeAssignableTo(types.checker.getUndefinedType(), state.type) ||
    Boolean(state.declaration && ts.isParameter(state.declaration) && state.declaration.initializer);
  // A reducer that changes its state would otherwise spoil the initial one for every later case.
  const isData = [result, ...types.within(result)].every((part) => !types.classOf(part) && !isFunction(part));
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
  const keeps = hasEveryField(scope, result, 'state');
  const ignores = (from: Code): Code => equal(scope, reduce(from, "{ type: 'no such action' }"), from);
  const invariants = record({
    'has every field': keeps && code`(state) => ${keeps}`,
    'ignores other actions':
      isClosed || throws || !takesOnlyType(scope, action) ? undefined : lambda(['state'], ignores),
  });
  const options = record({
    args: list(args),
    make,
    throws: refuses ? 'true' : undefined,
    operations: record({ dispatch }),
    invariants: flat(invariants) === '{}' ? undefined : invariants,
  });
  const claim = `${title} takes any chain of its actions, and changes no earlier state`;
  const comments = ['Add invariants to say what every state must satisfy.'];
  return suite(scope, { builder: 'smartConstructor', title, name: `${title} laws`, claim, comments }, options);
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

/** The actions that the module's own creators make, as those of a slice do. */
function createdActions(scope: Scope): Code | undefined {
  const { types, signature } = scope;
  const isCreator = (one: Callable): boolean => {
    const tag = one.result.getProperty('type');
    return (
      one.isUsual &&
      one.form === 'function' &&
      tag !== undefined &&
      types.typeOf(tag).isStringLiteral() &&
      signature.mayCall(one)
    );
  };
  const creators = distinct(signature.functions.filter(isCreator).map((callable) => ({ callable })));
  // A slice has the creators that it is taken apart into, once more.
  const once = creators.filter(
    (one, at) => creators.findIndex((other) => other.callable.result === one.callable.result) === at,
  );
  const shapes = supported(once, ({ callable }) =>
    builtBy(scope, { callable, args: callable.parameters.map((one) => argumentShape(scope, one)) }),
  );
  return shapes.length > 0 ? anyOf(scope, shapes) : undefined;
}

/** Where nothing else lists the actions, the reducer's `case`s do, each with the fields that it reads. */
function looseActions(scope: Scope, reducer: Callable, action: Parameter): Code {
  const { checker } = scope.types;
  // With a type such as Redux's `Reducer`, the parameter is declared twice.
  const own = implementationOf(checker, reducer)?.parameters[reducer.parameters.indexOf(action)] ?? action.declaration;
  const isRead = (node: ts.Node): node is ts.PropertyAccessExpression =>
    ts.isPropertyAccessExpression(node) && symbolAt(checker, node.expression)?.valueDeclaration === own;
  const clauses = bodyOf(checker, reducer)
    .nodes.filter(ts.isSwitchStatement)
    .filter(({ expression }) => descendants(expression).some(isRead))
    .flatMap(({ caseBlock }) => [...caseBlock.clauses]);
  const shapeOf = (clause: ts.CaseClause): Code => {
    // A constant may be declared with a wider type than its value has.
    const constant = symbolAt(checker, clause.expression)?.valueDeclaration;
    const value = constant && ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
    const label = checker.getTypeAtLocation(value ?? clause.expression);
    if (!label.isLiteral()) throw new Unsupported('the types of its actions are not constants');
    const body = clauses.slice(clauses.indexOf(clause)).find(({ statements }) => statements.length > 0);
    const reads = descendants(body)
      .filter(isRead)
      .filter(({ name }) => name.text !== 'type');
    const fields = [...new Set(reads.map(({ name }) => name.text))].map((name): [string, Code] => {
      const uses = reads.filter((one) => one.name.text === name).map((one) => usedAs(checker, one));
      const type = uses.find((one) => one && !(one.flags & ANYTHING));
      if (!type) throw new Unsupported(`nothing says what type ${action.name}.${name} has`);
      return [name, scope.shapes.of(type, { name })];
    });
    return t(scope, 'object', record([['type', scope.shapes.of(label)], ...fields]));
  };
  return anyOf(
    scope,
    supported(clauses.filter(ts.isCaseClause), shapeOf, 'neither its types nor its code list its actions'),
  );
}

/** The type that a field is declared with, or else the one that its place in the code asks for. */
function usedAs(checker: ts.TypeChecker, read: ts.Expression): ts.Type | undefined {
  const { parent } = read;
  const own = checker.getTypeAtLocation(read);
  if (!(own.flags & ANYTHING)) return checker.getNonNullableType(own);
  const wanted = checker.getContextualType(read);
  // What is only stored can be anything.
  if (ts.isPropertyAssignment(parent) && (!wanted || wanted.flags & ANYTHING)) return checker.getStringType();
  if (!ts.isBinaryExpression(parent)) return wanted;
  return checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(parent.left === read ? parent.right : parent.left));
}
