import type { LawOutcome } from '../outcome.js';
import type { SearchResult } from '../search/search.js';
import type { Entry } from './catalog.js';
import { shown } from './paths.js';
import type { Plan } from './plan.js';
import { replayCommand } from './replay.js';

/** What a search found, as reporters want it: with the law's names, short paths and a command to replay. */
export function outcomeOf(
  entry: Entry,
  { finding, found }: SearchResult,
  plan: Pick<Plan, 'seed' | 'cases' | 'timeMs' | 'limitFlags'>,
): LawOutcome {
  if (!finding.counterexample) return { ...entry.about, ...finding };
  const { thrownAt } = finding.counterexample;
  const searchFlags = [
    `--seed=${plan.seed}`,
    ...(plan.cases ? [`--cases=${plan.cases}`] : []),
    ...(plan.timeMs ? [`--time=${plan.timeMs}ms`] : []),
  ];
  const counterexample = {
    ...finding.counterexample,
    thrownAt: thrownAt && { ...thrownAt, file: shown(thrownAt.file) },
    replay: replayCommand(entry, found, plan.limitFlags ?? [], searchFlags),
  };
  return { ...entry.about, ...finding, counterexample };
}
