import type { Kind } from '../shape/kind.js';
import { ObjectKind } from '../shape/kinds/product.js';
import type { Recipe } from '../shape/recipe.js';
import type { Source } from '../shape/source.js';

export type Values = Record<string, unknown>;

/** What every builder comes down to, and all that the search knows. */
export interface Law {
  readonly name: string;
  /** Where it has one ` = `, after any `⇒`, the two halves label the sides of a mismatch. */
  readonly equation: string;
  /** The equation in plain words. */
  readonly meaning?: string;
  /** A variable that describes itself as the empty string is left out of reports. */
  readonly variables: Variables;
  /** Holds by giving `true` or nothing. `again` builds the same case afresh. */
  readonly check: (values: Values, again: () => Values) => unknown;
  /** Values to try before any are generated. */
  readonly examples?: readonly (() => Values)[];
  /** A related law. If this one fails while that one holds, the report adds the note. */
  readonly converse?: { readonly law: Law; readonly note: string };
  /** What the latest case was encoded or converted to. The search tries the text in it as input. */
  readonly lastOutput?: () => unknown;
  /** What to say if nearly every case is discarded, for a law whose condition is not the user's own `assume`. */
  readonly whenStarved?: string;
}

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
