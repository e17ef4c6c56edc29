// esbuild numbers every name that shadows another, so that `({ n }) => n > 0` may come out as `({ n: n2 }) => n2 > 0`.
// Reports print checks and class names, so this takes the numbers off again.
import { SourceMap } from 'node:module';
import type { Cut } from './unit.js';

const NUMBERED = /(?<![\w$])[A-Za-z_$][\w$]*\d(?![\w$])/g;
/** Syntax that was rewritten for an older Node brings helpers, and may truly need the new names. */
const HELPER = /^var __\w+ = /m;

interface Use {
  readonly line: number;
  readonly column: number;
  /** The name in the source, if this is a variable that was renamed. */
  readonly original: string | undefined;
}

export function restoreNames(code: string, map: string): { code: string; cuts: Cut[] } {
  if (map === '' || /"names": \[\]/.test(map) || HELPER.test(code)) return { code, cuts: [] };
  const lines = code.split('\n');
  const cuts: Cut[] = [];
  for (const [word, uses] of usesIn(lines, new SourceMap(JSON.parse(map)))) {
    const name = uses[0].original ?? '';
    const isNumbered = name !== '' && word.startsWith(name) && /^\d+$/.test(word.slice(name.length));
    // A function declared in a block is split into two variables, which must stay two.
    if (!isNumbered || uses.some(({ original }) => original !== name) || code.includes(`var ${name} = ${word};`))
      continue;
    for (const use of uses) cuts.push(cutAt(use, lines[use.line], name, word));
  }
  cuts.sort((a, b) => a.line - b.line || a.column - b.column);
  for (const { line, column, length } of cuts.toReversed()) {
    lines[line] = lines[line].slice(0, column) + lines[line].slice(column + length);
  }
  return { code: lines.join('\n'), cuts };
}

/** Takes off the number, or all of `: n2` where that spells out a shorthand property. */
function cutAt({ line, column }: Use, text: string, name: string, word: string): Cut {
  const isShorthand = [`{ ${name}: `, `, ${name}: `].some((key) => text.endsWith(key, column));
  return isShorthand && [', ', ' }'].some((next) => text.startsWith(next, column + word.length))
    ? { line, column: column - 2, length: word.length + 2 }
    : { line, column: column + name.length, length: word.length - name.length };
}

function usesIn(lines: readonly string[], map: SourceMap): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const [line, text] of lines.entries()) {
    for (const { 0: word, index: column } of text.matchAll(NUMBERED)) {
      const entry: { generatedLine?: number; generatedColumn?: number; name?: string } = map.findEntry(line, column);
      const original = entry.generatedLine === line && entry.generatedColumn === column ? entry.name : undefined;
      const use = { line, column, original };
      uses.get(word)?.push(use) ?? uses.set(word, [use]);
    }
  }
  return uses;
}
