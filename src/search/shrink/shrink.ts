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

/** Sites of candidates that may be looked at in all: some seconds' worth. */
const MOST_WORK = 12_000_000;
/** A pass is left once it has looked at this many sites in this many candidates in a row, all in vain. */
const IN_VAIN = { work: 100_000, candidates: 24 };
/** One round in so many runs every stage, lest an early pass creep down by ones where a later one could leap. */
const WHOLE_ROUND = 5;
/** A longer candidate is not remembered, to bound the memory. */
const LONGEST_KEY = 10_000;

/**
 * Yields ever simpler candidates for a failing recipe, and must be told of each whether it fails too. The last that
 * did is the result. Returns whether it tried all that the plan offers, rather than running out of work.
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
  return !shrinker.hasLeftMoves;
}

class Shrinker {
  /** Whether some moves from the best recipe went untried. */
  hasLeftMoves = false;
  private sites: readonly Site[];
  private complexity: Complexity;
  private readonly tried = new Set<string>();
  private work = 0;
  private inVain = 0;

  constructor(
    private readonly kind: Kind,
    recipe: Recipe,
  ) {
    this.sites = sitesOf(kind, recipe);
    this.complexity = complexity(this.sites);
  }

  private get isSpent(): boolean {
    const isStuck = this.inVain > Math.max(IN_VAIN.candidates, IN_VAIN.work / this.sites.length);
    return isStuck || this.work > MOST_WORK;
  }

  /** Tries a pass at each site in turn, and says whether it simplified anything. */
  *sweep(pass: Pass): Tries {
    const start = this.sites;
    this.inVain = 0;
    for (let order = 0; order < this.sites.length && !this.isSpent; order++) {
      const { kind, recipe } = this.sites[order];
      if (recipe !== kind.simplest.recipe) yield* this.applyAt(pass, order);
    }
    this.hasLeftMoves ||= this.isSpent;
    return this.sites !== start;
  }

  /** A move that is taken puts the sites out of date. The pass is then asked afresh, and resumed where it had got to. */
  private *applyAt(pass: Pass, order: number): Generator<Recipe, void, boolean> {
    let resumeAt = 0;
    for (let sites: readonly Site[] = []; sites !== this.sites && order < this.sites.length; ) {
      sites = this.sites;
      let index = -1;
      for (const move of pass(sites[order], sites)) {
        if (++index < resumeAt) continue;
        if (this.isSpent) return;
        if (yield* 'present' in move ? this.descend(move) : this.attempt(move, sites[0])) break;
      }
      // What has moved up in place of a removed part gets the same move. Other moves get one turn, or two numbers that
      // hold each other back would creep down by ones.
      resumeAt = this.sites.length < sites.length ? index : index + 1;
    }
  }

  /** Takes the edited recipe as the new best if it is simpler, is not yet tried, and fails. */
  private *attempt(edits: readonly Edit[], root: Site): Tries {
    if (this.isSpent) return false;
    this.work += this.sites.length + 20;
    this.inVain++;
    const candidate = this.kind.fit(rewrite(root, edits));
    const key = recipeKey(candidate);
    if (this.tried.has(key)) return false;
    const sites = sitesOf(this.kind, candidate);
    const ranks = complexity(sites);
    if (compareComplexity(ranks, this.complexity) >= 0) return false;
    if (key.length < LONGEST_KEY) this.tried.add(key);
    if (!(yield candidate)) return false;
    this.sites = sites;
    this.complexity = ranks;
    this.inVain = 0;
    this.hasLeftMoves = false;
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
