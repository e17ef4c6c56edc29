// What can be seen of an object from outside. Equality, hashing and printing must agree on this.
import { types } from 'node:util';
import { classOf, isDate } from './class.js';

export type Properties = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null;
}

export function isPlain(value: unknown): value is Properties {
  return isObject(value) && classOf(value).layout === 'plain';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

/** Goes on at once with a plain value, so that only async code pays for a promise. */
export function whenReady(value: unknown, next: (ready: unknown) => unknown): unknown {
  return isThenable(value) ? value.then(next) : next(value);
}

export function className(value: object): string {
  return Object.getPrototypeOf(value)?.constructor?.name || 'Object';
}

/** Sets an own property, even one called `__proto__`. */
export function put(target: Properties, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The method by which an instance wants to be compared, if it has one. */
export function equalsMethod(value: Properties): ((other: unknown) => unknown) | undefined {
  const { identity, layout } = classOf(value);
  // A Buffer has one, but must compare and hash as the Uint8Array that it is.
  if (identity === 'Uint8Array') return undefined;
  const method = (layout === 'plain' ? undefined : value.equals) ?? value['fantasy-land/equals'];
  return typeof method === 'function' ? (other) => method.call(value, other) : undefined;
}

/** The own properties that count: the enumerable ones, or all of them for an instance of the user's class that hides every one. */
export function visibleKeys(value: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(value);
  const symbols = Object.getOwnPropertySymbols(value);
  for (let index = 0; index < symbols.length; index++) {
    if (Object.prototype.propertyIsEnumerable.call(value, symbols[index])) keys.push(symbols[index]);
  }
  if (keys.length > 0) return keys;
  const { identity, layout } = classOf(value);
  return typeof identity === 'string' || layout === 'error' ? keys : Reflect.ownKeys(value);
}

/** The state of a built-in that keeps it out of its properties, as the arguments that would construct it again. */
export function builtInState(value: object): unknown[] | undefined {
  const { layout } = classOf(value);
  if (isDate(value)) return [Number.isNaN(value.getTime()) ? Number.NaN : value.toISOString()];
  if (layout === 'regexp') return [Reflect.get(value, 'source'), Reflect.get(value, 'flags')];
  if (layout !== 'sealed') return undefined;
  if (types.isTypedArray(value)) return [Array.from<unknown>(value)];
  if (types.isAnyArrayBuffer(value)) return [Array.from(new Uint8Array(value))];
  if (types.isDataView(value)) return [value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength)];
  return [types.isBoxedPrimitive(value) ? value.valueOf() : value.toString()];
}

/**
 * Whether an instance, other than an array, Map, Set or built-in above, has state that cannot be seen. Its classes'
 * source tells: they use `#private` fields, or there is nothing visible and yet they are native or use `this` as a key,
 * as of a WeakMap. A class with no state at all, such as `class Nothing {}`, hides none.
 */
export function hidesState(value: object): boolean {
  const { layout, hasPrivateFields, mayKeepStateElsewhere } = classOf(value);
  if (hasPrivateFields || layout === 'promise') return true;
  return mayKeepStateElsewhere && layout !== 'error' && visibleKeys(value).length === 0;
}
