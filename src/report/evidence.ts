// The values of a counterexample, as a table of names and values.
import type { Counterexample } from '../outcome.js';
import { paint, type ReportContext } from './context.js';
import { clip, columns, counted, indent, visible } from './text.js';
import { markDifference } from './value/difference.js';
import { drawValue, type Shown } from './value/draw.js';
import { tokenize } from './value/tokens.js';

const MOST_STATEMENTS = 60;
const LONGEST_STATEMENT = 1000;

interface Row extends Shown {
  readonly label: string;
  readonly text: string;
}

export function evidenceLines(counterexample: Counterexample, context: ReportContext): string[] {
  const { script } = counterexample;
  if (!script) return tableLines(rowsOf(counterexample), context);
  return [...scriptLines(script, context), ...tableLines(rowsOf({ ...counterexample, inputs: {} }), context)];
}

/** Never wrapped, so that it can be pasted. Of a long one, the start and the failing end are kept. */
function scriptLines(script: readonly string[], { verbose }: ReportContext): string[] {
  const lines = script.map((line) => (verbose ? visible(line) : clip(visible(line), LONGEST_STATEMENT)));
  if (verbose || lines.length <= MOST_STATEMENTS) return lines;
  const half = MOST_STATEMENTS / 2;
  return lines.toSpliced(
    half,
    lines.length - 2 * half,
    `// … ${counted(lines.length - 2 * half, 'line')} that --verbose shows`,
  );
}

function tableLines(rows: readonly Row[], context: ReportContext): string[] {
  // A long label takes a line of its own, so that it does not squeeze every value.
  const fitting = rows.map(({ label }) => columns(label)).filter((size) => size <= context.width / 3);
  const labelWidth = Math.max(0, ...fitting);
  const margin = labelWidth + '  = '.length;
  return rows.flatMap((row) => {
    const [first = '', ...rest] = drawValue(row, context.width - margin, context);
    const label = paint(context, row.label, 'cyan');
    const padding = labelWidth - columns(row.label);
    const head =
      padding < 0 ? [label, `${' '.repeat(labelWidth)}  = ${first}`] : [`${label}${' '.repeat(padding)}  = ${first}`];
    return [...head, ...indent(rest, margin)];
  });
}

/** Each row as `name = value`, without the facts, for where there is no room for a table. */
export function briefEvidence(counterexample: Counterexample): string[] {
  return rowsOf({ ...counterexample, facts: {} }).map(({ label, text }) => `${label} = ${text}`);
}

/** Inputs, then facts, then sides, with nothing said twice. */
function rowsOf({ inputs, facts = {}, left, right, labels = ['left', 'right'] }: Counterexample): Row[] {
  const rows = Object.entries(inputs).map(([label, text]) => rowOf(label, text));
  const add = (row: Row): void => {
    const same = rows.findIndex(({ label, text, side }) => label === row.label && text === row.text && !side);
    const isInput = rows.some(({ label, side }) => label === row.label && !side);
    if (same >= 0) rows[same] = row;
    // A side such as `[]` is its own value, which the equation already shows.
    else if (row.label !== row.text) rows.push(isInput ? { ...row, label: `${row.label}, as read` } : row);
  };
  for (const [label, text] of Object.entries(facts)) add(rowOf(label, text));
  if (left !== undefined && right !== undefined) {
    const [one, other] = [rowOf(labels[0], left), rowOf(labels[1], right)];
    const partsAt = markDifference(one.tokens, other.tokens);
    add({ ...one, side: { tint: 'red', partsAt } });
    add({ ...other, side: { tint: 'green', partsAt } });
  }
  return rows;
}

function rowOf(label: string, raw: string): Row {
  const text = visible(raw);
  return { label: visible(label), text, tokens: tokenize(text) };
}
