// An encoder and a decoder make a round trip.
import ts from 'typescript';
import { bodyOf, descendants, isReadable } from '../read/body.js';
import { type Callable, isPublic, type Parameter } from '../read/callables.js';
import { writes } from '../read/effects.js';
import { formatNamed, formatsOf } from '../read/formats.js';
import { mentionsAny } from '../read/hazards.js';
import { isSaidToThrow } from '../read/manual.js';
import { checksType, refusalsOf } from '../read/refusals.js';
import { promised } from '../read/results.js';
import type { Types } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import { callOf, functionOf, lambda, openedFunctionOf } from '../write/calls.js';
import { block, type Code, call, code, list, member, quoted, record } from '../write/code.js';
import { type Statement, Unsupported } from '../write/draft.js';
import { formatShapes } from '../write/inputs.js';
import { anyOf, type Scope, spoken } from '../write/scope.js';
import { present } from './answers.js';
import { dialects } from './dialects.js';
import { readsGrammar, valuesOf } from './encodable.js';
import { compared, equalByText } from './operands.js';
import { needsBuffer, type Pair, pairsIn } from './pairs.js';
import { equal, isNumber, law, type Role, suite, unwritten } from './role.js';

const CHARACTER_SET = /\b(ascii(?! 85)|latin|utf)\b/;

export const codecs: Role = (scope) =>
  pairsIn(scope).flatMap((pair) => {
    const about = [pair.encoder, pair.callable];
    const { types } = scope;
    const { type, callable: decoder } = pair;
    const typeName = (type && types.symbolOf(type)?.name) ?? '';
    const isNamed = formatNamed(decoder.name, typeName, decoder.parameters[0].name) !== undefined;
    const isKnown = isNamed || formatsOf(bodyOf(types.checker, decoder)).isWhole;
    // Which records a package's format holds cannot be read, so only what its decoder gives is sure to be one.
    const isRecord = type && present(types, type).every((one) => isFlatRecord(types, one));
    const isParser = wordsOf(decoder.name).includes('parse');
    const isOnlyParsed = !isReadable(decoder) && (isParser ? isNamed || isRecord : isRecord && !types.whyOpaque(type));
    const fromValues = { about, write: () => roundTrip(scope, pair) };
    const fromText = {
      about,
      isFurther: true,
      write: () => roundTripOfParsed(scope, pair, formatShapes(scope, decoder, typeName)),
    };
    // One type may be printed in many formats, each of which holds only some of its values.
    const isOneOfMany =
      wordsOf(pair.encoder.name).indexOf('to') > 0 &&
      /^parse/.test(decoder.name) &&
      !/string$/i.test(pair.encoder.name);
    // Which texts may stand side by side in such a class, as in an address, only its parser knows.
    const texts =
      type && types.classOf(type)
        ? types.fieldsOf(type).filter((one) => types.typeOf(one).flags & ts.TypeFlags.String)
        : [];
    const isCompound = texts.length > 2 && formatsOf(bodyOf(types.checker, decoder)).patterns.length > 0;
    // Once rounded, a number may be printed in another unit: 59.6 seconds are "60s", and that is "1m".
    if (rounds(types, pair) && type && isNumber(type))
      return [unwritten(about, 'it rounds, so not every number comes back')];
    if (isOnlyParsed || isOneOfMany || isCompound || rounds(types, pair)) return [fromText];
    if (readsGrammar(scope, pair)) return isKnown ? [fromValues, fromText] : [fromValues];
    return [fromValues, ...dialects(scope, pair)];
  });

function roundTrip(scope: Scope, pair: Pair): Statement {
  const { types } = scope;
  const { encoder, callable: decoder, type, reading } = pair;
  const title = `${encoder.title} and ${decoder.title}`;
  const name = `${encoder.title} round trip`;
  if (type && flattens(types, type, encoder))
    throw new Unsupported('many trees flatten to one list, so none need come back as it was');
  const isOneNumber = type && isReadable(encoder) && types.fieldsOf(type).length === 1;
  if (type && isNumber(encoder.result) && types.hasMethods(type) && !isOneNumber)
    throw new Unsupported(`one number need not hold all of a ${spoken(scope, type)}`);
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
  const informed = type && isPlain ? informedDecoder(scope, type, decoder) : undefined;
  if (type && informed) {
    const field = informed.parameters[1].name;
    const check = (value: string): Code =>
      equal(scope, callOf(scope, informed, [callOf(scope, encoder, [value]), member(value, field)]), value, shape);
    return law(
      scope,
      { name, claim: `${title} make a round trip, given ${field}`, comments },
      [['value', shape]],
      check,
    );
  }
  // Not all bytes are text in a character set, nor all text bytes.
  const isPartial = isSaidToThrow(encoder) || CHARACTER_SET.test(wordsOf(encoder.title).join(' '));
  const refuses = refusalsOf(types, encoder).some((one) => (one.at ? !checksType(one) : isPartial));
  const options = record({
    shape: keepsRecords(types, pair) ? byEncoding(scope, pair, shape) : shape,
    ...directionsOf(scope, pair),
    throws: refuses ? 'true' : undefined,
  });
  return suite(scope, { builder: 'roundTrip', title, name, claim: `${title} make a round trip`, comments }, options);
}

