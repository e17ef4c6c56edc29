// Chooses which comparison to go after next, and does so by replacing an operand or by closing the distance.
import type { Operand, Operands } from '../../instrument/operands.js';
import { type Probe, type Readings, startReading } from '../../instrument/runtime.js';
import type { Recipe } from '../../shape/recipe.js';
import { sitesOf } from '../../shape/sites.js';
import type { Context } from '../generate/stages/stage.js';
import { areSame, type Entry, rerun, type Step, type TracedCorpus } from './corpus.js';
import { Approach, type Reading } from './distance.js';
import type { LongLists } from './long-lists.js';
import type { OnLong } from './quantities.js';
import { type Candidate, Replacer } from './replacement.js';

/** One time that a comparison came out unequal. */
interface Hint {
  readonly entry: Entry;
  readonly operands: Operands;
}

/** What is known of one comparison in the code. */
class Target {
  readonly hints: Hint[] = [];
  /** The values at which its sides have been equal in cases that were not aimed, and in those that were. */
  readonly metByChance = new Set<Operand | undefined>();
  readonly metByAim = new Set<Operand | undefined>();
  /** From how many cases each operand has been gone after, by each relation. */
  readonly tries = new Map<string, number>();
  cases = 0;
  approaches = 0;
  /** How many cases have given it just what the first did, until one gives it something else. */
  private repeats = 0;

  constructor(
    readonly probe: Probe,
    private readonly first: readonly Operands[],
  ) {}

  learn(entry: Entry, all: readonly Operands[]): void {
    this.repeats = all.every(isPair) && areSame(this.first, all) ? this.repeats + 1 : -Infinity;
    for (const operands of all) if (!entry.isAimed && isMet(operands)) this.metByChance.add(operands.left);
    if (this.isEasy) return;
    const unmet = all.filter((one) => !isMet(one) && !isInfinite(one.left) && !isInfinite(one.right));
    const distinct = new Map(unmet.map((one) => [`${one.left} ${one.right}`, one]));
    const hints = [...distinct.values()].slice(0, HINTS_PER_CASE).map((operands) => ({ entry, operands }));
    // What an aimed case led to is followed up at once. Otherwise the earlier, smaller cases come first.
    this.hints.splice(entry.isAimed ? 0 : this.hints.length, 0, ...hints);
    this.hints.splice(MOST_HINTS);
  }

  /** Sides that are the same in many cases hardly ever come from the case. */
  get isFixed(): boolean {
    return this.repeats >= FIXED;
  }

  /** Sides that have been equal at several values need no help. A list of members may have many more to meet. */
  get isEasy(): boolean {
    return this.metByChance.size >= EASY && !this.probe.seeksMember;
  }
}

const EASY = 6;
const FIXED = 8;
/** For each comparison: the cases that are kept because they make its sides equal. */
const MOST_KEPT = 10;
const HINTS_PER_CASE = 24;
const MOST_HINTS = 400;
/** From how many ordinary cases one operand is gone after. */
const TRIES_PER_OPERAND = 3;
/** What a hint costs, in cases, beyond those that it leads to. Many lead to none, and reading them takes time too. */
const HINT_COST = 0.25;
/** In each thousand cases: for each comparison, then for all together, and for all that seem fixed. */
const MOST = { cases: 100, approaches: 6, hints: 1500, fixedCases: 30 };

export class ComparisonSearch {
  private readonly targets = new Map<Probe, Target>();
  private readonly replacers = new WeakMap<Entry, Replacer>();
  private hints = 0;
  private fixedCases = 0;

  constructor(
    private readonly context: Context,
    private readonly corpus: TracedCorpus,
    private readonly longLists: LongLists,
  ) {}

  learn(entry: Entry, readings: Readings): void {
    for (const [probe, operands] of readings) {
      const target = this.targets.get(probe) ?? new Target(probe, operands);
      this.targets.set(probe, target);
      target.learn(entry, operands);
    }
  }

  /** The next piece of work, for the comparison that has had the fewest cases. */
  next(): Step<void> | undefined {
    if (this.hints >= MOST.hints * this.thousands) return undefined;
    let chosen: Target | undefined;
    for (const target of this.targets.values()) {
      if (target.isFixed && this.fixedCases >= MOST.fixedCases * this.thousands) continue;
      const isOpen = target.hints.length > 0 && !target.isEasy;
      if (isOpen && target.cases < (chosen?.cases ?? MOST.cases * this.thousands)) chosen = target;
    }
    const hint = chosen?.hints.shift();
    return chosen && hint && this.pursue(chosen, hint);
  }

