// What the libraries have in common that JSON Schema cannot say.
import { areEqual } from '../../value/compare.js';
import { isObject } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import {
  ANYTHING,
  all,
  between,
  DATE,
  demandsOf,
  isSort,
  later,
  NUMBER,
  oneOf,
  type Spec,
  STRING,
  union,
  WHOLE,
} from '../spec.js';
import { formatted } from './formats.js';

export const SYMBOL: Spec = madeFrom(STRING, Symbol.for);
export const CUSTOM: Spec = { type: 'opaque', what: 'a custom type, which says nothing of its values' };

const BYTES: Spec = { type: 'array', item: all(NUMBER, WHOLE, between(0, 255)) };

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

export function orUndefined(spec: Spec): Spec {
  return union(oneOf(undefined), spec);
}

/** A spec with a default. One that is random or tells the time is never called on, or no case could be replayed. */
export function defaulted(spec: Spec, readDefault: () => unknown): Spec {
  return isSteady(readDefault) ? orUndefined(spec) : all(spec, { type: 'unsteady' });
}

function isSteady(read: () => unknown): boolean {
  try {
    const value = read();
    const now = new Date();
    const text = print(value);
    const clocks = [now.toISOString().slice(0, 10), now.toDateString(), String(now.getTime()).slice(0, 6)];
    return areEqual(value, read()) && !clocks.some((clock) => text.includes(clock));
  } catch {
    return false;
  }
}

/**
 * The input of a pipe, whose first half may take far more than its second. What the second takes is often fit for the
 * first as it is (after `trim`), as text (before `Number` or `JSON.parse`), or through `encode` if there is one.
 */
export function piped(first: Spec, second: Spec, encode?: (value: never) => unknown): Spec {
  return later(() => {
    const takesText = demandsOf([first]).every((demand) => !isSort(demand) || demand.type === 'string');
    return guesses(first, all(first, second), ...(encode || takesText ? [madeFrom(second, encode)] : []));
  });
}

export function guesses(...members: Spec[]): Spec {
  return { type: 'guesses', members };
}

export function madeFrom(from: Spec, make: (value: never) => unknown = asText): Spec {
  return { type: 'made', from, make };
}

function asText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isObject(value) && !(value instanceof URL) ? JSON.stringify(value) : String(value);
}
