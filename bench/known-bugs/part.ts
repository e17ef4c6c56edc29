import { type Contest, refute } from '../support/contest.js';
import { type Row, sum, table } from '../support/figures.js';
import { forSeeds, inTurn, type Part, type Settings, selected } from '../support/part.js';
import { type LawOutcome, verify } from '../support/process.js';
import { type Bug, contestOf, type Release } from './bug.js';
import { BUGS } from './bugs.js';

type Counterexample = NonNullable<LawOutcome['counterexample']>;

/** The laws that do not pass, from the real command line with default settings. */
function failingLaws(release: Release, only: string, flags: readonly string[]): LawOutcome[] {
  const { laws } = verify(['known-bugs', ...flags], { env: { RELEASE: release, ONLY: only }, exits: [0, 1] });
  return laws.filter(({ status }) => status !== 'passed');
}

const replayed = new Map<string, boolean>();

/** A counterexample is taken for the published bug if the release without that bug passes it. */
function isPublished({ name, fixed }: Bug, { replay }: Counterexample): boolean {
  if (!fixed) return true;
  const token = replay?.match(/--replay (\S+)/)?.[1];
  if (!token) return false;
  const passes = replayed.get(token) ?? failingLaws('fixed', name, ['--replay', token]).length === 0;
  replayed.set(token, passes);
  return passes;
}

function passes({ holds }: Contest, input: unknown): boolean {
  try {
    return holds(input);
  } catch {
    return false;
  }
}

/** The seeds on which each tool reported the published bug. */
async function score(bug: Bug, bySeed: readonly LawOutcome[][], settings: Settings): Promise<number[]> {
  const [broken, fixed] = [contestOf(bug, 'broken') as Contest, contestOf(bug, 'fixed')];
  if (passes(broken, bug.reported) || (fixed && !passes(fixed, bug.reported))) {
    throw new Error(`The law "${bug.name}" misjudges the reported input.`);
  }
  const ours = await forSeeds(settings, `adtlaws, ${bug.name}`, (seed) => {
    const laws = bySeed[seed].filter(({ suite }) => suite === bug.name);
    const found = laws.flatMap(({ counterexample, others = [] }) =>
      counterexample ? [counterexample, ...others] : [],
    );
    return found.find((one) => isPublished(bug, one))?.inputs;
  });
  const theirs = await forSeeds(settings, `fast-check, ${bug.name}`, (seed) => {
    const found = refute(broken, { seed });
    return found && (!fixed || passes(fixed, found.input)) ? found : undefined;
  });
  return [ours.length, theirs.length];
}

export const knownBugs: Part = async (settings) => {
  const { seeds, only } = settings;
  const bugs = selected(settings, BUGS);
  const bySeed = Array.from({ length: seeds }, (_, seed) => failingLaws('broken', only, ['--seed', `${seed}`]));
  const scores = await inTurn(bugs, (bug) => score(bug, bySeed, settings));
  const rows = bugs.map(
    ({ name, broken }, index): Row => [
      name.replace(':', ` ${/-(\d[^/]*)$/.exec(broken)?.[1] ?? ''}:`),
      scores[index].join('/'),
    ],
  );
  const totals = [0, 1].map((tool) => sum(scores.map((pair) => pair[tool])));
  return table(
    ['Package and law', `Seeds of ${seeds}: adtlaws/fast-check`],
    [...rows, [`**All ${bugs.length * seeds} runs**`, `**${totals.join('/')}**`]],
  );
};
