// An encoder and a decoder make a round trip, over the values that the format can hold.
import ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { formatNamed, formatsOf } from '../read/formats.js';
import { isInexact } from '../read/hazards.js';
import { checksType, refusalsOf } from '../read/refusals.js';
import { promised } from '../read/results.js';
import { ANYTHING, type Types } from '../read/types.js';
import { callOf, functionOf, lambda, openedFunctionOf } from '../write/calls.js';
import { block, type Code, call, code, list, quoted, record } from '../write/code.js';
import { type Statement, Unsupported } from '../write/draft.js';
import { formatShapes } from '../write/inputs.js';
import { anyOf, type Scope, t } from '../write/scope.js';
import { type Pair, pairsIn } from './pairs.js';
import { equal, isNumber, law, operations, type Role, suite } from './role.js';

export const codecs: Role = (scope) =>
  pairsIn(scope).flatMap((pair) => {
    const about = [pair.encoder, pair.callable];
    const { types } = scope;
    const { type, callable: decoder } = pair;
    const typeName = (type && types.symbolOf(type)?.name) ?? '';
    const isNamed = formatNamed(decoder.name, typeName, decoder.parameters[0].name) !== undefined;
    const isKnown = isNamed || formatsOf(bodyOf(types.checker, decoder)).isWhole;
    // Of a package's `parse(uuid: string)`, the name is all that says which values can be written.
    const isOnlyNamed = isNamed && !isReadable(decoder) && decoder.name === 'parse' && !(type && types.whyOpaque(type));
    const fromValues = { about, write: () => roundTrip(scope, pair) };
    const fromText = {
      about,
      isFurther: true,
      write: () => roundTripOfParsed(scope, pair, formatShapes(scope, decoder, typeName)),
    };
    return isOnlyNamed ? [fromText] : isKnown && readsGrammar(scope, pair) ? [fromValues, fromText] : [fromValues];
  });

/** Whether the decoder holds text to a pattern. Then the types allow values that the format does not. */
function readsGrammar({ types }: Scope, { type, callable, reading }: Pair): boolean {
  const { nodes } = bodyOf(types.checker, callable);
  const rejects = reading.test !== undefined || refusalsOf(types, callable).length > 0;
  const hasPattern = nodes.some((node) => ts.isIdentifier(node) && /^(exec|match|test)$/.test(node.text));
  return (
    rejects &&
    hasPattern &&
    type !== undefined &&
    !types.whyOpaque(type) &&
    !types.builtInOf(type)?.symbol.name.includes('Uint8')
  );
}

function roundTrip(scope: Scope, pair: Pair): Statement {
  const { types } = scope;
  const { encoder, callable: decoder, type, reading } = pair;
  const title = `${encoder.title} and ${decoder.title}`;
  const name = `${encoder.title} round trip`;
  if (type && flattens(types, type, encoder))
    throw new Unsupported('many trees flatten to one list, so none need come back as it was');
  const { shape, comments } = valuesOf(scope, pair);
  const isPlain = !reading.field && [encoder, decoder].every(({ result }) => !promised(types, result));
  if (type && isPlain && fillsIn(types, type, decoder)) {
    const check = (value: string): Code =>
      block(
        code`const back = ${callOf(scope, decoder, [callOf(scope, encoder, [value])])};`,
        `// An optional field that was left out may come back filled in.`,
        code`return ${equal(scope, 'back', `{ ...back, ...${value} }`)};`,
      );
    return law(scope, { name, claim: `${title} keep every field`, comments }, [['value', shape]], check);
  }
  const refuses = refusalsOf(types, encoder).some((one) => !checksType(one));
  const options = record({ shape, ...directionsOf(scope, pair), throws: refuses ? 'true' : undefined });
  return suite(scope, { builder: 'roundTrip', title, name, claim: `${title} make a round trip`, comments }, options);
}

/** Whatever the decoder normalizes, what it gives must come back as it is. */
function roundTripOfParsed(scope: Scope, pair: Pair, formats: readonly Code[]): Statement {
  const { encoder, callable: decoder } = pair;
  const parser = record({
    args: list([anyOf(scope, formats)]),
    make: openedFunctionOf(scope, pair, 'undefined'),
    throws: refusalsOf(scope.types, decoder).length > 0 ? 'true' : undefined,
  });
  const shape = call(scope.draft.library('smartConstructor'), quoted(decoder.title), parser);
  const title = `${encoder.title} of what ${decoder.title} gives`;
  const claim = `${encoder.title} loses nothing of what ${decoder.title} gives`;
  const options = record({ shape, ...directionsOf(scope, pair) });
  return suite(scope, { builder: 'roundTrip', title, name: `${decoder.title} round trip`, claim }, options);
}

