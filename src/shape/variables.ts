import type { Kind, Source } from './kind.js';
import { ObjectKind } from './kinds/product.js';
import type { Recipe } from './recipe.js';

/** A law's variables. Unlike the fields of an object they do not share a size: each may be as large as the case. */
export class Variables extends ObjectKind {
  constructor(kinds: Readonly<Record<string, Kind>>) {
    super(Object.keys(kinds), Object.values(kinds));
  }

  override draw(source: Source, size: number): Recipe[] {
    const { parts } = this;
    const recipe: Recipe[] = new Array(parts.length);
    for (let index = 0; index < parts.length; index++) recipe[index] = source.draw(parts[index], size);
    return recipe;
  }
}
