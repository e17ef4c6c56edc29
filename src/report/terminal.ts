// The report for people. What needs attention comes last, where a terminal leaves the eye.
import type { LawOutcome, Problem, RunOutcome } from '../outcome.js';
import { paint, type ReportContext, type Tint } from './context.js';
import { coverageLines, instrumentationLines } from './coverage.js';
import { briefLines, failureLines, headline, messageLines, nameOf } from './failure.js';
import { columns, counted, indent, joinLines, visible } from './text.js';
import {
  casesOf,
  effortOf,
  failuresOf,
  groupBy,
  isBroken,
  isNoteworthy,
  stoppageOf,
  suitesOf,
  verdictOf,
} from './totals.js';

const NARROWEST = 50;
const WIDEST = 120;
const MARGIN = 4;
/** How many suites get a failure in full. Past that, one bug is the likely cause, and all are brief. */
const MOST_IN_FULL = 20;
const ABRIDGED = 'Some failures are shown in brief. --verbose shows them all in full.';

export function terminal(run: RunOutcome, given: ReportContext): string {
  const context = { ...given, width: Math.min(Math.max(given.width, NARROWEST), WIDEST) };
  const failures = failuresOf(run.laws);
  const brief = new Set(context.verbose ? [] : abridged(failures));
  const paragraphs = [
    ...(context.verbose
      ? suitesOf(run.laws).map((suite) => [
          suiteLine(suite, context),
          ...indent(coverageLines(suite, inside(context)), MARGIN),
        ])
      : [heldLines(run.laws, context)]),
    context.verbose && run.instrumentation ? instrumentationLines(run.instrumentation, context) : [],
    ...run.laws.filter(isNoteworthy).map((law) => lawLines(law, context)),
    ...run.warnings.map((warning) => problemLines('warning', warning, context)),
    ...failures.flatMap((suite) => suiteFailures(suite, brief, context)),
    ...run.errors.map((error) => problemLines('error', error, context)),
    [...(brief.size > 0 ? [paint(context, ABRIDGED, 'dim')] : []), ...closingLines(run, context)],
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map(joinLines)
    .join('\n\n')}\n`;
}

/** A line for each suite that holds. */
export function heldLines(laws: readonly LawOutcome[], context: ReportContext): string[] {
  return suitesOf(laws)
    .filter(holds)
    .map((suite) => suiteLine(suite, context));
}

/** A law that did not simply hold, under its heading. */
export function lawLines(law: LawOutcome, context: ReportContext): string[] {
  return [lawHeading(law, context), ...indent(failureLines(law, inside(context)), MARGIN)];
}

export function problemLines(level: 'error' | 'warning', problem: Problem, context: ReportContext): string[] {
  const [label, tint] = level === 'error' ? (['✗ Error', 'red'] as const) : (['! Warning', 'yellow'] as const);
  const where = problem.file === undefined ? '' : ` in ${placeOf(problem)}`;
  return [
    paint(context, label, tint, 'bold') + where,
    ...indent(messageLines(problem.message, inside(context)), MARGIN),
  ];
}

function holds(suite: readonly LawOutcome[]): boolean {
  return !suite.some(isBroken) && suite.some(({ status }) => status === 'passed');
}

function suiteLine(suite: readonly LawOutcome[], context: ReportContext): string {
  const known = suite.filter(({ status }) => status === 'known').length;
  const warnings = suite.flatMap((law) => law.warnings ?? []).length;
  const details = [
    counted(suite.length, 'law'),
    known > 0 && counted(known, 'known failure'),
    warnings > 0 && counted(warnings, 'warning'),
    casesOf(suite),
    suite.every(({ exhaustive }) => exhaustive) && 'exhaustive',
  ];
  const [mark, tint]: [string, Tint] = holds(suite)
    ? ['✓', 'green']
    : suite.some(isBroken)
      ? ['✗', 'red']
      : ['~', 'yellow'];
  const text = `${paint(context, mark, tint)} ${visible(suite[0].title)}`;
  return withPlace(`${text}  ${paint(context, details.filter(Boolean).join(', '), 'dim')}`, suite[0], context);
}

/** All but each suite's most telling failure, provided that a replay command can show the rest of them. */
function abridged(failures: readonly LawOutcome[][]): LawOutcome[] {
  return failures
    .flatMap((suite, at) => suite.slice(at < MOST_IN_FULL ? 1 : 0))
    .filter(({ counterexample, warnings }) => counterexample?.replay && !warnings);
}

function suiteFailures(failures: readonly LawOutcome[], brief: Set<LawOutcome>, context: ReportContext): string[][] {
  const inFull = failures.filter((law) => law.counterexample && !brief.has(law)).map((law) => lawLines(law, context));
  // Laws that share their cases often fail on the very same one.
  const inBrief = groupBy(
    failures.filter((law) => brief.has(law)),
    (law) => (law.others ? law.id : headline(law) + JSON.stringify(law.counterexample?.inputs)),
  ).flatMap((laws) => [
    ...laws.map((law) => lawHeading(law, context)),
    ...indent(briefLines(laws[laws.length - 1], inside(context)), MARGIN),
  ]);
  // A shape that gives no values stops every law of its suite, with one message.
  const unrefuted = groupBy(
    failures.filter(({ counterexample }) => !counterexample),
    ({ id, status, message, warnings }) => (warnings ? id : `${status} ${message}`),
  ).map((laws) =>
    laws.flatMap((law, at) => (at < laws.length - 1 ? [lawHeading(law, context)] : lawLines(law, context))),
  );
  return [...inFull, inBrief, ...unrefuted];
}

function lawHeading(law: LawOutcome, context: ReportContext): string {
  const [mark, tint]: [string, Tint] = isBroken(law) ? ['✗', 'red'] : [law.status === 'known' ? '~' : '!', 'yellow'];
  return withPlace(paint(context, `${mark} ${visible(nameOf(law))}`, tint, 'bold'), law, context);
}

function closingLines(run: RunOutcome, context: ReportContext): string[] {
  const stoppage = stoppageOf(run);
  const verdict = paint(context, `${run.ok ? '✓' : '✗'} ${verdictOf(run)}`, run.ok ? 'green' : 'red', 'bold');
  const cut = context.verbose ? 0 : run.laws.filter((law) => law.cutShort && !isBroken(law)).length;
  const cutShort = `The search for large values was cut short for ${counted(cut, 'law')}. --verbose says where.`;
  return [
    ...(cut > 0 ? [paint(context, cutShort, 'dim')] : []),
    ...(stoppage ? [paint(context, stoppage, 'yellow')] : []),
    run.laws.length > 0 ? `${verdict}  ${paint(context, `(${effortOf(run)})`, 'dim')}` : verdict,
  ];
}

/** Sets the file and line against the right margin. */
export function withPlace(text: string, where: Pick<Problem, 'file' | 'line'>, context: ReportContext): string {
  const place = placeOf(where);
  const gap = Math.max(2, context.width - columns(text) - columns(place));
  return place === '' ? text : text + ' '.repeat(gap) + paint(context, place, 'dim');
}

function placeOf({ file = '', line }: Pick<Problem, 'file' | 'line'>): string {
  return visible(file && line ? `${file}:${line}` : file);
}

function inside(context: ReportContext): ReportContext {
  return { ...context, width: context.width - MARGIN };
}
