// Code that calls the user's functions, and reads what they give or throw.
import ts from 'typescript';
import { descendants } from '../read/body.js';
import type { Callable, Parameter } from '../read/callables.js';
import type { Refusal } from '../read/refusals.js';
import { promised, type Reading, type Test } from '../read/results.js';
import { camelCase, wordsOf } from '../read/words.js';
import { arrow, block, type Code, call, code, flat, joined, member, quoted } from './code.js';
import { Unsupported, unusedName } from './draft.js';
import type { Scope, Site } from './scope.js';
import { typeArguments } from './type-text.js';

export function callOf(scope: Scope, callable: Callable, args: readonly Code[], isParametric = false): Code {
  const { form, place, name, parameters, stages, typeParameters } = callable;
  const given = args.map((arg, at) => (parameters[at].isRest ? code`...${arg}` : arg));
  let written = form === 'method' ? member(given.shift() ?? '', name) : scope.draft.imported(place);
  if (form === 'new') written = code`new ${written}`;
  if (callable.needsTypeArguments) written = [written, typeArguments(scope, typeParameters, isParametric)];
  for (const count of stages) written = call(written, ...given.splice(0, count));
  return written;
}

/** Names for a callable's arguments, which hide no name that the code around the call needs. */
export function argumentNames(scope: Scope, callable: Callable): string[] {
  const taken = new Set([flat(scope.draft.imported({ ...callable.place, path: [] })), 'error', 'result', 'on']);
  return callable.parameters.map(({ name }) => {
    const free = unusedName(taken.has(camelCase(name)) ? camelCase('given', name) : camelCase(name) || 'value', taken);
    taken.add(free);
    return free;
  });
}

export function argumentShape(scope: Scope, { name, type, declaration }: Parameter, site: Site = {}): Code {
  const isUntyped =
    declaration && !('type' in declaration && declaration.type) && type === scope.types.checker.getAnyType();
  if (isUntyped) throw new Unsupported(`its parameter ${name} has no type`);
  return scope.shapeOf(type, { ...site, name, declaration });
}

/** A callable as a function value: its bare name where that will do. */
export function functionOf(scope: Scope, callable: Callable, isParametric = false): Code {
  const { form, place, stages, parameters, typeParameters, declarations } = callable;
  const nodes = declarations.flatMap((one) => descendants(one));
  const isReadable = declarations.every((one) => !one.getSourceFile().isDeclarationFile);
  const needsOwner =
    place.path.length > 0 && (!isReadable || nodes.some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword));
  const isBare = form === 'function' && !needsOwner && stages.length === 1 && typeParameters.length === 0;
  if (isBare && !parameters.some(({ isRest }) => isRest)) return scope.draft.imported(place);
  const names = argumentNames(scope, callable);
  return arrow(names, callOf(scope, callable, names, isParametric));
}

/** The same, but with a Result opened: it gives the value, or else `otherwise`. */
export function openedFunctionOf(
  scope: Scope,
  callable: Callable,
  { test, field }: Reading,
  otherwise: 'result' | 'undefined',
): Code {
  if (!test || test.kind === 'present' || (otherwise === 'result' && !field)) return functionOf(scope, callable);
  const value = field ? member('result', field) : 'result';
  const answer =
    test.kind === 'not an error'
      ? code`result instanceof Error ? ${otherwise} : ${value}`
      : code`${succeeded(test)} ? ${value} : ${otherwise}`;
  const [async, wait] = promised(scope.types, callable.result) ? ['async ', 'await '] : ['', ''];
  const names = argumentNames(scope, callable);
  const called = callOf(scope, callable, names);
  return [async, arrow(names, block(code`const result = ${wait}${called};`, code`return ${answer};`))];
}

function succeeded(test: Extract<Test, { name: string }>): Code {
  const read = member('result', test.name);
  if (test.kind === 'method') return code`${read}()`;
  return test.value === true ? read : code`${read} === ${quoted(test.value)}`;
}

export function errorClassOf({ draft }: Scope, { name, place }: Refusal): Code | undefined {
  return place === 'global' ? name : place && draft.imported(place);
}

/** A condition on `error` that holds for these refusals, and as far as can be for no other throw. */
export function isRefusal(scope: Scope, refusals: readonly Refusal[]): Code {
  // Bugs throw these two as well, so they are told by their message.
  const isVague = ({ name, place }: Refusal): boolean => !place || name === 'Error' || name === 'TypeError';
  const texts = [...new Set(refusals.filter(isVague).flatMap(({ text }) => text ?? []))];
  const tests = refusals.flatMap((refusal): Code[] => {
    if (!isVague(refusal)) return [code`error instanceof ${errorClassOf(scope, refusal) ?? ''}`];
    if (refusal.text) return [];
    if (!refusal.name || refusal.name === 'TypeError')
      throw new Unsupported('it throws on purpose, in a way that cannot be told from a bug');
    return [`(error instanceof Error && error.constructor.name === ${quoted(refusal.name)})`];
  });
  const pattern = new RegExp(texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|'));
  if (texts.length > 0)
    tests.push(texts.length === 1 ? `String(error).includes(${quoted(texts[0])})` : `${pattern}.test(String(error))`);
  return joined([...new Map(tests.map((test) => [flat(test), test])).values()], ' || ');
}

/** Whether a name has one of these words. */
export function hasWord({ name }: Callable, words: RegExp): boolean {
  return wordsOf(name).some((word) => words.test(word));
}
