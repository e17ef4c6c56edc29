// Values drawn apart are hardly ever equal, and a value drawn twice is equal for a dull reason. The laws of an equality
// or an order only bite on values that it relates although they were built differently, so those are looked for.

import { findEdge } from '../../search/bisect.js';
import { axesOf } from '../../search/generate/axes.js';
import { replaced } from '../../search/generate/places.js';
import type { Source } from '../../shape/kind.js';
import { clamp, type Kind } from '../../shape/kind.js';
import { walk } from '../../shape/listing.js';
import { type Recipe, sameRecipe } from '../../shape/recipe.js';
import { sitesOf } from '../../shape/sites.js';
import { type Candidate, type Holds, Pool, probing, type Test, Trouble } from './candidates.js';
import { TracedVariables } from './traced.js';

export interface Relation {
  /** Whether two values tie. */
  readonly alike: Test;
  /** What must hold from each variable to the next: `alike` itself, or an order. Without one, anything may come. */
  readonly premise?: Test;
}

const LARGEST_POOLED = 5;
/** Each value is built again for each variation, so few are large. */
const USUAL_SIZE = 16;
/** How many mutations of a value are tried, for one that ties with it. */
const MUTATIONS = 8;
/** The edge of a tolerance is sought with this many comparisons at most. */
const MOST_STRETCHES = 48;
const ORDERS = 8;

/** Finds a value that ties with the given one and has another recipe. */
type Route = (from: Candidate) => Candidate | undefined;

/** Two or three variables of one kind, which mostly tie. They list, shrink and print as any others do. */
export class RelatedVariables extends TracedVariables {
  private readonly finders = new WeakMap<Source, Finder>();

  constructor(
    names: readonly string[],
    private readonly each: Kind,
    private readonly relation: Relation,
  ) {
    super(Object.fromEntries(names.map((name) => [name, each])));
  }

  override draw(source: Source, size: number): Recipe[] {
    const finder = this.finders.get(source) ?? new Finder(this.each, this.relation, source);
    this.finders.set(source, finder);
    try {
      return finder.row(this.parts.length, size).map(({ recipe }) => recipe);
    } catch (thrown) {
      if (!(thrown instanceof Trouble)) throw thrown;
      return this.parts.map((_, index) => thrown.pair[Math.min(index, 1)].recipe);
    }
  }
}

/** The search for related values, over all the cases of one law. */
class Finder {
  private readonly pool: Pool;
  private readonly listed: ReturnType<typeof walk>;
  private readonly alike: Holds;
  private readonly premise: Holds;

  constructor(
    private readonly kind: Kind,
    private readonly relation: Relation,
    private readonly source: Source,
  ) {
    this.pool = new Pool(source);
    this.listed = walk(kind.listing);
    this.alike = probing(relation.alike, kind, source);
    this.premise = probing(relation.premise ?? (() => true), kind, source);
  }

  row(length: number, size: number): Candidate[] {
    const { source, pool, relation } = this;
    const mustTie = relation.premise === relation.alike;
    const isSmall = source.oneIn(2);
    const first = {
      recipe: isSmall ? this.small() : source.draw(this.kind, source.oneIn(4) ? size : Math.min(size, USUAL_SIZE)),
    };
    if (relation.premise && !mustTie) {
      const cycle = pool.addInOrder(isSmall ? first : { recipe: this.small() }, this.premise);
      if (cycle) return cycle;
    } else if (isSmall) pool.add(first);

    const nearby: Route[] = source.shuffled([(from) => this.mutated(from), this.stretcher()]);
    const pooled: Route = (from) => pool.find((other) => this.ties(from, other) && other);
    const routes = isSmall && !source.oneIn(3) ? [pooled, ...nearby] : nearby;
    const isLoose = !mustTie && source.oneIn(2);
    const row: Candidate[] = [first];
    while (row.length < length) {
      const last = row[row.length - 1];
      row.push(isLoose && !source.oneIn(4) ? this.untied(last, size) : (firstFound(routes, last) ?? last));
    }
    for (let tries = 0; tries < ORDERS; tries++) {
      const order = source.shuffled(row);
      if (order.slice(1).every((next, index) => this.premise(order[index], next))) return order;
    }
    return row;
  }

  private ties(a: Candidate, b: Candidate): boolean {
    return !sameRecipe(a.recipe, b.recipe) && this.alike(a, b);
  }

  private small(): Recipe {
    const { source, kind } = this;
    const listed = source.oneIn(3) ? this.listed.next().value?.recipe : undefined;
    const isUsable = listed !== undefined && source.accepts(kind, listed);
    return isUsable ? listed : kind.draw(source, source.below(LARGEST_POOLED + 1));
  }

  private untied(from: Candidate, size: number): Candidate {
    const { source, kind } = this;
    const near = source.oneIn(3) ? source.mutate(kind, from.recipe) : undefined;
    return (source.oneIn(4) && this.pool.find((any) => any)) || { recipe: near ?? source.draw(kind, size) };
  }

  private mutated(from: Candidate): Candidate | undefined {
    for (let tries = 0; tries < MUTATIONS; tries++) {
      const other = { recipe: this.source.mutate(this.kind, from.recipe) };
      if (this.ties(from, other)) return other;
    }
    return undefined;
  }

  /** Moves one number or length as far as it still ties. Twice in one direction, that crosses any tolerance. */
  private stretcher(): Route {
    const { source, kind } = this;
    const [place, line, direction] = [source.fraction(), source.fraction(), source.oneIn(2) ? 1n : -1n];
    return (from) => {
      const sites = sitesOf(kind, from.recipe);
      const movable = sites.filter((site) => site.kind.span || axesOf(site.kind, site.recipe).length > 0);
      const site = movable.at(place * movable.length);
      const axes = site ? axesOf(site.kind, site.recipe) : [];
      const axis = axes.at(line * axes.length);
      if (!site || !axis) return undefined;
      let farthest: Candidate | undefined;
      let tries = 0;
      const reaches = (distance: bigint): boolean => {
        if (tries++ >= MOST_STRETCHES) return false;
        const other = { recipe: replaced(site, axis.at(axis.position + direction * distance)) };
        if (!this.ties(from, other)) return false;
        farthest = other;
        return true;
      };
      const room = direction > 0n ? axis.max - axis.position : axis.position - axis.min;
      findEdge(site.kind.span ? clamp(room, 0n, 16n) : room, reaches);
      return farthest;
    };
  }
}

function firstFound(routes: readonly Route[], from: Candidate): Candidate | undefined {
  return routes.reduce<Candidate | undefined>((found, route) => found ?? route(from), undefined);
}
