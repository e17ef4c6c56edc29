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
export function sitesOf(whole: Kind, recipe: Recipe): Site[] {
  const sites: Site[] = [{ kind: whole.resolve(), recipe, parent: undefined, index: 0, order: 0, end: 1 }];
  // It walks by parents and indexes, since a recipe may be deeper than the stack.
  let index = 0;
  for (let parent: Site | undefined = sites[0]; parent; ) {
    const parts = partsOf(parent.recipe);
    if (index >= parts.length) {
      parent.end = sites.length;
      index = parent.index + 1;
      parent = parent.parent;
      continue;
    }
    const kind: Kind | undefined = parent.kind.partAt(parent.recipe, index)?.resolve();
    if (kind) {
      parent = { kind, recipe: parts[index], parent, index, order: sites.length, end: 0 };
      sites.push(parent);
    }
    index = kind ? 0 : index + 1;
  }
  return sites;
}

export function contains(outer: Site, inner: Site): boolean {
  return outer.order <= inner.order && inner.order < outer.end;
}

/** The site, and each around it. */
export function upFrom(site: Site | undefined): Site[] {
  const way = [];
  for (let at = site; at; at = at.parent) way.push(at);
  return way;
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
