// Two functions that by their names and types undo each other make a round trip.
import ts from 'typescript';
import { bodyOf, isReadable } from '../read/body.js';
import { type Callable, distinct } from '../read/callables.js';
import { formatNamed, formatsOf } from '../read/formats.js';
import { isInexact } from '../read/hazards.js';
import { checksType, refusalsOf } from '../read/refusals.js';
import { promised, type Reading, readingsOf } from '../read/results.js';
import { ANYTHING, type Types } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import { callOf, functionOf, lambda, openedFunctionOf } from '../write/calls.js';
import { block, type Code, call, code, list, quoted, record } from '../write/code.js';
import { type Statement, Unsupported } from '../write/draft.js';
import { formatShapes } from '../write/inputs.js';
import { anyOf, type Scope, t } from '../write/scope.js';
import { equal, isNumber, law, operations, type Role, suite } from './role.js';

interface Pair {
  /** What must come back. There is none where the types do not say, as for `stringify(value: any)`. */
  readonly type: ts.Type | undefined;
  readonly encoder: Callable;
  /** The decoder, and how to get the value from what it gives. */
  readonly callable: Callable;
  readonly reading: Reading;
}

const OPPOSITES: readonly (readonly [there: RegExp, back: string])[] = [
  [/\bcompress to\b/, 'decompress from'],
  [/\bencode (to|from)\b/, 'decode $1'],
  [/\bto\b/, 'from'],
  [/\bfrom\b/, 'to'],
  [/\ben(code)\b/, 'de$1'],
  [/\b(format|stringify|print|show|render|unparse|seriali[sz]e|to string)\b/, 'parse'],
  [/\b(seriali[sz]e|compress)\b/, 'de$1'],
  [/\b(marshal|pack|escape|quote)\b/, 'un$1'],
  [/\b(save|dump)\b/, 'load'],
  [/^(.+) to (.+)$/, '$2 to $1'],
];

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

function pairsIn(scope: Scope): Pair[] {
  const { types, signature } = scope;
  const unary = signature.functions.filter(
    ({ parameters, form }) => parameters.length === 1 && !parameters[0].isRest && form !== 'new',
  );
  const all = unary.flatMap((encoder) => distinct(unary.flatMap((decoder) => pairOf(scope, encoder, decoder) ?? [])));
  // `toX` and `fromX` may fit both ways round. Then it is the user's own type that must survive, and text need not.
  const rank = ({ type, encoder }: Pair): number =>
    4 * Number(type !== undefined && [type, ...types.within(type)].some((one) => types.ownNameOf(one))) +
    2 * Number(Boolean(encoder.result.flags & ts.TypeFlags.StringLike)) +
    Number(!wordsOf(encoder.name).includes('from'));
  const keyOf = ({ encoder, callable }: Pair): string => [encoder.title, callable.title].sort().join();
  return all.filter((pair) => {
    const rivals = all.filter((other) => keyOf(other) === keyOf(pair));
    return rank(pair) > 0 && pair === rivals.sort((a, b) => rank(b) - rank(a))[0];
  });
}

