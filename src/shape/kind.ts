// The contract between a kind of value and the search: what a kind says of its recipes, and what it draws them from.
import { Mistake } from '../mistake.js';
import type { Guide } from '../value/guide.js';
import type { Build } from './build.js';
import type { Answer, Inspection } from './inspection.js';
import { firstListed, type Listed, type Listing } from './listing.js';
import type { Random } from './random.js';
import type { Recipe } from './recipe.js';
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

/** The numbers of a kind. The `origin` is the one nearest zero. */
export interface Range<T> {
  readonly min: T;
  readonly max: T;
  readonly origin: T;
  edges(): readonly Recipe[];
}

export interface Doubles extends Omit<Range<number>, 'origin'> {
  readonly integers: Kind | undefined;
  allows(value: number): boolean;
}

/** Where a kind gets its random choices. How they are distributed is up to the search. */
export interface Source extends Random {
  /** Whether what nests through lists should be a thin tower in this case, and not a bush. */
  readonly isDeep: boolean;
  /** Runs a piece of the user's code that says whether it accepts something, where a hang is watched for. */
  readonly probe: (accepts: () => boolean) => boolean;
  /** Draws a part, which may be related to an earlier one of the case. */
  draw(kind: Kind, size: number): Recipe;
  integer(range: Range<number>): number;
  date(range: Range<number>): number;
  bigint(range: Range<bigint>): bigint;
  double(range: Doubles): number;
  character(familiar: readonly number[], isUnicode: boolean): number;
  /** Items that share `size`, as many as `length` if that is given. Characters may not yet fit their string. */
  list(span: Span, size: number, length?: number): Recipe[];
  /** The index of one of `count` options. */
  option(count: number): number;
  /** A valid recipe that differs a little from the given one. */
  mutate(kind: Kind, recipe: Recipe): Recipe;
  /** Whether a recipe builds without being turned down. One that throws counts, so that a case reports the throw. */
  accepts(kind: Kind, recipe: Recipe): boolean;
  /** A recipe of `inner` that `gate` accepts. Throws `DISCARD` if a few tries find none. */
  accepted(gate: Kind, inner: Kind, size: number): Recipe;
}

/** The first of a recipe's ranks is its weight, which counts before all else. */
export const WEIGHT = 0;

/** Replaces `t.self` throughout a kind. */
export type Binder = (kind: Kind) => Kind;

/**
 * One kind of value: the machinery behind a `Shape`. A kind must list, draw, build and fit its recipes. The other
 * members describe them further, and mutation and shrinking work from those alone.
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
  /** What `describe` can write `_` for: the parts of a recipe, only their parts in turn, or nothing inside it. */
  readonly blanks: 'parts' | 'deeper' | 'none' = 'none';
  readonly span: Span | undefined;
  readonly guide: Guide | undefined;

  private listed: Listing | undefined;
  private first: Listed | undefined;

  protected abstract list(): Listing;

  /** A random recipe of at most about `size` nodes. Parts are drawn through `source.draw`. */
  abstract draw(source: Source, size: number): Recipe;

  /** A fresh value. Throws `DISCARD` if the user's code turns it down. */
  abstract build(recipe: Recipe, build: Build): unknown;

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

  /** For a number or the like: the axis on which positions nearer zero are simpler. */
  scale(_recipe: Recipe): Axis | undefined {
    return undefined;
  }

  /** Appends numbers that order this recipe among those of its weight, where its length or scale does not. */
  rank(_recipe: Recipe, _ranks: number[]): void {}

  /** Recipes that may be simpler and that the shrinker could not reach through parts or the scale. */
  simpler(_recipe: Recipe): Iterable<Recipe> {
    return [];
  }

  /** Awkward recipes, most awkward first. A list that names none gets awkward lengths. */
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
    // A part that is at fault throws, and names itself.
    this.rebuild((part) => part.simplest && part);
    const name = this.family.includes('t.lazy') ? 'A shape that refers to itself through t.lazy' : this.family;
    throw new Mistake(
      `${name} has no finite value: every way to build one needs another. ` +
        'Add a constructor or a choice that does not recur.',
    );
  }
}

export function clamp<T extends number | bigint>(value: T, min: T, max: T): T {
  return value < min ? min : value > max ? max : value;
}

/** The size for a part that is not where its whole grows, such as each string in a long list. */
export function sideSize(size: number): number {
  return (Math.sqrt(size) | 0) + 3;
}
