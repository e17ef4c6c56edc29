import { type Parsed, parse } from './parse.js';
import { ALWAYS, type Letter, type Neighbour, type Term, TooIntricate } from './terms.js';

/** Where a match stands after some characters. */
export interface State {
  readonly term: Term;
  readonly before: Neighbour;
  /** The state after each letter, by the letter's index. */
  readonly next: State[];
  /** Whether the match can end after exactly so many more characters. */
  readonly ends: Map<number, boolean>;
}

const MOST_STEPS = 2_000_000;
const MOST_REMEMBERED = 100_000;

/** The automaton of some patterns, of which only as much is built as strings have passed through. */
export class Automaton {
  readonly letters: readonly Letter[];
  readonly codes: readonly number[];
  readonly isExact: boolean;
  private parsed: Parsed;
  private readonly states = new Map<string, State>();
  private remembered = 0;

  constructor(private readonly regexes: readonly RegExp[]) {
    this.parsed = parse(regexes);
    ({ letters: this.letters, codes: this.codes, isExact: this.isExact } = this.parsed);
  }

  /** The state before any character. A long run starts afresh here now and then, which keeps memory flat. */
  start(): State {
    if (this.remembered > MOST_REMEMBERED || this.parsed.terms.isCrowded) {
      this.remembered = 0;
      this.states.clear();
      this.parsed = parse(this.regexes);
    }
    return this.state(this.parsed.start, 'end');
  }

  private state(term: Term, before: Neighbour): State {
    const key = term.id + before;
    const state = this.states.get(key) ?? { term, before, next: [], ends: new Map() };
    this.states.set(key, state);
    return state;
  }

  after(state: State, index: number): State {
    const letter = this.letters[index];
    state.next[index] ??= this.state(this.parsed.terms.after(state.term, state.before, letter), letter.neighbour);
    return state.next[index];
  }

  /** Whether exactly `length` more characters can complete a match. */
  canEnd(from: State, length: number): boolean {
    const known = this.known(from, length);
    if (known !== undefined) return known;
    const trail = [{ state: from, letter: 0 }];
    for (let steps = 0; trail.length > 0; steps++) {
      if (steps > MOST_STEPS + length * this.letters.length) throw new TooIntricate();
      const here = trail[trail.length - 1];
      const left = length - trail.length + 1;
      if (here.letter === this.letters.length) {
        this.remember(here.state, left, false);
        trail.pop();
        continue;
      }
      const state = this.after(here.state, here.letter++);
      const ends = this.known(state, left - 1);
      if (ends) break;
      if (ends === undefined) trail.push({ state, letter: 0 });
    }
    for (const [depth, { state }] of trail.entries()) this.remember(state, length - depth, true);
    return trail.length > 0;
  }

  private known(state: State, length: number): boolean | undefined {
    const { term, before, ends } = state;
    if (length < term.shortest || length > term.longest) return false;
    if (length === 0 && !ends.has(0)) this.remember(state, 0, this.parsed.terms.after(term, before) === ALWAYS);
    return ends.get(length);
  }

  private remember(state: State, length: number, canEnd: boolean): void {
    this.remembered++;
    state.ends.set(length, canEnd);
  }
}
