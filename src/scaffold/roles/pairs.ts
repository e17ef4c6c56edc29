// Finds the functions that by their names and types undo each other.
import ts from 'typescript';
import { isReadable } from '../read/body.js';
import { type Callable, distinct } from '../read/callables.js';
import { promised, type Reading, readingsOf } from '../read/results.js';
import { ANYTHING, type Types } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import type { Scope } from '../write/scope.js';

export interface Pair {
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
  [/^.+ to (.+)$/, 'parse $1'],
];

export function pairsIn(scope: Scope): Pair[] {
  const { types, signature } = scope;
  const unary = signature.functions.filter(
    ({ parameters, form }) => parameters.length === 1 && !parameters[0].isRest && form !== 'new',
  );
  const all = unary.flatMap((encoder) => {
    const decoders = OPPOSITES.some(([word]) => word.test(wordsOf(encoder.name).join(' '))) ? unary : [];
    const found = distinct(decoders.flatMap((decoder) => pairOf(scope, encoder, decoder) ?? []));
    // `encodeValue` goes with `decodeValue`, and with `decode` only where there is no such function.
    const longest = Math.max(...found.map(({ callable }) => wordsOf(callable.name).length));
    return found.filter(({ callable }) => wordsOf(callable.name).length === longest);
  });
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
  const [there, back] = [encoder, decoder].map(({ name }) => wordsOf(name.replace(/(Upper|Lower)Case$/, '')).join(' '));
  if (!OPPOSITES.some(([word, opposite]) => word.test(there) && bare(there.replace(word, opposite)) === bare(back)))
    return undefined;

  const [encoded, decoded] = [encoder, decoder].map(({ result }) => promised(types, result) ?? result);
  const isUntyped = (type: ts.Type): boolean => isLoose(types, type);
  const readings = readingsOf(types, decoded);
  // A record of all that a parser can ever give has more than it gives back, such as what an option turns on.
  const says = (value: ts.Type): boolean => !isUntyped(value) && !(isUntyped(given) && value.getStringIndexType());
  const typed = readings.findLast(
    ({ value }) =>
      says(value) &&
      (isUntyped(given) || types.isA(value, given) || fits(types, value, given) || needsBuffer(types, value, given)),
  );
  // A parser that gives anything gives plain data, and no instance of the class whose method printed it.
  const reading = typed ?? (encoder.place ? readings.find(({ value }) => !says(value)) : undefined);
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

/** Whether bytes must be given as their buffer, as they often must to an encoder whose decoder gives an array. */
export function needsBuffer(types: Types, given: ts.Type, taken: ts.Type): boolean {
  const nameOf = (type: ts.Type): string | undefined => types.builtInOf(type)?.symbol.name;
  const takesBuffer = types.membersOf(taken).some((one) => nameOf(one) === 'ArrayBuffer');
  return nameOf(given) === 'Uint8Array' && takesBuffer && !fits(types, given, taken);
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
