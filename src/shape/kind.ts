import { Mistake } from '../mistake.js';
import type { Guide } from '../value/guide.js';
import type { Build } from './build.js';
import type { Answer, Inspection } from './inspection.js';
import { firstListed, type Listed, type Listing } from './listing.js';
import type { Recipe } from './recipe.js';
import type { Source } from './source.js';
import type { Writer } from './writer.js';

/** A line of recipes through a given one, such as the other integers or the other lengths of a string. */
export interface Axis {
  readonly position: bigint;
  readonly min: bigint;
  readonly max: bigint;
  at(position: bigint): Recipe;
}

/** Says that a kind's recipes are lists in which items may be added, removed and moved. */
export interface Span {
  readonly item: Kind;
  readonly min: number;
  readonly max: number;
  /** What the items are, if not those of an array. The order of `entries` is left out of their listing. */
  readonly of?: 'characters' | 'bytes' | 'entries' | 'calls' | 'answers';
}

/** The first of a recipe's ranks is its weight, which counts before all else. */
export const WEIGHT = 0;

/** Replaces `t.self` throughout a kind. */
export type Binder = (kind: Kind) => Kind;

/**
 * One kind of value: the machinery behind a `Shape`. A kind must list, draw, build and fit its recipes. The other
 * members describe a recipe's structure, and the shrinker and the search work from those alone.
 */
export abstract class Kind {
  /** Kinds of one family can usually use each other's recipes. */
  abstract readonly family: string;
  /** What one recipe adds to the size of a counterexample, its parts aside. */
  readonly weight: number = 1;
  /** Whether it refers on to a shape that may contain it, and so must share its size with its parts. */
  readonly recursive: boolean = false;
  /** Whether it holds a `t.self` that is not yet bound. */
  readonly usesSelf: boolean = false;
  /** Whether a recipe drawn earlier in the case may be used again. Plain numbers do that for themselves. */
  readonly reusable: boolean = true;
  /** Whether each recipe is the very value it builds, so that a list of them is built by copying it. */
  readonly isOwnValue: boolean = false;
  /** Whether the order of its items is left out of its listing, as for a Set. */
  readonly unordered: boolean = false;
  /** What `describe` can write `_` for: the parts of a recipe, only their parts in turn, or nothing inside it. */
  readonly blanks: 'parts' | 'deeper' | 'none' = 'none';
  readonly span: Span | undefined;
  readonly guide: Guide | undefined;

  private listed: Listing | undefined;
  private first: Listed | undefined;

  protected abstract list(): Listing;

  /** A random recipe of at most about `size` nodes. Parts are drawn through `source.draw`. */
  abstract draw(source: Source, size: number): Recipe;

  /** The items of a list. A kind may have a quicker way than one by one. */
  drawMany(source: Source, size: number, count: number): Recipe[] {
    const items: Recipe[] = new Array(count);
    for (let index = 0; index < count; index++) items[index] = source.draw(this, size);
    return items;
  }

  /** A fresh value. Throws `DISCARD` if the user's code turns it down. */
  abstract build(recipe: Recipe, build: Build): unknown;

  /** A valid recipe that differs from the given one in one small place. */
  nudge(recipe: Recipe, source: Source): Recipe {
    const axis = this.axes(recipe).at(0);
    if (!axis) return this.draw(source, 2);
    return axis.at(clamp(axis.position + BigInt(source.step()), axis.min, axis.max));
  }

  /** The valid recipe nearest to any given one; an equal one if that is valid. */
  abstract fit(recipe: Recipe): Recipe;

  /** The recipe as source text. Parts are written through `writer.write`. */
  describe(recipe: Recipe, writer: Writer): string {
    return writer.value(this, recipe);
  }

  /** The kind of `recipe[index]`, if that is a part. */
  partAt(_recipe: Recipe, _index: number): Kind | undefined {
    return undefined;
  }

  /** Appends numbers that order this recipe among those of its weight, its parts aside. Lower is simpler. */
  rank(_recipe: Recipe, _ranks: number[]): void {}

  /** For a number or the like: the axis on which positions nearer zero are simpler. */
  scale(_recipe: Recipe): Axis | undefined {
    return undefined;
  }

  /** Recipes that may be simpler and that the shrinker could not reach through parts or the scale. */
  simpler(_recipe: Recipe): Iterable<Recipe> {
    return [];
  }

  /** The lines along which to look for the point where the user's code stops accepting. */
  axes(recipe: Recipe): Axis[] {
    const scale = this.scale(recipe);
    return scale ? [scale] : [];
  }

  /** Awkward recipes, most awkward first. */
  edges(_source: Source): Iterable<Recipe> {
    return [];
  }

  /**
   * Whether a value is one of this kind. Without an inspection it is a quick look at its type, which tells the members
   * of a union apart. With one it is exact, and parts are asked through `inspection.part`.
   */
  admits(_value: unknown, _inspection?: Inspection): Answer {
    return undefined;
  }

  /** This kind, with `bind` applied to the kinds it is made of. */
  rebuild(_bind: Binder): Kind {
    return this;
  }

  /** The kind to ask about a recipe's structure: this one, unless it is only a reference to another. */
  resolve(): Kind {
    return this;
  }

  get listing(): Listing {
    this.listed ??= this.list();
    return this.listed;
  }

  get simplest(): Listed {
    this.first ??= firstListed(this.listing, 1)[0];
    if (this.first) return this.first;
    throw new Mistake(
      `${this.endless()} has no finite value: every way to build one needs another. ` +
        'Add a constructor or a choice that does not recur.',
    );
  }

  /** What to call the part of this kind that has no finite value. */
  protected endless(): string {
    return 'A shape that refers to itself through t.lazy';
  }
}

export function clamp<T extends number | bigint>(value: T, min: T, max: T): T {
  return value < min ? min : value > max ? max : value;
}

/** The size for a part that is not where its whole grows, such as each string in a long list. */
export function sideSize(size: number): number {
  return (Math.sqrt(size) | 0) + 3;
}
