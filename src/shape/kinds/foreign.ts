import { type Build, unlessDiscarded } from '../build.js';
import { type EffectArbitrary, effectWalker, isEffectArbitrary } from '../foreign/effect.js';
import {
  type FastCheckArbitrary,
  fastCheckWalker,
  isFastCheckArbitrary,
  recordersIn,
  writeRecorder,
} from '../foreign/fast-check.js';
import type { Route, Walker } from '../foreign/walker.js';
import type { Source } from '../kind.js';
import { Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import { partsOf, type Recipe, recipeKey } from '../recipe.js';
import type { Writer } from '../writer.js';

/** An arbitrary of fast-check 3, 4 or 5, from any installed copy, or of Effect. */
export type ForeignArbitrary<T> = FastCheckArbitrary<T> | EffectArbitrary<T>;

export function isForeignArbitrary(value: unknown): value is ForeignArbitrary<unknown> {
  return isFastCheckArbitrary(value) || isEffectArbitrary(value);
}

const LISTED = 8;
const MOST_SHRINKS = 2000;
const MOST_REMEMBERED = 1000;

/** The values of another library's arbitrary. Each is generated and shrunk again from its seed, and so is fresh. */
export class ForeignKind extends Kind {
  readonly family = 'arbitrary';
  private readonly walker: Walker;
  private readonly offers = new Map<string, number>();

  constructor(arbitrary: ForeignArbitrary<unknown>) {
    super();
    this.walker = isEffectArbitrary(arbitrary) ? effectWalker(arbitrary) : fastCheckWalker(arbitrary);
  }

  protected list(): Listing {
    return row(LISTED, (seed) => [seed, 2], Infinity);
  }

  draw(source: Source, size: number): Route {
    return [source.next(), this.walker.bias(source, size)];
  }

  build(recipe: Route, build: Build): unknown {
    const { value } = this.walker.follow(recipe);
    if (build.trace) {
      // The report builds the value again, but only the one that the law was given knows what it was asked.
      const recorders = recordersIn(value);
      const given = build.once(this, recipe, () => recorders);
      for (const [index, recorder] of recorders.entries())
        build.trace.origins.set(recorder, () => writeRecorder(given[index]));
    }
    return value;
  }

  override describe(recipe: Route, writer: Writer): string {
    // The arbitrary runs the user's maps and filters, which may be what hangs.
    if (writer.style === 'dry') return `(the arbitrary's value for the seed ${recipe[0]})`;
    return writer.origin(this.build(recipe, writer.build) as object) ?? writer.value(this, recipe);
  }

  fit(recipe: Recipe): Recipe {
    const route = partsOf(recipe) as Route;
    const isRoute =
      route.length >= 2 && route.every((part, at) => Number.isSafeInteger(part) && (at === 0 || part >= 0));
    if (!isRoute) return this.simplest.recipe;
    if (route.length === 2 || route[route.length - 1] < this.offeredAt(route.slice(0, -1))) return route;
    return route.slice(0, 2 + (unlessDiscarded(() => this.walker.follow(route).followed) ?? 0));
  }

  /** How many shrinks there are at the end of a route. Shrinking asks again and again about the same few. */
  private offeredAt(route: Route): number {
    const key = recipeKey(route);
    const known = this.offers.get(key);
    if (known !== undefined) return known;
    const arrival = unlessDiscarded(() => this.walker.follow([...route, MOST_SHRINKS]));
    const beyond = (arrival?.followed ?? -1) - (route.length - 2);
    const offered = beyond === 0 ? (arrival?.offered ?? 0) : beyond > 0 ? MOST_SHRINKS : 0;
    if (this.offers.size >= MOST_REMEMBERED) this.offers.clear();
    this.offers.set(key, offered);
    return offered;
  }

  /** Only the arbitrary knows what is simpler, so the more it has shrunk a value, the simpler that is. */
  override rank(recipe: Route, ranks: number[]): void {
    ranks.push(-recipe.length);
  }

  override simpler(recipe: Route): Recipe[] {
    return Array.from({ length: this.offeredAt(recipe) }, (_, step) => [...recipe, step]);
  }
}
