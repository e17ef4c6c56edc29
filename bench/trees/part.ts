import { check } from 'adtlaws';
import fc, { type Arbitrary } from 'fast-check';
import { refute } from '../support/contest.js';
import { figure, median, type Row, table } from '../support/figures.js';
import { CASES, forSeeds, inTurn, type Part, selected } from '../support/part.js';
import { redBlackContest, searchTreeContest, type TreeContest } from './laws.js';
import { RED_BLACK_BUGS, RedBlackTrees } from './red-black.js';
import { SEARCH_TREE_BUGS, SearchTrees } from './search-tree.js';

interface Subject {
  readonly name: string;
  readonly isBroken: boolean;
  /** `keys` is for fast-check alone. */
  contest(keys: Arbitrary<number>): TreeContest;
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

/** A reported failure, with the milliseconds until a call first gave a wrong tree and until the report. */
interface Alarm {
  readonly foundMs: number;
  readonly reportedMs: number;
  readonly calls: number;
}

interface Tool {
  readonly name: string;
  readonly keys: Arbitrary<number>;
  /** The counterexample, as text in which each call is named. */
  refute(contest: TreeContest, seed: number): Promise<string | undefined> | string | undefined;
}

async function withAdtlaws({ suite }: TreeContest, seed: number): Promise<string | undefined> {
  const { laws } = await check([suite], { seed, cases: CASES, bail: true });
  const first = laws.find(({ status }) => status !== 'passed');
  if (first && !first.counterexample) throw new Error(`"${first.name}" could not be checked: ${first.message}`);
  return first?.counterexample?.inputs.value;
}

/** It does not shrink, which on the hardest bugs would take far longer than all the rest. */
function withFastCheck(contest: TreeContest, seed: number): string | undefined {
  const found = refute(contest, { seed, endOnFailure: true });
  return found && fc.stringify(found.input);
}

const TOOLS: readonly Tool[] = [
  { name: 'adtlaws', keys: fc.integer(), refute: withAdtlaws },
  { name: 'fast-check', keys: fc.integer(), refute: withFastCheck },
  // What someone who knows that keys must collide would choose.
  { name: 'fast-check, keys 0–30', keys: fc.nat(30), refute: withFastCheck },
];

async function alarmOf(tool: Tool, subject: Subject, seed: number): Promise<Alarm | undefined> {
  const contest = subject.contest(tool.keys);
  const started = performance.now();
  const text = await tool.refute(contest, seed);
  const reportedMs = performance.now() - started;
  if (text === undefined) return undefined;
  if (!subject.isBroken) throw new Error(`${tool.name} raised a false alarm on "${subject.name}": ${text}`);
  const calls = text.match(/\b(insert|delete|union)\b/g)?.length ?? 0;
  return { foundMs: Math.min(reportedMs, (contest.firstWrongAt() ?? Infinity) - started), reportedMs, calls };
}

export const trees: Part = async (settings) => {
  const subjects = selected(settings, SUBJECTS);
  const rows = await inTurn(TOOLS, async (tool): Promise<Row> => {
    const bySubject = await inTurn(subjects, (subject) => {
      // A right tree uses up all its cases, which takes far longer than finding a bug.
      const seeds = subject.isBroken ? settings.seeds : 1;
      return forSeeds({ ...settings, seeds }, `${tool.name}, ${subject.name}`, (seed) => alarmOf(tool, subject, seed));
    });
    const alarms = bySubject.flat();
    const middle = (key: keyof Alarm, decimals = 0): string =>
      figure(median(alarms.map((alarm) => alarm[key])), decimals);
    const shrunk = tool.refute === withAdtlaws ? [middle('reportedMs'), middle('calls')] : ['–', '–'];
    return [tool.name, alarms.length, middle('foundMs', 1), ...shrunk];
  });
  const runs = subjects.filter(({ isBroken }) => isBroken).length * settings.seeds;
  return table(['Tool', `Found, of ${runs}`, 'ms to find', 'ms to report', 'Calls reported'], rows);
};
