// The report for programs. Its fields are a public contract, so each is named here and nothing else gets through.
import type { Counterexample, LawOutcome, LawWarning, Problem, RunOutcome } from '../outcome.js';
import { visible } from './text.js';

const LAW_FIELDS = [
  'id',
  'file',
  'line',
  'suite',
  'name',
  'equation',
  'status',
  'cases',
  'discarded',
  'exhaustive',
  'listedUpTo',
  'largest',
  'cutShort',
  'coverage',
  'shrinks',
  'durationMs',
  'message',
] as const;

const COUNTEREXAMPLE_FIELDS = [
  'kind',
  'inputs',
  'script',
  'facts',
  'left',
  'right',
  'message',
  'thrownAt',
  'onlyFailingAt',
  'notes',
  'generalized',
  'nonDeterministic',
  'shrinkCutShort',
  'output',
  'replay',
] as const;

type CounterexampleReport = Pick<Counterexample, (typeof COUNTEREXAMPLE_FIELDS)[number]>;

/** One law's outcome, as the JSON report and `check` give it. */
export interface LawReport extends Pick<LawOutcome, (typeof LAW_FIELDS)[number]> {
  readonly counterexample?: CounterexampleReport;
  readonly others?: readonly CounterexampleReport[];
  readonly warnings?: readonly (Pick<LawWarning, 'message' | 'settle'> & { readonly example: CounterexampleReport })[];
}

export function json({ ok, seed, laws, errors, warnings, instrumentation, stopped }: RunOutcome): string {
  const problem = (given: Problem): Problem => pick(given, ['file', 'line', 'message']);
  const report = {
    version: 1,
    ok,
    seed,
    laws: laws.map(lawReport),
    errors: errors.map(problem),
    warnings: warnings.map(problem),
    instrumentation,
    stopped,
  };
  // JSON lets through some characters that a terminal or a CI log would act on. Escaped, they parse back the same.
  return `${JSON.stringify(report, undefined, 2).replace(/[^\n]+/g, visible)}\n`;
}

export function lawReport(law: LawOutcome): LawReport {
  const example = (given: Counterexample): CounterexampleReport => pick(given, COUNTEREXAMPLE_FIELDS);
  const examples = {
    counterexample: law.counterexample && example(law.counterexample),
    others: law.others?.map(example),
    warnings: law.warnings?.map((one) => ({ ...pick(one, ['message', 'settle']), example: example(one.example) })),
  };
  return {
    ...pick(law, LAW_FIELDS),
    durationMs: Number(law.durationMs.toFixed(1)),
    ...pick(examples, ['counterexample', 'others', 'warnings']),
  };
}

function pick<T, K extends keyof T>(source: T, keys: readonly K[]): Pick<T, K> {
  const picked = {} as Pick<T, K>;
  for (const key of keys) if (source[key] !== undefined) picked[key] = source[key];
  return picked;
}
