// What a run comes to, and which of its failures to read first.
import type { LawOutcome, RunOutcome, Status } from '../outcome.js';
import { counted, duration, figure } from './text.js';

/** Whether the law makes the run fail. */
export function isBroken({ status }: Pick<LawOutcome, 'status'>): boolean {
  return status !== 'passed' && status !== 'known';
}

/** Whether it fails no run, but has something to say: a known failure or a warning. */
export function isNoteworthy(law: LawOutcome): boolean {
  return law.status === 'known' || (law.status === 'passed' && law.warnings !== undefined);
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function suitesOf(laws: readonly LawOutcome[]): LawOutcome[][] {
  return groupBy(laws, ({ file, line, title }) => `${file}\0${line}\0${title}`);
}

/**
 * The broken laws of each suite that has any, the most telling first. One bug tends to break several laws of a suite,
 * and the law that needs the least input to show it is the one nearest the bug.
 */
export function failuresOf(laws: readonly LawOutcome[]): LawOutcome[][] {
  const weight = ({ counterexample }: LawOutcome): number =>
    counterexample ? Object.values(counterexample.inputs).join('').length : Number.MAX_SAFE_INTEGER;
  const isFlaky = ({ counterexample }: LawOutcome): number => Number(counterexample?.nonDeterministic ?? false);
  return suitesOf(laws.filter(isBroken)).map((suite) =>
    suite.sort((a, b) => isFlaky(a) - isFlaky(b) || weight(a) - weight(b)),
  );
}

/** Every suite's most telling failure, and then the others, for a reader who may see only the first few. */
export function failuresByRank(laws: readonly LawOutcome[]): LawOutcome[] {
  const suites = failuresOf(laws);
  return [...suites.map(([lead]) => lead), ...suites.flatMap((suite) => suite.slice(1))];
}

export function casesOf(laws: readonly LawOutcome[]): string {
  const cases = laws.reduce((sum, law) => sum + law.cases, 0);
  return counted(cases, 'case');
}

const VERDICTS: readonly (readonly [Status, one: string, many?: string])[] = [
  ['failed', 'failed'],
  ['gave-up', 'gave up'],
  ['error', 'could not be checked'],
  ['passed', 'held'],
  ['known', 'is a known failure', 'are known failures'],
];

/** "2 laws failed, 40 held, 1 error". */
export function verdictOf({ laws, errors, ...run }: RunOutcome): string {
  const warnings = [...run.warnings, ...laws.flatMap((law) => law.warnings ?? [])];
  const statuses = VERDICTS.map(([status, one, many = one]) => {
    const { length } = laws.filter((law) => law.status === status);
    return { length, words: length === 1 ? one : many };
  })
    .filter(({ length }) => length > 0)
    .map(({ length, words }, at) => `${at === 0 ? counted(length, 'law') : figure(length)} ${words}`);
  return [
    ...(laws.length === 0 ? ['No law was checked'] : statuses),
    ...(errors.length > 0 ? [counted(errors.length, 'error')] : []),
    ...(warnings.length > 0 ? [counted(warnings.length, 'warning')] : []),
  ].join(', ');
}

/** "41,000 cases, seed 0, 1.2 s". */
export function effortOf({ laws, seed, durationMs }: RunOutcome): string {
  return `${casesOf(laws)}, seed ${seed}, ${duration(durationMs)}`;
}

export function stoppageOf({ stopped }: RunOutcome): string | undefined {
  if (!stopped) return undefined;
  const why = stopped.by === 'signal' ? 'Interrupted' : 'Stopped at the first failure (--bail)';
  return stopped.unchecked > 0 ? `${why}, with ${counted(stopped.unchecked, 'law')} left unchecked.` : `${why}.`;
}
