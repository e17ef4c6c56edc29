// Searches on after a failure, for bugs that the first one would hide.
//
// Two failures are different bugs if they were thrown in different places. Otherwise the patterns of their smallest
// cases decide: a failing case counts only if it still fails with the triggers of the known bugs taken out, and what it
// shrinks to must have another trigger or another symptom. Where that leaves a doubt, they are taken for one bug.
import type { Law } from '../law/law.js';
import type { Build } from '../shape/build.js';
import { type Recipe, recipeKey, sameRecipe } from '../shape/recipe.js';
import { type Lead, leadOf } from './explore.js';
import { type Failure, isSameFailure } from './failure.js';
import { HurriedTrials } from './interrupt.js';
import { minimize } from './minimize.js';
import { cured, symptomOf, type Trigger, triggerOf } from './pattern.js';
import type { Rounds } from './rounds.js';
import type { Case } from './supervisor.js';
import { type Budget, Survey } from './survey.js';
import type { Verdict } from './trials.js';

/** A further bug, and what must stay out of its counterexample lest it shrink to another. */
export interface OtherLead extends Lead {
  readonly without: readonly Trigger[];
  readonly symptom?: string;
}

interface Bug {
  readonly found: Case;
  readonly failure: Failure;
  readonly symptom: string;
  readonly trigger?: Trigger;
  readonly without: readonly Trigger[];
  /** Whether it was told from the bugs before it by its symptom alone. */
  readonly isBySymptom?: boolean;
}

export const MOST_BUGS = 5;
const MOST_CASES = 2000;
/** The share of the time limit that a case has here. A hang that is found is confirmed with all of it. */
const TIME_SHARE = 0.1;
/** Evaluations for shrinking one failing case, and for all of them. */
const SHRINKS = { each: 800, all: 4000 };
/** Characters of JSON below which a case whose shrinking was cut short still shows its pattern. */
const SMALL_RECIPE = 200;
const TRIES_PER_SKIP = 4;
/** This many triggers in one place, with one symptom, are one bug with many values. */
const FAMILY = 3;

/** Trials in which a case with one of some triggers, or a failure with another symptom, is discarded. */
export class NarrowedTrials extends HurriedTrials {
  constructor(
    rounds: Rounds,
    law: Law,
    private readonly narrowing: Pick<OtherLead, 'without' | 'symptom'>,
  ) {
    super(rounds, law, 'shrink', rounds.timeout * TIME_SHARE);
    this.patience = 0;
  }

  protected override check(given: Case, build: Build): Verdict | Promise<Verdict> {
    const { without, symptom } = this.narrowing;
    if ('recipe' in given && cured(this.law.variables, given.recipe, without) !== given.recipe) return 'discarded';
    const narrow = (verdict: Verdict): Verdict =>
      typeof verdict === 'object' && symptom !== undefined && symptomOf(verdict) !== symptom ? 'discarded' : verdict;
    const verdict = super.check(given, build);
    return verdict instanceof Promise ? verdict.then(narrow) : narrow(verdict);
  }
}

/** `first` is the counterexample in hand, and `slip` a case that failed otherwise while it was shrunk. */
export async function findOthers(
  rounds: Rounds,
  law: Law,
  budget: Budget,
  first: Case,
  slip: Case | undefined,
): Promise<OtherLead[]> {
  const triage = new Triage(rounds, law);
  const trials = new HurriedTrials(rounds, law, 'search', rounds.timeout * TIME_SHARE);
  trials.patience = rounds.timeout / 2;
  const failure = await trials.run(first);
  if (typeof failure !== 'object') return [];
  const saved = [...(budget.saved ?? []), ...(slip && 'recipe' in slip ? [slip.recipe] : [])];
  const survey = new Survey(trials, { ...budget, saved, cases: Math.min(budget.cases, MOST_CASES), timeMs: 0 });
  try {
    await triage.add(first, failure, []);
    for await (const { found, failure } of survey.failures()) {
      await triage.consider(found, failure);
      if (triage.distinct().length >= MOST_BUGS) break;
    }
  } catch {
    // Some case could not be built or checked at all. The bugs in hand are real and must still be reported.
  }
  return triage
    .distinct()
    .slice(1, MOST_BUGS)
    .map(({ found, failure, without, symptom, isBySymptom }) => ({
      ...leadOf(rounds, law, found, failure),
      without,
      symptom: isBySymptom ? symptom : undefined,
    }));
}

