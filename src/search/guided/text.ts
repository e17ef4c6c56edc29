// Changes the strings of a case so that an operand made from them comes out as the code wants it.
import type { Operand } from '../../instrument/operands.js';
import { codePoints } from '../../shape/kinds/character.js';
import type { Recipe } from '../../shape/recipe.js';
import { type Edit, rewrite, type Site } from '../../shape/sites.js';
import { textAt, withText } from '../generate/places.js';
import { textsMatching } from './patterns.js';
import { firstOf, PLACES, withValue } from './values.js';

type Text = readonly [site: Site, text: string];

const SEPARATOR = /^[^\p{L}\p{N}]{1,2}$/u;

export class Texts {
  private readonly all: readonly Text[];

  /** `sites` are in the order in which to try them, and `whole` is the site of the case itself. */
  constructor(
    sites: readonly Site[],
    private readonly whole: Site,
  ) {
    this.all = firstOf(sites, Infinity, (site) => {
      const text = textAt(site);
      return text === undefined ? undefined : ([site, text] as const);
    });
  }

  /** The operand may be a string of the case, a piece of one in any letter case, or be put together from some. */
  swap(found: string, wanted: string): Recipe[] {
    const exact = firstOf(this.all, PLACES, ([site, text]) => (text === found ? withValue(site, wanted) : undefined));
    if (exact.length > 0 && found !== '') return exact;
    const pieces = firstOf(this.occurrences(found), PLACES + 1, ([site, text, at]) =>
      text === found ? undefined : withText(site, text.slice(0, at) + wanted + text.slice(at + found.length)),
    );
    return pieces.length > 0 || found === '' ? [...exact, ...pieces] : this.refill(found, wanted);
  }

  /** Makes the subject, or any string if that is not known, start with, end with, hold or match what is sought. */
  satisfy(relation: 'part' | 'prefix' | 'suffix' | 'pattern', subject: string | undefined, sought: string): Recipe[] {
    const holding = this.all.filter(([, text]) => (subject ? text.includes(subject) : text === subject));
    return (holding.length > 0 ? holding : this.all).slice(0, PLACES - 1).flatMap(([site, text]) => {
      const old = holding.length > 0 && subject ? subject : text;
      const at = text.indexOf(old);
      const put = (piece: string): Recipe => withText(site, text.slice(0, at) + piece + text.slice(at + old.length));
      if (relation === 'pattern') return textsMatching(sought).map(put);
      const rest = old || 'a';
      if (relation === 'part') return [old + sought, rest + sought + rest + sought + rest].map(put);
      return [relation === 'prefix' ? sought + rest : rest + sought, sought].map(put);
    });
  }

  /** Adds what the code looked for past the end of a string, or of its pieces. `words` are the strings of the code. */
  supply(wanted: Operand, words: readonly string[]): Recipe[] {
    const separators = words.filter((word) => SEPARATOR.test(word)).slice(0, PLACES);
    const endings = ['', ...separators].map((separator) => separator + wanted);
    const others = this.all.filter(([, text]) => text !== wanted);
    return others.slice(0, PLACES - 1).flatMap(([site, text]) => endings.map((end) => withText(site, text + end)));
  }

  /** Where a piece stands in the strings of the case, in any letter case. The empty piece stands at their ends. */
  private *occurrences(piece: string): Generator<[...Text, number]> {
    const lower = piece.toLowerCase();
    for (const [site, text] of this.all) {
      const within = text.toLowerCase();
      let at = piece === '' ? text.length : within.indexOf(lower);
      for (; at >= 0; at = piece === '' ? -1 : within.indexOf(lower, at + 1)) yield [site, text, at];
    }
  }

  /** Reads `found` as a template with strings of the case in it, and fills that in so as to give `wanted`. */
  private refill(found: string, wanted: string): Recipe[] {
    const holes: { site: Site; start: number; end: number }[] = [];
    for (const [site, text] of this.all.toSorted((a, b) => b[1].length - a[1].length).slice(0, 2 * PLACES)) {
      const start = text === '' ? found.length : found.lastIndexOf(text);
      const end = start + text.length;
      if (start >= 0 && holes.every((hole) => end < hole.start || start > hole.end)) holes.push({ site, start, end });
    }
    holes.sort((a, b) => a.start - b.start);
    let rest = wanted.startsWith(found.slice(0, holes[0]?.start)) ? wanted.slice(holes[0]?.start) : undefined;
    const edits: Edit[] = [];
    for (const [nth, { site, end }] of holes.entries()) {
      const after = found.slice(end, holes[nth + 1]?.start);
      const length = (nth + 1 < holes.length ? rest?.indexOf(after) : rest?.lastIndexOf(after)) ?? -1;
      if (rest === undefined || length < 0) return [];
      edits.push([site, codePoints(rest.slice(0, length))]);
      rest = rest.slice(length + after.length);
    }
    return edits.length > 0 && rest === '' ? [this.whole.kind.fit(rewrite(this.whole, edits))] : [];
  }
}
