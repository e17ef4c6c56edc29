// Equality, order, ways to combine two values, and the functions that check a value as they make it.
import ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import { writes } from '../read/effects.js';
import { isInexact, mentionsAny } from '../read/hazards.js';
import type { Maker, NamedType } from '../read/signature.js';
import { ANYTHING } from '../read/types.js';
import { hasUnit } from '../read/units.js';
import { callOf } from '../write/calls.js';
import { type Code, code, record } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import type { Scope } from '../write/scope.js';
import { comparable, refuses, soundShape, valueOperations, wholeShape } from './operands.js';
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
  const { types } = scope;
  const { name, type } = subject;
  const [equals] = binary(scope, subject, 'equals eq (is|are)?equal(to)?', isBoolean);
  const [compare] = binary(scope, subject, 'compared?(to)? cmp', isNumber);
  const shapeFor = (by: Operation | undefined, same: Operation | undefined): Code => {
    if (by && hasUnit(types, type)) return wholeShape(scope, subject);
    for (const one of [by, same]) if (one) checkIsTotal(scope, one);
    // An equality with a tolerance is not transitive.
    const isLoose = ({ callable }: Operation): boolean =>
      isInexact(types.checker, callable) ||
      mentionsAny(types.checker, callable, /^abs$/) ||
      (!isReadable(callable) && !types.hasMethods(type));
    return [by, same].some((one) => one && isLoose(one)) ? wholeShape(scope, subject) : soundShape(scope, subject);
  };
  const orderBy = (by: Operation | undefined, same: Operation | undefined, title: string): Proposal => ({
    about: callablesIn(by, same),
    write() {
      const options = record({
        shape: shapeFor(by, same),
        compare: by?.asFunction('a', 'b'),
        equals: same?.asFunction('a', 'b'),
      });
      const [builder, sort] = by ? ['ordLaws', 'order'] : ['eqLaws', 'equality'];
      const caveat =
        by && by === compare && equals && !same
          ? `, which may tie values that ${equals.callable.title} tells apart`
          : '';
      const claim = `${titlesOf([by, same])} ${by && same ? 'obey' : 'obeys'} the laws of an ${sort}${caveat}`;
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
        return { about: [one.callable], write: () => law(scope, about, pair(shapeFor(by, equals)), check) };
      }),
    );
  return [
    ...(compare || equals
      ? [orderBy(compare, compare && equals && isCoarser(scope, subject, compare, equals) ? undefined : equals, name)]
      : []),
    // Should the order refuse some pairs, or leave some field aside, equality still has its own laws.
    ...(compare && equals ? [orderBy(undefined, equals, name)] : []),
    ...binary(scope, subject, 'r?compare.* by.+', isNumber).map((one) => orderBy(one, undefined, one.callable.title)),
    ...(compare?.callable.stages.length === 1 ? agreeing(compare) : []),
  ];
};

export const semigroups: TypeRole = (scope, subject) => {
  const { types, signature } = scope;
  const { name, type } = subject;
  const [empty] = named(signature.starts(type), 'empty zero identity', name).filter(
    ({ callable }) => callable.parameters.length === 0,
  );
  const verbs = 'concat merge combine append union or alt';
  const takes: Test = (one) => types.accepts(one, type);
  const found = isLazy(subject) ? [] : valueOperations(scope, subject, verbs, [takes], (one) => types.same(one, type));
  return found.map((one) => ({
    about: [one.callable],
    write() {
      const { callable } = one;
      checkIsTotal(scope, one);
      if (isInexact(types.checker, callable))
        throw new Unsupported('its arithmetic rounds, so it need not be associative');
      // The empty box lies somewhere, so it stretches a box that it is joined to.
      const isGeometry = /Rect|Box|Bounds|Range|Interval|Span/.test(name) && !types.ownNameOf(type)?.args.length;
      const unit = isGeometry || /^(or|alt)$/.test(callable.name) ? undefined : empty;
      const sort = unit ? 'monoid' : 'semigroup';
      const computes = isGeometry || mentionsAny(types.checker, callable, /^[-+*]=?$/);
      const options = record({
        shape: comparable(scope, subject, computes ? wholeShape(scope, subject) : soundShape(scope, subject)),
        concat: one.asFunction('a', 'b'),
        empty: unit && callOf(scope, unit.callable, []),
      });
      const { title } = callable;
      const claim = unit ? `${titlesOf([one, unit])} obey the monoid laws` : `${title} is associative`;
      return suite(
        scope,
        { builder: `${sort}Laws`, title: `${title} as a ${sort}`, name: `${title} ${sort}`, claim },
        options,
      );
    },
  }));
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

/** Whether the order may tie values that differ, as one of tasks by their priority does. */
function isCoarser({ types, signature }: Scope, { type }: NamedType, compare: Operation, equals: Operation): boolean {
  if (!isReadable(compare.callable)) {
    const isCompound = ({ callable }: Maker): boolean => callable.parameters.some((one) => types.whyOpaque(one.type));
    return signature.starts(type).every(isCompound);
  }
  const [ordered, equated] = [compare, equals].map(({ callable }) => {
    const names = bodyOf(types.checker, callable).working.filter(ts.isMemberName);
    return types.fieldsOf(type).filter((field) => names.some(({ text }) => text === field.name));
  });
  return ordered.length > 0 && equated.some((field) => !ordered.includes(field));
}

/** Its values may be endless. */
const isLazy = (subject: NamedType): boolean => /Lazy|Stream/.test(subject.name);

function binary(scope: Scope, subject: NamedType, verbs: string, gives: Test): Operation[] {
  const isOther: Test = (type) => type.flags & ANYTHING || scope.types.accepts(type, subject.type);
  return isLazy(subject) ? [] : operations(scope, subject, verbs, [isOther], gives);
}

function checkIsTotal(scope: Scope, one: Operation): void {
  if (refuses(scope, one)) {
    throw new Unsupported(`${one.callable.title} refuses some pairs of values, so its laws need a narrower shape`);
  }
}

const pair = (shape: Code) => [['a', shape] as const, ['b', shape] as const];