/** Sorts failing cases into bugs. */
class Triage {
  private readonly bugs: Bug[] = [];
  private readonly symptomsTried = new Set<string>();
  private shrinksLeft = SHRINKS.all;
  private fruitless = 0;
  private toSkip = 0;

  constructor(
    private readonly rounds: Rounds,
    private readonly law: Law,
  ) {}

  /** The first bug of each sort and of each family. */
  distinct(): Bug[] {
    const sorts = this.bugs.filter((bug, at) => !this.bugs.slice(0, at).some((earlier) => isSameSort(earlier, bug)));
    return sorts.filter((bug) => {
      const family = sorts.filter((other) => isSameFamily(bug, other));
      return family.length < FAMILY || family[0] === bug;
    });
  }

  async consider(found: Case, failure: Failure): Promise<void> {
    const alike = this.bugs.filter((bug) => isSameFailure(bug.failure, failure));
    if (alike.length === 0 && (failure.death || !('recipe' in found))) {
      return void this.bugs.push({ found, failure, symptom: '', without: [] });
    }
    if (failure.death || !('recipe' in found) || (alike.length > 0 && this.shrinksLeft <= 0)) return;
    const without = alike.flatMap(({ trigger }) => trigger ?? []);
    const trials = new NarrowedTrials(this.rounds, this.law, { without });
    const recipe = cured(this.law.variables, found.recipe, without);
    const still = recipe === found.recipe ? failure : await trials.runRecipe(recipe);
    if (typeof still !== 'object' || !isSameFailure(failure, still)) return;

    // Most failing cases are the first bug again, so the more prove to be, the more of the next are passed over.
    const symptom = symptomOf(still);
    const isNewSymptom = alike.every((bug) => bug.symptom !== symptom);
    const isNovel = alike.length === 0 || (isNewSymptom && !this.symptomsTried.has(symptom));
    if (!isNovel && this.toSkip-- > 0) return;
    this.symptomsTried.add(symptom);
    const before = this.distinct().length;
    const small = await minimize(trials, recipe, still, SHRINKS.each, true);
    this.shrinksLeft -= trials.steps;
    const isSmall = !small.isCutShort || recipeKey(small.recipe).length < SMALL_RECIPE;
    if (alike.length === 0 || isSmall) await this.add({ recipe: small.recipe }, small.failure, without);
    this.toSkip = this.distinct().length > before ? 0 : Math.floor(this.fruitless++ / TRIES_PER_SKIP);
  }

  async add(found: Case, failure: Failure, without: readonly Trigger[]): Promise<void> {
    if (!('recipe' in found)) return void this.bugs.push({ found, failure, symptom: symptomOf(failure), without });
    if (this.bugs.some((bug) => isSameCase(bug.found, found.recipe))) return;
    const trials = new NarrowedTrials(this.rounds, this.law, { without });
    const trigger = await triggerOf(trials, found.recipe, failure);
    this.shrinksLeft -= trials.steps;
    const isBySymptom = !trigger && this.bugs.some((bug) => !bug.trigger && isSameFailure(bug.failure, failure));
    this.bugs.push({ found, failure, symptom: symptomOf(failure), trigger, without, isBySymptom });
  }
}

function isSameCase(given: Case, recipe: Recipe): boolean {
  return 'recipe' in given && sameRecipe(given.recipe, recipe);
}

function isSameSort(a: Bug, b: Bug): boolean {
  if (!isSameFailure(a.failure, b.failure)) return false;
  // Nothing can be ruled out for a pinned example, which is not shrunk.
  if ('example' in a.found || 'example' in b.found) return true;
  if (!a.trigger && !b.trigger) return a.symptom === b.symptom;
  return a.trigger?.sorts.some((sort) => b.trigger?.sorts.includes(sort)) ?? false;
}

function isSameFamily(a: Bug, b: Bug): boolean {
  if (!a.trigger || !b.trigger || !isSameFailure(a.failure, b.failure)) return false;
  return a.trigger.path === b.trigger.path && a.trigger.family === b.trigger.family && a.symptom === b.symptom;
}
