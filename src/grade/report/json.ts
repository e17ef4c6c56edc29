// The report in the mutation-testing-report-schema, which Stryker's viewer and dashboard read.
import { groupBy } from '../../report/totals.js';
import { isTypeScript } from '../../run/compile/unit.js';
import { type Grade, type GradedMutant, isSurvivor, killersOf, scoreOf } from '../outcome.js';
import { explanationOf, findingOf } from './survivors.js';

/** The scores from which a viewer paints green, and under which it paints red, unless a threshold is given. */
const USUAL_THRESHOLDS = { high: 80, low: 60 };

export function json(grade: Grade): string {
  return `${JSON.stringify(reportOf(grade), undefined, 2)}\n`;
}

/** The schema allows further fields: `score`, `errors` and `warnings` here, and `finding` and `difference` on a mutant. */
export function reportOf(grade: Grade): object {
  const { sources, mutants, laws, errors, warnings, seed, threshold, shard } = grade;
  const low = threshold === undefined ? USUAL_THRESHOLDS.low : Math.ceil(threshold);
  const files = [...sources].map(([file, source]) => {
    const language = isTypeScript(file) ? 'typescript' : 'javascript';
    return [file, { language, source, mutants: mutants.filter((mutant) => mutant.file === file).map(mutantOf) }];
  });
  const testFiles = groupBy(laws, ({ file }) => file).map((ofFile) => [
    ofFile[0].file,
    { tests: ofFile.map(({ id, name, line }) => ({ id, name, location: { start: { line, column: 1 } } })) },
  ]);
  return {
    schemaVersion: '2',
    framework: { name: 'adtlaws' },
    config: { seed, threshold, shard },
    thresholds: { high: Math.max(USUAL_THRESHOLDS.high, low), low },
    score: errors.length > 0 ? undefined : scoreOf(grade),
    errors,
    warnings,
    files: Object.fromEntries(files),
    testFiles: Object.fromEntries(testFiles),
  };
}

function mutantOf(mutant: GradedMutant): object {
  const { id, mutator, start, end, replacement, verdict, coveredBy, isStatic } = mutant;
  return {
    id,
    mutatorName: mutator,
    location: { start, end },
    replacement,
    status: verdict.status,
    statusReason: isSurvivor(mutant) || !('reason' in verdict) ? explanationOf(mutant) : verdict.reason,
    finding: isSurvivor(mutant) ? findingOf(mutant) : undefined,
    difference: 'difference' in verdict ? verdict.difference : undefined,
    static: isStatic,
    coveredBy,
    killedBy: killersOf(mutant),
  };
}
