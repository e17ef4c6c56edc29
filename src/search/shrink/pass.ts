// What a pass is, and the ways of looking round a recipe that passes share.
import { type Axis, clamp } from '../../shape/kind.js';
import { partsOf } from '../../shape/recipe.js';
import { childrenOf, type Edit, groupSites, type Site } from '../../shape/sites.js';

/** A family of candidates, one for each amount below the present one. The least that fails is found by bisection. */
export interface Slope {
  readonly present: bigint;
  at(amount: bigint): readonly Edit[];
}

export function slope(present: number | bigint, at: Slope['at']): Slope {
  return { present: BigInt(present), at };
}

export type Move = readonly Edit[] | Slope;

/**
 * Offers moves at one of a recipe's sites, the boldest first. It may offer any: a move that gives an invalid recipe is
 * fitted, and one that gives no simpler recipe is never run.
 */
export type Pass = (site: Site, sites: readonly Site[]) => Iterable<Move>;

/** How many other sites one site is tried against. */
export const NEIGHBOURS = 24;

export const remove = (item: Site): Edit => [item, undefined];

/** The items of an array or a string, the entries of a Map, the calls of a chain. */
export function itemsOf(site: Site, sites: readonly Site[]): Site[] {
  return site.kind.span ? childrenOf(sites, site) : [];
}

/** The items that are calls of one operation, or terms of one constructor, for each of those. */
export function byLabel(items: readonly Site[]): Site[][] {
  return groupSites(items, ({ kind, recipe }) => {
    const [label] = partsOf(recipe);
    return label === undefined || kind.partAt(recipe, 0) ? undefined : String(label);
  });
}

/** The sites inside this one that are of its family, outermost first. A list that recurs has no family to go by. */
export function subtermsOf(site: Site, sites: readonly Site[]): Site[] {
  const { family, span } = site.kind;
  const isAlike = ({ kind }: Site): boolean =>
    kind.family === family || (span !== undefined && kind.span?.item.recursive === true && kind.span.of === span.of);
  return sites.slice(site.order + 1, site.end).filter(isAlike);
}

/** The next few sites of this one's family, outside it. */
export function peersAfter(site: Site, sites: readonly Site[]): Site[] {
  const after = sites.slice(site.end, site.end + 40 * NEIGHBOURS);
  return after.filter(({ kind }) => kind.family === site.kind.family).slice(0, NEIGHBOURS);
}

/** The later sites with the same number or label as this one, if it is the first of them. */
export function twinsOf(site: Site, sites: readonly Site[]): Site[] {
  const [first, ...others] = sites.filter(({ recipe }) => recipe === site.recipe);
  return first === site && typeof site.recipe !== 'object' ? others : [];
}

/** A site that holds a number, or something ordered like one: a character, a date, a literal. */
export interface Scaled extends Axis {
  readonly site: Site;
  /** The simplest position. */
  readonly origin: bigint;
}

export function scaledAmong(sites: readonly Site[]): Scaled[] {
  return sites.flatMap((site) => {
    const axis = site.kind.scale(site.recipe);
    return axis ? [{ ...axis, site, origin: clamp(0n, axis.min, axis.max) }] : [];
  });
}

export function moveTo(number: Scaled, position: bigint): Edit {
  return [number.site, number.at(clamp(position, number.min, number.max))];
}
