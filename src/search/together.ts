// One search for all the laws of a suite that share their cases. Every one of them watches, whichever were asked for, so
// that no selection of laws can change what is found.
import type { Law } from '../law/law.js';
import type { Evidence } from '../law/refutation.js';
import { Explained, type SharedCheck, type Watcher } from '../law/witness.js';
import { Mistake } from '../mistake.js';
import type { Progress } from '../outcome.js';
import { Build, DISCARD } from '../shape/build.js';
import type { Recipe } from '../shape/recipe.js';
import { type Exploration, firstFailure, leadOf, Sightings, suddenOverrun } from './explore.js';
import { type Failure, isExhaustion } from './failure.js';
import { type Budget, CaseGenerator } from './generate/stages/generator.js';
import type { Rounds } from './rounds.js';
import type { Case } from './supervisor.js';
import { Trials, type Verdict, verdictOnThrow } from './trials.js';

export interface JointExploration {
  /** For each law that the search settled. The rest need a search of their own. */
  readonly each: readonly (readonly [name: string, Exploration])[];
  /** For each law that turned out to be ill-formed. */
  readonly mistakes: readonly (readonly [name: string, message: string])[];
  /** Set if a case hung or crashed, which ended the search for all. */
  readonly fatal?: Exploration;
  /** Set if this law's failure ended the search, and with it the run. */
  readonly bailedOn?: string;
}

/** A law that was put to the test in fewer than this share of the cases is searched again by itself. */
const LEAST_SHARE = 0.1;

/** What the shared cases have shown about one law. */
class Tracker extends Sightings implements Watcher {
  cases = 0;
  /** Set once it has failed, or turned out to be ill-formed. */
  ending: { found: Case; failure: Failure | Mistake } | undefined;
  isChecked = false;
  private failed: { thrown: unknown } | undefined;

  checked(): void {
    this.isChecked = true;
  }

  fail(thrown: unknown, evidence?: Evidence): void {
    this.isChecked = true;
    this.failed ??= { thrown: evidence ? new Explained(thrown, evidence) : thrown };
  }

  forget(): void {
    this.isChecked = false;
    this.failed = undefined;
  }

  /** Ends a case, which as a whole had this verdict, and gives the law's own. */
  close(given: Case, whole: Verdict, build: Build): Verdict | Mistake {
    const { failed, isChecked } = this;
    this.hear(given, whole, build);
    this.forget();
    if (!failed) return isChecked && whole === 'held' ? whole : 'discarded';
    try {
      return verdictOnThrow(failed.thrown, build);
    } catch (mistake) {
      return mistake as Mistake;
    }
  }
}

/** Runs the shared check for these watchers. It holds unless it hangs or crashes. */
function jointLaw(first: Law, shared: SharedCheck, watchers: ReadonlyMap<string, Tracker>): Law {
  const conclude = (): true => {
    for (const watcher of watchers.values()) if (watcher.isChecked) return true;
    throw DISCARD;
  };
  const failAll = (thrown: unknown): true => {
    if (thrown === DISCARD) throw thrown;
    for (const watcher of watchers.values()) watcher.fail(thrown);
    return true;
  };
  return {
    ...first,
    check(values, again) {
      try {
        return shared(values, again, watchers)?.then(conclude, failAll) ?? conclude();
      } catch (thrown) {
        return failAll(thrown);
      }
    },
  };
}

function trackersOf(laws: readonly Law[]): Map<string, Tracker> {
  return new Map(laws.map(({ name }) => [name, new Tracker()]));
}

/** The law that does all that the shared search does, on which a hang or a crash is shrunk. */
export function allAtOnce(laws: readonly Law[], shared: SharedCheck): Law {
  return {
    ...laws[0],
    check: (values, again, witness) => jointLaw(laws[0], shared, trackersOf(laws)).check(values, again, witness),
  };
}

/** Hands each case's result to the laws that watch it. A case fails only if it dies, or ends the search. */
class JointTrials extends Trials {
  bailedOn: string | undefined;

