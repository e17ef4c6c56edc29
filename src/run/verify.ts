// One run: law files in, the outcome of every law out.
import type { Reached } from '../instrument/runtime.js';
import { DEFAULTS } from '../limits.js';
import type { Instrumentation, Problem, RunOutcome } from '../outcome.js';
import { groupBy, isBroken } from '../report/totals.js';
import { Archive } from './archive.js';
import { type Catalog, type Entry, matching, noMatch, readCatalog } from './catalog.js';
import { summarize } from './instrument-summary.js';
import type { Lane, Pool } from './isolate/pool.js';
import { supervise } from './isolate/supervise.js';
import { outcomeOf } from './law-outcome.js';
import { byCodeUnit } from './paths.js';
import type { Plan } from './plan.js';
import type { Results } from './protocol.js';
import { markOf } from './replay.js';

export interface Progress {
  readonly total: number;
  readonly done: number;
  readonly failed: number;
  /** The id of the law that has been running longest. */
  readonly running?: string;
}

export interface Watching {
  onProgress?(progress: Progress): void;
  onSaved?(file: string, count: number): void;
  /** The ids of laws to check before the others. */
  readonly first?: ReadonlySet<string>;
  /** In a run of only some of the files, a `--grep` need not match. */
  readonly isPartial?: boolean;
  /** Whether a report will show the branches that no case reached. */
  readonly showsBranches?: boolean;
}

export async function verify(
  pool: Pool,
  paths: readonly string[],
  plan: Plan,
  watching: Watching,
): Promise<RunOutcome> {
  const started = performance.now();
  const catalog = await readCatalog(pool, paths);
  const archive = new Archive(catalog);
  const entries = pool.isStopped ? catalog.entries : select(catalog, plan, watching.isPartial);
  const run = new Run(pool, plan, archive, watching, entries.length);
  const groups = groupsOf(entries);
  const isFirst = (group: Group): boolean => group.entries.some(({ about }) => watching.first?.has(about.id));
  await pool.each(groups.filter(isFirst), (group, lane) => run.check(group, lane));
  await pool.each(
    groups.filter((group) => !isFirst(group)),
    (group, lane) => run.check(group, lane),
  );
  if (plan.timeMs && !plan.replay) await run.searchUntil(started + plan.timeMs);

  const checked = entries.flatMap((entry) => {
    const result = run.results.get(entry);
    return result ? [{ entry, result }] : [];
  });
  for (const { entry, result } of checked) archive.note(entry, result);
  if (plan.save) for (const [file, count] of archive.save()) watching.onSaved?.(file, count);
  const laws = checked.map(({ entry, result }) => outcomeOf(entry, result.finding, plan));
  const errors = inOrder([...catalog.errors, ...archive.errors]);
  const unchecked = entries.length - laws.length;
  const isCutShort = pool.isStopped && (!run.hasBailed || unchecked > 0);
  const showsBranches = watching.showsBranches && plan.instrument !== false && !plan.replay && !pool.isStopped;
  return {
    ok: errors.length === 0 && !laws.some(isBroken) && !isCutShort,
    seed: plan.seed,
    laws,
    errors,
    warnings: inOrder([
      ...catalog.warnings,
      ...archive.warnings,
      ...(run.hasBailed ? [] : [...run.running].map(brokenOff)),
    ]),
    instrumentation: showsBranches ? await instrumentationOf(pool, paths, run.reached) : undefined,
    durationMs: performance.now() - started,
    stopped: isCutShort ? { by: run.hasBailed ? 'bail' : 'signal', unchecked } : undefined,
  };
}

async function instrumentationOf(
  pool: Pool,
  paths: readonly string[],
  reached: readonly Reached[],
): Promise<Instrumentation> {
  return summarize(await pool.compiler.compile(paths).catch(() => []), reached);
}

