// GitHub Actions' workflow commands, which put each failure on its law's line in a pull request.
import type { LawOutcome, Problem, RunOutcome } from '../outcome.js';
import { PLAIN, type ReportContext, repositoryPath } from './context.js';
import { failureText, messageLines, nameOf, replayLines } from './failure.js';
import { clip, joinLines, visible } from './text.js';
import { failuresByRank, isNoteworthy, stoppageOf } from './totals.js';

/** GitHub shows this many errors from one step, and drops the rest without a word. */
const MOST_SHOWN = 10;
/** The runner cuts a longer message off, and with it the replay command at its end. */
const LONGEST_MESSAGE = 4096;
const LONGEST_TITLE = 255;

/** One workflow command. The lines of its message must be safe to show already. */
export function annotation(
  level: string,
  title: string,
  { file, line, message }: Problem,
  context: ReportContext,
): string {
  const properties = Object.entries({
    file: file && repositoryPath(file, context),
    line: file && line,
    title: clip(visible(title), LONGEST_TITLE),
  })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${percentEncode(visible(String(value)), /[%:,]/g)}`);
  return `::${level} ${properties.join(',')}::${percentEncode(clip(message, LONGEST_MESSAGE), /[%\n]/g)}\n`;
}

export function github(run: RunOutcome, context: ReportContext): string {
  const annotate = (level: string, title: string, given: Problem): string => annotation(level, title, given, context);
  const problem = (level: string, given: Problem): string =>
    annotate(level, 'adtlaws', { ...given, message: joinLines(messageLines(given.message, PLAIN)) });

  const errors = [
    ...(run.stopped?.by === 'signal' ? [problem('error', { message: stoppageOf(run) ?? '' })] : []),
    ...run.errors.map((error) => problem('error', error)),
    ...failuresByRank(run.laws).map((law) => annotate('error', nameOf(law), { ...law, message: messageOf(law) })),
  ];
  const overflow = `GitHub shows ${MOST_SHOWN} of these ${errors.length} errors. The rest are in the job summary and the log.`;
  return [
    ...errors,
    ...run.warnings.map((warning) => problem('warning', warning)),
    ...run.laws
      .filter((law) => law.warnings && isNoteworthy(law))
      .map((law) => annotate('warning', nameOf(law), { ...law, message: messageOf(law) })),
    ...(errors.length > MOST_SHOWN ? [problem('notice', { message: overflow })] : []),
  ].join('');
}

function messageOf(law: LawOutcome): string {
  const whole = failureText(law);
  const [replay] = replayLines(law.counterexample ?? law.warnings?.[0].example, PLAIN);
  if (whole.length <= LONGEST_MESSAGE || !replay) return whole;
  // Half a replay command is of no use.
  const ending = replay.length <= LONGEST_MESSAGE / 2 ? replay : 'The replay command is in the log.';
  const rest = whole.slice(0, whole.indexOf(replay) - 1);
  return `${clip(rest, LONGEST_MESSAGE - ending.length - 1)}\n${ending}`;
}

function percentEncode(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
