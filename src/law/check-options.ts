// Options that several builders take.
import { Mistake, sortOf, suggest } from '../mistake.js';
import { DISCARD } from '../shape/build.js';
import { Refutation } from './refutation.js';

/** A throw of this class, or any throw if `true`, is a refusal. */
export type Throws = boolean | (abstract new (...args: never[]) => unknown);

export function checkThrows(where: string, throws: unknown): void {
  if (throws === undefined || typeof throws === 'boolean' || typeof throws === 'function') return;
  throw new Mistake(`${where}: throws must be an error class or true, but is ${sortOf(throws)}.`);
}

/** Whether `throws` declares this throw. It never covers a stack overflow, or what `equal` and `assume` throw. */
export function isRefusal(thrown: unknown, throws: Throws | undefined): boolean {
  if (thrown === DISCARD || thrown instanceof Mistake || thrown instanceof Refutation) return false;
  if (thrown instanceof RangeError && thrown.message.includes('call stack')) return false;
  return typeof throws === 'function' ? thrown instanceof throws : throws === true;
}

/** Reads `allow`, which lists the warnings that the user has said are meant. */
export function allowed<Name extends string>(where: string, allow: unknown, known: readonly Name[]): ReadonlySet<Name> {
  if (allow === undefined) return new Set();
  if (!Array.isArray(allow)) throw new Mistake(`${where}: allow must be an array, but is ${sortOf(allow)}.`);
  for (const name of allow) {
    if (!known.includes(name))
      throw new Mistake(`${where}: allow has "${String(name)}". ${suggest(String(name), known)}`);
  }
  return new Set(allow);
}
