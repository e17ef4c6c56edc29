import { createRequire } from 'node:module';
import type * as FastCheck from 'fast-check';
import { Mistake } from '../mistake.js';
import { Sampler } from '../search/generate/sampler.js';
import { shrink, type Tries } from '../search/shrink/shrink.js';
import { Build, unlessDiscarded } from './build.js';
import type { Kind } from './kind.js';
import type { Recipe } from './recipe.js';

const DRAWS = 2000;
const SIZES = [2, 5, 10, 10, 30];

/** What fast-check keeps beside a value, and hands back when that value has failed. */
interface Context {
  readonly recipe: Recipe;
  /** The shrinker that offered the recipe, for as long as it is waiting to hear of that one. */
  waiting?: Tries;
}

/** A kind as a fast-check arbitrary. */
export function toArbitrary<T>(kind: Kind): FastCheck.Arbitrary<T> {
  // Loaded here, as nothing else needs fast-check and loading it would slow every start.
  const fc: typeof FastCheck = createRequire(import.meta.url)('fast-check');

  const built = (context: Context): FastCheck.Value<T> =>
    new fc.Value(kind.build(context.recipe, new Build()) as T, context);

  /** Goes on with the same shrinker where it can. A new one for each failure would lose its place in a bisection. */
  function* shrinks(failed: Context): Generator<FastCheck.Value<T>> {
    const tries = failed.waiting ?? shrink(kind, failed.recipe);
    failed.waiting = undefined;
    for (let next = tries.next(true); !next.done; next = tries.next(false)) {
      const context: Context = { recipe: next.value, waiting: tries };
      const value = unlessDiscarded(() => built(context));
      if (value) yield value;
      // If it is gone, the shrinker has been told that this one failed, and is no longer ours to move.
      if (!context.waiting) return;
      context.waiting = undefined;
    }
  }

  return new (class extends fc.Arbitrary<T> {
    generate(random: FastCheck.Random): FastCheck.Value<T> {
      const sampler = new Sampler(random.nextInt(0, 2 ** 31 - 1));
      for (let draws = 0; draws < DRAWS; draws++) {
        const value = unlessDiscarded(() => built({ recipe: sampler.drawCase(kind, sampler.pick(SIZES)) }));
        if (value) return value;
      }
      throw new Mistake(
        `No value of the shape was accepted in ${DRAWS} draws. Loosen its filter, or narrow the shape.`,
      );
    }

    canShrinkWithoutContext(_value: unknown): _value is T {
      return false;
    }

    shrink(_value: T, context: unknown): FastCheck.Stream<FastCheck.Value<T>> {
      return context === undefined ? fc.Stream.nil() : fc.stream(shrinks(context as Context));
    }
  })();
}
