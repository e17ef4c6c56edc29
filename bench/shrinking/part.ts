import { runInThisContext } from 'node:vm';
import { assume, check, law } from 'adtlaws';
import fc from 'fast-check';
import { code, commonest, figure, mean, type Row, sum, table } from '../support/figures.js';
import { CASES, forSeeds, inTurn, type Part, selected } from '../support/part.js';
import { isSmallest, refutes, type Task } from './task.js';
import { TASKS } from './tasks.js';

/** A counterexample, and the evaluations spent shrinking it. */
interface Shrunk {
  readonly input: unknown;
  readonly evaluations: number;
}

/** adtlaws stops shrinking here. fast-check has no limit of its own, so it is given the same. */
const MOST_EVALUATIONS = 30_000;

async function withAdtlaws({ name, shape, premise, holds }: Task, seed: number): Promise<Shrunk | undefined> {
  const suite = law(name, { input: shape }, ({ input }) => {
    assume(premise?.(input) ?? true);
    return holds(input);
  });
  const [{ counterexample, shrinks = 0 }] = (await check([suite], { seed, cases: CASES, bail: true })).laws;
  // What is judged is the text that the user would see.
  return counterexample && { input: runInThisContext(`(${counterexample.inputs.input})`), evaluations: shrinks };
}

function withFastCheck({ arbitrary, premise, holds }: Task, seed: number): Shrunk | undefined {
  let hasFailed = false;
  let evaluations = 0;
  const property = fc.property(arbitrary, (input) => {
    if (evaluations === MOST_EVALUATIONS) return true;
    if (hasFailed) evaluations++;
    fc.pre(premise?.(input) ?? true);
    const held = holds(input);
    hasFailed ||= !held;
    return held;
  });
  const { counterexample } = fc.check(property, { seed, numRuns: CASES });
  return counterexample ? { input: counterexample[0], evaluations } : undefined;
}

interface Score {
  readonly found: number;
  readonly smallest: number;
  readonly results: readonly string[];
  readonly evaluations: number;
}

function score(task: Task, found: readonly Shrunk[]): Score {
  for (const input of [...task.smallest, ...found.map((run) => run.input)]) {
    if (!refutes(task, input)) throw new Error(`${JSON.stringify(input)} is no counterexample to "${task.name}".`);
  }
  return {
    found: found.length,
    smallest: found.filter(({ input }) => isSmallest(task, input)).length,
    results: found.map(({ input }) => JSON.stringify(input)),
    evaluations: mean(found.map((run) => run.evaluations)),
  };
}

export const shrinking: Part = async (settings) => {
  const scores = await inTurn(selected(settings, TASKS), async (task) => ({
    name: task.name,
    ours: score(task, await forSeeds(settings, `adtlaws, ${task.name}`, (seed) => withAdtlaws(task, seed))),
    theirs: score(task, await forSeeds(settings, `fast-check, ${task.name}`, (seed) => withFastCheck(task, seed))),
  }));
  const rows = scores.map(({ name, ours, theirs }): Row => {
    const both = (read: (one: Score) => number): string => `${figure(read(ours))} / ${figure(read(theirs))}`;
    return [
      name,
      both((one) => one.found),
      both((one) => one.smallest),
      both((one) => new Set(one.results).size),
      both((one) => one.evaluations),
      code(commonest(ours.results)),
    ];
  });
  if (settings.verbose) {
    const head = ['Task', 'Found', 'Smallest', 'Distinct results', 'Mean evaluations', 'Commonest result of adtlaws'];
    console.error(`Each pair is adtlaws / fast-check.\n\n${table(head, rows)}\n`);
  }
  const summary = (tool: string, all: readonly Score[]): Row => [
    tool,
    sum(all.map(({ found }) => found)),
    sum(all.map(({ smallest }) => smallest)),
    mean(all.filter(({ found }) => found > 0).map(({ evaluations }) => evaluations)),
  ];
  return table(
    [`Of ${scores.length * settings.seeds} runs`, 'Found', 'Smallest', 'Mean evaluations'],
    [
      summary(
        'adtlaws',
        scores.map(({ ours }) => ours),
      ),
      summary(
        'fast-check',
        scores.map(({ theirs }) => theirs),
      ),
    ],
  );
};
