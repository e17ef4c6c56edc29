// The order of simplicity. Shrinking only ever moves down it, which is why it ends.
import { WEIGHT } from '../../shape/kind.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';

/** A recipe's weight, then what each of its sites says of itself. The lower at the first difference is the simpler. */
export type Complexity = readonly number[];

/** What a call weighs on top of its parts, so that one call with a longer list is simpler than two. */
export const CALL_WEIGHT = 2;

export function complexity(sites: readonly Site[]): Complexity {
  const ranks = [0];
  for (const site of sites) {
    ranks[WEIGHT] += site.kind.weight + (site.parent?.kind.span?.of === 'calls' ? CALL_WEIGHT : 0);
    if (!rank(site, ranks)) rankJson(site.recipe, ranks);
  }
  return ranks;
}

export function compareComplexity(a: Complexity, b: Complexity): number {
  const index = a.findIndex((one, at) => one !== b[at]);
  return index < 0 || index >= b.length ? a.length - b.length : a[index] - b[index];
}

/** Whether a site's kind says nothing of its recipe, which can then only be treated as the JSON that it is. */
export function isOpaque(site: Site): boolean {
  return !rank(site, [0]);
}

/** Adds what the kind says of a site, its parts aside, and gives whether it describes the site at all. */
function rank({ kind, recipe, order, end }: Site, ranks: number[]): boolean {
  const before = ranks.length;
  kind.rank?.(recipe, ranks);
  if (ranks.length > before) return true;
  const position = kind.scale(recipe)?.position;
  if (position !== undefined) rankPosition(position, ranks);
  else if (kind.span && typeof recipe === 'object') ranks.push(recipe.length);
  return ranks.length > before || end > order + 1;
}

/** 0, 1, -1, 2, -2… Where a double would round the position, its digits settle ties. */
function rankPosition(position: bigint, ranks: number[]): void {
  const size = Math.abs(Number(position));
  ranks.push(size);
  if (size > Number.MAX_SAFE_INTEGER) ranks.push(...Array.from(String(position).replace('-', ''), Number));
  ranks.push(position < 0n ? 1 : 0);
}

function rankJson(recipe: Recipe, ranks: number[]): void {
  if (typeof recipe === 'number') ranks.push(Number.isInteger(recipe) ? 0 : 1, Math.abs(recipe), recipe < 0 ? 1 : 0);
  else ranks.push(recipe.length);
  if (typeof recipe === 'object') for (const part of recipe) rankJson(part, ranks);
}
