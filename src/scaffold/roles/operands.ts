// What the laws of orders, sums and merges need: operations that leave their operands alone, and shapes for those.
import type ts from 'typescript';
import { isReadable } from '../read/body.js';
import { changesReceiver } from '../read/effects.js';
import { checksType, refusalsOf } from '../read/refusals.js';
import type { NamedType } from '../read/signature.js';
import { lambda } from '../write/calls.js';
import { type Code, call, calling, code } from '../write/code.js';
import { type Scope, wholeNumber } from '../write/scope.js';
import { isBoolean, isNumber, type Operation, operations, type Test } from './role.js';

/** Like `operations`, but one that may work in place is called on a clone, or else left out. */
export function valueOperations(
  scope: Scope,
  subject: NamedType,
  verbs: string,
  takes: Test[],
  gives: Test,
): Operation[] {
  const { types } = scope;
  const isSelf: Test = (type) => types.isA(type, subject.type);
  const [clone] = operations(scope, subject, 'clone copy', [], isSelf);
  return operations(scope, subject, verbs, takes, gives).flatMap((one) => {
    const { callable } = one;
    if (!isSelf(callable.result) || callable.title === clone?.callable.title) return [one];
    const isInPlace = changesReceiver(types, callable);
    // A package that offers a clone is likely to need one.
    if (!clone || (!isInPlace && isReadable(callable))) return isInPlace ? [] : [one];
    const onClone: Operation['call'] = (value, ...args) => one.call(clone.call(value), ...args);
    return [{ ...one, call: onClone, asFunction: (...names) => calling(callable, lambda(names, onClone)) }];
  });
}

/** Whether its code turns down some values that are of the right type. */
export function refuses({ types }: Scope, { callable }: Operation): boolean {
  return refusalsOf(types, callable).some((one) => one.at && !checksType(one));
}

/** Values of whole numbers, and all of one currency or unit. */
export function wholeShape(scope: Scope, { type }: NamedType): Code {
  return scope.shapes.of(type, { whole: wholeNumber(scope) });
}

/** A class may hold one value in several ways, as when it remembers its text. Its own equality or order knows better. */
export function compared(scope: Scope, type: ts.Type, shape: Code): Code {
  const { types } = scope;
  if (!types.hasMethods(type) || type.getProperty('equals')) return shape;
  const subject = { name: types.symbolOf(type)?.name ?? '', type };
  const [same] = operations(scope, subject, 'eq (is)?equal(to)?', [() => true], isBoolean);
  const [compare] = operations(scope, subject, 'compare(to)? cmp', [() => true], isNumber);
  const ties =
    same?.asFunction('a', 'b') ?? (compare && lambda(['a', 'b'], (a, b) => code`${compare.call(a, b)} === 0`));
  return ties ? call(code`${shape}.withEquals`, ties) : shape;
}