/** The laws that this run is to check. Finding none is noted in the catalog. */
function select({ entries, errors, warnings }: Catalog, { grep, shard, replay }: Plan, isPartial = false): Entry[] {
  if (entries.length === 0) return [];
  if (replay) {
    const marked = entries.filter((entry) => markOf(entry) === replay.mark);
    if (marked.length === 1) return marked;
    const message =
      marked.length === 0
        ? 'The --replay token is for a law that is not in these files. It, or its file, may have been renamed.'
        : 'The --replay token fits laws in several files. Name the file.';
    errors.push({ message });
    return [];
  }
  const matched = matching(entries, grep);
  if (matched.length === 0 && !isPartial) errors.push(noMatch(grep));
  if (!shard) return matched;
  if (matched.length > 0 && matched.length < shard.index) {
    warnings.push({ message: `Shard ${shard.index}/${shard.count} is empty: the shards before it have all the laws.` });
  }
  return matched.filter((_, position) => position % shard.count === shard.index - 1);
}

/** Laws that are searched together. They go to one lane, one after another, and the first does the search. */
interface Group {
  readonly path: string;
  readonly entries: readonly Entry[];
}

function groupsOf(entries: readonly Entry[]): Group[] {
  const groups = groupBy(entries, ({ path, key, group = key }) => `${path}\0${group}`);
  return groups.map((entries) => ({ path: entries[0].path, entries }));
}

class Run {
  readonly results = new Map<Entry, Results['check']>();
  readonly reached: Reached[] = [];
  hasBailed = false;
  readonly running = new Set<Entry>();
  private done = 0;
  private failed = 0;

  constructor(
    private readonly pool: Pool,
    private readonly plan: Plan,
    private readonly archive: Archive,
    private readonly watching: Watching,
    private readonly total: number,
  ) {}

  async check({ entries }: Group, lane: Lane, timeMs?: number): Promise<void> {
    const { seed, cases, timeout = DEFAULTS.timeout, verbose, replay, bail, strict } = this.plan;
    const bailsOn = bail ? entries.map(({ about }) => about.name) : [];
    let resume: readonly unknown[] | undefined;
    for (const entry of entries) {
      const saved = replay ? [] : this.archive.recipesFor(entry);
      const options = {
        seed,
        cases,
        timeout,
        timeMs,
        verbose,
        bail,
        bailsOn,
        strict,
        saved,
        resume,
        replay: replay?.given,
      };
      this.running.add(entry);
      this.tell();
      const { shared, reached, isUnchecked, ...result } = await supervise(lane, entry.path, entry.key, options);
      resume ??= shared;
      if (reached) this.reached.push(reached);
      this.running.delete(entry);
      if (isUnchecked) continue;
      this.results.set(entry, result);
      this.done++;
      if (isBroken(result.finding)) this.failed++;
      this.tell();
      if (bail && this.failed > 0) {
        this.hasBailed = true;
        return this.pool.stop();
      }
    }
  }

  /** Shares the time that is left among the laws that have held so far and have more values to try. */
  async searchUntil(deadline: number): Promise<void> {
    if (performance.now() >= deadline) return;
    const open = [...this.results].filter(([, { finding }]) => finding.status === 'passed' && !finding.exhaustive);
    const groups = groupsOf(open.map(([entry]) => entry));
    let waiting = groups.length;
    this.done -= open.length;
    await this.pool.each(groups, async (group, lane) => {
      const share = (deadline - performance.now()) / Math.ceil(waiting-- / this.pool.jobs);
      if (share > 0) await this.check(group, lane, share);
    });
  }

  private tell(): void {
    const [longest] = this.running;
    this.watching.onProgress?.({ total: this.total, done: this.done, failed: this.failed, running: longest?.about.id });
  }
}

function brokenOff({ key, about: { file, line } }: Entry): Problem {
  return { file, line, message: `"${key}" was still running when the run was stopped.` };
}

function inOrder(problems: Problem[]): Problem[] {
  return problems.sort((a, b) => byCodeUnit(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0));
}
