import { createRequire } from 'node:module';
import type * as FastCheck from 'fast-check';
import { Mistake } from '../mistake.js';
import { Build, unlessDiscarded } from './build.js';
import type { Kind } from './kind.js';
import type { Recipe } from './recipe.js';
import { shrink } from './shrink/shrink.js';
import { Source } from './source.js';

const DRAWS = 2000;
const SIZES = [2, 5, 10, 10, 30];

/** A kind as a fast-check arbitrary. Each value's context is its recipe. */
export function toArbitrary<T>(kind: Kind): FastCheck.Arbitrary<T> {
  // Loaded here, as nothing else needs fast-check and loading it would slow every start.
  const fc: typeof FastCheck = createRequire(import.meta.url)('fast-check');

  const built = (recipe: Recipe): FastCheck.Value<T> => new fc.Value(kind.build(recipe, new Build()) as T, recipe);

  function* shrinks(recipe: Recipe): Generator<FastCheck.Value<T>> {
    for (const candidate of shrink(kind, recipe) as Iterable<Recipe>) {
      const value = unlessDiscarded(() => built(candidate));
      if (value) yield value;
    }
  }

  return new (class extends fc.Arbitrary<T> {
    generate(random: FastCheck.Random): FastCheck.Value<T> {
      const source = new Source(random.nextInt(0, 2 ** 31 - 1));
      for (let draws = 0; draws < DRAWS; draws++) {
        const value = unlessDiscarded(() => built(source.drawCase(kind, source.pick(SIZES))));
        if (value) return value;
      }
      throw new Mistake(
        `No value of the shape was accepted in ${DRAWS} draws. Loosen its filter, or narrow the shape.`,
      );
    }

    canShrinkWithoutContext(_value: unknown): _value is T {
      return false;
    }

    shrink(_value: T, recipe: unknown): FastCheck.Stream<FastCheck.Value<T>> {
      return recipe === undefined ? fc.Stream.nil() : fc.stream(shrinks(recipe as Recipe));
    }
  })();
}
