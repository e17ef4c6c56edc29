// What can be seen of an object from outside. Equality, hashing and printing must agree on this.
import { types } from 'node:util';

export type Properties = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null;
}

export function isPlain(value: unknown): value is Properties {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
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
  const isInstance = !isPlain(value as unknown);
  const method = (isInstance ? value.equals : undefined) ?? value['fantasy-land/equals'];
  return typeof method === 'function' ? (other) => method.call(value, other) : undefined;
}

/** The own properties that count: the enumerable ones, or all of them for an instance that hides every one. */
export function visibleKeys(value: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(value);
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (Object.prototype.propertyIsEnumerable.call(value, symbol)) keys.push(symbol);
  }
  if (keys.length > 0 || isPlain(value) || value instanceof Error) return keys;
  return Reflect.ownKeys(value);
}

/** The state of a built-in that keeps it out of its properties, as the arguments that would construct it again. */
export function builtInState(value: object): unknown[] | undefined {
  if (value instanceof Date) return [Number.isNaN(value.getTime()) ? Number.NaN : value.toISOString()];
  if (value instanceof RegExp) return [value.source, value.flags];
  if (value instanceof URL || value instanceof URLSearchParams) return [value.toString()];
  if (types.isTypedArray(value)) return [Array.from<unknown>(value)];
  if (types.isAnyArrayBuffer(value)) return [Array.from(new Uint8Array(value))];
  if (value instanceof DataView) return [value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength)];
  if (types.isBoxedPrimitive(value)) return [value.valueOf()];
  return undefined;
}

/**
 * Whether an instance, other than an array, Map, Set or built-in above, has state that cannot be seen. Its classes'
 * source tells: they use `#private` fields, or there is nothing visible and yet they are native or use `this` as a key,
 * as of a WeakMap. A class with no state at all, such as `class Nothing {}`, hides none.
 */
export function hidesState(value: object): boolean {
  if (isPlain(value)) return false;
  const { hasPrivateFields, mayKeepStateElsewhere } = secretsOf(Object.getPrototypeOf(value));
  if (hasPrivateFields || value instanceof Promise) return true;
  return mayKeepStateElsewhere && !(value instanceof Error) && visibleKeys(value).length === 0;
}

interface Secrets {
  readonly hasPrivateFields: boolean;
  readonly mayKeepStateElsewhere: boolean;
}

const secrets = new WeakMap<object, Secrets>();

function secretsOf(prototype: object | null): Secrets {
  if (prototype === null || prototype === Object.prototype)
    return { hasPrivateFields: false, mayKeepStateElsewhere: false };
  let found = secrets.get(prototype);
  if (!found) {
    const inherited = secretsOf(Object.getPrototypeOf(prototype));
    const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    const source = typeof owner === 'function' ? Function.prototype.toString.call(owner) : '';
    found = {
      hasPrivateFields: inherited.hasPrivateFields || /\bthis\.#[\w$]+(?![\w$(])/.test(source),
      mayKeepStateElsewhere:
        inherited.mayKeepStateElsewhere ||
        !source.startsWith('class') ||
        /\.#|(?:get|set|has|add)\w*\(\s*this\b(?!\.)/i.test(source),
    };
    secrets.set(prototype, found);
  }
  return found;
}
