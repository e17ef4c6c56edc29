import type { Kind } from '../shape/kind.js';
import { ObjectKind } from '../shape/kinds/product.js';
import type { Recipe } from '../shape/recipe.js';
import type { Source } from '../shape/source.js';
import { areEqual } from '../value/compare.js';
import type { Guide } from '../value/guide.js';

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
  readonly examples?: readonly Values[];
  /** A related law. If this one fails while that one holds, the report adds the note. */
  readonly converse?: { readonly law: Law; readonly note: string };
  /** What to say if nearly every case is discarded, for a law whose condition is not the user's own `assume`. */
  readonly whenStarved?: string;
}

/** A law's variables. Unlike the fields of an object they do not share a size: each may be as large as the case. */
export class Variables extends ObjectKind {
  constructor(kinds: Readonly<Record<string, Kind>>) {
    super(Object.keys(kinds), Object.values(kinds));
  }

  override draw(source: Source, size: number): Recipe[] {
    return this.parts.map((part) => source.draw(part, size));
  }
}

/**
 * A variable as it was before the code under test got at it. That is a twin built afresh, unless twins are not equal to
 * each other, as when they hold closures or fresh ids: then it can only be the `original`.
 */
export function untouched(original: unknown, twin: () => unknown, guide: Guide | undefined): unknown {
  const fresh = twin();
  try {
    return areEqual(twin(), twin(), guide) ? fresh : original;
  } catch {
    return original;
  }
}
