// What is said of a mutant that no law noticed. Every report of grading says it in these words.
import { PLAIN, paint, type ReportContext } from '../../report/context.js';
import { messageLines } from '../../report/failure.js';
import { clip, counted, indent, joinLines, visible } from '../../report/text.js';
import { type Diff, type GradedMutant, isSurvivor } from '../outcome.js';

const MOST_DIFF_LINES = 6;
const LONGEST_LINE = 400;

/** A survivor, and after one that no law reaches, the others next to it in its function. */
export type Group = readonly [GradedMutant, ...GradedMutant[]];

/** Those with a law to write come last, where a terminal leaves the eye. */
export function survivorGroups(mutants: readonly GradedMutant[], showsEach: boolean): Group[] {
  const groups: [GradedMutant, ...GradedMutant[]][] = [];
  const isUnreached = (mutant: GradedMutant | undefined): boolean => mutant?.verdict.status === 'NoCoverage';
  for (const [index, mutant] of mutants.entries()) {
    const previous = mutants[index - 1];
    const follows = isUnreached(mutant) && isUnreached(previous) && previous.owner === mutant.owner;
    if (follows && !showsEach && previous.file === mutant.file) groups.at(-1)?.push(mutant);
    else if (isSurvivor(mutant)) groups.push([mutant]);
  }
  return groups.sort(([a], [b]) => FINDINGS.indexOf(findingOf(a)) - FINDINGS.indexOf(findingOf(b)));
}

const FINDINGS = ['same', 'unreached', 'differs'] as const;
export type Finding = (typeof FINDINGS)[number];

export function findingOf({ verdict }: GradedMutant): Finding {
  if (verdict.status === 'NoCoverage') return 'unreached';
  return 'difference' in verdict && verdict.difference ? 'differs' : 'same';
}

export const HEADINGS: Record<Finding, string> = {
  same: 'No difference was seen, so it may be equivalent',
  unreached: 'No law reaches it',
  differs: 'It answers differently, and no law minds',
};

/** The diff, and what bears out the finding. */
export function groupLines([mutant, ...more]: Group, context: ReportContext): string[] {
  const last = more.at(-1)?.diff.line ?? mutant.diff.line;
  const where = last === mutant.diff.line ? 'on this line' : `up to line ${last}`;
  const rest = more.length > 0 ? [`The same goes for ${counted(more.length, 'more mutant')} ${where}.`] : [];
  return [...diffLines(mutant.diff, context), ...evidenceLines(mutant, context), ...rest];
}

/** The finding and its evidence, for a report that shows the change in its own way. */
export function explanationOf(mutant: GradedMutant): string {
  return joinLines([`${HEADINGS[findingOf(mutant)]}.`, ...evidenceLines(mutant, PLAIN)]);
}

function evidenceLines({ verdict }: GradedMutant, context: ReportContext): string[] {
  if (verdict.status !== 'Survived') return [];
  if (!verdict.difference) return messageLines(verdict.reason, context, 'dim');
  const { call, original, mutant } = verdict.difference;
  const [one, other] = fromFirstDifference(original, mutant);
  return [
    paint(context, shownLine(call), 'bold'),
    ...indent([`original  ${shownLine(one)}`, `mutant    ${shownLine(other)}`], 2),
  ];
}

function diffLines({ before, after }: Diff, context: ReportContext): string[] {
  const margin = Math.min(...[...before, ...after].filter(Boolean).map((line) => line.search(/\S/)));
  const [old, changed] = [before, after].map((lines) => lines.map((line) => line.slice(margin).replaceAll('\t', '  ')));
  if (old.length > 0 && changed.length > 0) [old[0], changed[0]] = fromFirstDifference(old[0], changed[0]);
  const side = (lines: readonly string[], sign: string, tint: 'red' | 'green'): string[] =>
    (lines.length > MOST_DIFF_LINES ? [...lines.slice(0, MOST_DIFF_LINES - 1), '…'] : lines).map((line) =>
      paint(context, `${sign} ${shownLine(line)}`.trimEnd(), tint),
    );
  return [...side(old, '-', 'red'), ...side(changed, '+', 'green')];
}

/** Without so much of their common beginning that cutting them short would hide where they differ. */
function fromFirstDifference(one: string, other: string): [string, string] {
  let same = 0;
  while (same < one.length && one[same] === other[same]) same++;
  const start = same - LONGEST_LINE / 4;
  return same < LONGEST_LINE * 0.75 ? [one, other] : [`…${one.slice(start)}`, `…${other.slice(start)}`];
}

function shownLine(text: string): string {
  return visible(clip(text, LONGEST_LINE));
}
