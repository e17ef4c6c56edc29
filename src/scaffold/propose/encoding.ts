// Constructors with a `match` or a `fold` are an encoding of an algebraic data type.
import ts from 'typescript';
import { camelCase } from '../read/words.js';
import { argumentNames, argumentShape, callOf, functionOf } from '../write/calls.js';
import { arrow, type Code, call, code, flat, list, member, quoted, record } from '../write/code.js';
import { Unsupported, unusedName } from '../write/draft.js';
import { attempt, checkCompiles, type Scope, spoken } from '../write/scope.js';
import type { Construction } from '../write/shapes.js';
import { typeText } from '../write/type-text.js';
import { type Eliminator, eliminatorsOf, type Handler, isVariantOf } from './eliminators.js';
import { type Access, candidatesOf, type Variant, variantsFor } from './variants.js';

/** With `isShape`, it is to be the type's shape as well, so its type parameters must be what other laws take them for. */
export function encodingOf(scope: Scope, type: ts.Type, isShape: boolean): Construction | undefined {
  const { types, draft } = scope;
  const eliminators = eliminatorsOf(scope, type);
  if (eliminators.length === 0) return undefined;
  const candidates = candidatesOf(scope, type);
  const attempts = eliminators.map((one) =>
    attempt(() => ({ ...one, found: variantsFor(scope, type, one, candidates) })),
  );
  const usable = attempts.filter((one) => !(one instanceof Unsupported)) as Exclude<
    (typeof attempts)[number],
    Unsupported
  >[];
  if (usable.length === 0) throw attempts[0];
  const variants = [...usable[0].found.values()].map(([variant]) => variant);
  const alike = usable.filter(
    ({ found }) => found.size === variants.length && [...found.values()].every(([one]) => variants.includes(one)),
  );
  const [match, fold] = [false, true].map((isFold) => alike.find((one) => one.isFold === isFold));
  const used = [match, fold].flatMap((one) => one?.callable ?? []);
  checkCompiles(scope, used[0].title);

  const isParametric = !isShape && isParametricIn(scope, type, variants);
  const name = spoken(scope, type);
  const shapesOf = ({ fields, isRecord }: Variant): Code => {
    const shapes = fields.map((field) => argumentShape(scope, field, { self: type, isParametric }));
    return isRecord ? record(fields.map((field, at) => [field.name, shapes[at]])) : list(shapes);
  };
  const declared = call(draft.library('adt'), quoted(name), record(variants.map((one) => [one.name, shapesOf(one)])));
  const binding = draft.declared(`adt ${types.keyOf(type)}`, camelCase(name, 'adt'));
  const options = record([
    ['constructors', record(variants.map((one) => [one.name, constructorOf(scope, one, isParametric)]))],
    ['match', match && eliminate(scope, type, match, match.found)],
    ['fold', fold && eliminate(scope, type, fold, fold.found)],
  ]);
  const titles = used.map(({ title }) => title).join(' and ');
  const shape = call(code`${{ binding }}.encoding<${typeText(scope, type, isParametric)}>`, quoted(titles), options);
  if (!draft.statementOf(binding))
    draft.statements.push({ binding, subject: used[0].title, code: code`const ${binding.local} = ${declared}` });
  const overrides = scope.callables.filter(
    (one) =>
      one.form === 'method' &&
      used.some(({ name }) => name === one.name) &&
      isVariantOf(scope, one.parameters[0].type, type),
  );
  const covers = [...used, ...overrides, ...variants.flatMap(({ maker }) => maker ?? [])].map(({ title }) => title);
  return { shape, law: { summary: `${titles} and the constructors are an encoding of ${name}`, covers } };
}

/** Whether `t.any()` can fill the type's parameters, which finds the code that treats `null` or `0` specially. */
function isParametricIn({ types }: Scope, type: ts.Type, variants: readonly Variant[]): boolean {
  const args = types.ownNameOf(type)?.args ?? [];
  const isFree = (one: ts.Type): boolean => Boolean(one.flags & ts.TypeFlags.TypeParameter) && !one.getConstraint();
  const isPlain = (one: ts.Type): boolean =>
    isFree(one) ||
    types.same(one, type) ||
    (types.builtInOf(one)?.args.every(isPlain) ?? !(one.flags & ts.TypeFlags.StructuredType));
  return (
    args.length > 0 &&
    args.every(isFree) &&
    variants.every(({ fields }) => fields.every((field) => isPlain(field.type)))
  );
}

function constructorOf(scope: Scope, { maker, tag, fields }: Variant, isParametric: boolean): Code {
  if (maker)
    return functionOf(
      scope,
      { ...maker, typeParameters: maker.parameters.length > 0 ? [] : maker.typeParameters },
      isParametric,
    );
  const names = namesOf(fields);
  const entries = fields.map(({ name }, at) => [name, names[at]] as const);
  return arrow(names, record([[tag?.key ?? '', quoted(tag?.value ?? '')], ...entries]));
}

function eliminate(
  scope: Scope,
  type: ts.Type,
  { callable, slots }: Eliminator,
  found: Map<Handler, [Variant, Access]>,
): Code {
  const handlerOf = (handler: Handler): Code => {
    const [{ name, fields, isRecord }, access] = found.get(handler) as [Variant, Access];
    const on = member('on', name);
    if (!handler.parameters) return call(on);
    if (!isRecord && access.every((place, at) => place === at) && handler.parameters.length === fields.length)
      return on;
    const names = namesOf(handler.parameters);
    const args = access.map((place) => (typeof place === 'number' ? names[place] : member(names[0], place)));
    return arrow(
      args.length > 0 ? names : [],
      isRecord ? call(on, record(fields.map((field, at) => [field.name, args[at]]))) : call(on, ...args),
    );
  };
  const value = argumentNames(scope, callable)[slots.indexOf('value')] ?? camelCase(spoken(scope, type));
  const args = slots.map((slot) => {
    if (slot === 'value') return value;
    if (!Array.isArray(slot)) return handlerOf(slot);
    const isSame = slot.every((one) => flat(handlerOf(one)) === flat(member('on', one.name)));
    return isSame ? 'on' : record(slot.map((one) => [one.name, handlerOf(one)]));
  });
  return arrow([value, 'on'], callOf(scope, callable, args));
}

function namesOf(fields: readonly { name: string }[]): string[] {
  const taken = new Set(['on']);
  return fields.map(({ name }) => {
    const free = unusedName(camelCase(name) || 'value', taken);
    taken.add(free);
    return free;
  });
}
