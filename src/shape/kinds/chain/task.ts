// One piece of code for synchronous and async subjects alike.
import { Mistake } from '../../../mistake.js';
import { isThenable } from '../../../value/inspect.js';
import type { Recipe } from '../../recipe.js';

/** Work that uses `yield` as an async function uses `await`. */
export type Task<Result = void> = Generator<unknown, Result, unknown>;

/** Runs a task. It gives a promise only if the task yields one, so synchronous code never waits. */
export function perform<Result>(task: Task<Result>, from = task.next()): Result | Promise<Result> {
  let next = from;
  while (!next.done) {
    if (isThenable(next.value)) {
      return Promise.resolve(next.value).then(
        (ready) => perform(task, task.next(ready)),
        (thrown) => perform(task, task.throw(thrown)),
      );
    }
    next = task.next(next.value);
  }
  return next.value;
}

/** Thrown by a kind whose value is still to come. It is a mistake only where nothing can wait for it. */
class Pending extends Mistake {
  constructor(
    family: string,
    readonly recipe: Recipe,
    readonly value: PromiseLike<unknown>,
  ) {
    super(`A ${family} is made by async calls, so only a smartConstructor can take one. Make it inside the check.`);
    value.then(undefined, () => {});
  }
}

/** The values that the innermost `buildAwaiting` has waited for, and has not yet handed to their kinds. */
let arrived: { recipe: Recipe; value: unknown }[] = [];

/** Builds values of which some may be async. It starts over each time one has arrived, as kinds cannot wait. */
export function buildAwaiting<T>(build: () => T, ready: typeof arrived = []): T | PromiseLike<T> {
  const outer = arrived;
  arrived = [...ready];
  try {
    return build();
  } catch (thrown) {
    if (!(thrown instanceof Pending)) throw thrown;
    return thrown.value.then((value) => buildAwaiting(build, [...ready, { recipe: thrown.recipe, value }]));
  } finally {
    arrived = outer;
  }
}

/** The result of a task, for a kind's `build`. */
export function performForBuild(family: string, recipe: Recipe, task: Task<unknown>): unknown {
  const index = arrived.findIndex((one) => one.recipe === recipe);
  if (index >= 0) return arrived.splice(index, 1)[0].value;
  const value = perform(task);
  if (isThenable(value)) throw new Pending(family, recipe, value);
  return value;
}
