// Searches on after a failure, for bugs that the first one would hide.
//
// Two failures are different bugs if they were thrown in different places. Otherwise a failing case counts only if it
// still fails with the triggers of the known bugs taken out, and without taking a branch that only they take. What it
// shrinks to must then have another such branch, trigger or symptom. Where that leaves a doubt, they are one bug.
import type { Law } from '../law/law.js';
import { type Recipe, recipeKey, sameRecipe } from '../shape/recipe.js';
import { sitesOf } from '../shape/sites.js';
import { type Lead, leadOf } from './explore.js';
import { type Failing, type Failure, isSameFailure } from './failure.js';
import { type Budget, CaseGenerator } from './generate/stages/generator.js';
import { failingLines } from './guided/failing-line.js';
import { minimize } from './minimize.js';
import { FurtherTrials, NarrowedTrials, type Narrowing, placeKey } from './narrowing.js';
import { cured, symptomOf, type Trigger, triggerOf } from './pattern.js';
import type { Rounds } from './rounds.js';
import type { Case } from './supervisor.js';
import type { Trials } from './trials.js';

export interface OtherLead extends Lead {
  readonly narrowing: Narrowing;
}

interface Bug extends Failing {
  readonly narrowing: Narrowing;
  readonly symptom: string;
  readonly trigger?: Trigger;
  /** Branches that only its cases take, the clearest first. Without a trigger that one is enough to tell it by. */
  readonly lines: readonly string[];
}

const WHOLE: Narrowing = { triggers: [], lines: [] };
const MOST_BUGS = 5;
const MOST_CASES = 2000;
/** Evaluations for shrinking one failing case, and for all of them. */
const SHRINKS = { each: 800, all: 4000 };
/** Characters of JSON below which a case whose shrinking was cut short still shows its pattern. */
const SMALL_RECIPE = 200;
const TRIES_PER_SKIP = 4;
/** A longer chain has many ways to one bug, each through branches of its own. */
const MOST_CALLS = 3;
/** This many triggers in one place, with one symptom, are one bug with many values. */
const FAMILY = 3;

/** `first` is the counterexample in hand, and `slip` a case that failed otherwise while it was shrunk. */
export async function findOthers(
  rounds: Rounds,
  law: Law,
  budget: Budget,
  first: Case,
  slip: Case | undefined,
): Promise<OtherLead[]> {
  const trials = new FurtherTrials(rounds, law);
  const triage = new Triage(rounds, law, trials.harmless);
  const failure = await trials.run(first);
  if (typeof failure !== 'object') return [];
  const saved = [...(budget.saved ?? []), ...(slip && 'recipe' in slip ? [slip.recipe] : [])];
  const generator = new CaseGenerator(trials, {
    ...budget,
    saved,
    cases: Math.min(budget.cases, MOST_CASES),
    timeMs: 0,
  });
  try {
    await triage.add({ found: first, failure }, WHOLE);
    for await (const { found, failure } of generator.failures()) {
      await triage.consider(found, failure);
      if (triage.hasMetDeath || triage.distinct().length >= MOST_BUGS) break;
    }
  } catch {
    // Some case could not be built or checked at all. The bugs in hand are real and must still be reported.
  }
  return triage
    .distinct()
    .slice(1, MOST_BUGS)
    .map(({ found, failure, narrowing }) => ({ ...leadOf(rounds, law, found, failure), narrowing }));
}

/** Whether a lead is still apart from the bugs before it, now that it has been shrunk to this case. */
export function isStillApart(lead: Lead | OtherLead, shrunk: Case | undefined): boolean {
  const isSmall = shrunk !== undefined && 'recipe' in shrunk && recipeKey(shrunk.recipe).length < SMALL_RECIPE;
  return !('narrowing' in lead && lead.narrowing.isLarge && isSmall);
}

/** Sorts failing cases into bugs. */
class Triage {
  /** Each hang or crash costs a process, and all of this round again. */
  hasMetDeath = false;
  private readonly bugs: Bug[] = [];
  private readonly symptomsTried = new Set<string>();
  private shrinksLeft = SHRINKS.all;
  private fruitless = 0;
  private toSkip = 0;

