// What is said of one law that did not simply hold. Every reporter, and the vitest adapter, says it in these words.
import type { Location } from '../location.js';
import type { Counterexample, LawOutcome, LawWarning } from '../outcome.js';
import { PLAIN, paint, type ReportContext, type Tint } from './context.js';
import { briefEvidence, evidenceLines } from './evidence.js';
import { clip, columns, counted, indent, joinLines, visible, visibleLines, wrapList } from './text.js';
import { drawValue } from './value/draw.js';
import { tokenize } from './value/tokens.js';

const MOST_MESSAGE_LINES = 40;
const MOST_OUTPUT_LINES = 20;
const LONGEST_LINE = 1000;
const LONGEST_HEADLINE = 300;

const NON_DETERMINISTIC =
  'Non-deterministic: this case failed, but not when it was run again. Look for shared state, the clock or randomness.';
const RETURNED_FALSE = 'The check returned false.';
const CUT_SHORT = 'Shrinking ran out of budget, so there may be a smaller counterexample.';

/** A law's name among those of its file. It is the user's text, and not yet safe to show. */
export function nameOf({ title, name }: Pick<LawOutcome, 'title' | 'name'>): string {
  return title === name ? name : `${title} › ${name}`;
}

/** The whole explanation, without colour or a heading. */
export function failureText(law: LawOutcome): string {
  return joinLines(failureLines(law, PLAIN));
}

export function failureLines(law: LawOutcome, context: ReportContext): string[] {
  const { name, equation, meaning, counterexample, others = [], warnings = [] } = law;
  const status = statusSentence(law);
  // An invariant has only its name for an equation, and the meaning quotes that.
  const hasEquation = equation !== '' && !(meaning && name.endsWith(`/${equation}`));
  const heading = (text: string, tint: Tint): string[] => ['', ...messageLines(text, context, tint, 'bold')];
  return [
    ...(status === undefined ? [] : messageLines(status, context, law.status === 'known' ? 'yellow' : 'red')),
    ...(counterexample && hasEquation ? messageLines(equation, context, 'bold') : []),
    ...(counterexample && meaning ? messageLines(meaning, context, ...(hasEquation ? (['dim'] as const) : [])) : []),
    ...(counterexample ? exampleLines(counterexample, context, !meaning) : []),
    ...others.flatMap((other, at) => [
      ...heading(`It also fails in another way (${at + 2} of ${others.length + 1}):`, 'red'),
      ...exampleLines(other, context, !meaning),
    ]),
    ...warnings.flatMap((warning, at) => [
      ...(counterexample || at > 0 ? [''] : []),
      ...warningLines(warning, context),
    ]),
  ];
}

function warningLines({ message, settle, example }: LawWarning, context: ReportContext): string[] {
  return [
    ...messageLines(`Warning: ${message}`, context, 'yellow'),
    ...exampleLines({ ...example, replay: undefined }, context, false),
    ...messageLines(settle, context),
    ...replayLines(example, context),
  ];
}

/** `isUnexplained`: nothing above says what it means that the check gave false. */
function exampleLines(example: Counterexample, context: ReportContext, isUnexplained: boolean): string[] {
  const { notes, nonDeterministic, shrinkCutShort, generalized, output } = example;
  return [
    ...indent(evidenceLines(example, { ...context, width: context.width - 2 }), 2),
    ...causeLines(example, context, isUnexplained),
    ...notes.flatMap((note) => messageLines(note, context)),
    ...(nonDeterministic ? messageLines(NON_DETERMINISTIC, context, 'yellow') : []),
    ...(shrinkCutShort ? messageLines(CUT_SHORT, context, 'yellow') : []),
    ...(generalized && !example.script ? patternLines(generalized, context) : []),
    ...(output?.trim() ? outputLines(output, context) : []),
    ...replayLines(example, context),
  ];
}

/** The failure in one line, for where there is room for no more. */
export function headline(law: LawOutcome): string {
  return clip(briefParts(law, LONGEST_HEADLINE / 3).join('; '), LONGEST_HEADLINE);
}

/** The failure in a line or two, for a law that is likely broken by the same bug as one shown in full. */
export function briefLines(law: LawOutcome, context: ReportContext): string[] {
  return [law.counterexample, ...(law.others ?? [])].flatMap((counterexample) => [
    ...wrapList(briefParts({ ...law, counterexample }, context.width - 1), context.width, ';  '),
    ...replayLines(counterexample, context),
  ]);
}

