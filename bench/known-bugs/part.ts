import fc from 'fast-check';
import { type Contest, refute } from '../support/contest.js';
import { code, commonest, type Row, table, verdict } from '../support/figures.js';
import { forSeeds, inTurn, type Part, type Settings, selected } from '../support/part.js';
import { type LawOutcome, verify } from '../support/process.js';
import { type Bug, contestOf, type Release } from './bug.js';
import { BUGS } from './bugs.js';

/** A counterexample. It is taken for the published bug if the release that fixed that bug passes it. */
interface Failure {
  readonly text: string;
  readonly isPublished: boolean;
}

/** The laws that fail, from the real command line with default settings. */
function failingLaws(release: Release, only: string, flags: readonly string[]): LawOutcome[] {
  const { laws } = verify(['known-bugs', ...flags], { env: { RELEASE: release, ONLY: only }, exits: [0, 1] });
  return laws.filter(({ status }) => status !== 'passed');
}

const replayed = new Map<string, boolean>();

function passesWhenFixed({ name }: Bug, { counterexample }: LawOutcome): boolean {
  const token = counterexample?.replay?.match(/--replay (\S+)/)?.[1];
  if (!token) return false;
  const passes = replayed.get(token) ?? failingLaws('fixed', name, ['--replay', token]).length === 0;
  replayed.set(token, passes);
  return passes;
}

function describe({ counterexample, status, message }: LawOutcome): string {
  if (!counterexample) return `${status}: ${message}`;
  return Object.entries(counterexample.inputs)
    .map(([variable, text]) => `${variable} = ${text}`)
    .join(', ');
}

function passes({ holds }: Contest, input: unknown): boolean {
  try {
    return holds(input);
  } catch {
    return false;
  }
}

/** What each tool found on one release, with an entry for each seed that found something. */
type Findings = Record<'ours' | 'theirs', readonly Failure[]>;

async function findings(bug: Bug, release: Release, bySeed: LawOutcome[][], given: Settings): Promise<Findings> {
  const settings = { ...given, seeds: bySeed.length };
  const [contest, fixed] = [contestOf(bug, release), contestOf(bug, 'fixed')];
  if (!contest) return { ours: [], theirs: [] };
  if (passes(contest, bug.reported) !== (release === 'fixed')) {
    throw new Error(`The law "${bug.name}" misjudges the reported input on the ${release} release.`);
  }
  const ours = await forSeeds(settings, `adtlaws, ${release}, ${bug.name}`, (seed) => {
    const laws = bySeed[seed].filter(({ suite }) => suite === bug.name);
    const published = laws.find(
      (law) => release === 'broken' && (fixed ? passesWhenFixed(bug, law) : law.counterexample),
    );
    return laws.length > 0 ? { text: describe(published ?? laws[0]), isPublished: !!published } : undefined;
  });
  const theirs = await forSeeds(settings, `fast-check, ${release}, ${bug.name}`, (seed) => {
    const found = refute(contest, { seed });
    return found && { text: fc.stringify(found.input), isPublished: !fixed || passes(fixed, found.input) };
  });
  return { ours, theirs };
}

const published = (failures: readonly Failure[]): Failure[] => failures.filter(({ isPublished }) => isPublished);
const others = (failures: readonly Failure[]): Failure[] => failures.filter(({ isPublished }) => !isPublished);
const example = (failures: readonly Failure[]): string => code(commonest(failures.map(({ text }) => text)));
const version = (specifier = ''): string => /-(\d[^/]*)/.exec(specifier)?.[1] ?? 'none';

/** A law that holds uses up all its cases, which takes far longer than finding a bug. */
const MOST_SEEDS_WHEN_FIXED = 2;

export const knownBugs: Part = async (settings) => {
  const sweep = (release: Release, seeds: number): LawOutcome[][] =>
    Array.from({ length: seeds }, (_, seed) => failingLaws(release, settings.only, ['--seed', `${seed}`]));
  const bugs = selected(settings, BUGS);
  const onBroken = sweep('broken', settings.seeds);
  const onFixed = sweep('fixed', bugs.some((bug) => bug.fixed) ? Math.min(settings.seeds, MOST_SEEDS_WHEN_FIXED) : 0);
  const scores = await inTurn(bugs, async (bug) => ({
    bug,
    broken: await findings(bug, 'broken', onBroken, settings),
    fixed: await findings(bug, 'fixed', onFixed, settings),
  }));
  const brokenRows = scores.map(
    ({ bug, broken: { ours, theirs } }): Row => [
      bug.name,
      version(bug.broken),
      `${published(ours).length} / ${published(theirs).length}`,
      `${others(ours).length} / ${others(theirs).length}`,
      example(published(ours).length > 0 ? published(ours) : ours),
    ],
  );
  const fixedRows = scores
    .filter(({ bug }) => bug.fixed)
    .map(
      ({ bug, fixed: { ours, theirs } }): Row => [
        bug.name,
        version(bug.fixed),
        `${ours.length} / ${theirs.length}`,
        example(ours),
      ],
    );
  const isMet = scores.every(({ bug, broken }) => bug.isSecondLook || published(broken.ours).length === settings.seeds);
  const shown = 'Commonest counterexample of adtlaws';
  return [
    `Each pair is adtlaws / fast-check: the seeds, of ${settings.seeds}, on which that was reported.`,
    table(['Law', 'Broken release', 'The published bug', 'Only another failure', shown], brokenRows),
    `Target, every published bug found with default settings, here on every seed: ${verdict(isMet)}.`,
    table(['Law', 'Fixed release', `Still fails, of ${onFixed.length} seeds`, shown], fixedRows),
  ].join('\n\n');
};
