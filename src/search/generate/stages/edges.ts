// Puts awkward values, such as bounds and powers of two, into cases that are known to be usable.
import { unlessDiscarded } from '../../../shape/build.js';
import type { Kind } from '../../../shape/kind.js';
import { type Recipe, recipeKey } from '../../../shape/recipe.js';
import { contains, type Edit, rewrite, type Site } from '../../../shape/sites.js';
import { edgesOf } from '../edges.js';
import { isText, replaced } from '../places.js';
import { type Place, placesIn } from '../roles.js';
import type { Context, Stage } from './stage.js';

/** How many cases are looked at for places to fill together. */
const MOST_BASES = 3;
const MOST_PIECES = 40;

/** The awkward values of one law. Each role gets each of its values once, whichever way the cases are made. */
export class Edges {
  private readonly untried = new Map<number, Iterator<Recipe>>();

  constructor(
    private readonly context: Context,
    /** One for each role, from small cases. */
    private readonly places: readonly Place[],
  ) {}

  /** Each place gets its most awkward value while the rest of the case stays as it was; then each its next, and so on. */
  *singly(): Stage {
    let { places } = this;
    while (places.length > 0) {
      const unfinished = [];
      for (const place of places) {
        const edge = this.next(place);
        if (edge === undefined) continue;
        unfinished.push(place);
        yield replaced(place.site, edge);
      }
      places = unfinished;
    }
  }

  /** Each list gets all the awkward values of its items at once, and each Set, Map or dictionary those of its keys. */
  *asItems(): Stage {
    for (const { site } of this.places.filter(({ site }) => isCollection(site.kind))) {
      const { span } = site.kind;
      const isKeyed = span?.of === 'entries';
      const member = (isKeyed ? span.item.partAt([], 0) : span?.item)?.resolve();
      if (!member || isCollection(member)) continue;
      const edges = unlessDiscarded(() => [...edgesOf(member, this.context.sampler)]);
      if (edges?.length) yield* inPieces(site, isKeyed ? edges.map((key) => [key]) : edges);
    }
  }

  /** All the places of a case get their next value at once, so that a field of a wide record meets as many as a lone variable. */
  *together(cases: readonly Recipe[]): Stage {
    const { kind } = this.context;
    // A chain of operations gains more from new orders of calls than from rarer arguments.
    if (this.places.some(({ site }) => site.kind.span?.of === 'calls')) return;
    const bases = new Map<Site, Place[]>();
    // Several great lengths at once would multiply the work of lawful code, as far as a timeout.
    for (const place of placesIn(kind, fullest(cases), 1).filter(({ site }) => !isCollection(site.kind))) {
      const whole = wholeOf(place.site);
      if (!bases.get(whole)?.push(place)) bases.set(whole, [place]);
    }
    while (bases.size > 0) {
      for (const [whole, places] of bases) {
        const edits = this.nextForEach(places);
        if (edits.length === 0) bases.delete(whole);
        else yield kind.fit(rewrite(whole, edits));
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
    const { sampler } = this.context;
    const edges = this.untried.get(role) ?? edgesOf(site.kind, sampler);
    this.untried.set(role, edges);
    if (site.kind.span) sampler.startCase();
    const edge: Recipe | undefined = unlessDiscarded(() => edges.next())?.value;
    // Behind a `flatMap`, two sites with one role may have different bounds.
    return edge === undefined ? undefined : site.kind.fit(edge);
  }
}

/** A filter that turns down a few of the items must not keep the rest from being tried. */
function* inPieces(site: Site, items: readonly Recipe[]): Stage {
  const pieces = [items];
  for (const piece of pieces) {
    const { verdict } = yield replaced(site, site.kind.fit(piece));
    const half = piece.length >> 1;
    if (verdict === 'discarded' && pieces.length < MOST_PIECES && half > 0)
      pieces.push(piece.slice(0, half), piece.slice(half));
  }
}

function wholeOf(site: Site): Site {
  return site.parent ? wholeOf(site.parent) : site;
}

/** Whether it is a list of any sort but a string. */
function isCollection(kind: Kind): boolean {
  return kind.span !== undefined && !isText(kind);
}

/** The cases with the most in them, which between them have the most roles in the fewest cases. */
function fullest(cases: readonly Recipe[]): Recipe[] {
  return cases
    .map((recipe) => ({ recipe, length: recipeKey(recipe).length }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_BASES)
    .map(({ recipe }) => recipe);
}
