// Passes that take items out of lists.
import { partsOf, sameRecipe } from '../../shape/recipe.js';
import type { Edit } from '../../shape/sites.js';
import { itemsOf, moveTo, NEIGHBOURS, type Pass, remove, type Scaled, scaledAmong } from './pass.js';

/** `[a, b, c, d]` to `[c]`. A long list keeps one of a few equal pieces. */
export const keepOneItem: Pass = function* (site) {
  const items = site.kind.span ? partsOf(site.recipe) : [];
  const length = Math.ceil(items.length / (4 * NEIGHBOURS));
  for (let start = 0; start < items.length; start += length) yield [[site, items.slice(start, start + length)]];
};

/** The bounds of runs within so many items: from halves down to single ones, and from the end. */
function* runsWithin(count: number): Generator<[start: number, end: number]> {
  for (let length = Math.ceil(count / 2); length > 0; length = length === 3 ? 2 : length >> 1) {
    for (let end = count; end >= length; end -= length <= 2 ? 1 : length) yield [end - length, end];
  }
}

/** `[a, b, c, d, e]` to `[a, b, e]`. Where a number before it sets the length, as in a `flatMap`, that falls too. */
export const deleteRuns: Pass = function* (site, sites) {
  const items = itemsOf(site, sites);
  if (items.length === 0) return;
  const spare = items.length - (site.kind.span?.min ?? 0);
  const before = spare > 0 ? [] : scaledAmong(sites.slice(Math.max(0, site.order - NEIGHBOURS), site.order));
  const lengths = before.filter(({ position }) => position === BigInt(items.length));
  for (const [start, end] of runsWithin(items.length)) {
    const run = items.slice(start, end);
    // To delete this run would give the same list as to delete the one after it.
    if (run.every(({ recipe }, at) => end + at < items.length && sameRecipe(recipe, items[end + at].recipe))) continue;
    if (run.length <= spare) yield run.map(remove);
    for (const length of lengths) yield [...run.map(remove), moveTo(length, length.position - BigInt(run.length))];
  }
};

/** `[a, b, c], 2` to `[b, c], 1`: an item goes, with a number that counts it or with another item that it pairs with. */
export const deleteWithOthers: Pass = function* (site, sites) {
  const items = itemsOf(site, sites).slice(0, NEIGHBOURS);
  if (items.length === 0) return;
  const near = sites.slice(0, 40 * NEIGHBOURS);
  const numbers = scaledAmong(near).filter(({ position }) => position !== 0n);
  const lower = (number: Scaled): Edit => moveTo(number, number.position + (number.position > 0n ? -1n : 1n));
  const lists = near.filter((other) => other !== site && other.kind.span).slice(0, NEIGHBOURS);
  for (const [index, item] of items.entries()) {
    const indexes = numbers.filter(({ position }) => position > index && position <= partsOf(site.recipe).length);
    yield [...indexes.map(lower), remove(item)];
    for (const number of numbers.slice(0, NEIGHBOURS / 2)) yield [lower(number), remove(item)];
    yield [...numbers.filter((number) => number.site.order >= item.end).map(lower), remove(item)];
    for (const later of items.slice(index + 1)) yield [remove(item), remove(later)];
    for (const others of lists.map((list) => itemsOf(list, sites))) {
      for (const other of others.length <= 3 ? others : others.slice(index, index + 1)) {
        yield [remove(item), remove(other)];
      }
    }
  }
};