function pairOf({ types, signature }: Scope, encoder: Callable, decoder: Callable): Pair | undefined {
  const given = types.standIn(encoder.parameters[0].type);
  const owners = [encoder, decoder].map(({ title, name }) => title.slice(0, -name.length));
  if (encoder.title === decoder.title || (encoder.place && decoder.place && owners[0] !== owners[1])) return undefined;
  // The type's name may be in either function's or in neither: `formatOrder` and `parse`.
  const typeName = wordsOf(types.symbolOf(given)?.name ?? '').join(' ');
  const bare = (name: string): string => ` ${name} `.replace(` ${typeName} `, ' ').trim();
  const [there, back] = [encoder, decoder].map(({ name }) => wordsOf(name).join(' '));
  if (!OPPOSITES.some(([word, opposite]) => word.test(there) && bare(there.replace(word, opposite)) === bare(back)))
    return undefined;

  const [encoded, decoded] = [encoder, decoder].map(({ result }) => promised(types, result) ?? result);
  const isUntyped = (type: ts.Type): boolean => isLoose(types, type);
  const readings = readingsOf(types, decoded);
  // A record of all that a parser can ever give has more than it gives back, such as what an option turns on.
  const says = (value: ts.Type): boolean => !isUntyped(value) && !(isUntyped(given) && value.getStringIndexType());
  const typed = readings.findLast(({ value }) => says(value) && (isUntyped(given) || fits(types, value, given)));
  const reading = typed ?? readings.find(({ value }) => !says(value));
  if (!reading || !fits(types, encoded, decoder.parameters[0].type)) return undefined;
  const isLossy =
    /\bfrom\b/.test(there) &&
    !(encoded.flags & ts.TypeFlags.StringLike) &&
    !types.whyOpaque(encoded) &&
    !types.whyOpaque(given);
  const isUnknownFormat = / to /.test(back) && !isReadable(encoder) && types.same(encoded, given);
  if (isLossy || isUnknownFormat || !signature.mayCall(encoder) || !signature.mayCall(decoder)) return undefined;
  const type = typed && !types.isA(given, typed.value) ? typed.value : isUntyped(given) ? undefined : given;
  return { type: type && types.standIn(type), encoder, callable: decoder, reading };
}

/** `any`, `object`, a type parameter, or a record of anything. */
function isLoose(types: Types, type: ts.Type): boolean {
  const values = type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
  const isFree = type.flags & ts.TypeFlags.TypeParameter && !types.ownNameOf(types.standIn(type));
  return Boolean(isFree || (values ?? type).flags & (ANYTHING | ts.TypeFlags.NonPrimitive));
}

/** Each generic function has a `T` of its own, so the checker sees no likeness between their types. */
function fits(types: Types, given: ts.Type, taken: ts.Type): boolean {
  const items = (one: ts.Type): string => (types.builtInOf(one)?.args ?? []).map((item) => types.keyOf(item)).join();
  const isAmong = (one: ts.Type): boolean => types.membersOf(taken).some((other) => types.same(one, other));
  return (
    types.same(given, taken) ||
    types.membersOf(given).every(isAmong) ||
    (items(given) !== '' && items(given) === items(taken)) ||
    types.checker.isTypeAssignableTo(given, taken)
  );
}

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
  const options = record([['shape', shape], ...directionsOf(scope, pair), ['throws', refuses ? 'true' : undefined]]);
  return suite(scope, { builder: 'roundTrip', title, name, claim: `${title} make a round trip`, comments }, options);
}

/** Whatever the decoder normalizes, what it gives must come back as it is. */
function roundTripOfParsed(scope: Scope, pair: Pair, formats: readonly Code[]): Statement {
  const { encoder, callable: decoder } = pair;
  const parser = record([
    ['args', list([anyOf(scope, formats)])],
    ['make', openedFunctionOf(scope, pair, 'undefined')],
    ['throws', refusalsOf(scope.types, decoder).length > 0 ? 'true' : undefined],
  ]);
  const shape = call(scope.draft.library('smartConstructor'), quoted(decoder.title), parser);
  const title = `${encoder.title} of what ${decoder.title} gives`;
  const claim = `${encoder.title} loses nothing of what ${decoder.title} gives`;
  const options = record([['shape', shape], ...directionsOf(scope, pair)]);
  return suite(scope, { builder: 'roundTrip', title, name: `${decoder.title} round trip`, claim }, options);
}

function directionsOf(scope: Scope, pair: Pair): [string, Code][] {
  return [
    ['encode', functionOf(scope, pair.encoder)],
    ['decode', openedFunctionOf(scope, pair, 'result')],
  ];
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
      record([['key', t(scope, 'matching', '/^[a-z]+$/')]]),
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
