import type { Token } from './tokens.js';

/** Past this many pairs of tokens, all between the first difference and the last is marked. */
const MOST_PAIRS = 4_000_000;
/** Where more than this share of both sides differs, marks would only say that they are unlike. */
const MOST_DIFFERENT = 0.6;

/** Marks the fewest tokens that tell two sides apart, and gives the index at which they part. */
export function markDifference(left: readonly Token[], right: readonly Token[]): number {
  const shortest = Math.min(left.length, right.length);
  let start = 0;
  let end = 0;
  while (start < shortest && left[start].text === right[start].text) start++;
  while (start + end < shortest && left[left.length - 1 - end].text === right[right.length - 1 - end].text) end++;

  const [a, b] = [left, right].map((side) => side.slice(start, side.length - end));
  const isTooLarge = a.length * b.length > MOST_PAIRS;
  const [onlyLeft, onlyRight] = isTooLarge ? [a, b] : unmatched(a, b);
  const isUnlike = onlyLeft.length > left.length * MOST_DIFFERENT && onlyRight.length > right.length * MOST_DIFFERENT;
  if (isTooLarge || !isUnlike) for (const token of [...onlyLeft, ...onlyRight]) token.differs = true;
  return start;
}

/** The tokens on each side that the shortest edit from one to the other touches. */
function unmatched(a: readonly Token[], b: readonly Token[]): [Token[], Token[]] {
  const stride = b.length + 1;
  const costs = new Uint32Array((a.length + 1) * stride);
  /** The edits that turn `a` from `i` on into `b` from `j` on. */
  const cost = (i: number, j: number): number =>
    i === a.length || j === b.length ? a.length - i + b.length - j : costs[i * stride + j];
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      const both = cost(i + 1, j + 1);
      costs[i * stride + j] = a[i].text === b[j].text ? both : 1 + Math.min(both, cost(i + 1, j), cost(i, j + 1));
    }
  }

  const [onlyA, onlyB]: Token[][] = [[], []];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    if (a[i].text === b[j].text) [i, j] = [i + 1, j + 1];
    else if (cost(i, j) > cost(i + 1, j + 1)) {
      onlyA.push(a[i++]);
      onlyB.push(b[j++]);
    } else if (cost(i, j) > cost(i + 1, j)) onlyA.push(a[i++]);
    else onlyB.push(b[j++]);
  }
  return [onlyA.concat(a.slice(i)), onlyB.concat(b.slice(j))];
}
