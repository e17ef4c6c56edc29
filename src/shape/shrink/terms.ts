// Passes that replace, move and swap whole terms.
import { firstListed } from '../listing.js';
import { type Recipe, recipeKey, sameRecipe } from '../recipe.js';
import { contains, type Edit, rewrite, type Site, sitesOf } from '../sites.js';
import type { Pass, Shrinking } from './attempt.js';

/** How many other sites one site is tried against. */
export const NEIGHBOURS = 24;

export const toSimplest: Pass = function* (state, site) {
  const { recipe } = site.kind.simplest;
  return site.end > site.order + 1 && !sameRecipe(recipe, site.recipe) && (yield* state.replace([site], [recipe]));
};

/** A term becomes one of its own subterms: all are tried in a small term, and ever more sparsely in a large one. */
export const toSubterm: Pass = function* (state, site) {
  const within = state.sites.slice(site.order + 1, site.end).filter(({ kind }) => kind.family === site.kind.family);
  const far = within.filter((_, index) => index >= NEIGHBOURS && (index & (index - 1)) === 0).reverse();
  const recipes = [...far, ...within.slice(0, NEIGHBOURS).reverse()].map(({ recipe }) => recipe);
  return yield* state.replace([site], recipes);
};

/** The same for subterms of another family that fit the whole as they are, such as those of a filtered tree. */
export const toFittingSubterm: Pass = function* (state, site) {
  const { kind } = site;
  const within = kind.recursive ? state.sites.slice(site.order + 1, site.end) : [];
  const others = within.filter((other) => other.kind.recursive && other.kind.family !== kind.family);
  const recipes = others.slice(0, NEIGHBOURS).map(({ recipe }) => recipe);
  return yield* state.replace(
    [site],
    recipes.filter((recipe) => sameRecipe(kind.fit(recipe), recipe)),
  );
};

/** What the kind itself suggests, such as another constructor. */
export const toSuggested: Pass = function* (state, site) {
  return yield* state.replace([site], site.kind.simpler(site.recipe));
};

/** The same for a whole list, which can spare a long one the work on each item. */
export const toSuggestedList: Pass = function* (state, site) {
  return site.kind.span !== undefined && (yield* toSuggested(state, site));
};

/** A term keeps one subterm and gets the simplest wrapping that there is for it: `{ a: x }` becomes `[x]`. */
export const rewrap: Pass = function* (state, site) {
  const { kind } = site;
  const isSubterm = (other: Site): boolean => other.kind.family === kind.family;
  const kept = state.sites.slice(site.order + 1, Math.min(site.end, site.order + NEIGHBOURS)).filter(isSubterm);
  if (kept.length === 0) return false;
  const wrappings = firstListed(kind.listing, 2 * NEIGHBOURS).flatMap(({ recipe }) => {
    const [whole, ...inside] = sitesOf(kind, recipe);
    const hole = inside.find(isSubterm);
    return hole ? [(subterm: Site): Recipe => rewrite(whole, [[hole, subterm.recipe]])] : [];
  });
  return yield* state.replace(
    [site],
    wrappings.slice(0, 2).flatMap((wrap) => kept.slice(0, 2).map(wrap)),
  );
};

/** The sites with the same term as this one, if it is the first of them. */
export function twinsOf(state: Shrinking, site: Site): Site[] {
  const isTwin = (other: Site): boolean =>
    (other.kind.family === site.kind.family || typeof site.recipe === 'number') &&
    sameRecipe(other.recipe, site.recipe);
  const first = state.sites.findIndex(isTwin);
  state.spend((first === site.order ? state.sites.length : first) >> 3);
  return first === site.order ? state.sites.filter(isTwin) : [];
}

/** Equal terms often have to stay equal, so they get each simplification together. */
export const simplifyTwins: Pass = function* (state, site) {
  const twins = twinsOf(state, site);
  if (twins.length < 2) return false;
  const own = new Map<string, Recipe>();
  for (const { kind, recipe } of state.sites.slice(site.order + 1, Math.min(site.end, site.order + NEIGHBOURS))) {
    if (kind.family === site.kind.family) own.set(recipeKey(recipe), recipe);
  }
  const items = site.kind.span ? (site.recipe as readonly Recipe[]) : [];
  const halves = items.length > 2 ? [items.slice(items.length >> 1), items.slice(0, items.length >> 1)] : [];
  const shorter = items.slice(0, NEIGHBOURS).map((_, index) => items.toSpliced(index, 1));
  return (
    (yield* state.replace(twins, [site.kind.simplest.recipe, ...own.values(), ...halves, ...shorter])) ||
    (yield* state.replace(twins, site.kind.simpler(site.recipe)))
  );
};

/** The next sites of this one's family, outside it. */
export function peersAfter(state: Shrinking, site: Site): Site[] {
  const peers = [];
  const end = Math.min(state.sites.length, site.end + 40 * NEIGHBOURS);
  for (let order = site.end; order < end && peers.length < NEIGHBOURS; order++) {
    if (state.sites[order].kind.family === site.kind.family) peers.push(state.sites[order]);
  }
  return peers;
}

export const swapTerms: Pass = function* (state, site) {
  const others = peersAfter(state, site).filter((other) => !sameRecipe(other.recipe, site.recipe));
  return yield* state.first(
    others.map((other): Edit[] => [
      [site, other.recipe],
      [other, site.recipe],
    ]),
  );
};

/** Two terms that must stay alike, such as the sides of a comparison, each lose their outermost level. */
export const toSubtermsTogether: Pass = function* (state, site) {
  const inside = (outer: Site): Site[] =>
    state.sites
      .slice(outer.order + 1, Math.min(outer.end, outer.order + NEIGHBOURS))
      .filter(({ kind }) => kind.family === site.kind.family);
  const own = inside(site).slice(0, 2);
  const pairsWith = (other: Site): Edit[][] =>
    inside(other)
      .slice(0, own.length)
      .map((theirs, nth) => [
        [site, own[nth].recipe],
        [other, theirs.recipe],
      ]);
  return own.length > 0 && (yield* state.first(peersAfter(state, site).flatMap(pairsWith)));
};

/** Two terms that only fail in step, such as a pair of flags or of operations, both become simpler. */
export const simplifyPairs: Pass = function* (state, site) {
  const isLeaf = ({ kind, recipe }: Site): boolean => kind.scale(recipe) !== undefined;
  const others = state.sites.slice(site.end, site.end + NEIGHBOURS).filter((other) => !contains(site, other));
  if (isLeaf(site) || site.kind.weight === 0) return false;
  const own = [...site.kind.simpler(site.recipe)].slice(0, 3);
  return yield* state.first(
    others
      .filter((other) => !isLeaf(other) && other.kind.weight > 0)
      .flatMap((other) =>
        own.map((recipe): Edit[] => [
          [site, recipe],
          [other, other.kind.simplest.recipe],
        ]),
      ),
  );
};
