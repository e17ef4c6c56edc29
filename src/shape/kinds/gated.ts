import { Mistake } from '../../mistake.js';
import { hashText } from '../../value/hash.js';
import { abridged, sourceOf } from '../../value/literal.js';
import { type Build, DISCARD } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Binder, Kind } from '../kind.js';
import { totalOf } from '../listing.js';
import { type Recipe, recipeKey } from '../recipe.js';
import type { Source } from '../source.js';
import { DerivedKind } from './derived.js';

const TRIES = 10;
const FRESH_TRIES = 3;
const REMEMBERED = 64;

/** Fewer different values than this, with most turned down, is too few to call a law checked. */
export const ENOUGH_VARIETY = 20;

/** What one gate has let through so far in a law. */
class Passed {
  readonly recipes: Recipe[] = [];
  readonly distinct = new Set<string>();
  accepted = 0;
  rejected = 0;

  constructor(readonly gate: GatedKind) {}

  add(recipe: Recipe, source: Source): void {
    this.accepted++;
    if (this.distinct.size < ENOUGH_VARIETY) this.distinct.add(recipeKey(recipe));
    this.recipes[this.recipes.length < REMEMBERED ? this.recipes.length : source.below(REMEMBERED)] = recipe;
  }
}

/**
 * A kind whose `build` may turn a recipe down. It draws until one is accepted. When that is rare it alters recipes
 * that were accepted before, since what passes a format is mostly found next to what has passed it.
 */
export abstract class GatedKind<Inner extends Kind = Kind> extends DerivedKind<Inner> {
  override draw(source: Source, size: number): Recipe {
    const passed = (source.memory.get(this.family) as Passed | undefined) ?? new Passed(this);
    source.memory.set(this.family, passed);
    for (let tries = 0; tries < TRIES; tries++) {
      const known = tries >= FRESH_TRIES && passed.recipes.length > 0 ? source.pick(passed.recipes) : undefined;
      if (known !== undefined && tries === TRIES - 1) return this.fit(known);
      if (tries === FRESH_TRIES - 1 || (tries >= FRESH_TRIES && known === undefined)) source.changeTemper();
      const recipe =
        known === undefined
          ? this.inner.draw(source, tries === 0 || this.recursive ? size : source.below(size + 16))
          : source.nudge(this.inner, this.fit(known));
      if (source.accepts(this, recipe)) {
        passed.add(recipe, source);
        return recipe;
      }
      passed.rejected++;
    }
    throw DISCARD;
  }
}

/** `shape.filter(keep)`. */
export class FilterKind extends GatedKind {
  readonly title: string;

  constructor(
    inner: Kind,
    private readonly keep: (value: unknown) => unknown,
  ) {
    const source = sourceOf(keep);
    super(inner, { family: `${inner.family}.filter(${hashText(source)})` });
    this.title = `filter(${abridged(source)})`;
  }

  override build(recipe: Recipe, build: Build): unknown {
    const { keep } = this;
    const value = this.inner.build(recipe, build);
    const answer = keep(value);
    if (answer instanceof Promise) throw new Mistake(`${this.title} gave a promise. It must answer at once.`);
    if (!build.gate(Boolean(answer), this.title)) throw DISCARD;
    return value;
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    const answer = this.inner.admits(value, inspection);
    if (!inspection || answer === false) return answer;
    const { keep } = this;
    try {
      return inspection.demand(Boolean(keep(value)), value, `does not pass ${this.title}`) && answer;
    } catch {
      return undefined;
    }
  }

  override rebuild(bind: Binder): Kind {
    return new FilterKind(bind(this.inner), this.keep);
  }
}

/** Says which filter, if any, turned down all but a handful of the many values it was offered. */
export function starvedFilter(source: Source): string | undefined {
  for (const passed of source.memory.values()) {
    if (!(passed instanceof Passed && passed.gate instanceof FilterKind)) continue;
    const { gate, distinct, accepted, rejected } = passed;
    if (rejected > Math.max(500, accepted) && distinct.size < ENOUGH_VARIETY && totalOf(gate.listing) > 1000) {
      return `${gate.title} turned down ${rejected} values and let through only ${distinct.size} different ones.`;
    }
  }
  return undefined;
}
