// Ways of dividing up a list: an array, a string, the entries of a Map, the calls of a chain.
import { partsOf } from '../../shape/recipe.js';
import { childrenOf, groupSites, type Site } from '../../shape/sites.js';

/** A list with more items than this is first worked on as a whole. */
export const LONG = 24;

export function itemsOf(site: Site, sites: readonly Site[]): Site[] {
  return site.kind.span ? childrenOf(sites, site) : [];
}

/** The bounds of runs within so many items: from halves down to single ones, and from the end. */
export function* runsWithin(count: number): Generator<[start: number, end: number]> {
  for (let length = Math.ceil(count / 2); length > 0; length = length === 3 ? 2 : length >> 1) {
    for (let end = count; end >= length; end -= length <= 2 ? 1 : length) yield [end - length, end];
  }
}

/** The items that are calls of one operation, or terms of one constructor, for each of those. */
export function byLabel(items: readonly Site[]): Site[][] {
  return groupSites(items, ({ kind, recipe }) => {
    const [label] = partsOf(recipe);
    return label === undefined || kind.partAt(recipe, 0) ? undefined : String(label);
  });
}
