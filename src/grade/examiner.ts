// Decides the verdict on each mutant, with as few runs as can be sure of it.
import { clip, counted } from '../report/text.js';
import { groupBy } from '../report/totals.js';
import type { Entry } from '../run/catalog.js';
import type { Lane } from '../run/isolate/pool.js';
import { isExhausted } from '../search/supervisor.js';
import { ask } from './ask.js';
import type { Baseline, Exposure } from './baseline.js';
import type { Attempt, Settings, Tried, TryJob } from './jobs.js';
import type { Planted } from './mutator.js';
import type { Verdict } from './outcome.js';

/**
 * Every law gets these of its cases, counted from the cheapest, before any gets more. Most mutants die here, and each law
 * that fails has the credit.
 */
const FIRST_CASES = [0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233];
const MOST_KILLERS = 3;
const LONGEST_REASON = 300;

/** Some of an exposure's laws, and the cases to try them on. With no cases they are searched. */
interface Trial {
  readonly exposure: Exposure;
  readonly entries: readonly Entry[];
  readonly cases?: readonly number[];
}

type Manner = Partial<Pick<TryJob, 'triesAll'> & Pick<Settings, 'skipsLargeCases'>>;

/** Examines mutants one after another in one lane. It remembers the cases that killed, and tries those first. */
export class Examiner {
  /** The latest first. */
  private readonly killers = new Map<Baseline, number[]>();
  /** The exposures of the present mutant that the recorded cases could not settle. */
  private readonly unsettled = new Set<Exposure>();

  constructor(
    private readonly lane: Lane,
    private readonly baselines: readonly Baseline[],
    private readonly settings: Settings,
  ) {}

  async examine(planted: Planted): Promise<Verdict> {
    if (!this.baselines.some((baseline) => baseline.reaches(planted))) return { status: 'NoCoverage' };
    const exposures = this.baselines.flatMap((baseline) => baseline.exposureTo(planted) ?? []);
    const first = exposures.map((exposure) => trialOf(exposure, this.firstCases(exposure)));
    const rest = exposures.map((exposure) => trialOf(exposure, allCases(exposure)));
    this.unsettled.clear();
    return (
      (await this.try(planted, first, { triesAll: true })) ??
      (await this.try(planted, rest)) ??
      (await this.searchAgain(planted, exposures)) ??
      (await this.explain(planted, exposures))
    );
  }

  /** The ids of those of `entries` that kill a mutant which is dead already, on at most so many of their cases. */
  async alsoKilledBy(planted: Planted, entries: readonly Entry[], mostCases: number): Promise<readonly string[]> {
    const [baseline] = this.baselines;
    const exposure = baseline.exposureTo(planted);
    if (!exposure) return [];
    const stride = Math.ceil(exposure.cases.length / mostCases);
    const cases = exposure.cases.filter((_, index) => index % stride === 0);
    const verdict = await this.try(planted, [{ exposure, entries, cases }]);
    return verdict && 'killedBy' in verdict ? verdict.killedBy : [];
  }

  private firstCases({ baseline, cases }: Exposure): number[] {
    const killers = this.killers.get(baseline)?.filter((position) => cases.includes(position)) ?? [];
    return [...new Set([...killers, ...FIRST_CASES.flatMap((rank) => cases[rank] ?? [])])];
  }

  private searchAgain(planted: Planted, exposures: readonly Exposure[]): Promise<Verdict | undefined> {
    const open = exposures.filter((exposure) => exposure.needsSearch || this.unsettled.has(exposure));
    // Large cases are most of the cost. The recorded ones have been run, and stand unless the shapes have changed.
    const skipsLargeCases = this.unsettled.size === 0 && !open.some(({ baseline }) => baseline.loads(planted));
    return this.try(
      planted,
      open.map((exposure) => trialOf(exposure)),
      { skipsLargeCases },
    );
  }

