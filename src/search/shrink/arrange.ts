// Passes that move items, within a list and from one list to another.
import { TupleKind } from '../../shape/kinds/product.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import { contains, type Edit, rewrite, type Site, sitesOf } from '../../shape/sites.js';
import { compareComplexity, complexity } from './order.js';
import { byLabel, itemsOf, NEIGHBOURS, type Pass, remove } from './pass.js';

/** A list that can take more items, and the edit that gives it them. */
interface Target {
  readonly list: Site;
  /** The site of the recipe that the edit replaces. */
  readonly place: Site;
  edit(items: readonly Recipe[]): Edit;
}

/**
 * `add(add(make([1]), 2), 3)` to `make([1, 2, 3])`, and `[[1], [2]]` to `[[1, 2]]`: items go, and what they held joins
 * some list of such things. All the calls of one operation are tried together, and then each item alone.
 */
export const gatherItems: Pass = function* (site, sites) {
  const items = itemsOf(site, sites).filter((item) => item.end > item.order + 1);
  if (items.length === 0) return;
  const groups = [...byLabel(items).filter((calls) => calls.length > 1), ...items.map((item) => [item])];
  const near = sites.slice(Math.max(0, site.order - 40 * NEIGHBOURS), site.end + 40 * NEIGHBOURS);
  const lists = near.filter((other) => other.kind.span && !contains(other, site));
  const present = lists.map(asItIs);
  const constructors = near.filter((other) => other.parent === site.parent && other.order < site.order);
  for (const group of groups.slice(0, 2 * NEIGHBOURS)) {
    const [first] = group;
    const outside = present.filter(({ list }) => !group.some((item) => contains(item, list))).slice(0, NEIGHBOURS);
    const possible = [...constructors, ...(group.length > 1 ? group.slice(-1) : [])].flatMap(listsInstead);
    for (const { list, place, edit } of [...outside, ...possible]) {
      const cargo = group.flatMap((item) => outermost(list.kind.span?.item.resolve().family, item, sites));
      const own = partsOf(list.recipe);
      const all = place.order < first.order ? [...own, ...cargo] : [...cargo, ...own];
      if (cargo.length > 0) yield [...group.map(remove), edit(all)];
    }
  }
};

/**
 * `deleteAll(set(delete(make([a, b]), a), a), [b])` to `deleteAll(make([a, b, c]), [a, b])`. Calls that use a key again
 * cannot be gathered. So all go but the last that takes a list, and both lists are filled afresh to make up for them.
 */
export const refillLists: Pass = function* (site, sites) {
  const calls = site.kind.span?.of === 'calls' ? itemsOf(site, sites) : [];
  if (calls.length < 3 || !site.parent) return;
  const listIn = (outer: Site): Site | undefined => sites.slice(outer.order, outer.end).find(({ kind }) => kind.span);
  const start = sites[site.parent.order + 1];
  const own = listIn(start);
  const [first] = own ? [asItIs(own)] : listsInstead(start);
  const kept = calls.findLast(listIn);
  const second = kept && listIn(kept);
  if (!first || !second) return;
  const dropped = calls.slice(0, -1).filter((call) => call !== kept);
  const shares = [4, 3, 2, 1];
  for (const share of shares) {
    const length = partsOf(first.list.recipe).length + Math.ceil((dropped.length * share) / 4);
    for (const taken of shares.map((part) => Math.min(length, 1 + ((length * part) >> 2)))) {
      yield [...dropped.map(remove), first.edit(distinct(first.list, length)), [second, distinct(second, taken)]];
    }
  }
};

/** The simplest items for a list that differ in their first part, as keys do. */
function distinct({ kind: { span } }: Site, count: number): Recipe[] {
  const parts = span ? sitesOf(span.item, span.item.simplest.recipe) : [];
  const key = parts.find(({ kind }) => !(kind instanceof TupleKind));
  return key ? firstListed(key.kind.listing, count).map(({ recipe }) => rewrite(parts[0], [[key, recipe]])) : [];
}

const asItIs = (list: Site): Target => ({ list, place: list, edit: (items) => [list, items] });

/** The empty lists that there would be at a site if it made another choice, such as `addAll([])` for `add(x)`. */
function listsInstead(place: Site): Target[] {
  const others = new Map<Recipe, Recipe>();
  for (const other of place.kind.simpler?.(place.recipe) ?? []) {
    if (!others.has(partsOf(other)[0])) others.set(partsOf(other)[0], other);
  }
  return [...others.values()].slice(0, NEIGHBOURS).flatMap((other) => {
    const [whole, ...inside] = sitesOf(place.kind, other);
    const lists = inside.filter(({ kind }) => kind.span).slice(0, 1);
    return lists.map((list): Target => ({ list, place, edit: (all) => [place, rewrite(whole, [[list, all]])] }));
  });
}

/** The recipes of one family within a site, less those inside another. */
function outermost(family: string | undefined, within: Site, sites: readonly Site[]): Recipe[] {
  const found: Recipe[] = [];
  for (let order = within.order + 1; order < within.end; ) {
    const { kind, recipe, end } = sites[order];
    if (kind.family === family) found.push(recipe);
    order = kind.family === family ? end : order + 1;
  }
  return found;
}

/** `[2, 0, 1]` to `[0, 1, 2]`. In a short list, one item may also move to any other place. */
export const sortItems: Pass = function* (site, sites) {
  const items = itemsOf(site, sites);
  if (items.length < 2) return;
  const ranked = items.map(({ recipe, order, end }) => ({ recipe, ranks: complexity(sites.slice(order, end)) }));
  yield [[site, ranked.sort((a, b) => compareComplexity(a.ranks, b.ranks)).map(({ recipe }) => recipe)]];
  const recipes = partsOf(site.recipe);
  yield [[site, recipes.toReversed()]];
  for (const [from, item] of recipes.length > 10 ? [] : recipes.entries()) {
    for (const to of recipes.keys()) yield [[site, recipes.toSpliced(from, 1).toSpliced(to, 0, item)]];
  }
};
