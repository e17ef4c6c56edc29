// Reads a value of a class as plain data.
import ts from 'typescript';
import { bodyOf } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { isMethod, type Types } from '../read/types.js';
import { functionOf, lambda } from './calls.js';
import { type Code, list, member, record } from './code.js';
import { type Scope, spoken } from './scope.js';

const SHOWS_ALL = /^(to(Array|JSON|Object|List|String)|valueOf)$/;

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

/** Whether its state is hidden, or its makers write its methods anew for each value. Those of a package's interface may. */
export function isHidden({ types, signature }: Scope, type: ts.Type): boolean {
  if (hidesState(types, type)) return true;
  if (types.membersOf(type).some((one) => types.classOf(one)) || !types.hasMethods(type)) return false;
  if (!types.isInSource(type)) return !type.getProperty('equals');
  const isClosure = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) &&
    node.properties.some((one) => {
      const isFunction = ts.isFunctionLike(ts.isPropertyAssignment(one) ? one.initializer : one);
      return isFunction && type.getProperty(one.name?.getText() ?? '');
    });
  return signature.starts(type).some(({ callable }) => bodyOf(types.checker, callable).nodes.some(isClosure));
}

/** Reads from a value what the maker was given, if each argument is kept in a property. */
export function argumentsIn(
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
