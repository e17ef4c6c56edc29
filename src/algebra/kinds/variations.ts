// Changes to a recipe that some equality is likely to overlook.
import { clamp, type Kind } from '../../shape/kind.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import { type Edit, rewrite, type Site, sitesOf } from '../../shape/sites.js';
import type { Source } from '../../shape/source.js';

type Variation = (sites: readonly Site[], source: Source) => Edit[];

const FACTORS = [2, 3, -1, 10];
/** The lengths of common cycles. */
const PERIODS = [1, 7, 10, 12, 24, 60, 100, 256, 360, 1000, 65_536, 2 ** 32];

const MOST_EDGES = 32;
const MOST_STEPS = 32;
/** A fast-check arbitrary offers thousands, and works each out from the start. */
const MOST_SIMPLER = 6;

function firstOf(recipes: Iterable<Recipe>, count: number): Recipe[] {
  const found: Recipe[] = [];
  for (const recipe of recipes) if (found.push(recipe) === count) break;
  return found;
}

export function shuffled<T>(items: readonly T[], source: Source): T[] {
  const result: T[] = [];
  for (const item of items) result.splice(source.below(result.length + 1), 0, item);
  return result;
}

/** One of the sites or, as often, all of them. */
function someOf(sites: readonly Site[], source: Source): readonly Site[] {
  return sites.length > 1 && source.oneIn(2) ? [source.pick(sites)] : sites;
}

function isCharacter({ kind }: Site): boolean {
  return kind.family === 'character';
}

function changeNumbers(sites: readonly Site[], source: Source, times: number, plus: number): Edit[] {
  const numbers = sites.filter((site) => !isCharacter(site) && site.kind.axes(site.recipe).length > 0);
  return someOf(numbers, source).flatMap((site): Edit[] => {
    if (typeof site.recipe === 'number') return [[site, site.recipe * times + plus]];
    const axis = site.kind.scale(site.recipe);
    return axis ? [[site, axis.at(clamp(axis.position * BigInt(times) + BigInt(plus), axis.min, axis.max))]] : [];
  });
}

function changeList(sites: readonly Site[], source: Source, change: (items: Recipe[], item: Kind) => Recipe): Edit[] {
  const lists = sites.flatMap((site) => (site.kind.span ? [{ site, item: site.kind.span.item }] : []));
  if (lists.length === 0) return [];
  const { site, item } = source.pick(lists);
  return [[site, change([...partsOf(site.recipe)], item)]];
}

/** A part that the kind itself knows to be special: simple, awkward or new. */
function otherThan(recipe: Recipe, kind: Kind, source: Source): Recipe {
  const known = kind.span
    ? []
    : source.oneIn(2)
      ? firstOf(kind.edges(source), MOST_EDGES)
      : firstOf(kind.simpler(recipe), MOST_SIMPLER);
  const options = source.oneIn(3) ? firstListed(kind.listing, 12).map((listed) => listed.recipe) : known;
  return options.length > 0 ? source.pick(options) : kind.draw(source, 2);
}

const otherCase: Variation = (sites, source) =>
  someOf(sites.filter(isCharacter), source).map((site) => {
    const character = String.fromCodePoint(Number(site.recipe));
    const upper = character.toUpperCase();
    return [site, (upper === character ? character.toLowerCase() : upper).codePointAt(0)];
  });

const scaled: Variation = (sites, source) => changeNumbers(sites, source, source.pick(FACTORS), 0);

const shifted: Variation = (sites, source) => changeNumbers(sites, source, 1, source.step() * source.pick(PERIODS));

const reordered: Variation = (sites, source) => changeList(sites, source, (items) => shuffled(items, source));

/** Such as a space before a string, or a zero after a polynomial. */
const padded: Variation = (sites, source) =>
  changeList(sites, source, (items, item) => {
    const extra = otherThan(item.simplest.recipe, item, source);
    return source.oneIn(2) ? [...items, extra] : [extra, ...items];
  });

/** A step, then another with the same arguments, which may undo it: `add(x)`, then `remove(x)`. */
const detoured: Variation = (sites, source) =>
  changeList(sites, source, (items, item) => {
    const there = item.draw(source, 2);
    const back = firstOf(item.resolve().simpler(there), MOST_STEPS);
    return items.toSpliced(source.below(items.length + 1), 0, there, source.pick([there, ...back]));
  });

const replaced: Variation = (sites, source) => {
  const site = source.pick(sites);
  return [[site, otherThan(site.recipe, site.kind, source)]];
};

const VARIATIONS = [otherCase, scaled, shifted, reordered, padded, detoured, replaced];

/** Up to one of each variation of a recipe, in random order. Some may be the recipe itself. */
export function* variationsOf(kind: Kind, recipe: Recipe, source: Source): Generator<Recipe> {
  const sites = sitesOf(kind, recipe);
  for (const vary of shuffled([...VARIATIONS, undefined], source)) {
    const edits = vary?.(sites, source);
    if (!edits) yield source.nudge(kind, recipe);
    else if (edits.length > 0) yield kind.fit(rewrite(sites[0], edits));
  }
}