function briefParts(law: LawOutcome, longest: number): string[] {
  const { counterexample } = law;
  if (!counterexample) return [firstLine(law.warnings?.[0].message ?? statusSentence(law) ?? law.status)];
  const { message, nonDeterministic } = counterexample;
  const parts = [
    ...(nonDeterministic ? ['Non-deterministic'] : []),
    ...briefEvidence(counterexample),
    ...(message ? [firstLine(message)] : []),
  ];
  return parts.length > 0 ? parts.map((part) => clip(part, longest)) : [RETURNED_FALSE];
}

/** Never wrapped, so that it can be copied. */
export function replayLines(counterexample: Counterexample | undefined, context: ReportContext): string[] {
  return counterexample?.replay ? [`${paint(context, 'Replay:', 'dim')} ${visible(counterexample.replay)}`] : [];
}

/** A sentence is wrapped. Text of several lines has a layout of its own, such as a diff, which is kept. */
export function messageLines(text: string, context: ReportContext, ...tints: Tint[]): string[] {
  const given = visibleLines(text).map((line) => clip(line, LONGEST_LINE));
  const lines = given.length === 1 ? wrapList(given[0].split(' '), context.width, ' ') : given;
  const shown = context.verbose ? lines : lines.slice(0, MOST_MESSAGE_LINES);
  const more = shown.length < lines.length ? [`… ${counted(lines.length - shown.length, 'line')} left out`] : [];
  return [...shown.map((line) => paint(context, line, ...tints)), ...more];
}

function statusSentence({ status, message }: LawOutcome): string | undefined {
  const opening = {
    known: 'Known failure',
    'gave-up': 'Gave up',
    error: 'Could not be checked',
    failed: '',
    passed: '',
  };
  return [opening[status], message].filter(Boolean).join(': ') || undefined;
}

function firstLine(text: string): string {
  return visibleLines(text)[0];
}

function causeLines(found: Counterexample, context: ReportContext, isUnexplained: boolean): string[] {
  const { kind, message, thrownAt, onlyFailingAt, notes } = found;
  const place = ({ file, line, column }: Location): string => `${visible(file)}:${line}:${column}`;
  const isBare = kind === 'false' && isUnexplained && notes.length === 0;
  const said = message ?? (isBare ? RETURNED_FALSE : undefined);
  return [
    ...(said === undefined ? [] : messageLines(said, context, 'red')),
    ...(thrownAt ? [`  at ${place(thrownAt)}`] : []),
    ...(onlyFailingAt && !isSameLine(onlyFailingAt, thrownAt)
      ? [`Only failing cases ran ${place(onlyFailingAt)}`]
      : []),
  ];
}

function isSameLine(a: Location, b: Location | undefined): boolean {
  return a.file === b?.file && a.line === b.line;
}

function patternLines(generalized: string, context: ReportContext): string[] {
  const opening = 'Also failed for every tried  ';
  const tokens = tokenize(visible(generalized));
  const hasBlank = tokens.some(
    ({ text }, at) => text === '_' && tokens[at - 1]?.text !== '"' && tokens[at].kind === 'other',
  );
  const caveat = `(${hasBlank ? '_ is any value; ' : ''}tested, not proved)`;
  const [first, ...rest] = drawValue({ tokens }, Math.max(context.width - opening.length, opening.length), context);
  const lines = [opening + first, ...indent(rest, opening.length)];
  return rest.length === 0 && columns(`${lines[0]}  ${caveat}`) <= context.width
    ? [`${lines[0]}  ${paint(context, caveat, 'dim')}`]
    : [...lines, ...indent([paint(context, caveat, 'dim')], opening.length)];
}

function outputLines(output: string, context: ReportContext): string[] {
  const lines = visibleLines(output);
  const shown = context.verbose ? lines : lines.slice(-MOST_OUTPUT_LINES);
  return [
    shown.length < lines.length ? `Printed (the last ${shown.length} lines):` : 'Printed:',
    ...shown.map((line) => paint(context, `  │ ${clip(line, LONGEST_LINE)}`.trimEnd(), 'dim')),
  ];
}
