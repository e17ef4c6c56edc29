// Finds the functions that by their names and types undo each other.
import ts from 'typescript';
import type { Callable } from '../read/callables.js';
import { whyUnsafe } from '../read/effects.js';
import { promised, type Reading, readingsOf } from '../read/results.js';
import { ANYTHING } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import type { Scope } from '../write/scope.js';

export interface Pair {
  readonly type: ts.Type;
  readonly encoder: Callable;
  readonly decoder: Callable;
  /** How to get the value from what the decoder gives. */
  readonly reading: Reading;
}

const OPPOSITES: readonly (readonly [there: RegExp, back: string])[] = [
  [/\bto\b/, 'from'],
  [/\bfrom\b/, 'to'],
  [/\bencode\b/, 'decode'],
  [/\b(format|stringify|print|show|render|unparse|seriali[sz]e|to string)\b/, 'parse'],
  [/\bserialize\b/, 'deserialize'],
  [/\bserialise\b/, 'deserialise'],
  [/\bmarshal\b/, 'unmarshal'],
  [/\bpack\b/, 'unpack'],
  [/\bescape\b/, 'unescape'],
  [/\b(save|dump)\b/, 'load'],
  [/\bcompress\b/, 'decompress'],
  [/^(.+) to (.+)$/, '$2 to $1'],
];

export function pairsAmong(scope: Scope, callables: readonly Callable[]): Pair[] {
  const unary = callables.filter(({ parameters }) => parameters.length === 1 && !parameters[0].isRest);
  const pairs = unary.flatMap((encoder) => unary.flatMap((decoder) => pairOf(scope, encoder, decoder) ?? []));
  // `toX` and `fromX` may fit both ways round, and then the user's own type is the one that must survive.
  const isOwn = ({ type }: Pair): boolean =>
    [type, ...scope.types.within(type)].some((one) => scope.types.ownNameOf(one));
  const rank = (pair: Pair): number =>
    2 * Number(isOwn(pair)) + Number(!/\bfrom\b/.test(wordsOf(pair.encoder.name).join(' ')));
  return pairs.filter((pair, at) => {
    const other = pairs.findIndex(({ encoder, decoder }) => encoder === pair.decoder && decoder === pair.encoder);
    if (other < 0) return rank(pair) > 0;
    return rank(pair) === rank(pairs[other]) ? at < other : rank(pair) > rank(pairs[other]);
  });
}

/** Values that come from a decoder cannot show what it loses, so it is the last choice for making them. */
export function isDecoder(scope: Scope, type: ts.Type, callable: Callable): boolean {
  return pairsAmong(scope, scope.callablesNear(type)).some(({ decoder }) => decoder === callable);
}

function pairOf(scope: Scope, encoder: Callable, decoder: Callable): Pair | undefined {
  const { types } = scope;
  if (encoder === decoder || decoder.form === 'new') return undefined;
  const type = types.standIn(encoder.parameters[0].type);
  // The type's name may be in either function's or in neither: `formatOrder` and `parse`.
  const typeName = wordsOf(types.ownNameOf(type)?.symbol.name ?? '').join(' ');
  const bare = (name: string): string => ` ${name} `.replace(` ${typeName} `, ' ').trim();
  const [there, back] = [encoder, decoder].map(({ name }) => wordsOf(name).join(' '));
  const isOpposite = ([word, opposite]: (typeof OPPOSITES)[number]): boolean =>
    word.test(there) && bare(there.replace(word, opposite)) === bare(back);
  if (!OPPOSITES.some(isOpposite)) return undefined;

  const [encoded, decoded] = [encoder, decoder].map(({ result }) => promised(types, result) ?? result);
  const taken = decoder.parameters[0].type;
  // Each generic function has a `T` of its own, so the checker sees no likeness between `T[]` and `readonly T[]`.
  const items = (one: ts.Type): string => (types.builtInOf(one)?.args ?? [one]).map((item) => types.keyOf(item)).join();
  const isAlike =
    encoder.typeParameters.length + Number(encoder.form === 'method') > 0 && items(encoded) === items(taken);
  const isAmong = types
    .membersOf(encoded)
    .every((one) => types.membersOf(taken).some((other) => types.same(one, other)));
  const fits = isAmong || isAlike || types.checker.isTypeAssignableTo(encoded, taken);
  const reading = readingsOf(types, decoded).findLast(({ value }) => types.same(value, type) || value.flags & ANYTHING);
  const isLossy =
    /\bfrom\b/.test(there) && !(types.standIn(encoded).flags & ts.TypeFlags.StringLike) && !types.whyOpaque(type);
  if (!fits || !reading || isLossy || whyUnsafe(types, encoder) || whyUnsafe(types, decoder)) return undefined;
  return { type, encoder, decoder, reading };
}
