// Passes over a long list as a whole, where one item at a time would take thousands of evaluations.
import type { Span } from '../../shape/kind.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf, type Recipe, recipeKey, sameRecipe } from '../../shape/recipe.js';
import { type Edit, groupSites, type Site } from '../../shape/sites.js';
import { compareComplexity, complexity } from './order.js';
import { byLabel, itemsOf, type Move, NEIGHBOURS, type Pass, remove, slope } from './pass.js';

/** A list is long if it has more items than this. */
const LONG = 32;
/** How many different items are tried as the one to repeat. */
const REPEATED = 3;

function onLongList(moves: (site: Site, items: readonly Recipe[], sites: readonly Site[]) => Iterable<Move>): Pass {
  return (site, sites) => {
    const items = partsOf(site.recipe);
    return site.kind.span && items.length > LONG ? moves(site, items, sites) : [];
  };
}

/** 100,000 items to the first 65,537, by bisection. A chain also loses all the calls of one operation. */
export const trimList: Pass = onLongList(function* (site, items, sites) {
  yield slope(items.length, (length) => [[site, items.slice(0, Number(length))]]);
  for (const calls of byLabel(itemsOf(site, sites)).slice(0, NEIGHBOURS)) yield calls.map(remove);
});

/** `"éa中aé中a…"` to `"中中中…"`: a list that has to add up to something becomes a shorter run of an item that adds much. */
export const repeatOneItem: Pass = onLongList(function* (site, items, sites) {
  // Where only the length matters, this makes every later candidate small.
  const { item, of } = site.kind.span as Span;
  if (of === undefined) yield [[site, Array(items.length).fill(item.simplest.recipe)]];
  const distinct = new Map(itemsOf(site, sites).map((one) => [recipeKey(one.recipe), one]));
  if (distinct.size === 1) return;
  const ranked = [...distinct.values()]
    .map(({ recipe, order, end }) => ({ recipe, ranks: complexity(sites.slice(order, end)) }))
    .sort((a, b) => compareComplexity(b.ranks, a.ranks));
  for (const { recipe } of ranked.slice(0, REPEATED)) yield [[site, Array(items.length - 1).fill(recipe)]];
});

/**
 * `set(83, "x"), set(-5, "yz"), …` to `set(0, ""), set(1, ""), …`. A column is the same part of every item. It becomes
 * the simplest value throughout, or the simplest values that all differ, or else the simplest but for one stretch.
 */
export const simplifyColumns: Pass = onLongList(function* (site, _, sites) {
  const toSimplest = (cell: Site): Edit => [cell, cell.kind.simplest.recipe];
  const unfinished = (column: readonly Site[]): Site[] =>
    column.filter(({ kind, recipe }) => !sameRecipe(recipe, kind.simplest.recipe));
  const columns = groupSites(sites.slice(site.order + 1, site.end), columnOf).filter(({ length }) => length > LONG);
  for (const column of columns) yield column.map(toSimplest);
  for (const column of columns) {
    const distinct = firstListed(column[0].kind.listing, column.length);
    if (distinct.length === column.length) yield column.map((cell, row) => [cell, distinct[row].recipe]);
  }
  for (const cells of columns.map(unfinished).filter(({ length }) => length > LONG)) {
    yield slope(cells.length, (kept) => cells.slice(0, cells.length - Number(kept)).map(toSimplest));
    yield slope(cells.length, (kept) => cells.slice(Number(kept)).map(toSimplest));
  }
});

function columnOf({ kind, parent, index }: Site): string {
  return parent?.kind.span ? kind.family : `${kind.family} at ${index} in ${parent?.kind.family}`;
}