  constructor(
    private readonly rounds: Rounds,
    private readonly law: Law,
    private readonly harmless: FurtherTrials['harmless'],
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
      return void this.bugs.push({ found, failure, symptom: '', lines: [], narrowing: WHOLE });
    }
    if (failure.death || !('recipe' in found) || (alike.length > 0 && this.shrinksLeft <= 0)) return;
    const narrowing = {
      triggers: alike.flatMap(({ trigger }) => trigger ?? []),
      lines: alike
        .map(({ lines }) => lines.filter((line) => !this.harmless.has(line)))
        .filter((lines) => lines.length > 0),
    };
    const trials = new NarrowedTrials(this.rounds, this.law, narrowing);
    const recipe = cured(this.law.variables, found.recipe, narrowing.triggers);
    const still = await trials.runRecipe(recipe);
    this.hasMetDeath ||= trials.patience < 0;
    if (typeof still !== 'object' || !isSameFailure(failure, still)) return;

    // A large case is too slow to shrink just to sort it. It counts as a bug of its own for as long as it stays large.
    if ('isLarge' in found && alike.length > 0) {
      const large = { ...narrowing, isLarge: true };
      return void this.bugs.push({
        found: { recipe },
        failure: still,
        symptom: symptomOf(still),
        lines: [],
        narrowing: large,
      });
    }

    // Most failing cases are the first bug again, so the more prove to be, the more of the next are passed over.
    const symptom = symptomOf(still);
    const isNewSymptom = alike.every((bug) => bug.symptom !== symptom);
    const isNovel = alike.length === 0 || (isNewSymptom && !this.symptomsTried.has(symptom));
    if (!isNovel && this.toSkip-- > 0) return;
    this.symptomsTried.add(symptom);
    const before = this.distinct().length;
    const small = await minimize(trials, recipe, still, SHRINKS.each, true);
    this.charge(trials);
    const isSmall = !small.isCutShort || recipeKey(small.recipe).length < SMALL_RECIPE;
    if (alike.length === 0 || isSmall)
      await this.add({ found: { recipe: small.recipe }, failure: small.failure }, narrowing);
    this.toSkip = this.distinct().length > before ? 0 : Math.floor(this.fruitless++ / TRIES_PER_SKIP);
  }

  private charge(trials: Trials): void {
    this.shrinksLeft -= trials.steps;
    this.hasMetDeath ||= trials.patience < 0;
  }

  async add({ found, failure }: Failing, narrowing: Narrowing): Promise<void> {
    const symptom = symptomOf(failure);
    if (!('recipe' in found)) return void this.bugs.push({ found, failure, symptom, lines: [], narrowing });
    if (this.bugs.some((bug) => isSameCase(bug.found, found.recipe))) return;
    const trials = new NarrowedTrials(this.rounds, this.law, narrowing);
    const trigger = await triggerOf(trials, found.recipe, failure);
    const calls = sitesOf(this.law.variables, found.recipe).filter(({ parent }) => parent?.kind.span?.of === 'calls');
    const taken = calls.length > MOST_CALLS ? [] : await failingLines(trials, found.recipe);
    this.charge(trials);
    const isPlain = (bug: Bug): boolean => !bug.trigger && bug.lines.length === 0;
    const isBySymptom = !trigger && this.bugs.some((bug) => isPlain(bug) && isSameFailure(bug.failure, failure));
    this.bugs.push({
      found,
      failure,
      symptom,
      trigger,
      lines: taken.slice(0, trigger ? undefined : 1).map(placeKey),
      narrowing: isBySymptom ? { ...narrowing, symptom } : narrowing,
    });
  }
}

function isSameCase(given: Case, recipe: Recipe): boolean {
  return 'recipe' in given && sameRecipe(given.recipe, recipe);
}

function isSameSort(a: Bug, b: Bug): boolean {
  if (!isSameFailure(a.failure, b.failure)) return false;
  // Nothing can be ruled out for a pinned example, which is not shrunk.
  if ('example' in a.found || 'example' in b.found) return true;
  const isAlike = a.trigger?.sorts.some((sort) => b.trigger?.sorts.includes(sort)) ?? false;
  // Several bugs may lie behind one branch, as behind the slow path of a parser.
  if (a.lines[0] && b.lines[0]) return (isAlike && overlap(a, b)) || isWithin(a, b) || isWithin(b, a);
  return a.trigger || b.trigger ? isAlike : a.symptom === b.symptom;
}

function overlap(a: Bug, b: Bug): boolean {
  return a.lines.length + b.lines.length === 0 || a.lines.some((line) => b.lines.includes(line));
}

function isWithin(a: Bug, b: Bug): boolean {
  return a.lines.every((line) => b.lines.includes(line));
}

function isSameFamily(a: Bug, b: Bug): boolean {
  if (!a.trigger?.path || !b.trigger || !overlap(a, b) || !isSameFailure(a.failure, b.failure)) return false;
  return a.trigger.path === b.trigger.path && a.trigger.family === b.trigger.family && a.symptom === b.symptom;
}
