// Folds the repeats in a script into loops.

/** The most lines in the body of a loop. */
const LONGEST_BODY = 4;
const FEWEST_TURNS = 3;
/** Strings, comments and names are passed over, so that only a whole number that stands alone is captured. */
const TOKEN = /"(?:\\.|[^"\\])*"|\/\/.*|[A-Za-z_$][\w$]*|(?<![\w.])(-?\d{1,15})(?![\w.])/g;
const HOLE = '\0';

/** A line with holes for its whole numbers. */
interface Template {
  readonly text: string;
  readonly numbers: readonly number[];
}

function templateOf(line: string): Template {
  const numbers: number[] = [];
  const text = line.replace(TOKEN, (token, digits?: string) => {
    if (digits === undefined || String(Number(digits)) !== digits) return token;
    numbers.push(Number(digits));
    return HOLE;
  });
  return { text, numbers };
}

/** Lines that repeat, exactly or with numbers that go up or down by the same amount each time, become one loop. */
export function foldRepeats(lines: readonly string[]): string[] {
  const templates = lines.map(templateOf);
  const folded: string[] = [];
  for (let start = 0; start < lines.length; ) {
    let best = { size: 1, turns: 1 };
    for (let size = 1; size <= LONGEST_BODY; size++) {
      const turns = turnsOf(templates, start, size);
      if (turns >= FEWEST_TURNS && size * turns > Math.max(size + 2, best.size * best.turns)) best = { size, turns };
    }
    const { size, turns } = best;
    folded.push(...(turns === 1 ? [lines[start]] : loop(templates.slice(start, start + 2 * size), turns)));
    start += size * turns;
  }
  return folded;
}

/** How many times in a row the `size` lines at `start` come. */
function turnsOf(templates: readonly Template[], start: number, size: number): number {
  const follows = (index: number): boolean => {
    const { text, numbers } = templates[index];
    const [before, earlier] = [templates[index - size], index - 2 * size >= start && templates[index - 2 * size]];
    // A name declared in a loop is gone after it, and one line of a loop is never a function that has its own `i`.
    if (text !== before.text || /^(?:let|const) |\bi\b/.test(text)) return false;
    return !earlier || numbers.every((n, at) => n - before.numbers[at] === before.numbers[at] - earlier.numbers[at]);
  };
  let end = start + size;
  while (end < templates.length && follows(end)) end++;
  return Math.floor((end - start) / size);
}

/** `twice` holds the first two turns of the loop. */
function loop(twice: readonly Template[], turns: number): string[] {
  const size = twice.length / 2;
  const body = twice.slice(0, size).map(({ text, numbers }, index) => {
    const terms = numbers.map((first, at) => term(first, twice[size + index].numbers[at] - first));
    return text.replaceAll(HOLE, () => terms.shift() ?? '');
  });
  const head = `for (let i = 0; i < ${turns}; i++)`;
  return size === 1 ? [`${head} ${body[0]}`] : [`${head} {`, ...body.map((line) => `  ${line}`), '}'];
}

/** `first + stride * i`, as briefly as it can be written. `0 - i` keeps its zero, since `-i` would begin at -0. */
function term(first: number, stride: number): string {
  if (stride === 0) return String(first);
  const steps = Math.abs(stride) === 1 ? 'i' : `${Math.abs(stride)} * i`;
  return first === 0 && stride > 0 ? steps : `${first} ${stride > 0 ? '+' : '-'} ${steps}`;
}
