// What is left to match of some patterns, as a formula. Reading a character turns one formula into the next (its
// derivative, after Brzozowski), and "and" and "not" come free, which is what lookaheads and several patterns need.
import { Mistake } from '../../mistake.js';

/** What is on one side of a position in a string. */
export type Neighbour = 'end' | 'word' | 'line' | 'other';

/** Characters that none of the patterns can tell apart. */
export interface Letter {
  readonly codes: readonly number[];
  /** Whether each atom, by its number, matches them. */
  readonly matches: readonly boolean[];
  readonly neighbour: Neighbour;
  /** Whether `codes` has every such character, and not just a sample. */
  readonly isComplete: boolean;
}

type Node =
  | { readonly op: 'or' | 'and'; readonly terms: Term[] }
  /** An "or" that contains itself, and so is never flattened into another. */
  | { readonly op: 'loop'; readonly terms: Term[] }
  | { readonly op: 'not'; readonly next: Term }
  | { readonly op: 'atom'; readonly atom: number; readonly next: Term }
  | { readonly op: 'assert'; readonly holds: (before: Neighbour, after: Neighbour) => boolean; readonly next: Term };

/** Nothing shorter than `shortest` or longer than `longest` matches it. */
export type Term = Node & { readonly id: number; readonly shortest: number; readonly longest: number };

const NEVER: Term = { op: 'or', terms: [], id: 0, shortest: Infinity, longest: -Infinity };
export const ALWAYS: Term = { op: 'and', terms: [], id: 1, shortest: 0, longest: Infinity };

/** Thrown by patterns that would take too much time or memory. */
export class TooIntricate extends Mistake {
  constructor() {
    super('A pattern is too intricate to generate strings from. Lower the counts of its repetitions.');
  }
}

/** In terms and their members: for the patterns themselves, and for all the derivatives that one string may need. */
const ROOM = { patterns: 500_000, derivatives: 5_000_000 };

/** Makes terms, and gives the same one for the same formula, so that there is an end to the derivatives. */
export class Terms {
  private count = 2;
  private room = ROOM.patterns;
  private readonly known = new Map<string, Term>();

  /** Says that the patterns have been read, and that what comes now is their derivatives. */
  startDeriving(): this {
    this.room = 2 * ROOM.derivatives;
    return this;
  }

  /** Whether so many derivatives have piled up that it is time to start afresh. */
  get isCrowded(): boolean {
    return this.room < ROOM.derivatives;
  }

  private make(node: Node, shortest: number, longest: number): Term {
    this.room -= 'terms' in node ? node.terms.length : 1;
    if (this.room < 0) throw new TooIntricate();
    return { ...node, id: this.count++, shortest, longest };
  }

  private once(key: string, make: () => Term): Term {
    const term = this.known.get(key) ?? make();
    this.known.set(key, term);
    return term;
  }

  atom(atom: number, next: Term): Term {
    return this.once(`${atom} ${next.id}`, () =>
      this.make({ op: 'atom', atom, next }, next.shortest + 1, next.longest + 1),
    );
  }

  assert(holds: (before: Neighbour, after: Neighbour) => boolean, next: Term, longest = next.longest): Term {
    return this.make({ op: 'assert', holds, next }, next.shortest, longest);
  }

  /** Any number of `body`, then `next`. */
  loop(body: (again: Term) => Term, next: Term): Term {
    const terms = [next];
    const loop = this.make({ op: 'loop', terms }, next.shortest, Infinity);
    terms.push(body(loop));
    return loop;
  }

  not(next: Term): Term {
    if (next === ALWAYS || next === NEVER) return next === ALWAYS ? NEVER : ALWAYS;
    return this.once(`not ${next.id}`, () => this.make({ op: 'not', next }, 0, Infinity));
  }

  join(op: 'or' | 'and', given: readonly Term[]): Term {
    const [neutral, decisive] = op === 'or' ? [NEVER, ALWAYS] : [ALWAYS, NEVER];
    if (given.includes(decisive)) return decisive;
    const terms = [...new Set(given.flatMap((term) => (term.op === op ? term.terms : term)))].sort(
      (a, b) => a.id - b.id,
    );
    if (terms.length < 2) return terms[0] ?? neutral;
    return this.once(`${op} ${terms.map(({ id }) => id)}`, () => {
      const [low, high] = op === 'or' ? [Math.min, Math.max] : [Math.max, Math.min];
      const shortest = low(...terms.map((term) => term.shortest));
      return this.make({ op, terms }, shortest, high(...terms.map((term) => term.longest)));
    });
  }

  /** What is left of a term after a letter. With no letter the string ends, and the answer is `ALWAYS` or `NEVER`. */
  after(whole: Term, before: Neighbour, letter?: Letter): Term {
    const seen = new Map<Term, Term>();
    const derive = (term: Term): Term => {
      if (term.op === 'atom') return letter?.matches[term.atom] ? term.next : NEVER;
      const known = seen.get(term);
      if (known) return known;
      // A loop that comes round without reading anything adds nothing.
      seen.set(term, NEVER);
      let rest: Term;
      if (term.op === 'assert') rest = term.holds(before, letter?.neighbour ?? 'end') ? derive(term.next) : NEVER;
      else if (term.op === 'not') rest = this.not(derive(term.next));
      else rest = this.join(term.op === 'and' ? 'and' : 'or', term.terms.map(derive));
      seen.set(term, rest);
      return rest;
    };
    return derive(whole);
  }
}
