// Chooses which comparison to go after next, and does so by replacing an operand or by closing the distance.
import type { Operand, Operands } from '../../instrument/operands.js';
import type { Probe } from '../../instrument/runtime.js';
import type { Recipe } from '../../shape/recipe.js';
import { sitesOf } from '../../shape/sites.js';
import type { Context } from '../generate/stages/stage.js';
import { type Step, type Traced, type TracedCorpus, trace } from './corpus.js';
import { Approach, type Reading } from './distance.js';
import type { LongLists } from './long-lists.js';
import type { OnLong } from './quantities.js';
import { type Candidate, Replacer } from './replacement.js';

/** One time that a comparison came out unequal. */
interface Hint {
  readonly traced: Traced;
  readonly operands: Operands;
}

/** What is known of one comparison in the code. */
class Target {
  readonly hints: Hint[] = [];
  /** The values at which its sides have been equal in cases that were not aimed, and in those that were. */
  readonly metByChance = new Set<Operand | undefined>();
  readonly metByAim = new Set<Operand | undefined>();
  /** From how many cases each operand has been gone after. */
  readonly tries = new Map<Operand, number>();
  /** How its sides have compared: -1, 0 or 1 for an order, and otherwise 0 or 1. */
  readonly outcomes = new Set<number>();
  cases = 0;
  /** Those from aimed cases are counted apart, since they come last and are the likeliest to get there. */
  readonly approaches = { aimed: 0, ordinary: 0 };

  constructor(readonly probe: Probe) {}

  /** The lowest goes first. */
  get turn(): number {
    return this.cases + (this.outcomes.size > 1 && !this.probe.seeksMember ? HANDICAP : 0);
  }

  /** Sides that have been equal at several values need no help. A list of members may have many more to meet. */
  get isEasy(): boolean {
    return this.metByChance.size >= EASY && !this.probe.seeksMember;
  }
}

const EASY = 6;
/** For each comparison: the cases that are kept because they make its sides equal. */
const MOST_KEPT = 10;
/** The cases for closing one distance. The first try is short, so that every comparison gets one. */
const APPROACH = { first: 10, later: 48 };
/** A comparison that has come out both ways guards nothing unseen, and waits as if it had had this many cases. */
const HANDICAP = 20;
const HINTS_PER_CASE = 24;
const MOST_HINTS = 400;
/** From how many ordinary cases one operand is gone after. */
const TRIES_PER_OPERAND = 3;
/** What a hint costs, in cases, beyond those that it leads to. Many lead to none, and reading them takes time too. */
const HINT_COST = 0.25;
/** In each thousand cases: for each comparison, and `hints` for all together. */
const MOST = { cases: 100, approaches: 3, hints: 1500 };

export class ComparisonSearch {
  private readonly targets = new Map<Probe, Target>();
  private readonly replacers = new WeakMap<Traced, Replacer>();
  private hints = 0;

  constructor(
    private readonly context: Context,
    private readonly corpus: TracedCorpus,
    private readonly longLists: LongLists,
  ) {}

  learn(traced: Traced): void {
    for (const [probe, operands] of traced.comparisons) {
      const all = operands.filter(
        ({ left, right }) => ![left, right].some((side) => side === Infinity || side === -Infinity),
      );
      const target = this.targets.get(probe) ?? new Target(probe);
      this.targets.set(probe, target);
      for (const { left } of traced.isAimed ? [] : all.filter(isMet)) target.metByChance.add(left);
      for (const one of all) target.outcomes.add(outcomeOf(one));
      const unmet = new Map(all.filter((one) => !isMet(one)).map((one) => [`${one.left} ${one.right}`, one]));
      const hints = [...unmet.values()].slice(0, HINTS_PER_CASE).map((operands) => ({ traced, operands }));
      // What an aimed case led to is followed up at once. Otherwise the earlier, smaller cases come first.
      target.hints.splice(traced.isAimed ? 0 : target.hints.length, 0, ...hints);
      target.hints.splice(MOST_HINTS);
    }
  }

  /** The next piece of work, for the comparison whose turn it is. */
  next(): Step<void> | undefined {
    if (this.hints >= MOST.hints * this.thousands) return undefined;
    let chosen: Target | undefined;
    for (const target of this.targets.values()) {
      const isOpen = target.hints.length > 0 && !target.isEasy && target.cases < MOST.cases * this.thousands;
      if (isOpen && (!chosen || target.turn < chosen.turn)) chosen = target;
    }
    const hint = chosen?.hints.shift();
    return chosen && hint && this.pursue(chosen, hint);
  }

