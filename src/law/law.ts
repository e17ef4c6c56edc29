import type { Recipe } from '../shape/recipe.js';
import { Variables } from '../shape/variables.js';
import type { SharedCheck, Witness } from './witness.js';

export { Variables };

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
  readonly check: (values: Values, again: () => Values, witness: Witness) => unknown;
  /** The laws of a suite that have the same one are searched together. Their `check` is `watchedAlone(name, shared)`. */
  readonly shared?: SharedCheck;
  /** Turns a saved or replayed recipe that an earlier release wrote into today's. Today's comes back as it is. */
  readonly upgrade?: (recipe: Recipe) => Recipe;
  /** The case as a known failure's `when` is given it, where that is not `values`. */
  readonly inputs?: (values: Values) => Values;
  /** Values to try before any are generated. */
  readonly examples?: readonly (() => Values)[];
  /** A related law. If this one fails while that one holds, the report adds the note. */
  readonly converse?: { readonly law: Law; readonly note: string };
  /** What the latest case was encoded or converted to. The search tries the text in it as input. */
  readonly lastOutput?: () => unknown;
  /** How many times the usual time its long lists and strings are worth. */
  readonly worthOfSize?: number;
  /** What to say if nearly every case is discarded, for a law whose condition is not the user's own `assume`. */
  readonly whenStarved?: string;
}
