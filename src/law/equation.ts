import { sourceOf } from '../value/literal.js';

const LONGEST = 160;
const STRING_OR_CHARACTER = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|./gs;

/** The equation that a hand-written check states, as far as its source shows: `a = b` for a lone `equal(a, b)`. */
export function equationOf(check: object): string {
  const source = sourceOf(check);
  const calls = [...source.matchAll(/(?<![\w$.])equal\d*\(/g)];
  const [left, right] = calls.length === 1 ? argumentsOf(source.slice(calls[0].index + calls[0][0].length)) : [];
  const body = /^(?:async ?)?(?:\([^()]*\)|[\w$]+) ?=> ?(?![ {])(.*)$/.exec(source)?.[1];
  const equation = right === undefined ? (body ?? '') : `${left} = ${right}`;
  return equation.length <= LONGEST ? equation : '';
}

/** Splits text that follows an opening bracket at its commas, up to the matching closing one. */
function argumentsOf(text: string): string[] {
  const found = [''];
  let depth = 0;
  for (const [token] of text.matchAll(STRING_OR_CHARACTER)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token) && --depth < 0) return found.map((argument) => argument.trim());
    if (token === ',' && depth === 0) found.push('');
    else found[found.length - 1] += token;
  }
  return [];
}

/** What to call the two sides of an equation. */
export function sideLabels(equation: string): readonly [string, string] {
  const sides = equation.slice(equation.lastIndexOf('⇒') + 1).split(' = ');
  return sides.length === 2 ? [sides[0].trim(), sides[1].trim()] : ['left', 'right'];
}
