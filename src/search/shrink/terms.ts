// Passes that replace and swap whole terms.
import type { Kind } from '../../shape/kind.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf, type Recipe, sameRecipe } from '../../shape/recipe.js';
import { type Edit, rewrite, type Site, sitesOf } from '../../shape/sites.js';
import { isOpaque } from './order.js';
import { type Move, NEIGHBOURS, type Pass, peersAfter, slope, subtermsOf, twinsOf } from './pass.js';

/** `{ tags: ["x", "y"], n: 7 }` to `{ tags: [], n: 7 }`. */
export const toSimplest: Pass = function* (site) {
  if (site.end > site.order + 1) yield [[site, site.kind.simplest.recipe]];
};

/** `Not(And(p, Not(q)))` to `Not(q)`. All subterms are tried in a small term, and ever fewer in a large one. */
export const toSubterm: Pass = function* (site, sites) {
  const tried = subtermsOf(site, sites).filter((_, index) => index < NEIGHBOURS || (index & (index - 1)) === 0);
  for (const { recipe } of tried.reverse()) yield [[site, recipe]];
};

/** What the kind itself suggests: `Or(p, q)` to `And(p, q)`, `40.137` to `40.1`, `"\t\t"` to `"  "`. */
export const toSuggested: Pass = function* (site, sites) {
  const suggested = [...(site.kind.simpler?.(site.recipe) ?? [])];
  const twins = suggested.length > 0 ? twinsOf(site, sites) : [];
  for (const others of twins.length > 0 ? [twins, []] : [[]]) {
    for (const recipe of suggested) yield [site, ...others].map((one) => [one, recipe]);
  }
};

/** `{ a: x }` to `[x]`: a subterm gets the simplest wrapping that there is for it. */
export const rewrap: Pass = function* (site, sites) {
  const kept = subtermsOf(site, sites).slice(0, 2);
  if (kept.length === 0) return;
  for (const [whole, hole] of wrappingsOf(site.kind)) {
    for (const { recipe } of kept) yield [[site, rewrite(whole, [[hole, recipe]])]];
  }
};

const knownWrappings = new WeakMap<Kind, Site[][]>();

/** The two simplest terms of a kind that have a subterm, each with that subterm. */
function wrappingsOf(kind: Kind): Site[][] {
  const wrappings =
    knownWrappings.get(kind) ??
    firstListed(kind.listing, 2 * NEIGHBOURS)
      .map(({ recipe }) => sitesOf(kind, recipe))
      .flatMap((all) => subtermsOf(all[0], all).map((hole) => [all[0], hole]))
      .slice(0, 2);
  knownWrappings.set(kind, wrappings);
  return wrappings;
}

/** `Node(Node(Leaf, Leaf), Leaf)` to `Node(Leaf, Node(Leaf, Leaf))`: the simpler of two terms comes first. */
export const swapTerms: Pass = function* (site, sites) {
  for (const other of peersAfter(site, sites)) {
    if (sameRecipe(other.recipe, site.recipe)) continue;
    yield [
      [site, other.recipe],
      [other, site.recipe],
    ];
  }
};

/** `[[x]], [[y]]` to `[x], [y]`, or `"abc", "abc"` to `"c", "c"`: two terms that must stay alike lose the same part. */
export const shrinkInStep: Pass = function* (site, sites) {
  const smaller = (term: Site): Recipe[] => {
    const items = term.kind.span ? partsOf(term.recipe) : [];
    const halves = items.length > 2 ? [items.slice(0, items.length >> 1), items.slice(items.length >> 1)] : [];
    return [...halves, ...subtermsOf(term, sites).map(({ recipe }) => recipe)].slice(0, 2);
  };
  const own = smaller(site);
  for (const other of own.length > 0 ? peersAfter(site, sites) : []) {
    for (const [nth, theirs] of smaller(other).slice(0, own.length).entries()) {
      yield [
        [site, own[nth]],
        [other, theirs],
      ];
    }
  }
};

/** `[200, [7, 7]]` to `[3, [7]]`, for a kind that does not describe its recipes. Its `fit` keeps them valid. */
export const editJson: Pass = function* (site) {
  if (!isOpaque(site)) return;
  for (const { recipe } of firstListed(site.kind.listing, NEIGHBOURS)) yield [[site, recipe]];
  yield* movesWithin(site.recipe, (recipe) => [[site, recipe]]);
};

function* movesWithin(json: Recipe, put: (recipe: Recipe) => Edit[]): Generator<Move> {
  if (typeof json === 'number') {
    yield slope(Math.ceil(Math.abs(json)), (size) => put(Number(json < 0 ? -size : size)));
    yield put(Math.abs(json));
    return;
  }
  yield slope(json.length, (length) => put(json.slice(0, Number(length))));
  for (let index = 0; index < json.length; index++) {
    yield put(typeof json === 'string' ? json.slice(0, index) + json.slice(index + 1) : json.toSpliced(index, 1));
    if (typeof json === 'object') yield* movesWithin(json[index], (part) => put(json.with(index, part)));
  }
}