  private get thousands(): number {
    return Math.max(1, this.context.coverage.cases / 1000);
  }

  private *pursue(target: Target, { traced, operands }: Hint): Step<void> {
    const { kind, sampler } = this.context;
    this.hints++;
    target.cases += HINT_COST;
    const replacer =
      this.replacers.get(traced) ?? new Replacer(sitesOf(kind, traced.recipe), sampler.dictionary.strings);
    this.replacers.set(traced, replacer);
    const onLong: OnLong = (quantity, length) => this.longLists.forComparison(target.probe, quantity, length);
    const all = replacer.candidates(operands, onLong);
    const tries = (operand: Operand): number => target.tries.get(operand) ?? 0;
    const mostTries = TRIES_PER_OPERAND * (traced.isAimed ? 3 : 1) * this.thousands;
    const candidates = all.filter(({ wanted }) => tries(wanted) < mostTries);
    for (const wanted of new Set(candidates.map((one) => one.wanted))) target.tries.set(wanted, tries(wanted) + 1);
    if ((yield* this.replace(target, candidates, operands)) || candidates.length < all.length) return;

    const start = readingOf(traced.recipe, [operands]);
    const isNew = ![operands.left, operands.right].some(
      (one) => target.metByChance.has(one) || target.metByAim.has(one),
    );
    if (!start || !(isNew || traced.isAimed)) return;
    const nth = target.approaches[traced.isAimed ? 'aimed' : 'ordinary']++;
    if (nth >= MOST.approaches * this.thousands) return;
    const read = (recipe: Recipe): Step<Reading | undefined> => this.read(target, recipe, operands);
    yield* new Approach(kind, sampler, read, onLong, nth === 0 ? APPROACH.first : APPROACH.later).run(start);
  }

  /** Gives whether the sides came out equal. */
  private *replace(target: Target, candidates: readonly Candidate[], operands: Operands): Step<boolean> {
    for (const [nth, { recipe, neighbours }] of candidates.entries()) {
      const now = yield* this.run(target, recipe, isPair(operands));
      // A match or a longer list may take no new branch, and yet give something that is then compared.
      if ((operands.relation === 'pattern' || operands.relation === 'missing') && nth === 0)
        yield* this.corpus.sample(recipe, true);
      if (!now.some((one) => isMet(one) && (one.left === operands.left || one.left === operands.right))) continue;
      for (const beside of operands.relation === 'order' ? (neighbours?.() ?? []) : []) {
        yield* this.run(target, beside, false);
      }
      return true;
    }
    return false;
  }

  private *read(target: Target, recipe: Recipe, first: Operands): Step<Reading | undefined> {
    const all = yield* this.run(target, recipe, true);
    // One comparison may be made for several bounds or members, and only one of them is being approached.
    const alike = all.filter(({ left, right }) => left === first.left || right === first.right);
    const sameLeft = alike.filter(({ left }) => left === first.left);
    return readingOf(recipe, target.probe.seeksMember ? sameLeft : alike.length > 0 ? alike : all);
  }

  /** Runs a case. If it `isRead`, gives the target's operands in it, and keeps it if they are equal at a new value. */
  private *run(target: Target, recipe: Recipe, isRead: boolean): Step<readonly Operands[]> {
    target.cases++;
    const { verdict } = yield { recipe };
    if (!isRead || typeof verdict === 'object') return [];
    const tracing = yield* trace(recipe);
    const all = tracing.comparisons.get(target.probe) ?? [];
    const known = target.metByAim.size;
    for (const operands of all) if (isMet(operands)) target.metByAim.add(operands.left);
    if (target.metByAim.size > known && known < MOST_KEPT) this.corpus.keep(recipe, tracing);
    return all;
  }
}

function isPair({ relation }: Operands): boolean {
  return relation === 'equal' || relation === 'order';
}

function isMet(operands: Operands): boolean {
  return isPair(operands) && operands.left === operands.right;
}

function outcomeOf(operands: Operands): number {
  if (isMet(operands)) return 0;
  return operands.relation === 'order' && operands.left < operands.right ? -1 : 1;
}

/** The pair of numbers that are nearest each other. */
function readingOf(recipe: Recipe, all: readonly Operands[]): Reading | undefined {
  return all
    .filter(({ left, right }) => typeof left !== 'string' && typeof right !== 'string')
    .map(({ left, right }) => ({ recipe, left: Number(left), right: Number(right) }))
    .filter(({ left, right }) => Number.isFinite(left - right))
    .sort((a, b) => Math.abs(a.left - a.right) - Math.abs(b.left - b.right))[0];
}
