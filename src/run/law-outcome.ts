import type { Location } from '../location.js';
import type { Counterexample, Finding, LawOutcome } from '../outcome.js';
import type { Entry } from './catalog.js';
import { shown } from './paths.js';
import type { Plan } from './plan.js';
import { replayCommand } from './replay.js';

/** What a search found, as reporters want it: with the law's names, short paths and commands to replay. */
export function outcomeOf(
  entry: Entry,
  finding: Finding,
  plan: Pick<Plan, 'seed' | 'cases' | 'timeMs' | 'limitFlags' | 'strict'>,
  canReplay = true,
): LawOutcome {
  const searchFlags = [
    `--seed=${plan.seed}`,
    ...(plan.cases ? [`--cases=${plan.cases}`] : []),
    ...(plan.timeMs ? [`--time=${plan.timeMs}ms`] : []),
  ];
  const finish = (example: Counterexample, flags: readonly string[] = []): Counterexample => ({
    ...example,
    thrownAt: place(example.thrownAt),
    onlyFailingAt: place(example.onlyFailingAt),
    replay: canReplay
      ? replayCommand(entry, example.case, [...(plan.limitFlags ?? []), ...flags], searchFlags)
      : undefined,
  });
  const { counterexample, others, warnings } = finding;
  const strictFlags = plan.strict ? ['--strict'] : [];
  return {
    ...entry.about,
    ...finding,
    counterexample: counterexample && finish(counterexample),
    others: others?.map((other) => finish(other)),
    warnings: warnings?.map((warning) => ({ ...warning, example: finish(warning.example, strictFlags) })),
  };
}

function place(at: Location | undefined): Location | undefined {
  return at && { ...at, file: shown(at.file) };
}
