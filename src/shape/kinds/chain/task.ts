// Lets a kind, whose `build` cannot wait, give a value that async calls make.
import { Mistake } from '../../../mistake.js';
import { isThenable } from '../../../value/inspect.js';
import type { Recipe } from '../../recipe.js';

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

const NONE = [] as const;

/** The values that the innermost `buildAwaiting` has waited for, and has not yet handed to their kinds. */
let arrived: readonly { recipe: Recipe; value: unknown }[] = [];

/** Builds values of which some may be async. It starts over each time one has arrived, as kinds cannot wait. */
export function buildAwaiting<T>(build: () => T, ready: typeof arrived = NONE): T | PromiseLike<T> {
  const outer = arrived;
  arrived = ready;
  try {
    return build();
  } catch (thrown) {
    if (!(thrown instanceof Pending)) throw thrown;
    return thrown.value.then((value) => buildAwaiting(build, [...ready, { recipe: thrown.recipe, value }]));
  } finally {
    arrived = outer;
  }
}

/** What `make` gives, now or once it has come, for a kind's `build`. */
export function builtOrPending(family: string, recipe: Recipe, make: () => unknown): unknown {
  const index = arrived.findIndex((one) => one.recipe === recipe);
  if (index >= 0) {
    const { value } = arrived[index];
    arrived = arrived.toSpliced(index, 1);
    return value;
  }
  const value = make();
  if (isThenable(value)) throw new Pending(family, recipe, value);
  return value;
}
