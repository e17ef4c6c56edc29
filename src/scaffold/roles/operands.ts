// What the laws of orders, sums and merges need: operations that leave their operands alone, and shapes for those.
import type ts from 'typescript';
import { isReadable } from '../read/body.js';
import { changesReceiver } from '../read/effects.js';
import { mentionsAny } from '../read/hazards.js';
import { checksType, refusalsOf } from '../read/refusals.js';
import type { NamedType } from '../read/signature.js';
import { lambda } from '../write/calls.js';
import { type Code, call, calling, code } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import { type Scope, wholeNumber } from '../write/scope.js';
import { isHidden } from '../write/views.js';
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

/** Any values, unless making them takes arithmetic, which on extreme numbers gives NaN. */
export function soundShape(scope: Scope, subject: NamedType): Code {
  const { types, signature, shapes } = scope;
  const { type } = subject;
  const makers = types.whyOpaque(type) ? [...signature.starts(type), ...signature.steps(type)] : [];
  const computes = makers.some(({ callable }) => mentionsAny(types.checker, callable, /^[-*/]=?$/));
  return computes && !types.ownNameOf(type)?.args.length ? wholeShape(scope, subject) : shapes.of(type);
}

/** The shape, compared by what its values show where they may keep their state out of sight. */
export function comparable(scope: Scope, { name, type }: NamedType, shape: Code): Code {
  const own = compared(scope, type, shape);
  if (own !== shape || type.getProperty('equals') || !isHidden(scope, type)) return own;
  const [show] = operations(scope, { name, type }, 'to(array|json|string)', [], () => true);
  if (!show) throw new Unsupported(`${name} has no structure to compare, so its shape needs a withEquals of yours`);
  return equalByText(shape, (value) => code`JSON.stringify(${show.call(value)})`);
}

/** The shape, with two values equal if they have the same text. */
export function equalByText(shape: Code, text: (value: Code) => Code): Code {
  return call(
    code`${shape}.withEquals`,
    lambda(['a', 'b'], (a, b) => code`${text(a)} === ${text(b)}`),
  );
}

/** A class may hold one value in several ways, as when it remembers its text. Its own equality or order knows better. */
export function compared(scope: Scope, type: ts.Type, shape: Code): Code {
  const { types } = scope;
  if (!types.ownNameOf(type) || type.getProperty('equals') || (!types.hasMethods(type) && types.isInSource(type)))
    return shape;
  const subject = { name: types.symbolOf(type)?.name ?? '', type };
  const [same] = operations(scope, subject, 'eq (is)?equal(to)?', [() => true], isBoolean);
  const [compare] = operations(scope, subject, 'compare(to)? cmp', [() => true], isNumber);
  const ties =
    same?.asFunction('a', 'b') ?? (compare && lambda(['a', 'b'], (a, b) => code`${compare.call(a, b)} === 0`));
  return ties ? call(code`${shape}.withEquals`, ties) : shape;
}
