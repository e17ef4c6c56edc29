import type { Kind } from './kind.js';
import { ObjectKind } from './kinds/product.js';
import type { Recipe } from './recipe.js';
import type { Source } from './source.js';

/** A law's variables. Unlike the fields of an object they do not share a size: each may be as large as the case. */
export class Variables extends ObjectKind {
  /** For each variable, the earlier ones of its family. Many laws turn on two values that are equal, or all but. */
  private readonly alike = this.parts.map(({ family }, index) =>
    [...this.parts.keys()].filter((other) => other < index && this.parts[other].family === family),
  );

  constructor(kinds: Readonly<Record<string, Kind>>) {
    super(Object.keys(kinds), Object.values(kinds));
  }

  override draw(source: Source, size: number): Recipe[] {
    const { parts, alike } = this;
    const recipe: Recipe[] = new Array(parts.length);
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      if (alike[index].length === 0 || !source.oneIn(5)) recipe[index] = source.draw(part, size);
      else {
        const same = part.fit(recipe[source.pick(alike[index])]);
        recipe[index] = source.oneIn(3) ? same : part.nudge(same, source);
      }
    }
    return source.measures ? this.measure(recipe, source) : recipe;
  }
}
