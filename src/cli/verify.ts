// `adtlaws verify`, for one run.
import { DEFAULTS } from '../limits.js';
import { Mistake } from '../mistake.js';
import type { RunOutcome } from '../outcome.js';
import { counted } from '../report/text.js';
import { findLawFiles, type Scope } from '../run/find.js';
import type { Pool } from '../run/isolate/pool.js';
import { type Plan, withPool } from '../run/plan.js';
import { verify, type Watching } from '../run/verify.js';
import { EXIT, exitCodeOf } from './exit.js';
import { ProgressLine } from './progress.js';
import { type Outlet, outletsFor, publish } from './publish.js';
import { type Flags, planOf, scopeOf } from './request.js';
import { loadSettings } from './settings.js';
import { tell } from './streams.js';
import { parseReporter, type ReporterChoice } from './values.js';

export interface Request {
  readonly scope: Scope;
  readonly plan: Plan;
  readonly outlets: readonly Outlet[];
  readonly settingsFile?: string;
}

/** Reports a mistake in the flags or the settings, and then gives nothing. */
export async function readRequest(paths: readonly string[], flags: Flags): Promise<Request | undefined> {
  let reporters = flags.reporter;
  try {
    const loaded = await loadSettings({ cwd: process.cwd(), configPath: flags.config });
    reporters ??= loaded.settings.reporters;
    const where = flags.reporter ? '--reporter' : '"reporters"';
    const outlets = outletsFor((reporters ?? []).map((text) => parseReporter(where, text)));
    return { scope: scopeOf(paths, loaded), plan: planOf(flags, loaded), outlets, settingsFile: loaded.file };
  } catch (thrown) {
    await refuse(thrown, usableOutlets(reporters ?? []));
    return undefined;
  }
}

export async function verifyOnce(paths: readonly string[], flags: Flags, signal: AbortSignal): Promise<number> {
  const request = await readRequest(paths, flags);
  if (!request) return EXIT.unchecked;
  try {
    const files = await findLawFiles(request.scope);
    return (await withPool(request.plan, signal, (pool) => verifyAndReport(pool, files, request))).code;
  } catch (thrown) {
    await refuse(thrown, request.outlets);
    return EXIT.unchecked;
  }
}

export async function verifyAndReport(
  pool: Pool,
  files: readonly string[],
  { plan, outlets }: Request,
  watching?: Watching,
  isStale?: () => boolean,
): Promise<{ run: RunOutcome; code: number }> {
  const line = new ProgressLine(process.stderr);
  const saved: string[] = [];
  const run = await verify(pool, files, plan, {
    ...watching,
    showsBranches: plan.verbose || outlets.some(({ name }) => name === 'json'),
    onProgress: (progress) => line.update(progress),
    onSaved: (file, count) => saved.push(`Saved ${counted(count, 'counterexample')} in ${file}`),
  }).finally(() => line.end());
  pool.stop();
  const isWhole = await publish(run, isStale?.() ? [] : outlets, plan.verbose);
  if (saved.length > 0) await tell(saved.join('\n'));
  return { run, code: isWhole ? exitCodeOf(run) : EXIT.unchecked };
}

/**
 * Tells of a mistake that stopped a run before it began. Programs still get the reports that they asked for, and none
 * from an earlier run is left in place. Anything but a mistake is thrown on.
 */
export async function refuse(thrown: unknown, outlets: readonly Outlet[]): Promise<void> {
  if (!(thrown instanceof Mistake)) throw thrown;
  const errors = [{ message: thrown.message }];
  const run = { ok: false, seed: DEFAULTS.seed, laws: [], errors, warnings: [], durationMs: 0 };
  await tell(thrown.message);
  await publish(
    run,
    outlets.filter(({ name, to }) => name !== 'terminal' || typeof to === 'string'),
  );
}

/** The outlets for as many of these reporters as make sense together. */
export function usableOutlets(reporters: readonly string[]): Outlet[] {
  const choices: ReporterChoice[] = [];
  for (const text of reporters) {
    try {
      const choice = parseReporter('--reporter', text);
      outletsFor([...choices, choice]);
      choices.push(choice);
    } catch {
      // Only the first mistake is reported, and that has been found already.
    }
  }
  return outletsFor(choices);
}
