// Equality, order, ways to combine two values, and the functions that check a value as they make it.
import type ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import { changesReceiver, writes } from '../read/effects.js';
import { isInexact } from '../read/hazards.js';
import { checksType, refusalsOf } from '../read/refusals.js';
import type { NamedType } from '../read/signature.js';
import { ANYTHING } from '../read/types.js';
import { callOf } from '../write/calls.js';
import { type Code, code, record } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import { type Scope, t } from '../write/scope.js';
import {
  callablesIn,
  equal,
  isBoolean,
  isNumber,
  law,
  named,
  type Operation,
  operations,
  type Proposal,
  suite,
  type Test,
  type TypeRole,
  titlesOf,
} from './role.js';

const RELATIONS = [
  ['lt (is)?lessthan isbefore', '<'],
  ['lte (is)?less(than)?orequal(to)?', '<='],
  ['gt (is)?greaterthan isafter', '>'],
  ['gte (is)?greater(than)?orequal(to)?', '>='],
  ['neq notequals?', '!=='],
];

export const order: TypeRole = (scope, subject) => {
  const { name, type } = subject;
  const [equals] = binary(scope, subject, 'equals eq (is|are)?equal(to)?', isBoolean);
  const [compare] = binary(scope, subject, 'compare(to)? cmp', isNumber);
  const orderBy = (by: Operation | undefined, same: Operation | undefined, title: string): Proposal => ({
    about: callablesIn(by, same),
    write() {
      for (const one of [by, same]) if (one) checkIsTotal(scope, one);
      if (same && (isInexact(scope.types.checker, same.callable) || hasTolerance(scope, same))) {
        throw new Unsupported('an equality with a tolerance is not transitive');
      }
      const options = record({
        shape: scope.shapes.of(type),
        compare: by?.asFunction('a', 'b'),
        equals: same?.asFunction('a', 'b'),
      });
      const [builder, sort] = by ? ['ordLaws', 'order'] : ['eqLaws', 'equality'];
      const claim = `${titlesOf([by, same])} ${by && same ? 'obey' : 'obeys'} the laws of an ${sort}`;
      return suite(scope, { builder, title: `${title} ${sort}`, name: `${title} ${sort}`, claim }, options);
    },
  });
  const agreeing = (by: Operation) =>
    RELATIONS.flatMap(([verbs, sign]) =>
      binary(scope, subject, verbs, isBoolean).map((one): Proposal => {
        const about = {
          name: `${one.callable.title} law`,
          claim: `${one.callable.title} agrees with ${by.callable.title}`,
        };
        const check = (a: Code, b: Code): Code => equal(scope, one.call(a, b), code`${by.call(a, b)} ${sign} 0`);
        const write = () => {
          checkIsTotal(scope, by);
          return law(scope, about, pair(scope.shapes.of(type)), check);
        };
        return { about: [one.callable], write };
      }),
    );
  return [
    ...(compare || equals ? [orderBy(compare, equals, name)] : []),
    // Should the order refuse some pairs, equality still has its own laws.
    ...(compare && equals ? [orderBy(undefined, equals, name)] : []),
    ...binary(scope, subject, 'r?compare.* by.+', isNumber).map((one) => orderBy(one, undefined, one.callable.title)),
    ...(compare?.callable.stages.length === 1 ? agreeing(compare) : []),
  ];
};

export const semigroups: TypeRole = (scope, subject) => {
  const { name, type } = subject;
  const [empty] = named(scope.signature.starts(type), 'empty zero identity', name).filter(
    ({ callable }) => callable.parameters.length === 0,
  );
  // Adding is commutative too, where it is a sum of numbers and has no bound to stop at.
  const sums = combining(scope, subject, 'add plus').filter(
    (one) =>
      computes(scope, one) &&
      !mentionsAny(scope, one, /^(min|max|clamp|round|%|\.\.\.|concat|length)$/) &&
      isNumeric(scope, type),
  );
  return [...combining(scope, subject, 'concat merge combine append union or alt'), ...sums].map((one) => ({
    about: [one.callable],
    write() {
      checkIsTotal(scope, one);
      if (isInexact(scope.types.checker, one.callable))
        throw new Unsupported('its arithmetic rounds, so it need not be associative');
      const unit = /^(or|alt)$/.test(one.callable.name) ? undefined : empty;
      const sort = unit ? 'monoid' : 'semigroup';
      const options = record({
        shape: computes(scope, one) ? wholeShape(scope, subject) : scope.shapes.of(type),
        concat: one.asFunction('a', 'b'),
        commutative: sums.includes(one) ? 'true' : undefined,
        empty: unit && callOf(scope, unit.callable, []),
      });
      const { title } = one.callable;
      const claim = unit ? `${titlesOf([one, unit])} obey the monoid laws` : `${title} is associative`;
      return suite(
        scope,
        { builder: `${sort}Laws`, title: `${title} as a ${sort}`, name: `${title} ${sort}`, claim },
        options,
      );
    },
  }));
};

