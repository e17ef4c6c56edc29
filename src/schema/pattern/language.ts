import { clamp } from '../../shape/kind.js';
import { Automaton, type State } from './automaton.js';

/** How many lengths in a row may have no string before it is taken that no longer one has. */
const WIDEST_GAP = 300;
/** Counting stops here: more strings than this are as good as infinitely many. */
const MANY = 1_000_000;

/** Some of a language's letters: a 1 or a 0 for each. */
type Choice = string;

/** The strings, as code points, that match some patterns and have a length within bounds. */
export class Language {
  readonly name: string;
  readonly codes: readonly number[];
  /** The characters in groups that the patterns cannot tell apart. */
  readonly letters: readonly (readonly number[])[];
  /** The least length of a string, if there is a string. */
  readonly shortest: number | undefined;
  /** No string is longer than this. */
  readonly longest: number;
  private readonly automaton: Automaton;
  private readonly letterOf: Map<unknown, number>;
  private readonly counts = new WeakMap<State, Map<number, number>>();
  private readonly choices = new WeakMap<State, Choice[]>();
  /** Whether counting has met a letter of which the alphabet has only a sample. */
  private isSampled = false;

  constructor(regexes: readonly RegExp[], min: number, max: number) {
    this.name = regexes.join();
    this.automaton = new Automaton(regexes);
    this.codes = this.automaton.codes;
    this.letters = this.automaton.letters.map(({ codes }) => codes);
    this.letterOf = new Map(this.letters.flatMap((codes, index) => codes.map((code) => [code, index])));
    const { term } = this.automaton.start();
    this.longest = Math.min(max, term.longest);
    this.shortest = this.lengthFrom(Math.max(min, term.shortest));
  }

  /** The first length from `least` up that some string has. */
  lengthFrom(least: number): number | undefined {
    const start = this.automaton.start();
    const last = least === Infinity ? 0 : Math.min(this.longest, least + WIDEST_GAP);
    for (let length = least; length <= last; length++) if (this.automaton.canEnd(start, length)) return length;
    return undefined;
  }

  /** The last length up to `most` that some string has, or else the least of all. */
  lengthUpTo(most: number): number {
    const start = this.automaton.start();
    let length = clamp(most, this.shortest ?? 0, this.longest);
    while (!this.automaton.canEnd(start, length)) length--;
    return length;
  }

  /**
   * A string of a length that some string has. Each character is the one wished for if a match can still be completed
   * after it, and otherwise the one that `choose` takes from the letters after which one can.
   */
  spell(
    length: number,
    wish: (written: readonly number[]) => unknown,
    choose: (letters: (readonly number[])[]) => number,
  ): number[] {
    const { automaton, letterOf } = this;
    const codes: number[] = [];
    let state = automaton.start();
    const fits = (letter: number | undefined): boolean =>
      letter !== undefined && automaton.canEnd(automaton.after(state, letter), length - codes.length - 1);
    while (codes.length < length) {
      const wished = wish(codes);
      const code = fits(letterOf.get(wished))
        ? Number(wished)
        : choose(this.letters.filter((_, letter) => fits(letter)));
      state = automaton.after(state, letterOf.get(code) ?? 0);
      codes.push(code);
    }
    return codes;
  }

  /** For each place in a string: the letters that could follow what is before it, in a string of the same length. */
  choicesIn(codes: readonly unknown[]): Choice[] {
    const { automaton, choices } = this;
    let state = automaton.start();
    return codes.map((code, at) => {
      const left = codes.length - at - 1;
      const known = choices.get(state) ?? [];
      choices.set(state, known);
      known[left] ??= this.letters
        .map((_, letter) => Number(automaton.canEnd(automaton.after(state, letter), left)))
        .join('');
      state = automaton.after(state, this.letterOf.get(code) ?? 0);
      return known[left];
    });
  }

  codesOf(choice: Choice): number[] {
    return this.codes.filter((code) => choice[this.letterOf.get(code) ?? 0] === '1');
  }

  /** How many strings have this length, or `MANY`. */
  count(length: number): number {
    return this.countFrom(this.automaton.start(), length);
  }

  /** Each length that some string has, if there are few enough strings to list and we know every one. */
  allLengths(): number[] | undefined {
    if (!this.automaton.isExact || this.longest > WIDEST_GAP) return undefined;
    const lengths = [];
    let total = 0;
    for (let length = this.shortest; length !== undefined; length = this.lengthFrom(length + 1)) {
      total += this.count(length);
      if (total >= MANY || this.isSampled) return undefined;
      lengths.push(length);
    }
    return lengths;
  }

  private countFrom(state: State, length: number): number {
    const { automaton } = this;
    if (!automaton.canEnd(state, length)) return 0;
    if (length === 0) return 1;
    const known = this.counts.get(state) ?? new Map<number, number>();
    this.counts.set(state, known);
    let count = known.get(length) ?? 0;
    if (count > 0) return count;
    for (const [index, { codes, isComplete }] of automaton.letters.entries()) {
      const endings = count < MANY ? this.countFrom(automaton.after(state, index), length - 1) : 0;
      this.isSampled ||= endings > 0 && !isComplete;
      count = Math.min(MANY, count + codes.length * endings);
    }
    known.set(length, count);
    return count;
  }

  /** The nth string of a length, in the order of the alphabet. */
  nth(length: number, index: number): number[] {
    const codes: number[] = [];
    let state = this.automaton.start();
    let rest = index;
    while (codes.length < length) {
      for (const code of this.codes) {
        const next = this.automaton.after(state, this.letterOf.get(code) ?? 0);
        const count = this.countFrom(next, length - codes.length - 1);
        if (rest < count) {
          state = next;
          codes.push(code);
          break;
        }
        rest -= count;
      }
    }
    return codes;
  }
}
