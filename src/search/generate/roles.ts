// Tells the parts of cases apart by the role that they play in a law.
import type { Kind } from '../../shape/kind.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import { type Site, sitesOf } from '../../shape/sites.js';
import { hashText, mix } from '../../value/hash.js';

/** A site in a usable case, at which other recipes can be tried. */
export interface Place {
  readonly site: Site;
  /** A hash of its family and of the last few steps of the way to it. */
  readonly role: number;
  /** How many places with the same role came before it. */
  readonly nth: number;
}

const MOST_SITES = 20_000;
const STEPS_IN_ROLE = 3;

/** The first `each` sites with each role, such as "the second argument of insert", among the given cases. */
export function placesIn(kind: Kind, cases: readonly Recipe[], each: number): Place[] {
  const seen = new Map<number, { count: number; latest: number }>();
  const names = new Names();
  const places: Place[] = [];
  for (let nthCase = 0, looked = 0; nthCase < cases.length && looked < MOST_SITES; nthCase++) {
    const sites = sitesOf(kind, cases[nthCase]);
    const steps = [0];
    for (let order = 1; order < sites.length && looked + order < MOST_SITES; order++) {
      const site = sites[order];
      const parent = site.parent as Site;
      // The items of a list are all alike, but for the first.
      steps.push(parent.kind.span ? Math.min(site.index, 1) : mix(names.of(parent), site.index));
      if (site.index > 1 && parent.kind.span && site.end === order + 1) continue;
      let role = names.hash(site.kind.family);
      for (let at = site, left = STEPS_IN_ROLE; at.parent && left > 0; at = at.parent, left--)
        role = mix(role, steps[at.order]);
      const { count = 0, latest } = seen.get(role) ?? {};
      if (count >= each || latest === nthCase) continue;
      seen.set(role, { count: count + 1, latest: nthCase });
      places.push({ site, role, nth: count });
    }
    looked += sites.length;
  }
  return places.sort((a, b) => a.nth - b.nth);
}

/** Families have long names, so each is hashed once. */
class Names {
  private readonly known = new Map<Recipe, number>();

  /** A record goes by its family, and a choice by its label. */
  of({ kind, recipe }: Site): number {
    return this.hash(kind.partAt(recipe, 0) ? kind.family : partsOf(recipe)[0]);
  }

  hash(name: Recipe): number {
    const code = this.known.get(name) ?? hashText(String(name));
    this.known.set(name, code);
    return code;
  }
}