  /** Gives nothing if every law held. */
  private async try(planted: Planted, all: readonly Trial[], manner: Manner = {}): Promise<Verdict | undefined> {
    for (const trials of byFile(all)) {
      const { kills, unsettled, loadError } = await this.tryFile(planted.number, trials, manner);
      if (loadError !== undefined) return { status: 'RuntimeError', reason: clip(loadError, LONGEST_REASON) };
      for (const index of unsettled) this.unsettled.add(trials[index].exposure);
      if (kills.length === 0) continue;
      const killedBy = kills.flatMap(({ attempt, keys, case: index }) => {
        const { exposure, entries, cases } = trials[attempt];
        if (cases && index !== undefined) this.remember(exposure.baseline, cases[index]);
        return entries.filter(({ key }) => keys.includes(key)).map(({ about }) => about.id);
      });
      const [{ isTimeout, reason }] = kills;
      return { status: isTimeout ? 'Timeout' : 'Killed', killedBy, reason: clip(reason, LONGEST_REASON) };
    }
    return undefined;
  }

  private async tryFile(mutant: number, trials: readonly Trial[], manner: Manner): Promise<Tried> {
    const { triesAll = false, skipsLargeCases } = manner;
    const { lane } = this;
    const settings = { ...this.settings, skipsLargeCases };
    const attempts = trials.map(attemptOf);
    let running: number | undefined;
    const job = { type: 'try', mutant, attempts, settings, triesAll } as const;
    const ending = await ask(lane, trials[0].exposure.baseline.path, job, (news) => {
      if (news.type === 'step') running = news.step.index;
    });
    if (ending.type === 'done') return ending.result;
    if (ending.type === 'refused') return { kills: [], unsettled: [], loadError: ending.problem.message };
    const { death, step } = ending;
    if (running === undefined) return { kills: [], unsettled: [], loadError: death.message };
    // A large value may use up the time or memory of lawful code too, and so that fails no law.
    if (!skipsLargeCases && step?.phase === 'grow' && isExhausted(death))
      return this.tryFile(mutant, trials, { triesAll, skipsLargeCases: true });
    const kill = { attempt: running, keys: attempts[running].laws.keys, reason: death.message };
    return { kills: [{ ...kill, isTimeout: death.kind === 'timeout' }], unsettled: [] };
  }

  private remember(baseline: Baseline, position: number): void {
    const earlier = this.killers.get(baseline) ?? [];
    this.killers.set(baseline, [...new Set([position, ...earlier])].slice(0, MOST_KILLERS));
  }

  private async explain({ number, mutant }: Planted, exposures: readonly Exposure[]): Promise<Verdict> {
    const trials = exposures.map((exposure) => trialOf(exposure, exposure.cases));
    const total = exposures.reduce((sum, { cases }) => sum + cases.length, 0);
    if (exposures.length === 0) return survived('In no case would the changed code have had another value.');
    let compared = 0;
    for (const ofFile of byFile(trials)) {
      const { lane, settings } = this;
      const job = { type: 'compare', mutant: number, owner: mutant.owner, settings } as const;
      const ending = await ask(lane, ofFile[0].exposure.baseline.path, { ...job, attempts: ofFile.map(attemptOf) });
      if (ending.type !== 'done') continue;
      const { difference, cases, isUnsteady } = ending.result;
      if (difference) return { status: 'Survived', difference };
      if (isUnsteady) return survived("Its answers could not be compared, as the original's vary from run to run.");
      compared += cases;
    }
    if (compared === 0) return survived("Its answers could not be compared with the original's.");
    const share = compared < total ? `${compared} of the ${counted(total, 'case')}` : counted(total, 'case');
    return survived(`Its answers were compared with the original's in ${share}.`);
  }
}

/** None, if the first cases were all that there are. */
function allCases({ cases, isLasting }: Exposure): readonly number[] {
  if (isLasting) return cases.toSorted((a, b) => a - b);
  return cases.every((_, rank) => FIRST_CASES.includes(rank)) ? [] : cases;
}

function survived(reason: string): Verdict {
  return { status: 'Survived', reason };
}

function trialOf(exposure: Exposure, cases?: readonly number[]): Trial {
  return { exposure, entries: exposure.baseline.entries, cases };
}

function attemptOf({ exposure, entries, cases }: Trial): Attempt {
  return exposure.baseline.attempt(entries, cases, exposure.needsSearch);
}

function byFile(trials: readonly Trial[]): Trial[][] {
  const useful = trials.filter(({ cases }) => cases?.length !== 0);
  return groupBy(useful, ({ exposure }) => exposure.baseline.path);
}
