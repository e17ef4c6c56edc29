// Users' text made safe to show, and measured, cut and wrapped.
import { figure } from '../figure.js';

export { figure };

/** Controls, line separators, marks that reorder text, and what neither UTF-8 nor XML can hold. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu;
/** GitHub, Azure and TeamCity obey `##[`, `##vso[` and `##teamcity[` anywhere in a log's line. */
const LOG_COMMAND = /#(?=#[a-z]*\[)/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches a terminal's colour codes
const COLOR_CODE = /\x1b\[[\d;]*m/g;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/u;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** One line that a terminal or a CI log can only show. The escapes keep their meaning in JavaScript and JSON strings. */
export function visible(text: string): string {
  return text.replace(UNSAFE, escaped).replace(LOG_COMMAND, escaped);
}

function escaped(character: string): string {
  const short = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }[character];
  return short ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** The lines of a message or of printed output. Its colours are dropped, as they would be noise once escaped. */
export function visibleLines(text: string): string[] {
  const lines = text.replace(COLOR_CODE, '').replaceAll('\t', '  ').trimEnd().split(/\r?\n/);
  return lines.map((line) => visible(line.trimEnd()));
}

/** Lines as one text. GitHub would take a line that begins with `::` as a command. */
export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => line.replace(/^(\s*):(?=:)/, `$1${escaped(':')}`)).join('\n');
}

/** How many columns of a terminal the text takes. */
export function columns(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let total = 0;
  for (const character of text.replace(COLOR_CODE, '')) {
    if (!NO_WIDTH.test(character)) total += WIDE.test(character) ? 2 : 1;
  }
  return total;
}

/** At most `most` UTF-16 units, never half a character. */
export function clip(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/\p{Cs}$/u, '')}…`;
}

/** Joins words or other items into as few lines as will hold them. */
export function wrapList([first, ...words]: readonly string[], width: number, separator: string): string[] {
  const lines = [first];
  for (const word of words) {
    const last = lines.pop() + separator;
    if (columns(last + word + separator.trim()) <= width) lines.push(last + word);
    else lines.push(last.trimEnd(), word);
  }
  return lines;
}

export function indent(lines: readonly string[], spaces: number): string[] {
  return lines.map((line) => line && ' '.repeat(spaces) + line);
}

export function counted(number: number, noun: string): string {
  return `${figure(number)} ${noun}${number === 1 ? '' : 's'}`;
}

export function duration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  const seconds = Math.round(ms / 1000);
  return seconds < 60 ? `${(ms / 1000).toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
