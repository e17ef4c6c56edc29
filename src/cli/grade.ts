// `adtlaws grade`.
import { type GradePlan, grade, ungraded } from '../grade/grade.js';
import { type Grade, isUnderThreshold } from '../grade/outcome.js';
import { GRADE_REPORTERS, type GradeReporterName } from '../grade/report/index.js';
import { DEFAULTS } from '../limits.js';
import { Mistake } from '../mistake.js';
import { findLawFiles } from '../run/find.js';
import { EXIT } from './exit.js';
import { ProgressLine } from './progress.js';
import { type Outlet, outletsFor, writeReports } from './publish.js';
import { type Flags, planOf, scopeOf } from './request.js';
import { loadSettings } from './settings.js';
import { tell } from './streams.js';
import { parseReporterAmong, parseThreshold } from './values.js';

interface GradeFlags extends Flags {
  readonly mutate?: readonly string[];
  readonly threshold?: string;
}

export async function gradeAndReport(
  paths: readonly string[],
  flags: GradeFlags,
  signal: AbortSignal,
): Promise<number> {
  // The setting `reporters` is left to `verify`, whose reports these would overwrite.
  const outlets = outletsFor(
    (flags.reporter ?? []).map((text) => parseReporterAmong(GRADE_REPORTERS, '--reporter', text)),
    (path) => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path),
  );
  if (outlets.some(({ name, to }) => name === 'html' && typeof to !== 'string' && to.isTTY)) {
    throw new Mistake('The html report needs a file: --reporter html=grade.html.');
  }
  try {
    const loaded = await loadSettings({ cwd: process.cwd(), configPath: flags.config });
    const threshold = flags.threshold === undefined ? undefined : parseThreshold(flags.threshold);
    const plan = { ...planOf(flags, loaded), mutate: flags.mutate ?? [], threshold };
    const result = await gradeWithProgress(await findLawFiles(scopeOf(paths, loaded)), plan, signal);
    const isWhole = await report(result, outlets, plan.verbose);
    if (result.errors.length > 0 || !isWhole) return EXIT.unchecked;
    return isUnderThreshold(result) ? EXIT.failed : EXIT.held;
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    // No report of an earlier run must be left in place.
    const refusal = { ...ungraded([{ message: thrown.message }]), seed: DEFAULTS.seed, durationMs: 0 };
    await tell(thrown.message);
    await report(
      refusal,
      outlets.filter(({ name, to }) => name !== 'terminal' || typeof to === 'string'),
    );
    return EXIT.unchecked;
  }
}

function gradeWithProgress(lawFiles: readonly string[], plan: GradePlan, signal: AbortSignal): Promise<Grade> {
  const line = new ProgressLine(process.stderr);
  return grade(lawFiles, plan, signal, ({ of, survived, ...progress }) =>
    line.update({ ...progress, failed: survived, words: [of, 'survived'] }),
  ).finally(() => line.end());
}

function report(result: Grade, outlets: readonly Outlet<GradeReporterName>[], verbose?: boolean): Promise<boolean> {
  return writeReports(outlets, (name, context) => GRADE_REPORTERS[name](result, context), verbose);
}
