// Runs passes over a failing recipe until none of them can simplify it.
import type { Kind } from '../../shape/kind.js';
import { type Recipe, recipeKey } from '../../shape/recipe.js';
import { type Edit, rewrite, type Site, sitesOf } from '../../shape/sites.js';
import { bisect } from '../bisect.js';
import { type Complexity, compareComplexity, complexity } from './order.js';
import type { Pass, Slope } from './pass.js';
import { FULL, type Plan } from './plans.js';

/** Hands out candidates, and is told of each whether it fails as the original did. */
export type Tries = Generator<Recipe, boolean, boolean>;

/** The length of all the candidates that may be looked at, as JSON: some seconds' worth. */
const MOST_WORK = 60_000_000;
/** What a candidate costs however short it is. */
const WORK_EACH = 100;
/** A pass is left once so many candidates in a row have been in vain, and their length adds up to so much. */
const IN_VAIN = { candidates: 6, work: 400_000 };
/** One round in so many runs every stage, lest an early pass creep down by ones where a later one could leap. */
const WHOLE_ROUND = 5;

/**
 * Yields ever simpler candidates for a failing recipe, and must be told of each whether it fails too. The last that
 * did is the result. Returns whether it came to an end by itself, rather than by running out of work.
 */
export function* shrink(kind: Kind, recipe: Recipe, plan: Plan = FULL): Tries {
  const shrinker = new Shrinker(kind, recipe);
  for (let round = 1, improved = true; improved; round++) {
    improved = false;
    for (const stage of plan) {
      for (const pass of stage) improved = (yield* shrinker.sweep(pass)) || improved;
      if (improved && round % WHOLE_ROUND !== 0) break;
    }
  }
  return !shrinker.isSpent;
}

class Shrinker {
  private sites: readonly Site[];
  private complexity: Complexity;
  private readonly tried = new Set<string>();
  private work = 0;
  private inVain = { candidates: 0, work: 0 };

  constructor(
    private readonly kind: Kind,
    recipe: Recipe,
  ) {
    this.sites = sitesOf(kind, recipe);
    this.complexity = complexity(this.sites);
  }

  get isSpent(): boolean {
    return this.work > MOST_WORK;
  }

  private get isStuck(): boolean {
    return this.isSpent || (this.inVain.candidates >= IN_VAIN.candidates && this.inVain.work > IN_VAIN.work);
  }

  /** Tries a pass at each site in turn, and says whether it simplified anything. */
  *sweep(pass: Pass): Tries {
    const start = this.sites;
    this.inVain = { candidates: 0, work: 0 };
    for (let order = 0; order < this.sites.length && !this.isStuck; order++) {
      const { kind, recipe } = this.sites[order];
      if (recipe !== kind.simplest.recipe) yield* this.applyAt(pass, order);
    }
    return this.sites !== start;
  }

  /** A move that is taken puts the sites out of date, so the pass is then asked afresh. */
  private *applyAt(pass: Pass, order: number): Generator<Recipe, void, boolean> {
    let resumeAt = 0;
    for (let sites: readonly Site[] = []; sites !== this.sites && order < this.sites.length; ) {
      sites = this.sites;
      let index = -1;
      for (const move of pass(sites[order], sites)) {
        if (++index < resumeAt) continue;
        if (this.isStuck) return;
        const isSlope = 'present' in move;
        if (!(yield* isSlope ? this.descend(move) : this.attempt(move, sites[0]))) continue;
        // A slope gets one turn, or two numbers that hold each other back would creep down by ones. A leaf that has
        // been replaced offers new moves. Within a term, what has moved up in the place of a part gets the same move.
        resumeAt = isSlope ? index + 1 : sites[order].end === order + 1 ? 0 : index;
        break;
      }
    }
  }

  /** Takes the edited recipe as the new best if it is simpler, is not yet tried, and fails. */
  private *attempt(edits: readonly Edit[], root: Site): Tries {
    if (this.isSpent) return false;
    const candidate = this.kind.fit(rewrite(root, edits));
    const json = recipeKey(candidate);
    this.work += json.length + WORK_EACH;
    this.inVain.work += json.length + WORK_EACH;
    this.inVain.candidates++;
    if (this.tried.has(json)) return false;
    const sites = sitesOf(this.kind, candidate);
    const ranks = complexity(sites);
    if (compareComplexity(ranks, this.complexity) >= 0) return false;
    this.tried.add(json);
    if (!(yield candidate)) return false;
    this.sites = sites;
    this.complexity = ranks;
    this.inVain = { candidates: 0, work: 0 };
    return true;
  }

  /** Finds the least amount that fails. It looks among the small amounts first, where the answer mostly is. */
  private *descend({ present, at }: Slope): Tries {
    const root = this.sites[0];
    const fails = (amount: bigint): Tries => this.attempt(at(amount), root);
    let passing = -1n;
    let failing = present;
    for (let amount = 0n; amount < failing; amount = amount < 2n ? amount + 1n : amount * amount) {
      if (yield* fails(amount)) failing = amount;
      else passing = amount;
    }
    // What fails neither halfway down nor a step or two down is at its least already, and needs no search.
    for (const amount of [(passing + present) / 2n, present - 1n, present - 2n]) {
      if (failing === present && amount > passing && amount < present && (yield* fails(amount))) failing = amount;
    }
    if (failing < present) yield* bisect(failing, passing, fails);
    return failing < present;
  }
}
