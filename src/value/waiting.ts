// Work on user's code that may or may not be async is written once, as a generator. It pays for a promise only where the
// user's code gives one.
import { isThenable } from './inspect.js';

/** Uses `yield` as an async function uses `await`. Unlike a promise, it can give a result that is a promise itself. */
export type Task<Result = void> = Generator<unknown, Result, unknown>;

/** `yield* wait(x)` is `yield x` with a type, and does not pause for a value that is there already. */
export function* wait<T>(value: T | PromiseLike<T>): Task<T> {
  return (isThenable(value) ? yield value : value) as T;
}

/** Runs a task to its end. It only gives a promise if the task yields one. */
export function perform<Result>(task: Task<Result>, from = task.next()): Result | Promise<Result> {
  let next = from;
  while (!next.done && !isThenable(next.value)) next = task.next(next.value);
  if (next.done) return next.value;
  return Promise.resolve(next.value).then(
    (ready) => perform(task, task.next(ready)),
    (thrown) => perform(task, task.throw(thrown)),
  );
}
