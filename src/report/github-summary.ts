// The job summary, in Markdown. Users' text stands only in fenced blocks, where nothing is markup.
import type { RunOutcome } from '../outcome.js';
import { PLAIN, type ReportContext } from './context.js';
import { heldLines, lawLines, problemLines } from './terminal.js';
import { counted } from './text.js';
import { effortOf, failuresByRank, isNoteworthy, stoppageOf, verdictOf } from './totals.js';

/** GitHub drops a step's whole summary past 1 MiB. This leaves room for a few more runs in the same step. */
const MOST_BYTES = 250_000;

export function githubSummary(run: RunOutcome, { verbose }: ReportContext): string {
  const context = { ...PLAIN, verbose };
  const noteworthy = run.laws.filter(isNoteworthy);
  const held = heldLines(run.laws, context);
  const blocks = [
    ...run.errors.map((error) => fenced(problemLines('error', error, context))),
    ...failuresByRank(run.laws).map((law) => fenced(lawLines(law, context))),
    ...run.warnings.map((warning) => fenced(problemLines('warning', warning, context))),
    ...noteworthy.map((law) => fenced(lawLines(law, context))),
    ...(held.length > 0
      ? [`<details><summary>${counted(held.length, 'suite')} held</summary>\n\n${fenced(held)}\n\n</details>`]
      : []),
  ];

  let room = MOST_BYTES;
  const kept = blocks.filter((block) => {
    const size = Buffer.byteLength(`${block}\n\n`);
    if (size > room) return false;
    room -= size;
    return true;
  });
  const paragraphs = [
    `### ${run.ok ? '✅' : '❌'} adtlaws: ${verdictOf(run)}`,
    effortOf(run),
    stoppageOf(run),
    ...kept,
    kept.length < blocks.length && `There was no room for ${blocks.length - kept.length} more. See the log.`,
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n\n`;
}

function fenced(lines: readonly string[]): string {
  const text = lines.join('\n');
  const longestRun = text.match(/`+/g)?.reduce((most, { length }) => Math.max(most, length), 0) ?? 0;
  const fence = '`'.repeat(Math.max(3, longestRun + 1));
  return `${fence}text\n${text}\n${fence}`;
}
