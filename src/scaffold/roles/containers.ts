// Types that hold elements of any type: Maybe, Result, a list, a tree.
import ts from 'typescript';
import { setsNullApart } from '../read/hazards.js';
import type { Maker, NamedType } from '../read/signature.js';
import { callOf, lambda } from '../write/calls.js';
import { block, type Code, call, calling, code, record } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import { WRAPS } from '../write/makers.js';
import { type Scope, t } from '../write/scope.js';
import { isHidden, viewOf } from '../write/views.js';
import {
  callablesIn,
  isFunction,
  named,
  type Operation,
  operations,
  type Proposal,
  suite,
  type TypeRole,
  titlesOf,
} from './role.js';

const OTHER_SIDE = 'maperr(or)? mapleft leftmap mapfailure';

export const monad: TypeRole = (scope, subject) => {
  const map = mapping(scope, subject, 'map fmap');
  const flatMap = mapping(scope, subject, 'flatmap andthen chain bind');
  const of = wrapperOf(scope, subject);
  if (!flatMap || !of) return functor(scope, subject, map);
  const wrap = lambda(['a'], (a) => callOf(scope, { ...of.callable, typeParameters: [] }, [a]));
  const write = () =>
    containerSuite(scope, subject, 'monad', flatMap.at, `${titlesOf([of, flatMap, map])} obey the monad laws`, {
      of: calling(of.callable, wrap),
      flatMap: flatMap.asFunction('fa', 'f'),
      map: map?.asFunction('fa', 'f'),
    });
  return [{ about: callablesIn(flatMap, map), write }];
};

export const secondFunctor: TypeRole = (scope, subject) =>
  // Another suite may have called it already, to see what a container holds.
  functor(scope, subject, mapping(scope, subject, OTHER_SIDE)).map((one) => ({ ...one, isFurther: true }));

export const filterable: TypeRole = (scope, subject) => {
  const filter = mapping(scope, subject, 'filter');
  // Where there are several ways to hold nothing, a filter that keeps nothing does not tell which.
  const failures = named(
    scope.signature.starts(subject.type),
    'left err failure initial pending loading',
    subject.name,
  );
  if (!filter || failures.length > 0) return [];
  const claim = `${filter.callable.title} obeys the laws of a filter`;
  const options = { filter: filter.asFunction('fa', 'keep') };
  return [
    { about: [filter.callable], write: () => containerSuite(scope, subject, 'filterable', filter.at, claim, options) },
  ];
};

export const fantasyLand: TypeRole = (scope, subject) => {
  const about = scope.signature.near(subject.type).filter((one) => !one.place && one.name.startsWith('fantasy-land/'));
  // A Validation's `ap` gathers errors where its `chain` stops, which is the point of it.
  if (about.length === 0 || /Validat/.test(subject.name)) return [];
  const at = mapping(scope, subject, 'fantasylandmap map')?.at ?? 0;
  const claim = `the Fantasy Land methods of ${subject.name} obey their laws`;
  const write = () => {
    const statement = containerSuite(scope, subject, 'fantasyLand', at, claim, {});
    return { ...statement, code: [statement.code, about.map((one) => calling(one, ''))] };
  };
  return [{ about, write }];
};

function functor(scope: Scope, subject: NamedType, map: Mapping | undefined): Proposal[] {
  if (!map) return [];
  const { title, name } = map.callable;
  const write = () => {
    const holder = { ...subject, name: /^f?map$/.test(name) ? subject.name : `${subject.name} ${name}` };
    const options = { map: map.asFunction('fa', 'f') };
    return containerSuite(scope, holder, 'functor', map.at, `${title} obeys the functor laws`, options);
  };
  return [{ about: [map.callable], write }];
}

interface Mapping extends Operation {
  /** Which of the type's parameters the elements are. */
  readonly at: number;
}

/** An operation that takes a function of the elements, and gives a container. */
function mapping(scope: Scope, subject: NamedType, verbs: string): Mapping | undefined {
  const { types } = scope;
  const found = operations(scope, subject, verbs, [isFunction], (type) => types.isA(type, subject.type));
  return found.flatMap((one) => {
    const [element] = one.others[0].type.getCallSignatures()[0].parameters;
    const holder = one.callable.parameters.find((parameter) => parameter !== one.others[0]);
    const taken = element && types.typeOf(element);
    const isTaken = (arg: ts.Type): unknown =>
      arg === taken || (taken?.flags & ts.TypeFlags.Conditional && taken.aliasTypeArguments?.includes(arg));
    const at = (holder && types.ownNameOf(holder.type)?.args.findIndex(isTaken)) ?? -1;
    return at >= 0 ? [{ ...one, at }] : [];
  })[0];
}

