// Passes that simplify all the items of a long list at once, where one at a time would take thousands of evaluations.
import { firstListed } from '../../shape/listing.js';
import { partsOf, recipeKey, sameRecipe } from '../../shape/recipe.js';
import { type Edit, groupSites, type Site } from '../../shape/sites.js';
import { LONG, runsWithin } from './items.js';
import { NEIGHBOURS, type Pass } from './pass.js';

/**
 * `set(83, "x"), set(-5, "yz"), …` to `set(0, ""), set(1, ""), …`. A column is the same part of every item. It becomes
 * the simplest value throughout, or the simplest values that all differ, or else the simplest for long stretches.
 */
export const simplifyColumns: Pass = function* (site, sites) {
  if (!site.kind.span || partsOf(site.recipe).length <= LONG) return;
  const toSimplest = (cell: Site): Edit => [cell, cell.kind.simplest.recipe];
  const unfinished = (column: readonly Site[]): Site[] =>
    column.filter(({ kind, recipe }) => !sameRecipe(recipe, kind.simplest.recipe));
  const columns = groupSites(sites.slice(site.order + 1, site.end), columnOf).filter(
    (column) => column.length > LONG && unfinished(column).length > 2,
  );
  for (const column of columns) yield column.map(toSimplest);
  for (const column of columns) {
    const distinct = firstListed(column[0].kind.listing, column.length);
    if (distinct.length === column.length) yield column.map((cell, row) => [cell, distinct[row].recipe]);
  }
  for (const cells of columns.map(unfinished)) {
    for (const [start, end] of runsWithin(cells.length)) {
      if (end - start < Math.max(3, cells.length >> 2)) break;
      yield cells.slice(start, end).map(toSimplest);
    }
  }
};

function columnOf({ kind, parent, index }: Site): string {
  return parent?.kind.span ? kind.family : `${kind.family} at ${index} in ${parent?.kind.family}`;
}

/** `"éa中aé中a…"` to `"中中中…"`: a list that has to add up to something becomes a run of the item that adds most. */
export const repeatOneItem: Pass = function* (site) {
  const items = site.kind.span ? partsOf(site.recipe) : [];
  if (items.length <= LONG) return;
  const distinct = new Map(items.map((item) => [recipeKey(item), item]));
  for (const item of [...distinct.values()].slice(0, NEIGHBOURS / 2)) {
    for (const length of [items.length >> 1, items.length - 1]) yield [[site, Array(length).fill(item)]];
  }
};
