// A codec of text or bytes makes a round trip under every choice that both of its directions offer.
import ts from 'typescript';
import type { Callable } from '../read/callables.js';
import { promised } from '../read/results.js';
import { callOf } from '../write/calls.js';
import { type Code, record } from '../write/code.js';
import { type Scope, t } from '../write/scope.js';
import type { Pair } from './pairs.js';
import { equal, law, type Proposal } from './role.js';

/** A flag is no such choice, since it may narrow what can be encoded. */
const NAMES = ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLiteral;

export function dialects(scope: Scope, pair: Pair): Proposal[] {
  const { types, signature, shapes } = scope;
  const { type, reading } = pair;
  const withOptions = ({ title }: Callable): Callable | undefined =>
    signature.functions.find(
      (one) =>
        one.title === title && one.stages.join() === '2' && signature.mayCall(one) && !promised(types, one.result),
    );
  const [encoder, decoder] = [pair.encoder, pair.callable].map(withOptions);
  const isRaw = type && (type.flags & ts.TypeFlags.String || types.builtInOf(type)?.symbol.name === 'Uint8Array');
  if (!encoder || !decoder || !isRaw || reading.field) return [];
  const [there, back] = [encoder, decoder].map(({ parameters }) =>
    types.checker.getNonNullableType(parameters[1].type),
  );
  const choice = (one: ts.Type, other: ts.Type | undefined): Code | undefined => {
    const [given, taken] = [one, other].map((its) => its && types.checker.getNonNullableType(its));
    const isClosed = given?.isUnion() && given.types.every(({ flags }) => flags & NAMES);
    return given && taken && isClosed && types.same(given, taken) ? shapes.of(given) : undefined;
  };
  const fields = types.fieldsOf(there).flatMap((field) => {
    const other = back.getProperty(field.name);
    const shape = choice(types.typeOf(field), other && types.typeOf(other));
    return shape ? [[field.name, shape] as const] : [];
  });
  const options = choice(there, back) ?? (fields.length > 0 ? t(scope, 'object', record(fields)) : undefined);
  if (!options) return [];
  const about = {
    name: `${encoder.title} options`,
    claim: `${encoder.title} and ${decoder.title} make a round trip with the options that they share`,
  };
  const check = (value: string, chosen: string): Code =>
    equal(scope, callOf(scope, decoder, [callOf(scope, encoder, [value, chosen]), chosen]), value);
  const write = () =>
    law(
      scope,
      about,
      [
        ['data', shapes.of(type)],
        ['options', options],
      ],
      check,
    );
  return [{ about: [encoder, decoder], isFurther: true, write }];
}
