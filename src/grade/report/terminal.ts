// The report for people.
import { paint, type ReportContext, type Tint } from '../../report/context.js';
import { problemLines, withPlace } from '../../report/terminal.js';
import { counted, duration, figure, indent, joinLines, visible } from '../../report/text.js';
import { type Grade, type GradedLaw, isUnderThreshold, killersOf, scoreOf } from '../outcome.js';
import { type Finding, findingOf, type Group, groupLines, HEADINGS, survivorGroups } from './survivors.js';

const MARGIN = 4;
const WIDEST = 120;
const MARKS: Record<Finding, [string, Tint]> = {
  same: ['?', 'yellow'],
  unreached: ['✗', 'red'],
  differs: ['✗', 'red'],
};

export function terminal(grade: Grade, given: ReportContext): string {
  const context = { ...given, width: Math.min(given.width, WIDEST) };
  const paragraphs = [
    creditLines(grade, context),
    ...grade.warnings.map((warning) => problemLines('warning', warning, context)),
    ...survivorGroups(grade.mutants, context.verbose).map((group) => survivorLines(group, context)),
    ...grade.errors.map((error) => problemLines('error', error, context)),
    grade.errors.length > 0 ? [paint(context, '✗ Nothing was graded', 'red', 'bold')] : closingLines(grade, context),
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map(joinLines)
    .join('\n\n')}\n`;
}

/** How many mutants each law killed, by its id. */
export function creditsOf({ mutants }: Grade): Map<string, number> {
  const credits = new Map<string, number>();
  for (const id of mutants.flatMap(killersOf)) credits.set(id, (credits.get(id) ?? 0) + 1);
  return credits;
}

export function idleness({ id }: GradedLaw, { mutants, shard }: Grade): string {
  const where = shard ? ' in this shard' : '';
  return mutants.some(({ coveredBy }) => coveredBy.includes(id))
    ? `killed nothing${where}`
    : `reaches no mutant${where}`;
}

function creditLines(grade: Grade, context: ReportContext): string[] {
  const credits = creditsOf(grade);
  return grade.laws.map((law) => {
    const kills = credits.get(law.id);
    const text = kills
      ? `${paint(context, '✓', 'green')} ${visible(law.name)}  ${paint(context, `killed ${figure(kills)}`, 'dim')}`
      : paint(context, `! ${visible(law.name)}  ${idleness(law, grade)}`, 'yellow');
    return withPlace(text, law, context);
  });
}

function survivorLines(group: Group, context: ReportContext): string[] {
  const [mutant] = group;
  const finding = findingOf(mutant);
  const [mark, tint] = MARKS[finding];
  const heading = paint(context, `${mark} ${HEADINGS[finding]}`, tint, 'bold');
  return [
    withPlace(heading, { file: mutant.file, line: mutant.diff.line }, context),
    ...indent(groupLines(group, { ...context, width: context.width - MARGIN }), MARGIN),
  ];
}

/** It is rounded down, so that it never reads as meeting a threshold that it misses. */
export function scoreSentence(grade: Grade): string {
  const { noticed, total, percent } = scoreOf(grade);
  if (total === 0) return 'There is no mutant to score';
  const score = `The laws noticed ${figure(noticed)} of ${counted(total, 'mutant')}: ${Math.floor(10 * percent) / 10}%`;
  return isUnderThreshold(grade) ? `${score}, under the threshold of ${grade.threshold}%` : score;
}

function closingLines(grade: Grade, context: ReportContext): string[] {
  const { mutants, seed, durationMs } = grade;
  const labels = mutants.map((mutant) => {
    const { status } = mutant.verdict;
    return status === 'Survived' ? findingOf(mutant) : status;
  });
  const tally = Object.entries({
    Killed: 'killed',
    Timeout: 'timed out',
    differs: 'with a differing call',
    NoCoverage: 'not reached',
    same: 'with no difference seen',
    RuntimeError: 'failed to load',
    Ignored: 'excused',
  }).flatMap(([label, words]) => {
    const { length } = labels.filter((one) => one === label);
    return length > 0 ? [`${figure(length)} ${words}`] : [];
  });
  const { noticed, total } = scoreOf(grade);
  const isEnough = noticed === total || grade.threshold !== undefined;
  const [mark, tint]: [string, Tint] = isUnderThreshold(grade)
    ? ['✗', 'red']
    : isEnough
      ? ['✓', 'green']
      : ['!', 'yellow'];
  const effort = paint(context, `(seed ${seed}, ${duration(durationMs)})`, 'dim');
  const score = `${paint(context, `${mark} ${scoreSentence(grade)}`, tint, 'bold')}  ${effort}`;
  return tally.length > 0 ? [score, `  ${tally.join(', ')}`] : [score];
}
