import type { Kind } from '../shape/kind.js';
import { partsOf, type Recipe } from '../shape/recipe.js';
import { rewrite, type Site, sitesOf } from '../shape/sites.js';

/** A site within a case that is known to be usable, at which other recipes can be tried. */
export interface Place {
  readonly site: Site;
  /** The site of the case itself. */
  readonly whole: Site;
  readonly role: string;
  /** How many places with the same role came before it. */
  readonly nth: number;
  /** The whole case, with another recipe at the site. */
  with(recipe: Recipe): Recipe;
}

const MOST_SITES = 20_000;

/** The first `each` sites with each role, such as "the second argument of insert", among the given cases. */
export function placesIn(kind: Kind, cases: readonly Recipe[], each: number): Place[] {
  const seen = new Map<string, number>();
  const places: Place[] = [];
  let looked = 0;
  for (const recipe of cases) {
    const sites = sitesOf(kind, recipe);
    const [whole] = sites;
    const roles = new Set<string>();
    for (const site of sites.slice(1, MOST_SITES - looked)) {
      const role = roleOf(site);
      const nth = seen.get(role) ?? 0;
      if (nth >= each || roles.has(role)) continue;
      seen.set(role, nth + 1);
      roles.add(role);
      places.push({ site, whole, role, nth, with: (other) => kind.fit(rewrite(whole, [[site, other]])) });
    }
    looked += sites.length;
    if (looked >= MOST_SITES) break;
  }
  return places.sort((a, b) => a.nth - b.nth);
}

export function isString({ span }: Kind): boolean {
  return span?.item.family === 'character';
}

/** The last few steps of the way to a site. The items of a list are all alike, but for the first. */
function roleOf(site: Site): string {
  let role = site.kind.family;
  for (let at = site, steps = 0; at.parent && steps < 3; at = at.parent, steps++) {
    const { kind, recipe } = at.parent;
    const [label] = partsOf(recipe);
    role += kind.span ? `/${Math.min(at.index, 1)}` : `/${at.index} ${kind.partAt(recipe, 0) ? kind.family : label}`;
  }
  return role;
}