function directionsOf(scope: Scope, pair: Pair): Record<string, Code> {
  return { encode: functionOf(scope, pair.encoder), decode: openedFunctionOf(scope, pair, 'result') };
}

function valuesOf(scope: Scope, pair: Pair): { shape: Code; comments?: string[] } {
  const { types, shapes, draft } = scope;
  const { encoder, callable: decoder, type } = pair;
  const { readsJson, patterns } = formatsOf(bodyOf(types.checker, decoder));
  const isText = encoder.result.flags & ts.TypeFlags.StringLike;
  if (!type) {
    const takesAnything = encoder.parameters[0].type.flags & ANYTHING && !decoder.result.getStringIndexType();
    if (readsJson || (takesAnything && (!isText || /json/i.test(`${encoder.title} ${encoder.place?.from}`)))) {
      return { shape: takesAnything ? t(scope, 'json') : t(scope, 'dict', t(scope, 'json')) };
    }
    const fields = t(
      scope,
      'dict',
      t(scope, 'matching', '/^x[ -~]*x$/'),
      record({ key: t(scope, 'matching', '/^[a-z]+$/') }),
    );
    const why = 'The types do not say what the format holds. This is flat, with text that reads as nothing else.';
    return { shape: draft.shared('anyFields', fields, why) };
  }
  if (
    !isText &&
    [encoder, decoder].some((one) => isInexact(types.checker, one)) &&
    !types.builtInOf(type) &&
    !types.builtInOf(encoder.result)
  ) {
    if (!isNumber(types.baseOf(type)))
      throw new Unsupported('floating-point arithmetic needs a tolerance, which withEquals can give');
    const near = '(a, b) => Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a))';
    const bounded = code`${shapes.of(type)}.filter((value) => Math.abs(value) < 1e100)`;
    return {
      shape: call(code`${bounded}.withEquals`, near),
      comments: ['The arithmetic rounds, so near is good enough.'],
    };
  }
  if (types.checker.typeToString(type) === 'string[][]' && isText) {
    const rows = t(scope, 'array', t(scope, 'tuple', t(scope, 'string'), t(scope, 'string')));
    return {
      shape: code`${rows}.map((pairs): string[][] => pairs)`,
      comments: ['Each row has two cells, as one with fewer can be a blank line.'],
    };
  }
  if (readsGrammar(scope, pair)) {
    if (types.builtInOf(type) && types.within(type).some((part) => types.ownNameOf(part)))
      throw new Unsupported(`${decoder.title} holds text to a grammar, which allows less than its type`);
    const isSigned = patterns.some(({ source }) => /-\?|\[[-+\\]+\]/.test(source));
    const whole = t(scope, 'int', ...(isSigned ? [] : ['{ min: 0 }']));
    const shape = shapes.of(type, { text: t(scope, 'matching', '/^[a-z]{1,8}$/'), whole });
    return {
      shape,
      comments: [`${decoder.title} holds text to a pattern, so these values are plain. Widen them to what it allows.`],
    };
  }
  const { name, declaration } = encoder.parameters[0];
  const shape = shapes.of(type, { name, declaration });
  // Two texts may stand for one value, and a class may remember which it was given.
  const subject = { name: types.symbolOf(type)?.name ?? '', type };
  const [compare] =
    types.classOf(type) && !type.getProperty('equals')
      ? operations(scope, subject, 'compare(to)?', [() => true], isNumber)
      : [];
  return {
    shape: compare
      ? call(
          code`${shape}.withEquals`,
          lambda(['a', 'b'], (a, b) => code`${compare.call(a, b)} === 0`),
        )
      : shape,
  };
}

/** Whether the decoder always gives a field that the type lets a value leave out. */
function fillsIn(types: Types, type: ts.Type, decoder: Callable): boolean {
  const optional = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Optional);
  const sets = (literal: ts.ObjectLiteralExpression, { name }: ts.Symbol): boolean =>
    literal.properties.some((field) => field.name?.getText() === name);
  const results = bodyOf(types.checker, decoder)
    .nodes.filter(ts.isObjectLiteralExpression)
    .filter((one) => type.getProperties().some((field) => sets(one, field)));
  return (
    !types.whyOpaque(type) && results.length > 0 && optional.some((field) => results.every((one) => sets(one, field)))
  );
}

function flattens(types: Types, type: ts.Type, encoder: Callable): boolean {
  const branches = (one: ts.Type): boolean =>
    types.fieldsOf(one).filter((field) => types.holds(types.typeOf(field), type)).length > 1;
  const items = types.builtInOf(encoder.result)?.args ?? [];
  const isFlat = items.length > 0 && items.every((item) => !types.standIn(item).isUnion() && !types.ownNameOf(item));
  return isFlat && !types.whyOpaque(type) && [type, ...types.within(type)].some(branches);
}
