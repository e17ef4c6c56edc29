import type { AST } from '@eslint-community/regexpp';
import { CharacterKind, codePoints, isSurrogate } from '../../shape/kinds/character.js';
import { walk } from '../../shape/listing.js';
import type { Letter } from './terms.js';

/** A piece of a pattern that matches one character. */
interface Atom {
  readonly test: (character: string) => boolean;
  /** Whether every character that it matches is in the alphabet. */
  readonly isComplete: boolean;
}

/** A range with more characters than this is sampled. */
const LONGEST_RANGE = 256;
const SAMPLES = 12;
/** Unicode properties are sampled from the planes that have letters and emoji. */
const LAST_SAMPLED = 0x1ffff;
/** Letters outside ASCII that match `s` and `k` when case is ignored in Unicode mode. */
const FOLDED = codePoints('ſ\u212a');

/**
 * The characters worth generating for some patterns: those that plain strings use, and those that the patterns name.
 * Whether an atom matches one is asked of JavaScript itself, so flags and Unicode properties mean what they should.
 */
export class Alphabet {
  private readonly atoms: Atom[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly named = new Set<number>();
  private watchesNeighbours = false;

  /** The number of the atom that matches every character. */
  anything(): number {
    return this.number('', () => ({ test: () => true, isComplete: false }));
  }

  atom(node: AST.Node, flags: string): number {
    const own = flags.replace(/[^isuv]/g, '');
    const isUnicode = /[uv]/.test(own);
    const source =
      node.type === 'Character' && !isUnicode ? `\\u${node.value.toString(16).padStart(4, '0')}` : node.raw;
    return this.number(`${source}/${own}`, () => {
      // Without the Unicode flag an emoji is two characters, and is let through where both halves match.
      const regex = new RegExp(isUnicode ? `^${source}$` : `^${source}+$`, own);
      const test = (character: string): boolean => regex.test(character);
      if (isUnicode && /\\p\{/i.test(source)) this.sample(test);
      if (isUnicode && own.includes('i')) for (const code of FOLDED) this.named.add(code);
      return { test, isComplete: this.name(node) };
    });
  }

  /** Keeps word characters and line ends apart from the rest, for `\b` and the `m` flag. */
  watchNeighbours(): void {
    this.watchesNeighbours = true;
  }

  private number(key: string, make: () => Atom): number {
    const number = this.numbers.get(key) ?? this.atoms.push(make()) - 1;
    this.numbers.set(key, number);
    return number;
  }

  /** Adds the characters that a node names, and says whether those are all that it matches. */
  private name(node: AST.Node): boolean {
    if (node.type === 'CharacterSet') return (node.kind === 'digit' || node.kind === 'word') && !node.negate;
    if (node.type === 'CharacterClass')
      return node.elements.map((part) => this.name(part)).every(Boolean) && !node.negate;
    if (node.type !== 'Character' && node.type !== 'CharacterClassRange') return false;
    const [first, last] = node.type === 'Character' ? [node.value, node.value] : [node.min.value, node.max.value];
    const stride = last - first < LONGEST_RANGE ? 1 : Math.ceil((last - first) / SAMPLES);
    for (let code = first; code < last + stride; code += stride) {
      const character = String.fromCodePoint(Math.min(code, last));
      for (const form of codePoints(`${character} ${character.toUpperCase()} ${character.toLowerCase()}`))
        this.named.add(form);
    }
    return stride === 1;
  }

  private sample(test: Atom['test']): void {
    const found: number[] = [];
    for (let code = 0x80; code <= LAST_SAMPLED; code++) {
      if (!isSurrogate(code) && test(String.fromCodePoint(code))) found.push(code);
    }
    for (let index = 0; index < found.length; index = 2 * index + 1) this.named.add(found[index]);
  }

  /** All the characters, simplest first, and the same divided into letters. */
  divide(): { codes: number[]; letters: Letter[] } {
    const familiar = Array.from(walk(new CharacterKind().listing), ({ recipe }) => recipe as number);
    // Halves of a pair come last and backwards, so that no two of them join up when the alphabet is written out.
    const place = (code: number): number => (isSurrogate(code) ? 2 ** 30 - code : code);
    const codes = [...new Set([...familiar, ...[...this.named].sort((a, b) => place(a) - place(b))])];
    const letters = new Map<string, Letter & { codes: number[] }>();
    for (const code of codes) {
      const character = String.fromCodePoint(code);
      const matches = this.atoms.map(({ test }) => test(character));
      const neighbour = this.watchesNeighbours ? neighbourOf(character) : 'other';
      const key = matches.map(Number).join('') + neighbour;
      const isComplete = this.atoms.some((atom, index) => atom.isComplete && matches[index]);
      if (!letters.get(key)?.codes.push(code)) letters.set(key, { codes: [code], matches, neighbour, isComplete });
    }
    return { codes, letters: [...letters.values()] };
  }
}

function neighbourOf(character: string): Letter['neighbour'] {
  return /\w/.test(character) ? 'word' : /[\n\r\u2028\u2029]/.test(character) ? 'line' : 'other';
}
