import { Build } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { firstListed } from '../../shape/listing.js';
import { isThenable } from '../../value/inspect.js';
import { type Task, wait } from '../../value/waiting.js';

export type Convert = (value: unknown) => Task<unknown>;

/** One side of an isomorphism, with the way across from it. */
export interface Side {
  readonly name: 'left' | 'right';
  readonly variable: string;
  readonly kind: Kind;
  readonly verb: 'to' | 'from';
  readonly across: Convert;
}

/** Waits for what the user's code gave, unless it is meant to give a value of a kind whose values are promises. */
export function* settled(result: unknown, kind: Kind | undefined): Task<unknown> {
  return !isThenable(result) || (kind && holdsPromises(kind)) ? result : yield* wait(result);
}

const known = new WeakMap<Kind, boolean>();

function holdsPromises(kind: Kind): boolean {
  const answer =
    known.get(kind) ??
    firstListed(kind.listing, 20).some(({ recipe }) => isPromise(() => kind.build(recipe, new Build())));
  known.set(kind, answer);
  return answer;
}

function isPromise(build: () => unknown): boolean {
  try {
    const value = build();
    if (value instanceof Promise) value.catch(() => {});
    return isThenable(value);
  } catch {
    return false;
  }
}
