import type { Range } from '../instrument/editor.js';
import type { SourceText } from '../instrument/mutants/source-text.js';
import type { Diff } from './outcome.js';

/** The whole lines that differ once `replacement` stands in place of a range. */
export function diffOf({ text, lines }: SourceText, { start, end }: Range, replacement: string): Diff {
  const { line, column } = lines.positionOf(start);
  const lineEnd = text.indexOf('\n', end);
  const [head, tail] = [text.slice(start - column, start), text.slice(end, lineEnd < 0 ? undefined : lineEnd)];
  const [before, after] = [text.slice(start, end), replacement].map((middle) =>
    (head + middle + tail).split('\n').map((one) => one.trimEnd()),
  );
  let same = 0;
  while (same < before.length - 1 && before[same] === after[same]) same++;
  while (before.length > same + 1 && after.length > same && before.at(-1) === after.at(-1)) {
    before.pop();
    after.pop();
  }
  return { line: line + same + 1, before: before.slice(same), after: after.slice(same).filter((one) => one !== '') };
}