/** Subtracting undoes adding. That is exact for whole numbers, and says something of both. */
export const addition: TypeRole = (scope, subject) => {
  const [add] = combining(scope, subject, 'add plus');
  const [subtract] = combining(scope, subject, 'subtract sub minus');
  if (!add || !subtract) return [];
  const write = () => {
    for (const one of [add, subtract]) checkIsTotal(scope, one);
    const about = {
      name: `${subject.name} addition`,
      claim: `${subtract.callable.title} undoes ${add.callable.title}`,
    };
    const shape = wholeShape(scope, subject);
    return law(scope, about, pair(shape), (a, b) => equal(scope, subtract.call(add.call(a, b), b), a, shape));
  };
  return [{ about: callablesIn(add, subtract), write }];
};

/** The type's own shape is the suite, where that is a smart constructor with something to check. */
export const valueObject: TypeRole = ({ types, signature, shapes }, { type }) => {
  const steps = signature.steps(type).filter(({ callable, mutates }) => !mutates && writes(types, callable));
  const makers = [...signature.starts(type).filter(({ rejects }) => rejects), ...steps];
  const about = makers.map(({ callable }) => callable).filter(isReadable);
  const write = () => {
    const statement = shapes.define(type);
    if (!statement.claim) throw new Unsupported('only an invariant of yours can say which results are right');
    return statement;
  };
  return about.length > 0 ? [{ about, write }] : [];
};

function binary(scope: Scope, subject: NamedType, verbs: string, gives: Test): Operation[] {
  const isOther: Test = (type) => type.flags & ANYTHING || scope.types.accepts(type, subject.type);
  return operations(scope, subject, verbs, [isOther], gives);
}

function combining(scope: Scope, subject: NamedType, verbs: string): Operation[] {
  const { types } = scope;
  const isSame: Test = (type) => types.accepts(type, subject.type);
  return operations(scope, subject, verbs, [isSame], (type) => types.same(type, subject.type)).filter(
    ({ callable }) => callable.form !== 'method' || !changesReceiver(types, callable),
  );
}

function checkIsTotal({ types }: Scope, { callable }: Operation): void {
  if (refusalsOf(types, callable).some((one) => one.at && !checksType(one))) {
    throw new Unsupported(`${callable.title} refuses some pairs of values, so its laws need a narrower shape`);
  }
}

const mentionsAny = ({ types }: Scope, { callable }: Operation, text: RegExp): boolean =>
  bodyOf(types.checker, callable).nodes.some((node) => node.getChildCount() === 0 && text.test(node.getText()));
const hasTolerance = (scope: Scope, one: Operation): boolean => mentionsAny(scope, one, /^abs$/);
const computes = (scope: Scope, one: Operation): boolean => mentionsAny(scope, one, /^[-+*]=?$/);

function isNumeric({ types }: Scope, type: ts.Type): boolean {
  const base = types.baseOf(type);
  const isTuple = types.checker.isTupleType(base);
  const parts = isTuple ? types.argumentsOf(base) : types.fieldsOf(base).map((field) => types.typeOf(field));
  return Boolean(isNumber(base)) || (parts.length > 0 && parts.every((one) => isNumber(types.baseOf(one))));
}

function wholeShape(scope: Scope, { type }: NamedType): Code {
  const range = t(scope, 'int', '{ min: -1000, max: 1000 }');
  return scope.shapes.of(type, { whole: scope.draft.shared('wholeNumber', range, 'Sums of these are exact.') });
}

const pair = (shape: Code) => [['a', shape] as const, ['b', shape] as const];
