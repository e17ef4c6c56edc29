// A value's tokens as the lines of a report: wrapped, bounded, and with what differs marked.
import { paint, type ReportContext, type Tint } from '../context.js';
import { clip, columns, counted } from '../text.js';
import { type Line, layOut } from './layout.js';
import type { Token } from './tokens.js';

const MOST_LINES = 30;
const MOST_LINES_VERBOSE = 1000;
/** Where a line that has no place for a break is cut off. */
const LONGEST_LINE = 600;
/** Without colour, a difference in values narrower than this is plain enough without a line of carets. */
const NEEDS_CARETS = 40;

export interface Shown {
  readonly tokens: readonly Token[];
  /** For a side of an equation: the colour of what differs, and the token at which it parts from the other. */
  readonly side?: { readonly tint: Tint; readonly partsAt: number };
}

export function drawValue({ tokens, side }: Shown, width: number, context: ReportContext): string[] {
  const most = context.verbose ? MOST_LINES_VERBOSE : MOST_LINES;
  const roomy = layOut(tokens, width, false);
  const lines = roomy.length <= most ? roomy : layOut(tokens, width, true);
  const hasCarets = !context.color && (lines.length > 1 || columns(textOf(lines[0])) >= NEEDS_CARETS);
  const draw = (line: Line): string[] => {
    const runs = runsOf(line);
    const text = runs.map((run) => (run.differs && side ? paint(context, run.text, side.tint, 'underline') : run.text));
    const carets = runs.map((run) => (run.differs ? '^' : ' ').repeat(columns(run.text)));
    return [text.join(''), hasCarets ? carets.join('').trimEnd() : ''].filter(Boolean);
  };
  if (lines.length <= most) return lines.flatMap(draw);

  // The start, the end, and the place where the sides part. The break may have swallowed that very token, a space.
  const parting = side ? tokens.slice(side.partsAt, side.partsAt + 2) : [];
  const focus = lines.findIndex((line) => parting.some((token) => line.includes(token)));
  const isKept = (at: number): boolean => at < most / 5 || at >= lines.length - 2 || Math.abs(at - focus) <= most / 10;
  const drawn: string[] = [];
  let skipped = 0;
  for (const [at, line] of lines.entries()) {
    if (!isKept(at)) skipped++;
    else {
      if (skipped > 0) drawn.push(paint(context, `  … ${counted(skipped, 'line')} left out …`, 'dim'));
      drawn.push(...draw(line));
      skipped = 0;
    }
  }
  return drawn;
}

function textOf(line: Line): string {
  return line.map(({ text }) => text).join('');
}

/** Joins neighbours that are marked alike. */
function runsOf(line: Line): { text: string; differs: boolean }[] {
  const runs: { text: string; differs: boolean }[] = [];
  let left = LONGEST_LINE;
  for (const { text, differs = false } of line) {
    const last = runs.at(-1);
    const kept = left > 0 ? clip(text, left) : '…';
    if (last?.differs === differs) last.text += kept;
    else runs.push({ text: kept, differs });
    left -= text.length;
    if (left < 0) break;
  }
  return runs;
}
