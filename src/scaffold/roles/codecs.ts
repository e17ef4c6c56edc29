// An encoder and a decoder make a round trip, over the values that the format can hold.
import ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { formatNamed, formatsOf } from '../read/formats.js';
import { isInexact } from '../read/hazards.js';
import { isSaidToThrow } from '../read/manual.js';
import { checksType, refusalsOf } from '../read/refusals.js';
import { promised } from '../read/results.js';
import { ANYTHING, type Types } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import { callOf, functionOf, lambda, openedFunctionOf } from '../write/calls.js';
import { block, type Code, call, code, list, quoted, record } from '../write/code.js';
import { type Statement, Unsupported } from '../write/draft.js';
import { formatShapes } from '../write/inputs.js';
import { anyOf, type Scope, t } from '../write/scope.js';
import { dialects } from './dialects.js';
import { type Pair, pairsIn } from './pairs.js';
import { equal, isNumber, law, operations, type Role, suite } from './role.js';

const CHARACTER_SET = /\b(ascii(?! 85)|latin|utf)\b/;

export const codecs: Role = (scope) =>
  pairsIn(scope).flatMap((pair) => {
    const about = [pair.encoder, pair.callable];
    const { types } = scope;
    const { type, callable: decoder } = pair;
    const typeName = (type && types.symbolOf(type)?.name) ?? '';
    const isNamed = formatNamed(decoder.name, typeName, decoder.parameters[0].name) !== undefined;
    const isKnown = isNamed || formatsOf(bodyOf(types.checker, decoder)).isWhole;
    // The grammar of a package's parser cannot be read, so only what it gives is sure to be in it.
    const isRecord = type && types.ownNameOf(type) && !types.isRecursive(type) && !type.getStringIndexType();
    const isOnlyParsed = !isReadable(decoder) && wordsOf(decoder.name).includes('parse') && (isNamed || isRecord);
    const fromValues = { about, write: () => roundTrip(scope, pair) };
    const fromText = {
      about,
      isFurther: true,
      write: () => roundTripOfParsed(scope, pair, formatShapes(scope, decoder, typeName)),
    };
    if (isOnlyParsed) return [fromText];
    if (readsGrammar(scope, pair)) return isKnown ? [fromValues, fromText] : [fromValues];
    return [fromValues, ...dialects(scope, pair)];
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
  // Not all bytes are text in a character set, nor all text bytes.
  const isPartial = isSaidToThrow(encoder) || CHARACTER_SET.test(wordsOf(encoder.title).join(' '));
  const refuses = refusalsOf(types, encoder).some((one) => (one.at ? !checksType(one) : isPartial));
  const options = record({ shape, ...directionsOf(scope, pair), throws: refuses ? 'true' : undefined });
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
  const claim = `${encoder.title} loses nothing of what ${decoder.title} gives`;
  const options = record({ shape: type ? compared(scope, type, shape) : shape, ...directionsOf(scope, pair) });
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
  const isDictionary = type && isText && !isReadable(decoder) && holdsOnlyText(types, type);
  if (!type || isDictionary) {
    const takesAnything = encoder.parameters[0].type.flags & ANYTHING && !decoder.result.getStringIndexType();
    if (readsJson || (takesAnything && (!isText || /json/i.test(`${encoder.title} ${encoder.place?.from}`)))) {
      const keys = isReadable(decoder) ? [] : [record({ key: plainKey(scope) })];
      const json = t(scope, 'json', ...keys);
      return { shape: takesAnything ? json : t(scope, 'dict', json, ...keys) };
    }
    const fields = t(
      scope,
      'dict',
      t(scope, 'matching', '/^x[ -~]*x$/'),
      record({ key: t(scope, 'matching', '/^[a-z]{1,8}$/') }),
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
  if (types.builtInOf(type)?.symbol.name === 'Uint8Array' && !isReadable(encoder)) {
    const bytes = t(scope, 'bytes', '{ maxLength: 1000 }');
    return { shape: draft.shared('anyBytes', bytes, 'A package may limit the length that it takes.') };
  }
  const isTable = types.checker.typeToString(type) === 'string[][]' && isText;
  const readsLines =
    isTable || (isText && types.baseOf(type).flags & ts.TypeFlags.Object && namesLineEnds(scope, decoder));
  const text = readsLines ? lineSafeText(scope) : undefined;
  if (text && isTable) {
    const rows = t(scope, 'array', t(scope, 'tuple', text, text));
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
  return { shape: compared(scope, type, shapes.of(type, { name, declaration, text })) };
}

function holdsOnlyText(types: Types, type: ts.Type): boolean {
  const values = type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
  return values !== undefined && Boolean(types.checker.getNonNullableType(values).flags & ts.TypeFlags.String);
}

function plainKey(scope: Scope): Code {
  const shape = code`${t(scope, 'string')}.filter((key) => !/^(__proto__|constructor|prototype)$/.test(key))`;
  return scope.draft.shared('anyKey', shape, 'Many packages refuse these keys, to protect prototypes.');
}

function namesLineEnds({ types }: Scope, decoder: Callable): boolean {
  const isLiteral = (node: ts.Node): boolean => ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node);
  return bodyOf(types.checker, decoder).nodes.some((node) => isLiteral(node) && /\\r\??\\n/.test(node.getText()));
}

function lineSafeText(scope: Scope): Code {
  const shape = code`${t(scope, 'string')}.map((text) => text.replace(/[\\r\\ufeff]/g, ''))`;
  return scope.draft.shared('anyText', shape, 'A reader of lines may drop a carriage return or a byte order mark.');
}

/** Two texts may stand for one value, and a class may remember which it was given. Its own order knows better. */
function compared(scope: Scope, type: ts.Type, shape: Code): Code {
  const { types } = scope;
  const subject = { name: types.symbolOf(type)?.name ?? '', type };
  const [compare] =
    types.classOf(type) && !type.getProperty('equals')
      ? operations(scope, subject, 'compare(to)?', [() => true], isNumber)
      : [];
  const ties = compare && lambda(['a', 'b'], (a, b) => code`${compare.call(a, b)} === 0`);
  return ties ? call(code`${shape}.withEquals`, ties) : shape;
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
