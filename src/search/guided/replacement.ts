// Finds one operand of a comparison in a case, and puts there what would make the comparison come out otherwise.
import type { Operand, Operands } from '../../instrument/operands.js';
import { adjacentDouble } from '../../shape/kinds/double.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { print } from '../../value/print.js';
import { textAt, withText } from '../generate/places.js';
import { textsMatching } from './patterns.js';
import { type LongList, type Quantity, quantitiesOf } from './quantities.js';
import { firstOf, widened, withKey, withValue } from './values.js';

/** A case that may make two operands equal, and the cases on either side of it. */
export interface Candidate {
  readonly recipe: Recipe;
  /** The operand that has been put in. */
  readonly wanted: Operand;
  neighbours?(): Recipe[];
}

/** Where an operand stands in several places, as 0 and "" do, this many are tried. */
const PLACES = 3;

/** Makes candidates from one case. Its later sites come first, as the last call of a chain is the one that matters. */
export class Replacer {
  private readonly sites: readonly Site[];
  private readonly texts: readonly (readonly [Site, string])[];
  private readonly quantities: readonly Quantity[];

  constructor(
    sites: readonly Site[],
    private readonly onLongList: (list: LongList) => void,
  ) {
    this.sites = sites.toReversed();
    this.texts = firstOf(this.sites, Infinity, (site) => {
      const text = textAt(site);
      return text === undefined ? undefined : ([site, text] as const);
    });
    this.quantities = quantitiesOf(this.sites);
  }

  candidates(operands: Operands): Candidate[] {
    const { relation, left, right } = operands;
    if (relation === 'equal' || relation === 'order') return [...this.swap(left, right), ...this.swap(right, left)];
    return this.satisfy(relation, left as string | undefined, String(right)).map((recipe) => ({
      recipe,
      wanted: right,
    }));
  }

  private swap(found: Operand, wanted: Operand): Candidate[] {
    const [a, b] = [found, wanted].map((operand) => (operand === '' ? Number.NaN : Number(operand)));
    const isExact = Number.isFinite(b) && (typeof wanted !== 'bigint' || Number.isSafeInteger(b));
    const numbers = isExact && typeof found === typeof wanted ? this.swapNumber(a, b) : [];
    if (numbers.length > 0 && typeof wanted !== 'string') return numbers;
    const texts = typeof found === 'string' && typeof wanted === 'string' ? this.swapText(found, wanted) : [];
    const recipes = texts.length > 0 ? texts : this.swapValue(found, wanted);
    return [...recipes.map((recipe) => ({ recipe, wanted })), ...numbers];
  }

  private swapNumber(found: number, wanted: number): Candidate[] {
    return firstOf(this.quantities, PLACES, (quantity) => {
      const { sort, site, value, isWhole, fit, at } = quantity;
      if (value !== found) return undefined;
      const nearest = fit(wanted);
      if (sort === 'length' && wanted > nearest) this.onLongList({ site, length: wanted });
      if (Math.abs(nearest - wanted) >= 1 || nearest === value) return undefined;
      const beside = ([1, -1] as const).map((side) => (isWhole ? nearest + side : adjacentDouble(nearest, side)));
      return { recipe: at(nearest), wanted, neighbours: () => beside.filter((one) => fit(one) === one).map(at) };
    });
  }

  /** For a literal, a bigint past 2^53, or a value of another type. */
  private swapValue(found: Operand, wanted: Operand): Recipe[] {
    const forms: readonly unknown[] = [found, String(found), print(found)];
    return firstOf(this.sites, PLACES, (site) =>
      forms.includes(textAt(site) ?? site.recipe) ? withValue(widened(site), wanted) : undefined,
    );
  }

  /** The operand may be a string of the case, a piece of one in another letter case, or have one as a piece. */
  private swapText(found: string, wanted: string): Recipe[] {
    const whole = firstOf(this.texts, PLACES, ([site, text]) => (text === found ? withValue(site, wanted) : undefined));
    const [was, now] = withoutCommonEnds(found, wanted);
    const pieces = (from: string, to: string): Recipe[] =>
      firstOf(this.occurrences(from), PLACES + 1, ([site, text, at]) =>
        text === found ? undefined : withText(site, text.slice(0, at) + to + text.slice(at + from.length)),
      );
    if (whole.length > 0 && found !== '') return whole;
    const inside = pieces(found, wanted);
    return [...whole, ...(inside.length > 0 || was === found ? inside : pieces(was, now))];
  }

  /** Where a piece stands in the strings of the case, in any letter case. The empty piece stands at their ends. */
  private *occurrences(piece: string): Generator<[Site, string, number]> {
    const lower = piece.toLowerCase();
    for (const [site, text] of this.texts) {
      const within = text.toLowerCase();
      let at = piece === '' ? text.length : within.indexOf(lower);
      for (; at >= 0; at = piece === '' ? -1 : within.indexOf(lower, at + 1)) yield [site, text, at];
    }
  }

  private satisfy(relation: Operands['relation'], subject: string | undefined, sought: string): Recipe[] {
    if (relation === 'key') return firstOf(this.sites, PLACES, (site) => withKey(site, sought));
    const holding = this.texts.filter(([, text]) => (subject ? text.includes(subject) : text === subject));
    return (holding.length > 0 ? holding : this.texts).slice(0, PLACES - 1).flatMap(([site, text]) => {
      const old = holding.length > 0 && subject ? subject : text;
      const put = (piece: string): Recipe =>
        withText(
          site,
          text.replace(old, () => piece),
        );
      if (relation === 'pattern') return textsMatching(sought).map(put);
      const rest = old || 'a';
      if (relation === 'part') return [old + sought, rest + sought + rest + sought + rest].map(put);
      return [relation === 'prefix' ? sought + rest : rest + sought, sought].map(put);
    });
  }
}

function withoutCommonEnds(a: string, b: string): [string, string] {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}