/** Whether a container gives its elements only later, or when it is run. */
export function isDeferred({ name, type }: NamedType): boolean {
  return (
    /Lazy|Stream/.test(name) ||
    (/Async|Task|IO\b|Eff(ect)?$|Future|Observable|Reader|State$|Parser/.test(name) && !type.isUnion()) ||
    Boolean(type.getProperty('then'))
  );
}

export function wrapperOf({ types, signature }: Scope, { name, type }: NamedType): Maker | undefined {
  if (!types.ownNameOf(type)?.args.length) return undefined;
  const wraps = ({ reading, callable: { parameters } }: Maker): boolean =>
    parameters.length === 1 &&
    types.membersOf(parameters[0].type).some((one) => types.ownNameOf(reading.value)?.args.includes(one));
  // The last verb is the empty one: a maker that has only the type's own name.
  return named(signature.starts(type).filter(wraps), `${WRAPS} `, name)[0];
}

/** Whether `null` is an element like any other. A maker that may refuse some element is likely to refuse that. */
export function holdsNull(scope: Scope, subject: NamedType): boolean {
  const wrapper = wrapperOf(scope, subject);
  const calls = callablesIn(
    wrapper,
    mapping(scope, subject, 'map fmap'),
    mapping(scope, subject, 'flatmap andthen chain bind'),
  );
  return !wrapper?.throws && !calls.some((one) => setsNullApart(scope.types, one));
}

/** Where nothing else shows what a container holds, its `map` does, and on the other side its `mapErr`. */
function elementsOf(scope: Scope, subject: NamedType): Code | undefined {
  const maps = ['map fmap', OTHER_SIDE].flatMap((verbs) => mapping(scope, subject, verbs) ?? []);
  const notes = ['(item) => seen.push(item)', '(error) => seen.push({ error })'];
  const collect = (fa: Code): Code =>
    block('const seen: unknown[] = [];', ...maps.map((map, at) => code`${map.call(fa, notes[at])};`), 'return seen;');
  return maps.length > 0 ? lambda(['fa'], collect) : undefined;
}

function containerSuite(
  scope: Scope,
  { name, type }: NamedType,
  sort: string,
  at: number,
  claim: string,
  options: Record<string, Code | undefined>,
) {
  const { types, shapes } = scope;
  // What can be listed may hold the same items in several layouts.
  const isListed = !type.isUnion() && operations(scope, { name, type }, 'toarray', [], () => true).length > 0;
  const needsView = isHidden(scope, type) && !type.getProperty('equals');
  const observe =
    (isHidden(scope, type) || isListed ? viewOf(scope, type) : undefined) ??
    (needsView ? elementsOf(scope, { name, type }) : undefined);
  const inputs = scope.signature.starts(type).flatMap(({ callable }) => callable.parameters.slice(0, 1));
  const holdsFunctions = inputs.length > 0 && inputs.every((one) => isFunction(one.type));
  if (isDeferred({ name, type }) || holdsFunctions || (needsView && !observe)) {
    throw new Unsupported(`${name} has no structure to compare, so ${sort}Laws needs an observe of yours`);
  }
  const parameters = types.ownNameOf(type)?.args ?? [];
  const constraint = parameters[at]?.getConstraint();
  const other = (one: ts.Type): Code => (one.getConstraint() || one.getDefault() ? shapes.of(one) : t(scope, 'string'));
  const holder = parameters.length > 0 && shapes.generic(types.declaredOf(type));
  const shape = holder
    ? lambda(['element'], (element) => call(holder, ...parameters.map((one, n) => (n === at ? element : other(one)))))
    : shapes.of(type);
  const mayRefuse = !holdsNull(scope, { name, type });
  // A container that keeps its elements unique or in order has to compare them, and one that is observed may print them.
  const simple = /Set|Map|Sorted|Heap/.test(name)
    ? t(scope, 'int')
    : (constraint || observe || mayRefuse || undefined) &&
      t(scope, 'union', t(scope, 'int'), t(scope, 'string'), t(scope, 'boolean'));
  const element = constraint && types.checker.typeToString(constraint) !== '{}' ? shapes.of(constraint) : simple;
  const title = `${name} as a ${sort === 'fantasyLand' ? 'Fantasy Land type' : sort}`;
  const all = record({ shape, element, ...options, observe });
  return suite(scope, { builder: `${sort}Laws`, title, name: `${name} ${sort}`, claim }, all);
}
