import { type Build, DISCARD } from '../../shape/build.js';
import type { Binder, Kind } from '../../shape/kind.js';
import { GatedKind } from '../../shape/kinds/gated.js';
import type { Recipe } from '../../shape/recipe.js';

/** The values that meet a law's premise. Unlike a filter, it is content with a handful: a prism may match only two. */
export class MatchingKind extends GatedKind {
  constructor(
    inner: Kind,
    private readonly matches: (value: unknown) => boolean,
  ) {
    super(inner, { family: `${inner.family} that matches` });
  }

  override build(recipe: Recipe, build: Build): unknown {
    if (!this.matches(this.inner.build(recipe, build))) throw DISCARD;
    return this.inner.build(recipe, build);
  }

  override rebuild(bind: Binder): Kind {
    return new MatchingKind(bind(this.inner), this.matches);
  }
}
