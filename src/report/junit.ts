// JUnit XML as GitLab and Jenkins read it: a suite for each file, and a test case for each law.
import type { LawOutcome, Problem, RunOutcome } from '../outcome.js';
import { PLAIN, type ReportContext, repositoryPath } from './context.js';
import { failureText, headline, messageLines, nameOf } from './failure.js';
import { indent, joinLines, visible } from './text.js';
import { groupBy, stoppageOf } from './totals.js';

interface TestCase {
  readonly name: string;
  readonly file?: string;
  readonly line?: number;
  readonly ms: number;
  readonly result?: {
    readonly tag: 'failure' | 'error' | 'skipped' | 'system-out';
    readonly type?: string;
    readonly message?: string;
    /** GitLab shows only this, so it repeats the message. */
    readonly text: string;
  };
}

type Attributes = Record<string, string | number | undefined>;

export function junit(run: RunOutcome, context: ReportContext): string {
  // A run that could not finish must not look green to someone who sees only this file.
  const interruption = run.stopped?.by === 'signal' ? [{ message: stoppageOf(run) ?? '' }] : [];
  const cases = [...run.laws.map(lawCase), ...[...run.errors, ...interruption].map(problemCase)].map((one) => ({
    ...one,
    file: one.file ? repositoryPath(one.file, context) : undefined,
  }));
  const suites = groupBy(cases, ({ file = '' }) => file).flatMap((group) => suiteLines(group, run.seed));
  const { skipped: _, ...totals } = totalsOf(cases);
  const root = element('testsuites', { name: 'adtlaws', ...totals, time: seconds(run.durationMs) }, suites);
  return `${['<?xml version="1.0" encoding="UTF-8"?>', ...root].join('\n')}\n`;
}

function lawCase(law: LawOutcome): TestCase {
  const { status, file, line, counterexample } = law;
  const base = { name: nameOf(law), file, line, ms: law.durationMs };
  const text = failureText(law);
  if (status === 'passed') return law.warnings ? { ...base, result: { tag: 'system-out', text } } : base;
  if (status === 'known')
    return { ...base, result: { tag: 'skipped', message: `Known failure: ${law.message}`, text } };
  const tag = status === 'error' ? 'error' : 'failure';
  return { ...base, result: { tag, type: counterexample?.kind ?? status, message: headline(law), text } };
}

/** Numbered, as GitLab drops all but the first of the cases that share a name. */
function problemCase({ file, line, message }: Problem, index: number): TestCase {
  const lines = messageLines(message, { ...PLAIN, width: Number.POSITIVE_INFINITY });
  const result = { tag: 'error', type: 'error', message: lines[0], text: joinLines(lines) } as const;
  return { name: `(error ${index + 1})`, file, line, ms: 0, result };
}

function suiteLines(cases: readonly TestCase[], seed: number): string[] {
  const classname = cases[0].file ?? 'adtlaws';
  const time = seconds(cases.reduce((sum, { ms }) => sum + ms, 0));
  return element('testsuite', { name: classname, ...totalsOf(cases), time }, [
    ...element('properties', {}, element('property', { name: 'seed', value: seed })),
    ...cases.flatMap(({ name, file, line, ms, result }) =>
      element('testcase', { classname, name, file, line, time: seconds(ms) }, result && [resultElement(result)]),
    ),
  ]);
}

function resultElement({ tag, type, message, text }: NonNullable<TestCase['result']>): string {
  return `<${tag}${attributesOf({ type, message })}>${escapeXml(text)}</${tag}>`;
}

function totalsOf(cases: readonly TestCase[]): Attributes {
  const count = (tag: string): number => cases.filter(({ result }) => result?.tag === tag).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

function element(tag: string, attributes: Attributes, children: readonly string[] = []): string[] {
  const opening = `<${tag}${attributesOf(attributes)}`;
  return children.length === 0 ? [`${opening}/>`] : [`${opening}>`, ...indent(children, 2), `</${tag}>`];
}

function attributesOf(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeXml(visible(String(value))).replaceAll('"', '&quot;')}"`)
    .join('');
}

/** The text has been through `visible`, so it holds no character that XML forbids. */
function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
