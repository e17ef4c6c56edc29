// Many different recipes of one kind, made far more quickly than by drawing or listing them.
import type { Kind } from '../../shape/kind.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf, type Recipe, recipeKey } from '../../shape/recipe.js';
import { type Site, sitesOf, upFrom } from '../../shape/sites.js';
import { isInTypeParameter } from './axes.js';
import { fitNumber, isGated, isText, numberAt, replaced } from './places.js';

export type Numbering = (index: number) => Recipe;

const KEPT_CHARACTERS = 3;
const SAMPLED = 64;

/** Writes an index into the first number or text of a recipe that no filter watches, as far as it fits there. */
export function numbering(whole: Kind, recipe: Recipe): Numbering {
  const isFree = (site: Site): boolean => !isInTypeParameter(site) && !upFrom(site).some(({ kind }) => isGated(kind));
  const site = sitesOf(whole, recipe).find((one) => (isText(one.kind) || numberAt(one) !== undefined) && isFree(one));
  if (!site) return () => recipe;
  const { kind } = site;
  const [start, origin] = [partsOf(site.recipe).slice(0, KEPT_CHARACTERS), Number(kind.simplest.recipe)];
  if (!isText(kind)) return (index) => replaced(site, fitNumber(kind, origin + index));
  return (index) => {
    const codes = start.slice();
    const digits = index.toString(36);
    for (let at = 0; at < digits.length; at++) codes.push(digits.charCodeAt(at));
    return replaced(site, kind.fit(codes));
  };
}

/** Some different recipes, by index. */
export interface Distinct {
  readonly length: number;
  readonly nth: Numbering;
}

/** So many different recipes, or all that there are. If they `mayBeNumbered`, only a sample is known to differ. */
export function firstDistinct(kind: Kind, count: number, mayBeNumbered: boolean): Distinct {
  if (mayBeNumbered) {
    const nth = numbering(kind, kind.simplest.recipe);
    const sample = Array.from({ length: SAMPLED }, (_, back) => recipeKey(nth(count - back)));
    if (new Set(sample).size === SAMPLED) return { length: count, nth };
  }
  const listed = firstListed(kind.listing, count);
  return { length: listed.length, nth: (index) => listed[index].recipe };
}
