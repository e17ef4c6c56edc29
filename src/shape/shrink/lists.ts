// Passes over sequences: arrays, strings, entries, the steps of a chain.
import { partsOf, recipeKey, sameRecipe } from '../recipe.js';
import { childrenOf, compareComplexity, complexity, type Edit, type Site } from '../sites.js';
import { moveTo, type Pass, type Scaled, type Shrinking, scaledAmong } from './attempt.js';
import { NEIGHBOURS, peersAfter } from './terms.js';

function itemsOf(state: Shrinking, site: Site): Site[] {
  return site.kind.span ? childrenOf(state.sites, site) : [];
}

const remove = (item: Site): Edit => [item, undefined];

/** Runs of items, from halves down to single ones and from the end. A run equal to the one after it is no new idea. */
function* runsOf(items: readonly Site[]): Generator<Site[]> {
  for (let length = Math.ceil(items.length / 2); length > 0; length = length === 3 ? 2 : length >> 1) {
    for (let end = items.length; end >= length; end -= length <= 2 ? 1 : length) {
      const run = items.slice(end - length, end);
      const repeats = run.every(
        (item, at) => end + at < items.length && sameRecipe(item.recipe, items[end + at].recipe),
      );
      if (!repeats) yield run;
    }
  }
}

function* editRuns(items: readonly Site[], edit: (run: Site[]) => Edit[][]): Generator<Edit[]> {
  for (const run of runsOf(items)) yield* edit(run);
}

/** The numbers that may give a sequence's length: those just before it, as the head of a `flatMap` is. */
function lengthsOf(state: Shrinking, site: Site): Scaled[] {
  const length = BigInt(partsOf(site.recipe).length);
  const before = state.sites.slice(Math.max(0, site.order - NEIGHBOURS), site.order);
  return scaledAmong(before).filter(({ position }) => position === length);
}

export const deleteRuns: Pass = function* (state, site) {
  const items = itemsOf(state, site);
  const spare = items.length - (site.kind.span?.min ?? 0);
  if (spare > 0) {
    return yield* state.first(editRuns(items, (run) => (run.length <= spare ? [run.map(remove)] : [])));
  }
  const lengths = items.length > 0 ? lengthsOf(state, site) : [];
  const shorten = (run: Site[]): Edit[][] =>
    lengths.map((length) => [...run.map(remove), moveTo(length, length.position - BigInt(run.length))]);
  return lengths.length > 0 && (yield* state.first(editRuns(items, shorten)));
};

/** Whole runs of a long list become the simplest item at once. */
export const flattenRuns: Pass = function* (state, site) {
  const items = itemsOf(state, site).filter(({ kind, recipe }) => !sameRecipe(kind.simplest.recipe, recipe));
  const flatten = (run: Site[]): Edit[][] =>
    run.length > 2 ? [run.map((item) => [item, item.kind.simplest.recipe])] : [];
  return items.length > 4 && (yield* state.first([...flatten(items), ...editRuns(items, flatten)]));
};

/** A long list that has to add up to something becomes a shorter run of the item that adds most. */
export const repeatOneItem: Pass = function* (state, site) {
  const items = site.kind.span ? partsOf(site.recipe) : [];
  if (items.length <= NEIGHBOURS) return false;
  const distinct = [...new Map(items.map((item) => [recipeKey(item), item])).values()].slice(0, NEIGHBOURS);
  const runs = distinct.flatMap((item) =>
    [items.length >> 1, items.length - 1].map((count) => Array(count).fill(item)),
  );
  return yield* state.replace([site], runs);
};

/** An item goes, and something that depended on it changes along with it. */
export const deleteWithOthers: Pass = function* (state, site) {
  const items = itemsOf(state, site).slice(0, NEIGHBOURS);
  if (items.length === 0) return false;
  const numbers = scaledAmong(state.sites.slice(0, 40 * NEIGHBOURS)).filter(({ position }) => position !== 0n);
  const lower = (number: Scaled): Edit => moveTo(number, number.position + (number.position > 0n ? -1n : 1n));
  const lists = state.sites.filter((other) => other !== site && other.kind.span).slice(0, NEIGHBOURS);
  function* options(): Generator<Edit[]> {
    for (const [index, item] of items.entries()) {
      const indexes = numbers.filter(({ position }) => position > index && position <= partsOf(site.recipe).length);
      yield [...indexes.map(lower), remove(item)];
      for (const number of numbers.slice(0, NEIGHBOURS / 2)) yield [lower(number), remove(item)];
      const after = numbers.filter((number) => number.site.order >= item.end);
      yield [...after.map(lower), remove(item)];
      for (const later of items.slice(index + 1)) yield [remove(item), remove(later)];
      for (const list of lists) {
        const others = childrenOf(state.sites, list);
        for (const other of others.length <= 3 ? others : others.slice(index, index + 1))
          yield [remove(item), remove(other)];
      }
    }
  }
  return yield* state.first(options());
};

/** Two lists become one, or hand over an item. Shorter lists come first in the order, so items move towards the end. */
export const moveItems: Pass = function* (state, site) {
  const items = partsOf(site.recipe);
  if (!site.kind.span || items.length === 0) return false;
  function* options(): Generator<Edit[]> {
    for (const other of peersAfter(state, site)) {
      const theirs = partsOf(other.recipe);
      const joined: Edit = [other, [...items, ...theirs]];
      // The emptied list goes too, if it is an item of a list, or the only thing in one.
      for (let holder: Site | undefined = site; holder && holder.end <= other.order; holder = holder.parent) {
        if (holder.parent?.kind.span) yield [remove(holder), joined];
      }
      yield [[site, []], joined];
      for (const [index, item] of items.slice(0, NEIGHBOURS).entries()) {
        yield [
          [site, items.toSpliced(index, 1)],
          [other, [item, ...theirs]],
        ];
      }
    }
  }
  return yield* state.first(options());
};

/** Sorts a list, simplest first, or moves one item to an earlier or later place. */
export const reorderItems: Pass = function* (state, site) {
  const items = itemsOf(state, site);
  if (items.length < 2) return false;
  const ranked = items.map(({ recipe, order, end }) => ({ recipe, ranks: complexity(state.sites.slice(order, end)) }));
  const sorted = ranked.sort((a, b) => compareComplexity(a.ranks, b.ranks)).map(({ recipe }) => recipe);
  const recipes = partsOf(site.recipe);
  const moved = (from: number, to: number): typeof recipes =>
    recipes.toSpliced(from, 1).toSpliced(to, 0, recipes[from]);
  const moves = recipes.length > 10 ? [] : recipes.flatMap((_, from) => recipes.map((_, to) => moved(from, to)));
  return yield* state.replace([site], [sorted, recipes.toReversed(), ...moves]);
};
