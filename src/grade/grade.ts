// One run of grading: law files in, the verdict on every mutant out.
import { DEFAULTS } from '../limits.js';
import type { Problem } from '../outcome.js';
import { groupBy } from '../report/totals.js';
import { Archive } from '../run/archive.js';
import { type Entry, matching, noMatch, readCatalog } from '../run/catalog.js';
import type { Pool } from '../run/isolate/pool.js';
import { byCodeUnit, shown } from '../run/paths.js';
import { type Plan, withPool } from '../run/plan.js';
import { type Baseline, recordBaselines } from './baseline.js';
import { Examiner } from './examiner.js';
import { CHILD_ENTRY, type Settings } from './jobs.js';
import { type MutatedFile, Mutator, type Planted } from './mutator.js';
import type { Grade, Verdict } from './outcome.js';
import { Targets } from './targets.js';

export interface GradePlan extends Plan {
  readonly mutate: readonly string[];
  readonly threshold?: number;
}

export interface GradeProgress {
  /** First the laws are run on the original, and then on the mutants. */
  readonly of: 'laws' | 'mutants';
  readonly total: number;
  readonly done: number;
  readonly survived: number;
}

/**
 * Neighbours tend to die of the same cases, so mutants are examined in batches. What a batch holds does not depend on
 * `--jobs` or `--shard`, and so neither does any verdict.
 */
const BATCH = 12;
/** The cases that a law without a kill gets, over all the mutants that other laws killed first, and the fewest for each. */
const SECOND_CHANCE = { cases: 10_000, leastEach: 30 };
const NOTHING_TO_MUTATE =
  'There is nothing to mutate. Law files are never mutated, so put the code in a module and import it, or name one with --mutate.';

/** Throws if `signal` stops it, as half a grade would mislead. */
export async function grade(
  lawFiles: readonly string[],
  plan: GradePlan,
  signal: AbortSignal,
  onProgress: (progress: GradeProgress) => void,
): Promise<Grade> {
  const started = performance.now();
  const targets = await Targets.of(plan.mutate, lawFiles, plan.setup ?? []);
  const mutator = new Mutator(targets, plan.instrument !== false);
  const custom = { rewrite: mutator.rewrite.bind(mutator), entry: CHILD_ENTRY };
  const run = (pool: Pool): Promise<Findings> => new Grading(pool, plan, mutator, onProgress).run(lawFiles, targets);
  const findings = await withPool(plan, signal, run, custom);
  signal.throwIfAborted();
  const { seed, threshold, shard } = plan;
  return { ...findings, seed, threshold, shard, durationMs: performance.now() - started };
}

type Findings = Pick<Grade, 'sources' | 'mutants' | 'laws' | 'errors' | 'warnings'>;

export function ungraded(errors: readonly Problem[], warnings: readonly Problem[] = []): Findings {
  return { sources: new Map(), mutants: [], laws: [], errors, warnings };
}

class Grading {
  private readonly settings: Settings;
  private readonly verdicts = new Map<Planted, Verdict>();

  constructor(
    private readonly pool: Pool,
    private readonly plan: GradePlan,
    private readonly mutator: Mutator,
    private readonly onProgress: (progress: GradeProgress) => void,
  ) {
    const { seed, cases, timeout = DEFAULTS.timeout, strict } = plan;
    this.settings = { seed, cases, timeout, strict };
  }

  async run(lawFiles: readonly string[], targets: Targets): Promise<Findings> {
    const { pool, plan, settings } = this;
    const catalog = await readCatalog(pool, lawFiles);
    const archive = new Archive(catalog);
    const entries = matching(catalog.entries, plan.grep);
    const unread = [...catalog.errors, ...archive.errors];
    if (entries.length === 0) return ungraded(unread.length > 0 ? unread : [noMatch(plan.grep)]);
    if (unread.length > 0) return ungraded(unread);

    let done = 0;
    const onDone = (laws: number): void => {
      done += laws;
      this.onProgress({ of: 'laws', total: entries.length, done, survived: 0 });
    };
    const recorded = await recordBaselines(pool, entries, { settings, archive, onDone });
    const { baselines } = recorded;
    const warnings = [...catalog.warnings, ...archive.warnings, ...recorded.warnings];
    const files = await this.mutatedFiles(entries, targets);
    const errors = [...recorded.errors, ...[...files.values()].flatMap((file) => file.errors)];
    const all = [...files.values()].flatMap((file) => file.planted.map((one) => this.mutator.narrowed(one)));
    if (errors.length > 0) return ungraded(errors, warnings);
    if (all.length === 0) return ungraded([{ message: NOTHING_TO_MUTATE }], warnings);

    const { index = 1, count = 1 } = plan.shard ?? {};
    const batches = batchesOf(all).filter((_, position) => position % count === index - 1);
    if (batches.length === 0)
      warnings.push({ message: `Shard ${index}/${count} is empty: the others have all the mutants.` });
    await this.examine(batches, baselines);
    await this.creditIdleLaws(baselines);
    const mutants = all.flatMap((planted) => {
      const verdict = this.verdicts.get(planted);
      const reaching = baselines.filter((baseline) => baseline.reaches(planted));
      const coveredBy = reaching.flatMap((baseline) => baseline.entries.map(({ about }) => about.id));
      const isStatic = reaching.some((baseline) => baseline.loads(planted));
      return verdict ? [{ ...planted.mutant, verdict, coveredBy, isStatic }] : [];
    });
    const laws = baselines.flatMap((baseline) => baseline.entries).map(({ key, about }) => ({ ...about, name: key }));
    const sources = new Map([...files].map(([file, { source }]) => [file, source]));
    return { sources, mutants, laws, errors, warnings };
  }