/** Whatever the decoder normalizes, what it gives must come back as it is. */
function roundTripOfParsed(scope: Scope, pair: Pair, formats: readonly Code[]): Statement {
  const { encoder, callable: decoder, type } = pair;
  if (formats.length === 0) throw new Unsupported(`neither a name nor an example shows what ${decoder.title} reads`);
  const parser = record({
    args: list([anyOf(scope, formats)]),
    make: openedFunctionOf(scope, pair, 'undefined'),
    throws: refusalsOf(scope.types, decoder).length > 0 ? 'true' : undefined,
  });
  const shape = call(scope.draft.library('smartConstructor'), quoted(decoder.title), parser);
  const title = `${encoder.title} of what ${decoder.title} gives`;
  const isLossy = rounds(scope.types, pair);
  const claim = isLossy
    ? `${encoder.title} gives its own text again, once ${decoder.title} has read it`
    : `${encoder.title} loses nothing of what ${decoder.title} gives`;
  const exact = type ? compared(scope, type, shape) : shape;
  const options = record({ shape: isLossy ? byEncoding(scope, pair, shape) : exact, ...directionsOf(scope, pair) });
  return suite(scope, { builder: 'roundTrip', title, name: `${decoder.title} round trip`, claim }, options);
}

function isFlatRecord(types: Types, type: ts.Type): boolean {
  const isObject =
    type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !types.checker.isArrayLikeType(type);
  return Boolean(isObject) && !types.builtInOf(type) && !types.isRecursive(type) && !type.getStringIndexType();
}

/** Whether it prints numbers with fewer digits than they have. */
function rounds({ checker }: Types, { encoder }: Pair): boolean {
  const isText = Boolean(encoder.result.flags & ts.TypeFlags.StringLike);
  return isText && mentionsAny(checker, encoder, /^(round|toFixed|toPrecision)$/);
}

/** Whether a class keeps more than its value, which its encoder is not meant to write. */
function keepsRecords(types: Types, { type }: Pair): boolean {
  const fields = type && types.classOf(type) ? types.fieldsOf(type) : [];
  return fields.some((one) => !isPublic(one) && /event|cache|memo|listener|observer|dirty/i.test(one.name));
}

/** The shape, with two values equal if they are encoded alike. */
function byEncoding(scope: Scope, { encoder }: Pair, shape: Code): Code {
  const text = (value: Code): Code => {
    const encoded = callOf(scope, encoder, [value]);
    return encoder.result.flags & ts.TypeFlags.StringLike ? encoded : code`JSON.stringify(${encoded})`;
  };
  return equalByText(shape, text);
}

function directionsOf(scope: Scope, pair: Pair): Record<string, Code | undefined> {
  const { type, encoder } = pair;
  const encode =
    type && needsBuffer(scope.types, type, encoder.parameters[0].type)
      ? lambda(['bytes'], (bytes) => callOf(scope, encoder, [code`Uint8Array.from(${bytes}).buffer`]))
      : functionOf(scope, encoder);
  // An object that writes to itself as it is printed keeps a cache.
  const mayCache = encoder.form === 'method' && mayChange(scope.types, encoder);
  return {
    encode,
    decode: openedFunctionOf(scope, pair, 'result'),
    allow: mayCache ? "['changedArguments']" : undefined,
  };
}

/** Whether a method, or one of its name in a subclass beside it, assigns to its receiver. */
function mayChange(types: Types, method: Callable): boolean {
  const beside = method.declarations.flatMap((one) => descendants(one.getSourceFile()));
  const namesakes = beside.filter((one) => ts.isMethodDeclaration(one) && one.name.getText() === method.name);
  return !isReadable(method) || writes(types, { ...method, declarations: namesakes });
}

/** A way to call the decoder that tells it one of the value's fields, which the encoding therefore does not hold. */
function informedDecoder({ signature }: Scope, type: ts.Type, { title }: Callable): Callable | undefined {
  const isField = ({ name }: Parameter): unknown =>
    type.getProperties().some((one) => one.name === name && isPublic(one));
  return signature.functions.find(
    (one) => one.title === title && one.stages.join() === '2' && isField(one.parameters[1]) && signature.mayCall(one),
  );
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
