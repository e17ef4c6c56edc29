import type { Kind } from './kind.js';
import { partsOf, type Recipe } from './recipe.js';

/** One place in a recipe. */
export interface Site {
  readonly kind: Kind;
  readonly recipe: Recipe;
  readonly parent: Site | undefined;
  /** Its index in the parent's recipe. */
  readonly index: number;
  /** Its descendants are the sites after `order` and before `end`. */
  readonly order: number;
  end: number;
}

/** A new recipe for a site, or `undefined` to take it out of its list. */
export type Edit = readonly [Site, Recipe | undefined];

/** Every place in a recipe, each before its parts. The first is the whole. */
export function sitesOf(kind: Kind, recipe: Recipe): Site[] {
  const sites: Site[] = [];
  const todo: Omit<Site, 'order' | 'end'>[] = [{ kind, recipe, parent: undefined, index: 0 }];
  for (let next = todo.pop(); next; next = todo.pop()) {
    const { recipe, parent, index } = next;
    const kind = next.kind.resolve();
    const site: Site = { kind, recipe, parent, index, order: sites.length, end: sites.length + 1 };
    sites.push(site);
    const parts = partsOf(recipe);
    for (let at = parts.length - 1; at >= 0; at--) {
      const part = kind.partAt(recipe, at);
      if (part) todo.push({ kind: part, recipe: parts[at], parent: site, index: at });
    }
  }
  for (let order = sites.length - 1; order > 0; order--) {
    const { parent, end } = sites[order];
    if (parent && parent.end < end) parent.end = end;
  }
  return sites;
}

export function contains(outer: Site, inner: Site): boolean {
  return outer.order <= inner.order && inner.order < outer.end;
}

export function childrenOf(sites: readonly Site[], parent: Site): Site[] {
  const children = [];
  for (let order = parent.order + 1; order < parent.end; order = sites[order].end) children.push(sites[order]);
  return children;
}

/** The whole recipe with some of its sites edited. An edit of a site wins over edits within it. */
export function rewrite(root: Site, edits: Iterable<Edit>): Recipe {
  const edited = new Map(edits);
  const copies = new Map<Site, (Recipe | undefined)[]>();
  for (const site of edited.keys()) {
    for (let above = site.parent; above && !copies.has(above); above = above.parent) {
      copies.set(above, [...partsOf(above.recipe)]);
    }
  }
  const result = (site: Site): Recipe | undefined =>
    edited.has(site) ? edited.get(site) : (copies.get(site)?.filter((part) => part !== undefined) ?? site.recipe);
  for (const site of [...copies.keys(), ...edited.keys()].sort((a, b) => b.order - a.order)) {
    const siblings = site.parent && copies.get(site.parent);
    if (siblings) siblings[site.index] = result(site);
  }
  return result(root) ?? root.recipe;
}

/** The sites that `keyOf` gives a key, gathered by that key in order of first appearance. */
export function groupSites(sites: readonly Site[], keyOf: (site: Site) => string | undefined): Site[][] {
  const groups = new Map<string, Site[]>();
  for (const site of sites) {
    const key = keyOf(site);
    if (key !== undefined && !groups.get(key)?.push(site)) groups.set(key, [site]);
  }
  return [...groups.values()];
}
