// GitHub Actions' workflow commands, which put each survivor on its line in a pull request.
import type { Problem } from '../../outcome.js';
import { PLAIN, type ReportContext } from '../../report/context.js';
import { messageLines } from '../../report/failure.js';
import { annotation } from '../../report/github.js';
import { joinLines } from '../../report/text.js';
import { type Grade, isUnderThreshold } from '../outcome.js';
import { findingOf, groupLines, HEADINGS, survivorGroups } from './survivors.js';
import { creditsOf, idleness, scoreSentence } from './terminal.js';

export function github(grade: Grade, context: ReportContext): string {
  const say = (level: string, problem: Problem): string =>
    annotation(
      level,
      'adtlaws grade',
      { ...problem, message: joinLines(messageLines(problem.message, PLAIN)) },
      context,
    );
  const credits = creditsOf(grade);
  const idle = grade.shard ? [] : grade.laws.filter(({ id }) => !credits.has(id));
  // GitHub shows only the first ten of each level, so those with a law to write go first.
  const groups = survivorGroups(grade.mutants, false);
  const survivors = (['differs', 'unreached', 'same'] as const).flatMap((finding) =>
    groups
      .filter(([mutant]) => findingOf(mutant) === finding)
      .map((group) => {
        const [{ file, diff }] = group;
        const problem = { file, line: diff.line, message: joinLines(groupLines(group, PLAIN)) };
        return annotation(finding === 'same' ? 'notice' : 'warning', `Mutant: ${HEADINGS[finding]}`, problem, context);
      }),
  );
  const score = say(isUnderThreshold(grade) ? 'error' : 'notice', { message: `${scoreSentence(grade)}.` });
  return [
    ...(grade.errors.length > 0 ? grade.errors.map((error) => say('error', error)) : [score]),
    ...survivors,
    ...grade.warnings.map((warning) => say('warning', warning)),
    ...idle.map((law) => say('notice', { ...law, message: `"${law.name}" ${idleness(law, grade)}.` })),
  ].join('');
}
