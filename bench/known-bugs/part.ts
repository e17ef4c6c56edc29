import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { type Contest, refute } from '../support/contest.js';
import { type Row, sum, table } from '../support/figures.js';
import { forSeeds, type Part, type Settings, selected } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { ADTLAWS, type LawOutcome } from '../support/process.js';
import { type Bug, contestOf, type Release } from './bug.js';
import { BUGS } from './bugs.js';

type Counterexample = NonNullable<LawOutcome['counterexample']>;

/** What the real command line reports of one bug's laws: each counterexample, the further distinct ones included. */
async function counterexamples({ name }: Bug, release: Release, flags: readonly string[]): Promise<Counterexample[]> {
  const args = [ADTLAWS, 'verify', 'known-bugs', '--reporter', 'json', '--jobs', '1', ...flags];
  // Under GitHub Actions the job would be annotated with the bugs that it is meant to find.
  const env = { ...process.env, GITHUB_ACTIONS: undefined, RELEASE: release, ONLY: name };
  const options = { cwd: inRepository('bench'), env, maxBuffer: 2 ** 28 };
  const { stdout } = await promisify(execFile)(process.execPath, args, options).catch((error) => {
    if (error.code === 1) return error;
    throw error;
  });
  const laws: LawOutcome[] = JSON.parse(stdout).laws;
  return laws.flatMap(({ counterexample, others = [] }) => (counterexample ? [counterexample, ...others] : []));
}

const replayed = new Map<string, Promise<Counterexample[]>>();

/** The first counterexample that the release without the bug passes, which is taken for the published bug. */
async function publishedAmong(bug: Bug, found: readonly Counterexample[]): Promise<Counterexample | undefined> {
  if (!bug.fixed) return found[0];
  for (const one of found) {
    const token = one.replay?.match(/--replay (\S+)/)?.[1];
    if (!token) continue;
    const failures = replayed.get(token) ?? counterexamples(bug, 'fixed', ['--replay', token]);
    replayed.set(token, failures);
    if ((await failures).length === 0) return one;
  }
  return undefined;
}

/** A whole run reports all that one with `--bail` does, so it is only needed where that first failure is another bug. */
async function withAdtlaws(bug: Bug, seed: number): Promise<Counterexample | undefined> {
  const run = (...flags: string[]): Promise<Counterexample[]> =>
    counterexamples(bug, 'broken', ['--seed', `${seed}`, ...flags]);
  const first = await run('--bail');
  if (first.length === 0) return undefined;
  return (await publishedAmong(bug, first)) ?? publishedAmong(bug, await run(...(bug.law ? ['--grep', bug.law] : [])));
}

function passes({ holds }: Contest, input: unknown): boolean {
  try {
    return holds(input);
  } catch {
    return false;
  }
}

/** The seeds on which each tool reported the published bug. */
async function score(bug: Bug, settings: Settings): Promise<number[]> {
  const [broken, fixed] = [contestOf(bug, 'broken') as Contest, contestOf(bug, 'fixed')];
  if (passes(broken, bug.reported) || (fixed && !passes(fixed, bug.reported))) {
    throw new Error(`The law "${bug.name}" misjudges the reported input.`);
  }
  const ours = await forSeeds(settings, `adtlaws, ${bug.name}`, async (seed) => (await withAdtlaws(bug, seed))?.inputs);
  const theirs = await forSeeds(settings, `fast-check, ${bug.name}`, (seed) => {
    const found = refute(broken, { seed });
    return found && (!fixed || passes(fixed, found.input)) ? found : undefined;
  });
  return [ours.length, theirs.length];
}

export const knownBugs: Part = async (settings) => {
  const { seeds } = settings;
  const bugs = selected(settings, BUGS);
  const scores: number[][] = [];
  const waiting = bugs.entries();
  const work = async (): Promise<void> => {
    for (const [index, bug] of waiting) scores[index] = await score(bug, settings);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  const rows = bugs.map(
    ({ name, broken }, index): Row => [
      name.replace(':', ` ${/-(\d+\.[^/]*)/.exec(broken)?.[1] ?? ''}:`),
      scores[index].join('/'),
    ],
  );
  const totals = [0, 1].map((tool) => sum(scores.map((pair) => pair[tool])));
  return table(
    ['Package and law', `Seeds of ${seeds}: adtlaws/fast-check`],
    [...rows, [`**All ${bugs.length * seeds} runs**`, `**${totals.join('/')}**`]],
  );
};
