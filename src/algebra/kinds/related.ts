// Values drawn apart are hardly ever equal, and a value drawn twice is equal for a dull reason. The laws of an equality
// or an order only bite on values that it relates although they were built differently, so those are looked for.

import { Build, DISCARD } from '../../shape/build.js';
import { clamp, type Kind } from '../../shape/kind.js';
import { walk } from '../../shape/listing.js';
import { type Recipe, sameRecipe } from '../../shape/recipe.js';
import { rewrite, sitesOf } from '../../shape/sites.js';
import type { Source } from '../../shape/source.js';
import { TracedVariables } from './traced.js';
import { shuffled, variationsOf } from './variations.js';

export type Test = (a: unknown, b: unknown) => boolean;

export interface Relation {
  /** Whether two values tie. */
  readonly alike: Test;
  /** What must hold from each variable to the next. Unless that is `alike` itself, values that do not tie come too. */
  readonly premise?: Test;
}

const POOL = 300;
const COMPARED_WITH_POOL = 60;
const LARGEST_POOLED = 5;
/** The edge of a tolerance is found to within one part in 2 to this power. */
const HALVINGS = 16;
const ORDERS = 8;

/** A recipe, with its value once some test has needed that. */
interface Candidate {
  readonly recipe: Recipe;
  built?: { readonly value: unknown };
}

/** Finds a value that ties with the given one and has another recipe. */
type Route = (from: Candidate) => Candidate | undefined;

/** Two or three variables of one kind, which mostly tie. They list, shrink and print as any others do. */
export class RelatedVariables extends TracedVariables {
  constructor(
    names: readonly string[],
    private readonly each: Kind,
    private readonly relation: Relation,
  ) {
    super(Object.fromEntries(names.map((name) => [name, each])));
  }

  override draw(source: Source, size: number): Recipe[] {
    const finder = (source.memory.get('related') as Finder | undefined) ?? new Finder(this.each, this.relation, source);
    source.memory.set('related', finder);
    return finder.row(this.parts.length, size).map(({ recipe }) => recipe);
  }
}

/** The search for related values, over all the cases of one law. */
class Finder {
  /** Small values from earlier cases. Among so many, some tie by routes that no variation would think of. */
  private readonly pool: Candidate[] = [];
  private readonly listed: ReturnType<typeof walk>;

  constructor(
    private readonly kind: Kind,
    private readonly relation: Relation,
    private readonly source: Source,
  ) {
    this.listed = walk(kind.listing);
  }

  row(length: number, size: number): Candidate[] {
    const { source, kind } = this;
    const { alike, premise = () => true } = this.relation;
    const isSmall = source.oneIn(2);
    const row = [isSmall ? this.addToPool() : { recipe: source.draw(kind, size) }];
    const routes: Route[] = [(from) => this.varied(from), this.stretcher(), (from) => this.pooled(from)];
    const tried = isSmall && !source.oneIn(3) ? routes.toReversed() : shuffled(routes.slice(0, 2), source);
    const isLoose = premise !== alike && source.oneIn(2);
    for (let [last] = row; row.length < length; row.push(last)) {
      const from = last;
      if (isLoose && !source.oneIn(4)) last = this.untied(from, size);
      else last = tried.reduce<Candidate | undefined>((found, route) => found ?? route(from), undefined) ?? from;
    }
    for (let tries = 0; tries < ORDERS; tries++) {
      const order = shuffled(row, source);
      if (order.slice(1).every((next, index) => this.holds(premise, order[index], next))) return order;
    }
    return row;
  }

  /** A test that throws or hangs counts as holding, so that those values become a case, which reports it. */
  private holds(test: Test, a: Candidate, b: Candidate): boolean {
    const built = (one: Candidate): unknown => {
      one.built ??= { value: this.kind.build(one.recipe, new Build()) };
      return one.built.value;
    };
    return this.source.probe(() => {
      try {
        return test(built(a), built(b));
      } catch (thrown) {
        return thrown !== DISCARD;
      }
    });
  }

  private ties(a: Candidate, b: Candidate): boolean {
    return !sameRecipe(a.recipe, b.recipe) && this.holds(this.relation.alike, a, b);
  }

  private addToPool(): Candidate {
    const { source, pool, kind } = this;
    const listed = source.oneIn(3) ? this.listed.next().value?.recipe : undefined;
    const isUsable = listed !== undefined && source.accepts(kind, listed);
    const added = { recipe: isUsable ? listed : kind.draw(source, source.below(LARGEST_POOLED + 1)) };
    pool[pool.length < POOL ? pool.length : source.below(POOL)] = added;
    return added;
  }

  private untied(from: Candidate, size: number): Candidate {
    const { source, kind } = this;
    if (this.pool.length > 0 && source.oneIn(4)) return source.pick(this.pool);
    const [near] = source.oneIn(3) ? variationsOf(kind, from.recipe, source) : [];
    return { recipe: near ?? source.draw(kind, size) };
  }

  private pooled(from: Candidate): Candidate | undefined {
    const { pool } = this;
    const start = this.source.below(pool.length);
    for (let step = 0; step < Math.min(pool.length, COMPARED_WITH_POOL); step++) {
      const other = pool[(start + step) % pool.length];
      if (this.ties(from, other)) return other;
    }
    return undefined;
  }

  private varied(from: Candidate): Candidate | undefined {
    for (const recipe of variationsOf(this.kind, from.recipe, this.source)) {
      const other = { recipe };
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
      const movable = sites.filter((site) => site.kind.span || site.kind.axes(site.recipe).length > 0);
      const site = movable.at(place * movable.length);
      const axes = site?.kind.axes(site.recipe) ?? [];
      const axis = axes.at(line * axes.length);
      if (!site || !axis) return undefined;
      let farthest: Candidate | undefined;
      const reaches = (distance: bigint): boolean => {
        const position = clamp(axis.position + direction * distance, axis.min, axis.max);
        const other = { recipe: kind.fit(rewrite(sites[0], [[site, axis.at(position)]])) };
        if (!this.ties(from, other)) return false;
        farthest = other;
        return true;
      };
      const room = direction > 0n ? axis.max - axis.position : axis.position - axis.min;
      seekEdge(reaches, site.kind.span ? clamp(room, 0n, 16n) : room);
      return farthest;
    };
  }
}

/** Asks of distances from 1 to `room`, closing in on the greatest that `reaches`. That is the last it says yes to. */
function seekEdge(reaches: (distance: bigint) => boolean, room: bigint): void {
  let [near, far] = [0n, 1n];
  while (far <= room && reaches(far)) [near, far] = [far, far * 16n];
  far = clamp(far, near, room + 1n);
  for (let halvings = 0; halvings < HALVINGS && far - near > 1n; halvings++) {
    const middle = (near + far) / 2n;
    if (reaches(middle)) near = middle;
    else far = middle;
  }
}
