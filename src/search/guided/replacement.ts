// Finds one operand of a comparison in a case, and puts there what would make the comparison come out otherwise.
import type { Operand, Operands } from '../../instrument/operands.js';
import { UnionKind } from '../../shape/kinds/union.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { print } from '../../value/print.js';
import { baseOf, textAt } from '../generate/places.js';
import { besideOf, type OnLong, type Quantity, quantitiesOf } from './quantities.js';
import { Texts } from './text.js';
import { firstOf, PLACES, withValue } from './values.js';

/** A case that may make two operands equal, and the cases on either side of it. */
export interface Candidate {
  readonly recipe: Recipe;
  /** The operand that has been put in. */
  readonly wanted: Operand;
  neighbours?(): Recipe[];
}

/** Makes candidates from one case. Its later sites come first, as the last call of a chain is the one that matters. */
export class Replacer {
  private readonly sites: readonly Site[];
  private readonly texts: Texts;
  private readonly quantities: readonly Quantity[];

  constructor(
    sites: readonly Site[],
    /** The strings of the code. */
    private readonly words: readonly string[],
  ) {
    this.sites = sites.toReversed();
    this.texts = new Texts(this.sites, sites[0]);
    this.quantities = quantitiesOf(this.sites);
  }

  candidates({ relation, left, right }: Operands, onLong: OnLong): Candidate[] {
    const each = (recipes: Recipe[]): Candidate[] => recipes.map((recipe) => ({ recipe, wanted: right }));
    switch (relation) {
      case 'equal':
      case 'order':
        return [...this.swap(left, right, onLong), ...this.swap(right, left, onLong)];
      case 'missing':
        return each(this.texts.supply(right, this.words));
      default:
        return each(this.texts.satisfy(relation, left, right));
    }
  }

  private swap(found: Operand, wanted: Operand, onLong: OnLong): Candidate[] {
    const [a, b] = [found, wanted].map((operand) => (operand === '' ? Number.NaN : Number(operand)));
    const isExact = Number.isFinite(b) && (typeof wanted !== 'bigint' || Number.isSafeInteger(b));
    const numbers = isExact && typeof found === typeof wanted ? this.swapNumber(a, b, onLong) : [];
    if (numbers.length > 0 && typeof wanted !== 'string') return numbers;
    const texts = typeof found === 'string' && typeof wanted === 'string' ? this.texts.swap(found, wanted) : [];
    const recipes = texts.length > 0 ? texts : this.swapValue(found, wanted);
    return [...recipes.map((recipe) => ({ recipe, wanted })), ...numbers];
  }

  private swapNumber(found: number, wanted: number, onLong: OnLong): Candidate[] {
    return firstOf(this.quantities, PLACES, (quantity) => {
      const { sort, value, fit, at } = quantity;
      if (value !== found) return undefined;
      const nearest = fit(wanted);
      // Any list or string may equal a count of 0 or 1 by chance.
      if (sort === 'length' && wanted > nearest && found > 1) onLong(quantity, wanted);
      if (Math.abs(nearest - wanted) >= 1 || nearest === value) return undefined;
      return { recipe: at(nearest), wanted, neighbours: () => besideOf(quantity, nearest) };
    });
  }

  /** For a literal, a bigint past 2^53, or a value of another type. */
  private swapValue(found: Operand, wanted: Operand): Recipe[] {
    const forms: readonly unknown[] = [found, String(found), print(found)];
    return firstOf(this.sites, PLACES, (site) =>
      forms.includes(textAt(site) ?? site.recipe)
        ? withValue(site.parent && baseOf(site.parent.kind) instanceof UnionKind ? site.parent : site, wanted)
        : undefined,
    );
  }
}
