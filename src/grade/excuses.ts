// The comment that takes a line out of the score.
import type { SourceText } from '../instrument/mutants/source-text.js';
import type { Problem } from '../outcome.js';

const EXCUSE = /^\/[/*]+\s*adtlaws-ignore\b[\s:-]*(.*?)\s*(?:\*\/)?$/s;
const NO_REASON = 'An adtlaws-ignore comment needs a reason, as in "// adtlaws-ignore: only a shortcut".';

/** The reason for each excused line, from 1. A comment excuses the line that it ends, or else the next line of code. */
export function excusesIn(source: SourceText): { reasons: Map<number, string>; errors: Problem[] } {
  const { code, comments } = source.scan;
  const lineAt = (offset: number): number => source.lines.positionOf(offset).line + 1;
  const reasons = new Map<number, string>();
  const errors: Problem[] = [];
  for (const comment of comments) {
    const reason = EXCUSE.exec(source.slice(comment))?.[1];
    if (reason === undefined) continue;
    const isAlone =
      source.slice({ start: source.text.lastIndexOf('\n', comment.start) + 1, end: comment.start }).trim() === '';
    let next = comment.end;
    const isBlank = (offset: number): boolean => /\s/.test(code[offset] ?? '') && !source.scan.literalEnds.has(offset);
    while (isAlone && isBlank(next)) next++;
    if (reason === '') errors.push({ line: lineAt(comment.start), message: NO_REASON });
    else reasons.set(lineAt(isAlone ? next : comment.start), reason);
  }
  return { reasons, errors };
}
