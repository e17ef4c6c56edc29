import { clamp, type Kind, type Source, type Span } from '../../shape/kind.js';
import { type CharacterKind, codePoints } from '../../shape/kinds/character.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import { fitText, resized } from './axes.js';
import { SPECIAL, WORDS } from './text.js';

const LENGTHS = [33, 32, 65, 17, 129, 64, 257, 256, 100, 101, 128, 255];
/** Which item each is a copy of: all are the same, two take turns, or it reads the same from both ends. */
const PATTERNS: readonly { length: number; from(at: number, length: number): number }[] = [
  { length: 257, from: () => 0 },
  { length: 34, from: (at) => at % 2 },
  { length: 34, from: (at, length) => Math.min(at, length - 1 - at) },
];
/** The longest that an edge makes a list just because its `maxLength` allows it. */
const LONGEST = 1100;
/** After the words comes each special character first, last, doubled and beside a letter, all in one string: `#a##`. */
const TEXTS = [...WORDS, ...SPECIAL.map((code) => [code, ...codePoints('a'), code, code])];
const FIRST_TEXTS = 12;

/** Awkward recipes of a kind, the most awkward first: those that it names itself, and those of any list or string. */
export function* edgesOf(kind: Kind, source: Source): Generator<Recipe, void> {
  const { span } = kind;
  let hasOwn = false;
  for (const edge of kind.edges(source)) {
    hasOwn = true;
    yield edge;
  }
  if (hasOwn || !span || span.of === 'answers') return;
  const spells = (text: readonly number[]): boolean => (span.item as CharacterKind).allowsAll(text);
  const texts = span.of === 'characters' ? TEXTS.filter(spells) : [];
  for (const text of texts.slice(0, FIRST_TEXTS)) yield kind.fit(text);
  yield* lengthEdges(kind, span, source);
  for (const text of texts.slice(FIRST_TEXTS)) yield kind.fit(text);
}

function* lengthEdges(kind: Kind, { min, max }: Span, source: Source): Generator<Recipe, void> {
  for (const length of new Set([max, max - 1, ...LENGTHS])) {
    if (length >= min && length <= Math.min(max, LONGEST)) yield resized(kind, [], length, source);
  }
  for (const { length, from } of PATTERNS) {
    const fitted = clamp(length, min, max);
    if (fitted < 2 || fitted > LONGEST) continue;
    const items = partsOf(resized(kind, [], fitted, source));
    const repeating = items.map((_, at) => items[from(at, items.length)]);
    yield fitText(kind, repeating);
  }
}
