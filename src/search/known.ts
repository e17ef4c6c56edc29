// The verdict on a law that is listed in `knownFailures`.
import type { Law, Values } from '../law/law.js';
import type { KnownFailure } from '../law/suite.js';
import { Mistake, sortOf } from '../mistake.js';
import { Build, DISCARD } from '../shape/build.js';
import { describeThrown } from './explain.js';
import type { Inquiry } from './inquiry.js';
import { type Judgement, judge, refute } from './judge.js';
import { valuesOf } from './trials.js';

type When = NonNullable<KnownFailure['when']>;

const SECOND_WAY = {
  message: 'This known failure also fails in a second way, so a new bug may be hiding behind it.',
  settle: 'Say which inputs are excused, with { reason, when: (inputs) => … } in knownFailures.',
};

export async function judgeKnown(inquiry: Inquiry, law: Law, { reason, when }: KnownFailure): Promise<Judgement> {
  const { judgement, isExcused } = when ? await judgeSides(inquiry, law, when) : await judgeWhole(inquiry, law);
  const { status, counterexample } = judgement;
  const { replay, only } = inquiry.rounds.manner;
  if (status === 'passed' && !replay && !only) {
    const message = `This known failure now holds. Take it out of knownFailures. (${reason})`;
    return { ...judgement, status: 'failed', message };
  }
  const isKnown = isExcused && counterexample && !counterexample.nonDeterministic;
  return isKnown ? { ...judgement, status: 'known', message: reason } : judgement;
}

interface Judged {
  readonly judgement: Judgement;
  /** Whether its counterexample, if it has one, is of the inputs that are excused. */
  readonly isExcused: boolean;
}

async function judgeWhole(inquiry: Inquiry, law: Law): Promise<Judged> {
  const { others, ...judgement } = await judge(inquiry, law, true);
  const warnings = others?.map((example) => ({ ...SECOND_WAY, example })) ?? judgement.warnings;
  return { judgement: { ...judgement, warnings }, isExcused: true };
}

/** The law must hold on the rest of its inputs, and still fail on those that are excused. */
async function judgeSides(inquiry: Inquiry, law: Law, when: When): Promise<Judged> {
  const { rounds } = inquiry;
  const { manner } = rounds;
  const rest = await judge(inquiry, restricted(law, when, false), !manner.bail);
  const isReplayOfExcused = manner.replay && rest.status === 'gave-up';
  if (rest.status !== 'passed' && !isReplayOfExcused) return { judgement: rest, isExcused: false };

  const explored = await inquiry.explore({ ...law, shared: undefined });
  const { lead, progress, shortfall } = explored;
  if (!lead) {
    const judgement = isReplayOfExcused && !shortfall ? ({ ...progress, status: 'passed' } as const) : rest;
    return { judgement, isExcused: false };
  }
  const { isExcused } = await rounds.run({ failing: { progress, found: lead.found } }, async () => {
    const isFatal = rounds.trials(law, 'confirm').step() !== undefined;
    return { isExcused: !isFatal && excuses(law, when, valuesOf(law, lead.found, new Build())) };
  });
  const judgement = await refute(inquiry, restricted(law, when, isExcused), { ...explored, lead }, false);
  return { judgement: { ...judgement, cases: rest.cases + progress.cases, warnings: rest.warnings }, isExcused };
}

function excuses(law: Law, when: When, values: Values): boolean {
  const inputs = law.inputs?.(values) ?? values;
  const mistake = (what: string): Mistake =>
    new Mistake(`The "when" of this known failure is given { ${Object.keys(inputs).join(', ')} }, and ${what}`);
  let answer: unknown;
  try {
    answer = when(inputs);
  } catch (thrown) {
    throw mistake(`threw. ${describeThrown(thrown)}`);
  }
  if (typeof answer !== 'boolean') throw mistake(`gave ${sortOf(answer)}. It must give true or false.`);
  return answer;
}

/** The law on just the inputs that `when` excuses, or on just the rest. */
function restricted(law: Law, when: When, isExcused: boolean): Law {
  // A pinned example that is discarded is taken for a slip of the user's, which this is not.
  const pinned = new WeakSet<Values>();
  return {
    ...law,
    shared: undefined,
    whenStarved: 'Its known failure excuses nearly every input. Narrow its "when".',
    examples: law.examples?.map((example) => () => {
      const values = example();
      pinned.add(values);
      return values;
    }),
    check(values, again, witness) {
      if (excuses(law, when, law.inputs ? again() : values) === isExcused) return law.check(values, again, witness);
      if (pinned.has(values)) return true;
      throw DISCARD;
    },
  };
}
