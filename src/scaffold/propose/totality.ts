// "Handles every value": the function gives a result, and throws only where it is meant to.
import ts from 'typescript';
import { implementationOf, returnsOf } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { refusalsOf } from '../read/refusals.js';
import { promised, readingsOf } from '../read/results.js';
import { usesMissingEntry } from '../read/tables.js';
import { ANYTHING } from '../read/types.js';
import { camelCase } from '../read/words.js';
import { argumentNames, argumentShape, callOf, isRefusal } from '../write/calls.js';
import { arrow, block, type Code, call, code, quoted, record } from '../write/code.js';
import type { Statement } from '../write/draft.js';
import { type Scope, suiteNamed } from '../write/scope.js';

/** `shapes` are for the arguments, where their types alone do not say enough. */
export function totalityLaw(
  scope: Scope,
  callable: Callable,
  shapes = callable.parameters.map((parameter) => argumentShape(scope, parameter)),
): Statement {
  const { types, draft } = scope;
  const { title } = callable;
  const awaited = promised(types, callable.result);
  const result = awaited ?? callable.result;
  const names = argumentNames(scope, callable);
  const called = callOf(scope, callable, names);
  const answer = testOf(scope, callable, result, awaited ? code`(await ${called})` : called);
  const statement = answer ? code`return ${answer};` : code`${awaited ? 'await ' : ''}${called};`;
  const refusals = refusalsOf(types, callable, !readingsOf(types, result)[0].field);
  const body: Code =
    refusals.length === 0
      ? answer || block(statement)
      : block([
          code`try ${block(statement)} catch (error) `,
          block(
            '// It refuses some values on purpose. Any other throw is a bug.',
            ...(answer
              ? [code`if (${isRefusal(scope, refusals)}) return true;`, 'throw error;']
              : [code`if (!(${isRefusal(scope, refusals)})) throw error;`]),
          ),
        ]);
  const check = [awaited ? 'async ' : '', arrow([`{ ${names.join(', ')} }`], body)];
  const name = `${title} handles every value`;

  const variables = record(names.map((one, at) => [one, shapes[at]]));
  return {
    ...suiteNamed(scope, camelCase(title, 'law'), call(draft.library('law'), quoted(name), variables, check)),
    subject: title,
    law: { summary: name, covers: [title] },
  };
}

/** What must be true of the result. A missing entry of a table turns into NaN in a sum, and into a word in a text. */
function testOf(scope: Scope, callable: Callable, result: ts.Type, given: Code): Code | false {
  const { types } = scope;
  if (!mustGiveValue(scope, callable, result)) return false;
  const { flags } = types.baseOf(result);
  if (usesMissingEntry(types.checker, callable)) {
    if (flags & ts.TypeFlags.Number) return code`!Number.isNaN(Number(${given}))`;
    if (flags & ts.TypeFlags.String) return code`!/undefined|NaN/.test(${given})`;
  }
  return code`${given} !== undefined`;
}

/** The type alone does not tell: a missing case adds `undefined` to an inferred one, and code that is not strict omits it. */
function mustGiveValue({ types: { checker } }: Scope, callable: Callable, result: ts.Type): boolean {
  const allows = (type: ts.Type, wanted: ts.TypeFlags): boolean =>
    (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & wanted);
  const found = implementationOf(checker, callable);
  const returns = found ? returnsOf(found) : [];
  const mayReturn = (wanted: ts.TypeFlags): boolean =>
    returns.some((one) => !one || allows(checker.getTypeAtLocation(one), wanted));
  if (!allows(result, ANYTHING | ts.TypeFlags.VoidLike)) return !mayReturn(ts.TypeFlags.VoidLike);
  if (!found?.body || found.type || !ts.isBlock(found.body)) return false;
  const last = found.body.statements.at(-1);
  const isChoice = last !== undefined && (ts.isSwitchStatement(last) || (ts.isIfStatement(last) && returns.length > 1));
  return isChoice && returns.length > 0 && !mayReturn(ANYTHING | ts.TypeFlags.VoidLike);
}
