// What a Maybe or a Result answers, when it holds a value and when it does not.
import ts from 'typescript';
import { refusalsOf } from '../read/refusals.js';
import type { NamedType } from '../read/signature.js';
import { callOf } from '../write/calls.js';
import { block, type Code, code } from '../write/code.js';
import { FAILS } from '../write/makers.js';
import type { Scope } from '../write/scope.js';
import { typeText } from '../write/type-text.js';
import { isHidden } from '../write/views.js';
import { isDeferred, wrapperOf } from './containers.js';
import {
  equal,
  isBoolean,
  isFunction,
  law,
  named,
  type Operation,
  operations,
  type Test,
  type TypeRole,
} from './role.js';

/** `other` is a second element, `next` a container of that, and `same` the container that is asked. */
type Term = 'value' | 'error' | 'other' | 'next' | 'same' | 'true' | 'false' | 'null' | 'undefined' | '[value]' | '[]';

/** The answers of a full container and of an empty one. An argument may also be wanted as a function that gives it. */
const ANSWERS: readonly (readonly [verbs: string, full: Term | undefined, empty: Term | undefined, takes?: Term])[] = [
  ['is(some|just|ok|right|success|present|defined)', 'true', 'false'],
  ['is(none|nothing|empty|absent|err|error|left|fail|failure)', 'false', 'true'],
  ['(unsafe)?(unwrap|get|coerce) (get|value)orthrow safeunwrap', 'value', undefined],
  ['(unsafe)?(unwrap|get)(err|error|left)', undefined, 'error'],
  [
    '(unwrap|get|value)or(else|default)?(value)? (or|with|getwith)default(lazy)? or(else|some|just)(get)?',
    'value',
    'other',
    'other',
  ],
  ['(to|extract)null(able)? (get|value)?ornull', 'value', 'null'],
  ['toundefined (get|value)?orundefined', 'value', 'undefined'],
  ['to(array|list)', '[value]', '[]'],
  ['or(else)? alt(lazy)?', 'same', 'next', 'next'],
  ['equals eq', undefined, 'false', 'next'],
  ['and(then)? flatmap chain', 'next', 'same', 'next'],
];

export const accessors: TypeRole = (scope, subject) => {
  const { signature } = scope;
  const { name, type } = subject;
  const full = wrapperOf(scope, subject)?.callable;
  const starts = signature.starts(type).filter(({ callable }) => callable.isUsual && callable.parameters.length < 2);
  const failing = named(starts, `${FAILS} empty absent`, name).map(({ callable }) => callable);
  const empty =
    failing.find(({ title, parameters }) => title === failing[0].title && parameters.length > 0) ?? failing[0];
  if (!full || !empty || full.title === empty.title || isDeferred(subject)) return [];
  const rows = ANSWERS.flatMap(([verbs, ifFull, ifEmpty, takes]) => {
    const gives = testOf(scope, subject, ifFull ?? ifEmpty ?? 'error');
    const isTaken: Test = (one) =>
      takes && testOf(scope, subject, takes)(one.getCallSignatures()[0]?.getReturnType() ?? one);
    // Containers that keep their state in closures cannot be compared.
    const isBlind = takes === 'next' && isHidden(scope, type);
    const found = isBlind ? [] : operations(scope, subject, verbs, takes ? [isTaken] : [], gives);
    // Of two containers given to a free function, either may be the one that is asked.
    const isClear = ({ callable, others }: Operation): unknown =>
      takes !== 'next' || !callable.place || isFunction(others[0].type);
    return found.filter(isClear).map((one) => ({ ...one, answers: [ifFull, ifEmpty], takes }));
  });
  const takesOther = rows.some(({ takes }) => takes);
  const check = (value: string, ...rest: string[]): Code => {
    const [other, error = 'undefined'] = takesOther ? rest : [value, ...rest];
    const terms: Partial<Record<Term, string>> = { value, other, error, '[value]': `[${value}]` };
    const made = (local: string, by: Code): Code => code`const ${local}: ${typeText(scope, type)} = ${by};`;
    const lines = rows.flatMap(({ call, others, answers, takes }) => {
      const args = takes ? [`${isFunction(others[0].type) ? '() => ' : ''}${terms[takes] ?? takes}`] : [];
      return ['full', 'vacant'].flatMap((same, at) => {
        const answer = answers[at];
        const expected = answer && (answer === 'same' ? same : (terms[answer] ?? answer));
        return expected ? [code`${equal(scope, call(same, ...args), expected)};`] : [];
      });
    });
    return block(
      made('full', callOf(scope, full, [value])),
      made('vacant', callOf(scope, empty, empty.parameters.length > 0 ? [error] : [])),
      ...(rows.some(({ takes }) => takes === 'next') ? [made('next', callOf(scope, full, [other]))] : []),
      ...lines,
    );
  };
  const write = () => {
    const [element, failure] = [full, empty].map(
      ({ parameters: [one] }) => one && scope.shapes.of(elementOf(scope, one.type)),
    );
    const variables = [
      ['item', element] as const,
      ...(takesOther ? [['other', element] as const] : []),
      ...(failure ? [['error', failure] as const] : []),
    ];
    const about = {
      name: `${name} accessors`,
      claim: `the accessors of ${name} tell ${full.title} from ${empty.title}`,
    };
    return law(scope, about, variables, check);
  };
  // A way to fall back marks it as a Maybe or a Result, and so does a test for each variant.
  const tests = new Set(rows.map(({ answers }) => answers[0]));
  const isEvident =
    rows.some(({ takes }) => takes === 'other') ||
    (signature.exported.some((one) => one.type === type) &&
      tests.has('true') &&
      tests.has('false') &&
      refusalsOf(scope.types, empty).length === 0);
  return isEvident ? [{ about: rows.map(({ callable }) => callable), write }] : [];
};

/** The test for the types that a term can have. */
function testOf({ types }: Scope, subject: NamedType, term: Term): Test {
  const isContainer: Test = (type) => types.isA(type, subject.type);
  if (term === 'true' || term === 'false') return isBoolean;
  if (term === 'same' || term === 'next') return isContainer;
  if (term === '[value]') return (type) => types.membersOf(type).every((one) => types.checker.isArrayLikeType(one));
  return (type) => types.membersOf(type).some(({ flags }) => flags & ts.TypeFlags.TypeParameter) && !isContainer(type);
}

/** Of `T | undefined`, the `T`. */
function elementOf({ types }: Scope, type: ts.Type): ts.Type {
  return types.membersOf(type).find(({ flags }) => flags & ts.TypeFlags.TypeParameter) ?? type;
}