  private get thousands(): number {
    return Math.max(1, this.context.coverage.cases / 1000);
  }

  private charge(target: Target, cases: number): void {
    target.cases += cases;
    if (target.isFixed) this.fixedCases += cases;
  }

  private *pursue(target: Target, { entry, operands }: Hint): Step<void> {
    const { kind, sampler } = this.context;
    const isKnown = (met: ReadonlySet<unknown>): boolean =>
      !entry.isAimed && (met.has(operands.left) || met.has(operands.right));
    if (isKnown(target.metByChance)) return;
    this.hints++;
    this.charge(target, HINT_COST);
    const replacer = this.replacers.get(entry) ?? new Replacer(sitesOf(kind, entry.recipe), sampler.dictionary.strings);
    this.replacers.set(entry, replacer);
    const onLong: OnLong = (quantity, length) => this.longLists.note(target.probe, quantity, length);
    const all = replacer.candidates(operands, onLong);
    const way = (operand: Operand): string => `${operands.relation} ${operand}`;
    const tries = (operand: Operand): number => target.tries.get(way(operand)) ?? 0;
    const mostTries = TRIES_PER_OPERAND * (entry.isAimed ? 3 : 1) * this.thousands;
    const candidates = all.filter(({ wanted }) => tries(wanted) < mostTries);
    for (const wanted of new Set(candidates.map((one) => one.wanted))) target.tries.set(way(wanted), tries(wanted) + 1);
    if ((yield* this.replace(target, candidates, operands)) || candidates.length < all.length) return;

    const start = readingOf(entry.recipe, [operands]);
    if (!start || (target.probe.seeksMember && all.length > 0) || isKnown(target.metByAim)) return;
    if (target.approaches++ >= MOST.approaches * this.thousands) return;
    const read = (recipe: Recipe): Step<Reading | undefined> => this.read(target, recipe);
    yield* new Approach(kind, sampler, read, onLong).run(start);
  }

  /** Gives whether the sides came out equal. */
  private *replace(target: Target, candidates: readonly Candidate[], operands: Operands): Step<boolean> {
    for (const [nth, { recipe, neighbours }] of candidates.entries()) {
      // A member that is found shows as a new branch, so that case need not be read.
      const now = yield* this.run(target, recipe, isPair(operands) && !target.probe.seeksMember);
      // A match or a longer list may take no new branch, and yet give something that is then compared.
      if (nth === 0 && ['pattern', 'missing'].includes(operands.relation)) yield* this.corpus.sample(recipe, true);
      if (!now.some((one) => isMet(one) && (one.left === operands.left || one.left === operands.right))) continue;
      for (const beside of operands.relation === 'order' ? (neighbours?.() ?? []) : []) {
        yield* this.run(target, beside, false);
      }
      return true;
    }
    return false;
  }

  private *read(target: Target, recipe: Recipe): Step<Reading | undefined> {
    return readingOf(recipe, yield* this.run(target, recipe, true));
  }

  /** Runs a case. If it `isRead`, gives the target's operands in it, and keeps it if they are equal at a new value. */
  private *run(target: Target, recipe: Recipe, isRead: boolean): Step<readonly Operands[]> {
    this.charge(target, 1);
    const { verdict } = yield { recipe };
    if (!isRead || typeof verdict === 'object') return [];
    const all = (yield* rerun(recipe, startReading(target.probe))).get(target.probe) ?? [];
    const known = target.metByAim.size;
    for (const operands of all) if (isMet(operands)) target.metByAim.add(operands.left);
    if (target.metByAim.size > known && known < MOST_KEPT) yield* this.corpus.keep(recipe);
    return all;
  }
}

function isPair({ relation }: Operands): boolean {
  return relation === 'equal' || relation === 'order';
}

function isMet(operands: Operands): boolean {
  return isPair(operands) && operands.left === operands.right;
}

function isInfinite(operand: Operand | undefined): boolean {
  return operand === Infinity || operand === -Infinity;
}

/** The pair of numbers that are nearest each other. */
function readingOf(recipe: Recipe, all: readonly Operands[]): Reading | undefined {
  return all
    .filter(({ left, right }) => typeof left !== 'string' && typeof right !== 'string')
    .map(({ left, right }) => ({ recipe, left: Number(left), right: Number(right) }))
    .filter(({ left, right }) => Number.isFinite(left - right))
    .sort((a, b) => Math.abs(a.left - a.right) - Math.abs(b.left - b.right))[0];
}
