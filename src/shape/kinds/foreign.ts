import { unlessDiscarded } from '../build.js';
import { type EffectArbitrary, effectWalker, isEffectArbitrary } from '../foreign/effect.js';
import { type FastCheckArbitrary, fastCheckWalker, isFastCheckArbitrary } from '../foreign/fast-check.js';
import type { Route, Walker } from '../foreign/walker.js';
import { Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import { partsOf, type Recipe } from '../recipe.js';
import type { Source } from '../source.js';

/** An arbitrary of fast-check 3, 4 or 5, from any installed copy, or of Effect. */
export type ForeignArbitrary<T> = FastCheckArbitrary<T> | EffectArbitrary<T>;

export function isForeignArbitrary(value: unknown): value is ForeignArbitrary<unknown> {
  return isFastCheckArbitrary(value) || isEffectArbitrary(value);
}

const LISTED = 8;
const MOST_SHRINKS = 2000;

/** The values of another library's arbitrary. Each is generated and shrunk again from its seed, and so is fresh. */
export class ForeignKind extends Kind {
  readonly family = 'arbitrary';
  private readonly walker: Walker;

  constructor(arbitrary: ForeignArbitrary<unknown>) {
    super();
    this.walker = isEffectArbitrary(arbitrary) ? effectWalker(arbitrary) : fastCheckWalker(arbitrary);
  }

  protected list(): Listing {
    return row(LISTED, (seed) => [seed, 2], Infinity);
  }

  draw(source: Source, size: number): Route {
    return [source.next(), this.walker.temper(source, size)];
  }

  build(recipe: Route): unknown {
    return this.walker.follow(recipe).value;
  }

  /** The part of a route that can be followed. */
  private trim(route: Route): Route {
    return route.slice(0, 2 + (unlessDiscarded(() => this.walker.follow(route).followed) ?? 0));
  }

  fit(recipe: Recipe): Recipe {
    const route = partsOf(recipe) as Route;
    const isRoute = route.length >= 2 && route.every(Number.isSafeInteger) && route.slice(1).every((part) => part >= 0);
    if (!isRoute) return this.simplest.recipe;
    return route.length === 2 ? route : this.trim(route);
  }

  /** Only the arbitrary knows what is simpler, so the more it has shrunk a value, the simpler that is. */
  override rank(recipe: Route, ranks: number[]): void {
    ranks.push(-recipe.length);
  }

  override *simpler(recipe: Route): Iterable<Recipe> {
    for (let step = 0; step < MOST_SHRINKS && this.trim([...recipe, step]).length > recipe.length; step++) {
      yield [...recipe, step];
    }
  }
}
