import { check } from 'adtlaws';
import fc, { type Arbitrary } from 'fast-check';
import { type Contest, refute } from '../support/contest.js';
import { figure, median, type Row, sum, table, verdict } from '../support/figures.js';
import { CASES, forSeeds, inTurn, type Part, type Settings, selected } from '../support/part.js';
import { redBlackContest, searchTreeContest } from './laws.js';
import { RED_BLACK_BUGS, RedBlackTrees } from './red-black.js';
import { SEARCH_TREE_BUGS, SearchTrees } from './search-tree.js';

interface Subject {
  readonly name: string;
  readonly isBroken: boolean;
  /** `keys` is for fast-check alone. */
  contest(keys: Arbitrary<number>): Contest;
}

const SUBJECTS: readonly Subject[] = [
  ...[...SEARCH_TREE_BUGS, undefined].map((bug) => ({
    name: `search tree: ${bug ?? 'no bug'}`,
    isBroken: bug !== undefined,
    contest: (keys: Arbitrary<number>) => searchTreeContest(new SearchTrees(bug), keys),
  })),
  ...[...RED_BLACK_BUGS, undefined].map((bug) => ({
    name: `red-black: ${bug ?? 'no bug'}`,
    isBroken: bug !== undefined,
    contest: (keys: Arbitrary<number>) => redBlackContest(new RedBlackTrees(bug), keys),
  })),
];

const PLAIN_KEYS = fc.integer();
/** What someone who knows that keys must collide would choose. */
const NARROW_KEYS = fc.nat(30);

interface Alarm {
  readonly law: string;
  readonly cases: number;
  readonly chain: string;
}

/** The first law to fail. */
async function withAdtlaws({ suite }: Contest, seed: number): Promise<Alarm | undefined> {
  const { laws } = await check([suite], { seed, cases: CASES, bail: true });
  const first = laws.find(({ status }) => status !== 'passed');
  if (!first) return undefined;
  if (!first.counterexample) throw new Error(`"${first.name}" could not be checked: ${first.message}`);
  return { law: first.name, cases: first.cases, chain: first.counterexample.inputs.value };
}

interface Score extends Subject {
  readonly alarms: readonly Alarm[];
  /** The seeds on which fast-check reported a failure, with plain and with narrow keys. */
  readonly theirs: readonly number[];
}

async function score(subject: Subject, settings: Settings): Promise<Score> {
  const { name, isBroken } = subject;
  const [plain, narrow] = [PLAIN_KEYS, NARROW_KEYS].map(subject.contest);
  const alarms = await forSeeds(settings, `adtlaws, ${name}`, (seed) => withAdtlaws(plain, seed));
  // On a right tree fast-check only vouches for its predicate, and one seed of that takes long enough.
  const theirSettings = isBroken ? settings : { ...settings, seeds: 1 };
  const theirs = await inTurn(Object.entries({ plain, narrow }), async ([keys, contest]) => {
    const search = (seed: number): unknown => refute(contest, { seed, endOnFailure: true });
    return (await forSeeds(theirSettings, `fast-check with ${keys} keys, ${name}`, search)).length;
  });
  return { ...subject, alarms, theirs };
}

function failures({ alarms, theirs }: Score): number[] {
  return [alarms.length, ...theirs];
}

function row(one: Score): Row {
  const { name, alarms } = one;
  if (alarms.length === 0) return [name, ...failures(one), '–', '–'];
  const cases = alarms.map((alarm) => alarm.cases);
  const calls = alarms.map(({ chain }) => chain.match(/\b(insert|delete|union)\(/g)?.length ?? 0);
  const lengths = [...new Set([Math.min(...calls), Math.max(...calls)])].join('–');
  return [name, ...failures(one), `${figure(median(cases))} (${figure(Math.max(...cases))})`, lengths];
}

export const trees: Part = async (settings) => {
  const scores = await inTurn(selected(settings, SUBJECTS), (subject) => score(subject, settings));
  const broken = scores.filter(({ isBroken }) => isBroken);
  const totals = [0, 1, 2].map((tool) => `**${sum(broken.map((one) => failures(one)[tool]))}**`);
  const isMet = scores.every(({ isBroken, alarms }) => alarms.length === (isBroken ? settings.seeds : 0));
  return [
    `The first three figures are the seeds, of ${settings.seeds}, on which a failure was reported.`,
    table(
      [
        'Tree and bug',
        'adtlaws',
        'fast-check',
        'fast-check, keys 0–30',
        'Cases adtlaws took: median (most)',
        'Calls in its counterexample',
      ],
      [...scores.map(row), [`**All ${broken.length * settings.seeds} runs with a bug**`, ...totals, '', '']],
    ),
    `Target, every bug on every seed and no alarm without one: ${verdict(isMet)}.`,
  ].join('\n\n');
};
