import { Mistake } from '../../mistake.js';
import type { Guide } from '../../value/guide.js';
import type { Build } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Binder, Kind } from '../kind.js';
import { deferred, type Listing } from '../listing.js';
import type { Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';

/** Plain data is abridged later than terms are, since whole it can be pasted. */
const MOST_LEVELS_WHOLE = 32;

/** A reference to a kind that may not exist yet, and may contain this reference. It has the recipes of its target. */
export class LazyKind extends Kind {
  readonly family = 't.lazy(…)';
  override readonly recursive: boolean = true;
  override readonly guide: Guide | undefined = { pick: () => this.target.guide };
  private found: Kind | undefined;

  constructor(private readonly find: () => Kind) {
    super();
  }

  get target(): Kind {
    this.found ??= this.find();
    return this.found;
  }

  override resolve(): Kind {
    return this.target.resolve();
  }

  protected list(): Listing {
    return deferred(() => this.target.listing);
  }

  draw(source: Source, size: number): Recipe {
    const { target } = this;
    // Asking for the simplest recipe first refuses a type with no end, before drawing one overflows the stack.
    return target.simplest && (size > 1 ? source.draw(target, size - 1) : target.draw(source, 0));
  }

  build(recipe: Recipe, build: Build): unknown {
    return this.target.build(recipe, build);
  }

  fit(recipe: Recipe): Recipe {
    return this.target.fit(recipe);
  }

  override describe(recipe: Recipe, writer: Writer): string {
    const text = this.target.describe(recipe, writer);
    // Levels that begin alike are taken to be alike, which tells the members of a union apart.
    return writer.nesting.level(`${this.target.family} ${text.slice(0, 1)}`, text, MOST_LEVELS_WHOLE);
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    return inspection && this.target.admits(value, inspection);
  }

  override rebuild(bind: Binder): Kind {
    return new LazyKind(() => bind(this.target));
  }
}

/** A type's link to itself, or to another of its family. Whoever made that type has bound all that it holds. */
export class Link extends LazyKind {
  override rebuild(): Kind {
    return this;
  }
}

/** Stands for a type that is still being declared, until `substitute` puts that type in its place. */
export class Reference extends Link {
  override readonly recursive = false;
  override readonly usesSelf = true;

  /** `misuse` is what to say if it is never replaced. */
  constructor(misuse: string) {
    super(() => {
      throw new Mistake(misuse);
    });
  }
}

/** `t.self`. */
export const SELF: Kind = new Reference(
  't.self only has a meaning inside adt() or the operations of a smartConstructor() or an isomorphism(). Use t.lazy here.',
);

/** A function that gives kinds with the second of each pair in place of the first. Cycles through `t.lazy` stay cycles. */
export function substitute(pairs: readonly (readonly [Kind, Kind])[]): Binder {
  const bound = new WeakMap<Kind, Kind>(pairs);
  const bind: Binder = (kind) => {
    const result = bound.get(kind) ?? kind.rebuild(bind);
    bound.set(kind, result);
    return result;
  };
  return bind;
}

export const bindSelf = (self: Kind): Binder => substitute([[SELF, self]]);
