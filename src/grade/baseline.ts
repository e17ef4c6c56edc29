// The laws on the original code: whether they hold, and which of their cases bear on which mutant.
import type { Problem } from '../outcome.js';
import { groupBy } from '../report/totals.js';
import type { Archive } from '../run/archive.js';
import { type Entry, problemIn } from '../run/catalog.js';
import type { Lane, Pool } from '../run/isolate/pool.js';
import { isExhausted } from '../search/supervisor.js';
import { ask } from './ask.js';
import { type Attempt, type Laws, type Recording, type Settings, unpackBits } from './jobs.js';
import type { Planted } from './mutator.js';

/** How one mutant bears on some laws. */
export interface Exposure {
  readonly baseline: Baseline;
  /** The positions of the cases that might fail with it, cheapest first. Every other would run just as it did. */
  readonly cases: readonly number[];
  /** Whether what it does in one case may show in a later one, so that their order matters. */
  readonly isLasting: boolean;
  /** Whether a search might make other cases with it. */
  readonly needsSearch: boolean;
}

/** What the first run showed of one law, or of those that share their cases. */
export class Baseline {
  private readonly signals: ReadonlyMap<number, string>;
  private readonly atLoad: ReadonlySet<number>;
  private readonly inSearch: ReadonlySet<number>;

  constructor(
    readonly path: string,
    readonly entries: readonly Entry[],
    private readonly saved: Laws['saved'],
    private readonly recording: Recording,
  ) {
    this.signals = new Map(recording.signals);
    this.atLoad = new Set(recording.signalsAtLoad);
    this.inSearch = new Set(recording.signalsInSearch);
  }

  loads({ signals }: Planted): boolean {
    return signals.constant !== undefined || this.atLoad.has(signals.reached);
  }

  reaches({ signals: { reached } }: Planted): boolean {
    return this.signals.has(reached) || this.atLoad.has(reached) || this.inSearch.has(reached);
  }

  /** Nothing, if the mutant would not have changed anything that these laws ran. */
  exposureTo({ signals: { infected }, canKeepState }: Planted): Exposure | undefined {
    const { cases, costs, remembers } = this.recording;
    const own = unpackBits(this.signals.get(infected) ?? '');
    const needsSearch = this.atLoad.has(infected) || this.inSearch.has(infected);
    if (own.length === 0 && !needsSearch) return undefined;
    const isLasting = remembers || canKeepState || this.atLoad.has(infected);
    const isOwn = new Set(own);
    const others = isLasting ? [...cases.keys()].filter((position) => !isOwn.has(position)) : [];
    const byCost = (a: number, b: number): number => costs[a] - costs[b];
    return { baseline: this, cases: [...own.sort(byCost), ...others.sort(byCost)], isLasting, needsSearch };
  }

  /** An attempt on the cases at these positions, or without them a search. */
  attempt(entries: readonly Entry[], positions?: readonly number[], mayNotFit?: boolean): Attempt {
    const { steps, cases, rejections } = this.recording;
    return {
      laws: { keys: entries.map(({ key }) => key), saved: positions ? {} : this.saved },
      steps,
      cases: positions?.map((position) => cases[position]),
      rejections: positions?.map((position) => rejections[position]),
      mayNotFit,
    };
  }
}

export interface Baselines {
  /** In the order of their laws. */
  readonly baselines: readonly Baseline[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

const NOT_HELD = 'Only laws that hold can be graded. "adtlaws verify" shows why.';
const UNSTEADY =
  'fails when its cases are run in another order, so it takes no part. Look for state that outlives a case.';

export async function recordBaselines(
  pool: Pool,
  entries: readonly Entry[],
  { settings, archive, onDone }: { settings: Settings; archive: Archive; onDone(laws: number): void },
): Promise<Baselines> {
  const groups = groupBy(entries, ({ path, key, group = key }) => `${path}\0${group}`);
  const results: Baselines[] = [];
  await pool.each(
    groups.map((group, index) => ({ path: group[0].path, group, index })),
    async ({ group, index }, lane) => {
      const saved = Object.fromEntries(group.map((entry) => [entry.key, archive.recipesFor(entry)]));
      results[index] = await recordGroup(lane, group, saved, settings);
      onDone(group.length);
    },
  );
  return {
    baselines: results.flatMap(({ baselines }) => baselines),
    errors: results.flatMap(({ errors }) => errors),
    warnings: results.flatMap(({ warnings }) => warnings),
  };
}

async function recordGroup(
  lane: Lane,
  group: readonly Entry[],
  saved: Laws['saved'],
  settings: Settings,
): Promise<Baselines> {
  const [{ path }] = group;
  const laws = { keys: group.map(({ key }) => key), saved };
  const ending = await ask(lane, path, { type: 'record', laws, settings });
  const about = (keys: readonly string[], says: string): Problem[] =>
    group
      .filter(({ key }) => keys.includes(key))
      .map(({ key, about: { file, line } }) => ({ file, line, message: `"${key}" ${says}` }));
  if (ending.type === 'refused') return { baselines: [], errors: [problemIn(path, ending)], warnings: [] };
  if (ending.type === 'died') {
    const isTooLarge = !settings.skipsLargeCases && isExhausted(ending.death) && ending.step?.phase !== 'search';
    if (isTooLarge) return recordGroup(lane, group, saved, { ...settings, skipsLargeCases: true });
    const errors = about(laws.keys.slice(0, 1), `does not hold. ${ending.death.message} ${NOT_HELD}`);
    return { baselines: [], errors, warnings: [] };
  }
  const { broken, keys, unsteady } = ending.result;
  const steady = group.filter(({ key }) => keys.includes(key) && !unsteady.includes(key));
  return {
    baselines: steady.length > 0 ? [new Baseline(path, steady, saved, ending.result)] : [],
    errors: about(broken, `does not hold. ${NOT_HELD}`),
    warnings: about(unsteady, UNSTEADY),
  };
}
