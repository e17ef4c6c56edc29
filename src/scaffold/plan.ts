// Fills a draft: the suites of every role that fits, crash checks for what is left, and the shapes that were asked for.
import type ts from 'typescript';
import { hasBody } from './read/body.js';
import type { Callable } from './read/callables.js';
import type { NamedType } from './read/signature.js';
import type { Types } from './read/types.js';
import { crashCheck } from './roles/crashes.js';
import { suite } from './roles/role.js';
import { ROLES } from './roles/table.js';
import { type Code, flatten, record } from './write/code.js';
import { type Statement, Unsupported } from './write/draft.js';
import { attempt, type Scope, spoken, supported } from './write/scope.js';

/** A function or type that got less than a law, and why. */
export interface Shortfall {
  readonly name: string;
  readonly reason: string;
}

export interface Plan {
  readonly crashChecked: Shortfall[];
  readonly unchecked: Shortfall[];
}

/** A method of a union or of an abstract class is the same function as that method of each variant. */
function isSame(types: Types, a: Callable, b: Callable): boolean {
  if (a.title === b.title || a.place || b.place) return a.title === b.title;
  const isOverride =
    a.name === b.name && types.isA(a.parameters[0].type, b.parameters[0].type) && !b.declarations.some(hasBody);
  return isOverride || a.declarations.some((one) => b.declarations.includes(one));
}

/** With `wanted`, only those types get shapes, and only the functions that take or give them get laws. */
export function plan(scope: Scope, moduleName: string, wanted: readonly NamedType[] | undefined): Plan {
  const { types, signature, draft, shapes } = scope;
  const concerns = (type: ts.Type): boolean =>
    [types.standIn(type), ...types.within(type)].some((part) => wanted?.some((one) => types.isA(part, one.type)));
  const isRelevant = ({ parameters, result }: Callable): boolean =>
    !wanted || [result, ...parameters.map(({ type }) => type)].some(concerns);
  const add = (statement: Statement): void => {
    statement.isExported = true;
    if (!draft.statements.includes(statement)) draft.statements.push(statement);
  };

  const lawful: Callable[] = [];
  const reasons = new Map<string, string>();
  const hasLaw = (callable: Callable): boolean => lawful.some((one) => one.title === callable.title);
  for (const { about, isFurther, write } of supported(ROLES, (role) => role(scope)).flat()) {
    if (!about.some(isRelevant) || (about.every(hasLaw) && !isFurther)) continue;
    const statement = attempt(write);
    if (statement instanceof Unsupported) {
      for (const { title } of about) reasons.set(title, reasons.get(title) ?? statement.message);
    } else if (
      statement.isShape ||
      !draft.statements.some((one) => one !== statement && one.subject === statement.subject)
    ) {
      add(statement);
      lawful.push(...flatten(statement.code).spans.map(({ callable }) => callable));
    }
  }

  const usual = signature.functions.filter((one) => one.isUsual && isRelevant(one));
  const functions = usual.filter((one, at) => usual.findIndex((other) => isSame(types, one, other)) === at);
  const left = functions.filter((one) => !lawful.some((other) => isSame(types, one, other)));
  const makers = new Set(draft.live().flatMap(({ code }) => flatten(code).spans.map(({ callable }) => callable.title)));
  const checks: [string, Code][] = [];
  const result: Plan = { crashChecked: [], unchecked: [] };
  for (const { title: name } of left) {
    const ways = usual
      .filter(({ title, id }) => title === name && !signature.barred.has(id))
      .sort((a, b) => Number(a.parameters.length === 0) - Number(b.parameters.length === 0));
    const check = attempt(() => supported(ways, (one) => crashCheck(scope, one), 'a call to it did not compile')[0]);
    const reason = reasons.get(name);
    if (check instanceof Unsupported)
      result.unchecked.push({
        name,
        reason: makers.has(name) ? 'it makes the values for other laws' : (reason ?? check.message),
      });
    else {
      checks.push([name, check]);
      result.crashChecked.push({ name, reason: reason ?? 'no law is known for such a name and type' });
    }
  }
  if (checks.length > 0) {
    const about = { builder: 'crashChecks', title: `${moduleName} does not crash`, name: 'crashes', claim: '' };
    const statement = attempt(() => suite(scope, about, record(checks)));
    if (!(statement instanceof Unsupported)) add(statement);
    else
      result.unchecked.push(...result.crashChecked.splice(0).map(({ name }) => ({ name, reason: statement.message })));
  }

  const hasSuites = draft.statements.some(({ isExported }) => isExported);
  const data = signature.exported.filter(({ type }) => types.isData(type));
  // Begun at its union, a recursive type needs the fewest `t.lazy`s.
  const isKnot = ({ type }: NamedType): number => Number(type.isUnion() && types.isRecursive(type));
  for (const { name, type } of (wanted ?? (hasSuites ? [] : data)).toSorted((a, b) => isKnot(b) - isKnot(a))) {
    const statement = types.ownNameOf(type)
      ? attempt(() => shapes.define(type))
      : new Unsupported(`it is only another name for ${spoken(scope, type)}`);
    if (statement instanceof Unsupported) result.unchecked.push({ name, reason: statement.message });
    else if (statement.isShape || !hasSuites) add(statement);
  }
  for (const statement of draft.live()) statement.isExported ||= statement.isShape;
  return result;
}
