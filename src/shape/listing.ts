// Listing values smallest first. A listing counts the recipes of each size and can make the nth of them directly, so
// nothing is stored and a type with 50 constructors or 30 fields costs only its counts.
import type { Recipe } from './recipe.js';

export interface Listing {
  /** No recipe is larger than this. */
  readonly largest: number;
  count(size: number): number;
  at(size: number, index: number): Recipe;
  /** How many values there are in all. Infinity if that is not known within `depth` deferred listings. */
  total(depth: number): number;
}

/** A listing with no known end is followed for this many sizes from its first value, if it has one by the other. */
const LARGEST_OPEN_SIZE = 64;
const LARGEST_FIRST_SIZE = 400;
const SINGLES = 6;

/** In a row of plain values the first few each have a size of their own; after them each size holds twice the last. */
function firstOfSize(size: number): number {
  return size <= SINGLES ? size : SINGLES - 2 + 2 ** (size - SINGLES + 1);
}

export function sizeAtIndex(index: number): number {
  let size = 0;
  while (firstOfSize(size + 1) <= index) size++;
  return size;
}

/** `length` plain values, simplest first, out of a `total` that may be greater. */
export function row(length: number, nth: (index: number) => Recipe, total = length): Listing {
  return {
    largest: sizeAtIndex(length - 1),
    count: (size) => Math.max(0, Math.min(length, firstOfSize(size + 1)) - firstOfSize(size)),
    at: (size, index) => nth(firstOfSize(size) + index),
    total: () => total,
  };
}

export function only(recipe: Recipe): Listing {
  return row(1, () => recipe);
}

export function mapListing(listing: Listing, change: (recipe: Recipe) => Recipe): Listing {
  return { ...listing, at: (size, index) => change(listing.at(size, index)) };
}

/** The same recipes, each `cost` larger. */
export function pay(cost: number, listing: Listing): Listing {
  return {
    largest: listing.largest + cost,
    count: (size) => (size < cost ? 0 : listing.count(size - cost)),
    at: (size, index) => listing.at(size - cost, index),
    total: listing.total,
  };
}

/** A listing made only when asked for. */
export function later(make: () => Listing): Listing {
  let made: Listing | undefined;
  const listing = (): Listing => (made ??= make());
  return {
    largest: Infinity,
    count: (size) => listing().count(size),
    at: (size, index) => listing().at(size, index),
    total: (depth) => listing().total(depth),
  };
}

/** A listing that may contain itself. It costs one, so that recursion through it reaches ever smaller sizes. */
export function deferred(make: () => Listing): Listing {
  const listing = later(make);
  return pay(1, { ...listing, total: (depth) => (depth > 0 ? listing.total(depth - 1) : Infinity) });
}

/** The recipes of each option in turn, within each size. */
export function sum(options: readonly Listing[]): Listing {
  return {
    largest: options.reduce((largest, option) => Math.max(largest, option.largest), 0),
    count: remember((size) => options.reduce((count, option) => count + option.count(size), 0)),
    at(size, index) {
      let rest = index;
      for (const option of options) {
        const count = option.count(size);
        if (rest < count) return option.at(size, rest);
        rest -= count;
      }
      throw new RangeError(`No recipe ${index} of size ${size}`);
    },
    total: remember((depth) =>
      options.reduce((total, option) => (total === Infinity ? total : total + option.total(depth)), 0),
    ),
  };
}

/** Every list made of one list from `front` followed by one from `back`. */
export function join(front: Listing, back: Listing): Listing {
  // For each size, the ways to share it between the two that give any recipes.
  const shares = remember((size) => {
    const found = [];
    for (let own = Math.max(0, size - back.largest); own <= Math.min(size, front.largest); own++) {
      const fronts = front.count(own);
      const backs = fronts && back.count(size - own);
      if (backs) found.push({ own, backs, count: fronts * backs });
    }
    return found;
  });
  return {
    largest: front.largest + back.largest,
    count: remember((size) => shares(size).reduce((total, { count }) => total + count, 0)),
    at(size, index) {
      let rest = index;
      for (const { own, backs, count } of shares(size)) {
        if (rest < count) {
          const first = front.at(own, Math.floor(rest / backs)) as readonly Recipe[];
          return first.concat(back.at(size - own, rest % backs) as readonly Recipe[]);
        }
        rest -= count;
      }
      throw new RangeError(`No recipe ${index} of size ${size}`);
    },
    total: remember((depth) => {
      const backs = back.total(depth);
      const fronts = backs && front.total(depth);
      return fronts && fronts * backs;
    }),
  };
}

/** Every list with one recipe from each of `parts`. */
export function product(parts: readonly Listing[]): Listing {
  if (parts.length <= 1) return parts.length === 0 ? only([]) : mapListing(parts[0], (recipe) => [recipe]);
  const half = parts.length >> 1;
  return join(product(parts.slice(0, half)), product(parts.slice(half)));
}

/** Every list of `min` to `max` items. Each item past `min` costs one. */
export function lists(item: Listing, min: number, max: number): Listing {
  const exactly: (length: number) => Listing = remember((length) =>
    length <= 1 ? product(Array(length).fill(item)) : join(exactly(length >> 1), exactly(length - (length >> 1))),
  );
  const upTo = (extra: number): Listing =>
    sum(Array.from({ length: Math.min(extra, max - min) + 1 }, (_, cost) => pay(cost, exactly(min + cost))));
  const ofSize = remember(upTo);
  return {
    largest: max === 0 ? 0 : max - min + (item.largest && max * item.largest),
    count: (size) => ofSize(size).count(size),
    at: (size, index) => ofSize(size).at(size, index),
    total: (depth) => (max - min > LARGEST_OPEN_SIZE ? Infinity : upTo(max - min).total(depth)),
  };
}

export interface Listed {
  readonly recipe: Recipe;
  readonly size: number;
}

/** How many values a listing has, or Infinity. */
export function totalOf(listing: Listing): number {
  return listing.total(4);
}

/** The recipes, smallest first. */
export function* walk(listing: Listing): Generator<Listed, void> {
  let left = totalOf(listing);
  let largest = left === Infinity ? Math.min(listing.largest, LARGEST_FIRST_SIZE) : listing.largest;
  for (let size = 0; size <= largest && left > 0; size++) {
    const count = listing.count(size);
    if (count > 0 && left === Infinity) largest = Math.min(largest, size + LARGEST_OPEN_SIZE);
    for (let index = 0; index < count; index++) yield { recipe: listing.at(size, index), size };
    left -= count;
  }
}

/** The first recipes are asked for in case after case, so up to this many are kept. */
const MOST_KEPT = 512;
const firsts = new WeakMap<Listing, { readonly asked: number; readonly found: readonly Listed[] }>();

export function firstListed(listing: Listing, count: number): Listed[] {
  if (count <= 0 || count > MOST_KEPT) return walkTo(listing, count);
  let known = firsts.get(listing);
  if (!known || known.asked < count) {
    // A search tells some recipes apart by identity, so that must not depend on what other laws have asked for.
    const earlier = known?.found ?? [];
    known = { asked: count, found: earlier.concat(walkTo(listing, count).slice(earlier.length)) };
    firsts.set(listing, known);
  }
  return known.found.slice(0, count);
}

function walkTo(listing: Listing, count: number): Listed[] {
  const found: Listed[] = [];
  if (count > 0) for (const listed of walk(listing)) if (found.push(listed) >= count) break;
  return found;
}

function remember<T>(compute: (key: number) => T): (key: number) => T {
  const known: T[] = [];
  return (key) => (known[key] ??= compute(key));
}
