// Puts awkward values, such as bounds and powers of two, into cases that are known to be usable.
import { unlessDiscarded } from '../shape/build.js';
import type { Kind } from '../shape/kind.js';
import { ChainKind } from '../shape/kinds/chain.js';
import { type Recipe, recipeKey } from '../shape/recipe.js';
import { contains, type Edit, rewrite, type Site } from '../shape/sites.js';
import type { Source } from '../shape/source.js';
import { isString, type Place, placesIn } from './places.js';

/** How many cases are looked at for places to fill together. */
const MOST_BASES = 3;

/** The awkward values of one law. Each role gets each of its values once, whichever way the cases are made. */
export class Edges {
  private readonly untried = new Map<string, Iterator<Recipe>>();

  constructor(
    private readonly kind: Kind,
    private readonly source: Source,
    /** One for each role, from small cases. */
    private readonly places: readonly Place[],
  ) {}

  /** Each place gets its most awkward value while the rest of the case stays as it was; then each its next, and so on. */
  *singly(): Generator<Recipe> {
    let { places } = this;
    while (places.length > 0) {
      const unfinished = [];
      for (const place of places) {
        const edge = this.next(place);
        if (edge === undefined) continue;
        unfinished.push(place);
        yield place.with(edge);
      }
      places = unfinished;
    }
  }

  /** Each list gets all the awkward values of its items at once, and each Set, Map or dictionary those of its keys. */
  *crammed(): Generator<Recipe> {
    for (const place of this.places.filter(({ site }) => isCollection(site.kind))) {
      const { span, unordered } = place.site.kind;
      const member = (unordered ? span?.item.partAt([], 0) : span?.item)?.resolve();
      const edges = member && !isCollection(member) ? unlessDiscarded(() => [...member.edges(this.source)]) : [];
      if (edges?.length) yield place.with(unordered ? edges.map((key) => [key]) : edges);
    }
  }

  /** All the places of a case get their next value at once, so that a field of a wide record meets as many as a lone variable. */
  *together(cases: readonly Recipe[]): Generator<Recipe> {
    const all = placesIn(this.kind, fullest(cases), 1);
    if (all.some(hasOperations)) return;
    const bases = new Map<Site, Place[]>();
    // Several great lengths at once would multiply the work of lawful code, as far as a timeout.
    for (const place of all.filter(({ site }) => !isCollection(site.kind))) {
      if (!bases.get(place.whole)?.push(place)) bases.set(place.whole, [place]);
    }
    while (bases.size > 0) {
      for (const [whole, places] of bases) {
        const edits = this.nextForEach(places);
        if (edits.length === 0) bases.delete(whole);
        else yield this.kind.fit(rewrite(whole, edits));
      }
    }
  }

  /** A place waits while one around it still has values, as those would overwrite its own. */
  private nextForEach(places: readonly Place[]): Edit[] {
    const edits: Edit[] = [];
    for (const place of places) {
      const [last] = edits.at(-1) ?? [];
      const edge = last && contains(last, place.site) ? undefined : this.next(place);
      if (edge !== undefined) edits.push([place.site, edge]);
    }
    return edits;
  }

  private next({ role, site }: Place): Recipe | undefined {
    const edges = this.untried.get(role) ?? site.kind.edges(this.source)[Symbol.iterator]();
    this.untried.set(role, edges);
    return unlessDiscarded(() => edges.next())?.value;
  }
}

/** A chain of operations gains more from new orders of calls than from rarer arguments. */
function hasOperations({ site: { kind } }: Place): boolean {
  return kind instanceof ChainKind && kind.plan.operations.length > 0;
}

/** Whether it is a list of any sort but a string. */
function isCollection(kind: Kind): boolean {
  return kind.span !== undefined && !isString(kind);
}

/** The cases with the most in them, which between them have the most roles in the fewest cases. */
function fullest(cases: readonly Recipe[]): Recipe[] {
  return cases
    .map((recipe) => ({ recipe, length: recipeKey(recipe).length }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_BASES)
    .map(({ recipe }) => recipe);
}
