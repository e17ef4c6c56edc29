// A generator for each part of each step would cost a chain more than its calls do. So the parts are plain functions
// that give a promise only if the user's code did, and one generator a step yields what they give.
import { isThenable } from '../../../value/inspect.js';

export type Soon<T> = T | PromiseLike<T>;

export function after<T, U>(value: Soon<T>, next: (ready: T) => Soon<U>): Soon<U> {
  return isThenable(value) ? (value as PromiseLike<T>).then(next) : next(value as T);
}

/** `try` and `catch`, for work that may be async. */
export function attempt<T, U>(work: () => Soon<T>, recover: (thrown: unknown) => U): Soon<T | U> {
  try {
    const result = work();
    return isThenable(result) ? (result as PromiseLike<T>).then(undefined, recover) : result;
  } catch (thrown) {
    return recover(thrown);
  }
}

/** Visits the items one after another. */
export function inTurn<T>(items: readonly T[], visit: (item: T) => unknown, from = 0): Soon<void> {
  for (let index = from; index < items.length; index++) {
    const visited = visit(items[index]);
    if (isThenable(visited)) return visited.then(() => inTurn(items, visit, index + 1));
  }
}