  constructor(
    private readonly rounds: Rounds,
    law: Law,
    private readonly watching: Map<string, Tracker>,
    private readonly bailsOn: readonly string[],
  ) {
    super(law, 'search', rounds.timeout, rounds.supervisor);
  }

  override run(given: Case, build = new Build()): Verdict | Promise<Verdict> {
    const verdict = super.run(given, build);
    return verdict instanceof Promise
      ? verdict.then((late) => this.share(given, late, build))
      : this.share(given, verdict, build);
  }

  override rerun(recipe: Recipe, build?: Build): Verdict | Promise<Verdict> {
    const forget = (verdict: Verdict): Verdict => {
      for (const tracker of this.watching.values()) tracker.forget();
      return verdict;
    };
    const verdict = super.rerun(recipe, build);
    return verdict instanceof Promise ? verdict.then(forget) : forget(verdict);
  }

  private share(given: Case, verdict: Verdict, build: Build): Verdict {
    let whole = verdict;
    // The values could not even be built, which is every law's failure.
    if (typeof verdict === 'object' && !verdict.death) {
      for (const tracker of this.watching.values()) tracker.fail(verdict.thrown);
      whole = 'held';
    }
    const isLarge = 'isLarge' in given;
    for (const [name, tracker] of this.watching) {
      const own = tracker.close(given, verdict, build);
      if (own === 'held' && !isLarge) tracker.cases++;
      if (typeof own !== 'object') continue;
      if (isLarge && !(own instanceof Mistake) && isExhaustion(own)) whole = own;
      else {
        tracker.ending = { found: given, failure: own };
        this.watching.delete(name);
        if (this.bailsOn.includes(name)) this.bailedOn ??= name;
      }
    }
    this.rounds.manner.onCase?.(given, whole, build);
    return this.watching.size > 0 && this.bailedOn === undefined ? whole : { kind: 'false', build };
  }
}

export async function exploreTogether(
  rounds: Rounds,
  laws: readonly Law[],
  shared: SharedCheck,
  budget: Budget,
  bailsOn: readonly string[],
): Promise<JointExploration> {
  const started = performance.now();
  const { only } = rounds.manner;
  const trackers = trackersOf(laws);
  const watching = new Map(trackers);
  const trials = new JointTrials(rounds, jointLaw(laws[0], shared, watching), watching, bailsOn);
  const generator = new CaseGenerator(trials, budget);
  const stop = await firstFailure(generator, only);
  const joint = generator.coverage.progress;
  const base = { pace: (performance.now() - started) / Math.max(1, trials.steps), sightings: [] };
  const fatal = stop?.failure.death && {
    ...base,
    progress: joint,
    lead: leadOf(rounds, laws[0], stop.found, stop.failure),
  };
  if (!fatal) await rounds.supervisor?.drain?.();

  const each: [string, Exploration][] = [];
  const mistakes: [string, string][] = [];
  const isWhole = !stop && (only !== undefined || generator.shortfall() === undefined);
  const enough = only ? 0 : joint.exhaustive ? 1 : LEAST_SHARE * budget.cases;
  for (const law of laws) {
    const tracker = trackers.get(law.name) as Tracker;
    const { ending, cases } = tracker;
    if (ending?.failure instanceof Mistake) mistakes.push([law.name, ending.failure.message]);
    else if (ending) {
      const progress: Progress = { cases: cases + 1, discarded: 0, exhaustive: false };
      each.push([law.name, { ...base, progress, lead: leadOf(rounds, law, ending.found, ending.failure) }]);
    } else if (isWhole && cases >= enough) {
      const sightings = [...tracker.standing(joint), ...(law === laws[0] ? suddenOverrun(generator) : [])];
      each.push([law.name, { ...base, progress: { ...joint, cases }, sightings }]);
    }
  }
  return { each, mistakes, fatal, bailedOn: trials.bailedOn };
}
