import type { Build } from '../../shape/build.js';
import type { Binder, Kind, Source } from '../../shape/kind.js';
import { DerivedKind } from '../../shape/kinds/derived.js';
import type { Recipe } from '../../shape/recipe.js';
import { Writer } from '../../shape/writer.js';
import { isObject } from '../../value/inspect.js';

interface Adaptation {
  /** The largest size at which it is drawn. */
  readonly largest?: number;
  /** Lets one draw in this many be larger than that. */
  readonly oneLargerIn?: number;
  /** Gives the value, from a function that builds that of the inner kind. */
  readonly finish?: (make: () => unknown, build: Build) => unknown;
  /** Whether one recipe gives the very same value throughout a case. */
  readonly isShared?: boolean;
}

/** Another kind, drawn smaller or built differently. It lists, shrinks and prints as that kind does. */
export class AdaptedKind extends DerivedKind {
  constructor(
    inner: Kind,
    private readonly how: Adaptation,
  ) {
    super(inner);
  }

  override draw(source: Source, size: number): Recipe {
    const { largest = size, oneLargerIn } = this.how;
    return this.inner.draw(source, oneLargerIn && source.oneIn(oneLargerIn) ? size : Math.min(size, largest));
  }

  override build(recipe: Recipe, build: Build): unknown {
    const value = this.buildAnew(recipe, build);
    // Most elements are primitives, which are the very same already.
    const hasIdentity = isObject(value) || typeof value === 'function' || typeof value === 'symbol';
    return this.how.isShared && hasIdentity ? build.once(this.how, recipe, () => value) : value;
  }

  private buildAnew(recipe: Recipe, build: Build): unknown {
    const make = (): unknown => this.inner.build(recipe, build);
    const value = this.how.finish ? this.how.finish(make, build) : make();
    // A law need not use every value it is given, and a rejection that nobody awaits would be blamed on it.
    if (value instanceof Promise) value.catch(() => {});
    if (build.trace && this.how.isShared) this.traceOrigin(build.trace.origins, value, recipe, build);
    return value;
  }

  /** Lets a closure or sealed instance print as the calls that built it, wherever it turns up. */
  private traceOrigin(origins: Map<unknown, () => string>, value: unknown, recipe: Recipe, build: Build): void {
    const origin = (): string => {
      // Describing a constant prints that same value, which would ask for its origin again.
      origins.delete(value);
      const text = this.inner.describe(recipe, new Writer(build));
      origins.set(value, origin);
      return text;
    };
    if (!origins.has(value)) origins.set(value, origin);
  }

  override rebuild(bind: Binder): Kind {
    return new AdaptedKind(bind(this.inner), this.how);
  }
}
