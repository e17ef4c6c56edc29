// A default that is random or tells the time must never go into a case, or that could not be replayed.
import crypto from 'node:crypto';
import { areEqual } from '../../value/compare.js';
import { all, oneOf, type Spec, union } from '../spec.js';

/** A source that keeps its own pool of random numbers is only seen in what it gives. */
const READINGS = 64;
const MINUTE_MS = 60_000;

export function orUndefined(spec: Spec): Spec {
  return union(oneOf(undefined), spec);
}

/** Marks a spec whose default, which these values call for, may differ from run to run. */
export function unsteady(...triggers: unknown[]): Spec {
  return { type: 'unsteady', triggers };
}

/** A spec with a default in place of `undefined`. */
export function defaulted(spec: Spec, readDefault: () => unknown): Spec {
  if (!isSteady(readDefault)) return all(spec, unsteady(undefined));
  return { type: 'union', members: [oneOf(undefined), spec], hasDefault: true };
}

/** Whether a function gives the same each time, and asks for neither the time nor a random number. */
export function isSteady(read: () => unknown): boolean {
  const sources: [holder: object, name: string][] = [
    [Math, 'random'],
    [Date, 'now'],
    [globalThis, 'Date'],
    [Object.getPrototypeOf(performance), 'now'],
    [Object.getPrototypeOf(globalThis.crypto ?? crypto.webcrypto), 'getRandomValues'],
    [crypto, 'randomInt'],
    [crypto, 'randomBytes'],
  ];
  const originals = sources.map(([holder, name]) => Reflect.get(holder, name));
  let hasAsked = false;
  const spy: ProxyHandler<new (...args: unknown[]) => object> = {
    apply: (target, self, args) => {
      hasAsked = true;
      return Reflect.apply(target, self, args);
    },
    construct: (target, args, made) => {
      hasAsked ||= args.length === 0;
      return Reflect.construct(target, args, made);
    },
  };
  for (const [at, [holder, name]] of sources.entries()) {
    if (typeof originals[at] === 'function') Reflect.set(holder, name, new Proxy(originals[at], spy));
  }
  try {
    const first = read();
    for (let count = 1; count < READINGS && !hasAsked; count++) if (!areEqual(first, read())) return false;
    // A default that is `Date.now` itself is out of the spies' reach.
    return !hasAsked && !(typeof first === 'number' && Math.abs(first - Date.now()) < MINUTE_MS);
  } catch {
    return false;
  } finally {
    for (const [at, [holder, name]] of sources.entries()) if (originals[at]) Reflect.set(holder, name, originals[at]);
  }
}
