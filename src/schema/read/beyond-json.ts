// What the libraries have in common that JSON Schema cannot say.
import { ANYTHING, all, between, DATE, demandsOf, isSort, later, NUMBER, type Spec, STRING, WHOLE } from '../spec.js';
import { formatted } from './formats.js';
import { asText, respelled, split } from './raw.js';

export const SYMBOL: Spec = madeFrom(STRING, Symbol.for);
export const CUSTOM: Spec = { type: 'opaque', what: 'a custom type, which says nothing of its values' };

export const BYTES: Spec = { type: 'array', item: all(NUMBER, WHOLE, between(0, 255)) };

const INSTANCES = new Map<unknown, Spec>([
  [Date, DATE],
  [Array, { type: 'array', item: ANYTHING }],
  [Set, { type: 'set', item: ANYTHING }],
  [Map, { type: 'map', key: ANYTHING, value: ANYTHING }],
  [Uint8Array, madeFrom(BYTES, (bytes: number[]) => Uint8Array.from(bytes))],
  [Buffer, madeFrom(BYTES, (bytes: number[]) => Buffer.from(bytes))],
  [URL, madeFrom(all(STRING, formatted('uri')), (text: string) => new URL(text))],
  [RegExp, madeFrom(all(STRING, formatted('regex')), (text: string) => new RegExp(text))],
]);

export function instanceOf(type: { readonly name: string }): Spec {
  return INSTANCES.get(type) ?? { type: 'opaque', what: `an instance of ${type.name || 'a class'}` };
}

/**
 * The input of a pipe, whose first half may take far more than its second. What the second takes is often fit for the
 * first as it is (after `trim`), as text (before `Number` or `JSON.parse`), or through `encode` if there is one.
 */
export function piped(first: Spec, second: Spec, encode?: (value: never) => unknown): Spec {
  return later(() => {
    const takesText = demandsOf([first]).every((demand) => !isSort(demand) || demand.type === 'string');
    const guessed = guesses(first, all(first, second), ...(encode || takesText ? [madeFrom(second, encode)] : []));
    const isText = takesText && demandsOf([second]).some(({ type }) => type === 'string');
    return all(guessed, isText && respelled(undefined, all(second, STRING)), takesText && split(second));
  });
}

export function guesses(...members: Spec[]): Spec {
  return { type: 'guesses', members };
}

export function madeFrom(from: Spec, make: (value: never) => unknown = asText): Spec {
  return { type: 'made', from, make };
}
