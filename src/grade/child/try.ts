// Tries laws on one mutant.
import type { Finding } from '../../outcome.js';
import { isBroken } from '../../report/totals.js';
import { send } from '../../run/child/channel.js';
import { LoadError } from '../../run/child/load-error.js';
import type { JobContext } from '../../run/child/main.js';
import { describeThrown } from '../../search/explain.js';
import { fitted } from '../../search/search.js';
import type { Case } from '../../search/supervisor.js';
import type { Attempt, Kill, Tried, TryJob } from '../jobs.js';
import { Instance, type Run } from './instance.js';
import { identityOf, isOrdinary, rejectionsOf } from './record.js';
import { runtime } from './runtime.js';

const ENDLESS = 'It was stopped, after running far longer than the original does on any case.';

export async function tryMutant({ mutant, attempts, settings, triesAll }: TryJob, context: JobContext): Promise<Tried> {
  const kills: Kill[] = [];
  const unsettled: number[] = [];
  let instance: Instance;
  try {
    instance = await Instance.load(context, settings, {
      variant: 'switched',
      mutant,
      loadSteps: attempts[0].steps.load,
    });
  } catch (thrown) {
    const loadError = thrown instanceof LoadError ? thrown.problem.message : describeThrown(thrown);
    return { kills, unsettled, loadError: runtime.hasOverrun ? 'Loading never ends.' : loadError };
  }
  for (const [index, attempt] of attempts.entries()) {
    send({ type: 'step', step: { phase: 'search', index } });
    const result = await make(instance, attempt, settings.strict);
    if (result === 'unsettled') unsettled.push(index);
    if (typeof result === 'string') continue;
    kills.push({ ...result, attempt: index });
    if (!triesAll || result.isTimeout) break;
  }
  return { kills, unsettled };
}

/** The cases that the laws' shapes could give, as the mutant has left them. */
export function casesFor(instance: Instance, { laws, cases = [], mayNotFit }: Attempt): readonly Case[] {
  const law = instance.find(laws.keys[0])?.law;
  return mayNotFit ? cases.filter((given) => law && fitted(law, given)) : cases;
}

async function make(
  instance: Instance,
  attempt: Attempt,
  isStrict = false,
): Promise<Omit<Kill, 'attempt'> | 'unsettled' | 'survived'> {
  const { laws, steps, cases, rejections } = attempt;
  const expected = new Map(cases?.map((given, index) => [identityOf(given), rejections?.[index]]));
  let isUnsettled = false;
  const onCase: Run['onCase'] = (given, verdict, build) => {
    const identity = identityOf(given);
    isUnsettled ||= expected.has(identity) && expected.get(identity) !== rejectionsOf(verdict, build);
    expected.delete(identity);
  };
  for (const only of cases ? lotsOf(casesFor(instance, attempt)) : [undefined]) {
    const { findings, overrunIn } = await instance.check(laws, { steps, only, onCase });
    // A large value may use up the time of lawful code too, and so that fails no law.
    if (overrunIn === 'grow') break;
    const failed = [...findings].filter(([, finding]) => isRefuted(finding));
    const [, first] = failed[0] ?? [];
    const keys = failed.length > 0 ? failed.map(([key]) => key) : laws.keys;
    const found = first?.counterexample?.case;
    const position = cases && found ? cases.map(identityOf).indexOf(identityOf(found)) : -1;
    const blame = { keys, case: position < 0 ? undefined : position };
    if (overrunIn) return { ...blame, isTimeout: true, reason: ENDLESS };
    if (first) return { ...blame, isTimeout: first.counterexample?.kind === 'timeout', reason: reasonFor(first) };
    isUnsettled ||= isStrict && [...findings.values()].some(({ warnings }) => warnings);
  }
  return isUnsettled ? 'unsettled' : 'survived';
}

/** Laws that share their cases run on until all have failed, so they get only a few at a time. */
function* lotsOf(cases: readonly Case[]): Generator<readonly Case[]> {
  const ordinary = cases.filter(isOrdinary);
  for (let start = 0, size = 1; start < ordinary.length; start += size, size = 1 + (start >> 4)) {
    yield ordinary.slice(start, start + size);
  }
  for (const given of cases) if (!isOrdinary(given)) yield [given];
}

/** A known failure that the mutant has mended fails a run of `verify` too, but no law has failed. */
function isRefuted(finding: Finding): boolean {
  return isBroken(finding) && (finding.status !== 'failed' || !!(finding.counterexample ?? finding.warnings));
}

function reasonFor({ counterexample, warnings, message }: Finding): string {
  const inputs = Object.entries(counterexample?.inputs ?? {}).map(([name, text]) => `${name} = ${text}`);
  if (!counterexample) return warnings?.[0].message ?? message ?? '';
  return inputs.length > 0 ? `It fails for ${inputs.join(', ')}` : 'It fails.';
}
