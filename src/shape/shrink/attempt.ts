import { type Axis, clamp, type Kind } from '../kind.js';
import { type Recipe, recipeKey } from '../recipe.js';
import { compareComplexity, complexity, type Edit, rewrite, type Site, sitesOf } from '../sites.js';

/** Shrinking hands out candidates, and is told of each whether it fails as the original did. */
export type Tries<Result = boolean> = Generator<Recipe, Result, boolean>;

/** Tries to simplify at one site, and says whether it did. The sites are out of date once it has. */
export type Pass = (state: Shrinking, site: Site) => Tries;

/** Nodes of candidates looked at, in all: some seconds' worth. */
const WORK = 12_000_000;

/** The simplest failing recipe so far, and the one door through which a simpler one comes. */
export class Shrinking {
  sites: Site[];
  private complexity: number[];
  private readonly tried = new Set<string>();
  private work = 0;

  constructor(
    private readonly kind: Kind,
    recipe: Recipe,
  ) {
    this.sites = sitesOf(kind, recipe);
    this.complexity = complexity(this.sites);
  }

  get isSpent(): boolean {
    return this.work > WORK;
  }

  /** Counts work done other than by `attempt`. */
  spend(nodes: number): void {
    this.work += nodes;
  }

  /** Takes the edited recipe as the new best if it is simpler, is not yet tried, and fails. */
  *attempt(edits: Iterable<Edit>, root = this.sites[0]): Tries {
    if (this.isSpent) return false;
    this.work += this.sites.length + 20;
    const candidate = this.kind.fit(rewrite(root, edits));
    const key = recipeKey(candidate);
    if (this.tried.has(key)) return false;
    const sites = sitesOf(this.kind, candidate);
    const ranks = complexity(sites);
    if (compareComplexity(ranks, this.complexity) >= 0) return false;
    if (key.length < 10_000) this.tried.add(key);
    if (!(yield candidate)) return false;
    this.sites = sites;
    this.complexity = ranks;
    return true;
  }

  /** Attempts each in turn until one is taken. */
  *first(options: Iterable<Iterable<Edit>>): Tries {
    for (const edits of options) {
      if (this.isSpent) break;
      if (yield* this.attempt(edits)) return true;
    }
    return false;
  }

  /** Attempts each recipe in turn, at all of `sites` at once, until one is taken. */
  *replace(sites: readonly Site[], recipes: Iterable<Recipe>): Tries {
    for (const recipe of recipes) {
      if (this.isSpent) break;
      if (yield* this.attempt(sites.map((site) => [site, recipe]))) return true;
    }
    return false;
  }

  /**
   * Finds the least amount, from 0 up to but not including `present`, at which `editsFor` still fails. Every attempt
   * is made from the recipe as it is now. It looks among the small amounts first, where the answer mostly is.
   */
  *least(present: bigint, editsFor: (amount: bigint) => Iterable<Edit>): Tries {
    const root = this.sites[0];
    let passing = -1n;
    let failing = present;
    const probe = (amount: bigint): Tries => this.attempt(editsFor(amount), root);
    for (let amount = 0n; amount < failing; amount = amount < 2n ? amount + 1n : amount * amount) {
      if (yield* probe(amount)) failing = amount;
      else passing = amount;
    }
    // What does not fail one or two steps down is at its least already, and needs no search.
    if (failing === present && failing - passing > 3n) {
      if (yield* probe(present - 1n)) failing = present - 1n;
      else if (yield* probe(present - 2n)) failing = present - 2n;
      else if (yield* probe((passing + present) / 2n)) failing = (passing + present) / 2n;
      else return false;
    }
    while (failing - passing > 1n && !this.isSpent) {
      const middle = (passing + failing) / 2n;
      if (yield* probe(middle)) failing = middle;
      else passing = middle;
    }
    return failing < present;
  }
}

/** A site that holds a number or the like. */
export interface Scaled extends Axis {
  readonly site: Site;
  /** The simplest position. */
  readonly origin: bigint;
}

export function scaled(site: Site): Scaled | undefined {
  const axis = site.kind.scale(site.recipe);
  return axis && { ...axis, site, origin: clamp(0n, axis.min, axis.max) };
}

export function scaledAmong(sites: readonly Site[]): Scaled[] {
  return sites.flatMap((site) => scaled(site) ?? []);
}

export function moveTo(number: Scaled, position: bigint): Edit {
  return [number.site, number.at(clamp(position, number.min, number.max))];
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}