  /** By the names that reports give them, in order. Only now is it known what the laws import with `import()`. */
  private async mutatedFiles(entries: readonly Entry[], { named }: Targets): Promise<Map<string, MutatedFile>> {
    const { compiler } = this.pool;
    const lawFiles = new Set(entries.map(({ path }) => path));
    const reached = await Promise.all([...lawFiles].map(async (path) => [...(await compiler.reach(path))]));
    const paths = named ?? new Set(reached.flat());
    await compiler.compile(paths);
    const files = [...this.mutator.files].filter(([path]) => paths.has(path));
    return new Map(files.map(([path, file]) => [shown(path), file] as const).sort(([a], [b]) => byCodeUnit(a, b)));
  }

  private async examine(batches: readonly Planted[][], baselines: readonly Baseline[]): Promise<void> {
    const total = batches.flat().length;
    let survived = 0;
    const tasks = batches.map((batch) => {
      const first = baselines.find((baseline) => batch.some((planted) => baseline.reaches(planted)));
      return { path: first?.path ?? '', batch };
    });
    await this.pool.each(tasks, async ({ batch }, lane) => {
      const examiner = new Examiner(lane, baselines, this.settings);
      for (const planted of batch) {
        const { excuse: reason } = planted;
        const verdict: Verdict = reason === undefined ? await examiner.examine(planted) : { status: 'Ignored', reason };
        this.verdicts.set(planted, verdict);
        if (verdict.status === 'Survived' || verdict.status === 'NoCoverage') survived++;
        this.onProgress({ of: 'mutants', total, done: this.verdicts.size, survived });
      }
    });
  }

  /** A law may have no kill only because others were quicker. So it is tried on their mutants until it has one. */
  private async creditIdleLaws(baselines: readonly Baseline[]): Promise<void> {
    const credited = new Set([...this.verdicts.values()].flatMap((one) => ('killedBy' in one ? one.killedBy : [])));
    const killed = [...this.verdicts].filter(([, { status }]) => status === 'Killed').map(([planted]) => planted);
    killed.sort((a, b) => byCodeUnit(a.mutant.id, b.mutant.id));
    const credits = new Map<Baseline, [Planted, readonly string[]][]>(baselines.map((baseline) => [baseline, []]));
    await this.pool.each(baselines, async (baseline, lane) => {
      const examiner = new Examiner(lane, [baseline], this.settings);
      const reached = killed.filter((planted) => baseline.reaches(planted));
      const mostCases = Math.max(SECOND_CHANCE.leastEach, SECOND_CHANCE.cases / reached.length);
      let idle = baseline.entries.filter(({ about }) => !credited.has(about.id));
      for (const planted of reached) {
        if (idle.length === 0) break;
        const ids = await examiner.alsoKilledBy(planted, idle, mostCases);
        credits.get(baseline)?.push([planted, ids]);
        idle = idle.filter(({ about }) => !ids.includes(about.id));
      }
    });
    for (const [planted, ids] of [...credits.values()].flat()) {
      const verdict = this.verdicts.get(planted);
      if (verdict?.status === 'Killed')
        this.verdicts.set(planted, { ...verdict, killedBy: [...verdict.killedBy, ...ids] });
    }
  }
}

function batchesOf(all: readonly Planted[]): Planted[][] {
  return groupBy(all, ({ mutant }) => mutant.file).flatMap((ofFile) =>
    Array.from({ length: Math.ceil(ofFile.length / BATCH) }, (_, nth) => ofFile.slice(nth * BATCH, (nth + 1) * BATCH)),
  );
}
