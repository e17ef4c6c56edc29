// What checking found, as plain data. It crosses process boundaries as JSON, and is all that reporters see.
import type { Location } from './location.js';

type Recipe = number | string | readonly Recipe[];

export type Status = 'passed' | 'failed' | 'known' | 'gave-up' | 'error';

/** A generated case, as its recipe, or the index of one of the law's pinned examples. */
export type Case =
  | { readonly recipe: Recipe }
  /** One that was grown to try a size: running out of time, memory or stack on it is no failure. */
  | { readonly recipe: Recipe; readonly isLarge: true }
  | { readonly example: number };

export interface Counterexample {
  /** What to save and replay. Missing where no one case shows it. */
  readonly case?: Case;
  readonly kind: 'mismatch' | 'false' | 'threw' | 'timeout' | 'crash';
  /** Each variable, as JavaScript on one line. Empty if the failure could not be tied to a case. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The same as statements, one on each line, for a long chain of calls. */
  readonly script?: readonly string[];
  /** Values on the way from the inputs to the failure, such as `encode(x)`. */
  readonly facts?: Readonly<Record<string, string>>;
  readonly left?: string;
  readonly right?: string;
  /** What the equation calls `left` and `right`. */
  readonly labels?: readonly [string, string];
  /** What was thrown, or how the case hung or crashed. */
  readonly message?: string;
  /** Where in the user's code it was thrown. */
  readonly thrownAt?: Location;
  /** A branch that this case takes, and that no passing case was seen to. */
  readonly onlyFailingAt?: Location;
  /** Whole sentences that help to read the failure. */
  readonly notes: readonly string[];
  /** The inputs with `_` for what did not matter, and a letter for parts that had only to be equal. */
  readonly generalized?: string;
  /** The same case was tried again, and did not fail. */
  readonly nonDeterministic?: boolean;
  /** Shrinking ran out of budget, so a smaller counterexample may exist. */
  readonly shrinkCutShort?: boolean;
  /** The shell command that runs this one case. */
  readonly replay?: string;
  /** The end of what the case printed. */
  readonly output?: string;
}

/** A likely bug, in a law that holds as stated. */
export interface LawWarning {
  readonly message: string;
  /** The one line that settles it, whether it is a bug or is meant. */
  readonly settle: string;
  readonly example: Counterexample;
}

/** What the search found out about one law. */
export interface Finding {
  readonly status: Status;
  /** Cases checked, the failing one included. */
  readonly cases: number;
  readonly discarded: number;
  /** Every value there is was checked. */
  readonly exhaustive: boolean;
  readonly durationMs: number;
  /** Every listed case up to this size was tried. */
  readonly listedUpTo?: number;
  /** The greatest length that growing a value reached, for each sort of length. */
  readonly largest?: Readonly<Partial<Record<'characters' | 'bytes' | 'items' | 'calls' | 'levels', number>>>;
  /** Why the search for large values ended early, as a sentence. */
  readonly cutShort?: string;
  /** How often each constructor and operation came up. Only gathered when verbose. */
  readonly coverage?: Readonly<Record<string, number>>;
  /** Evaluations spent on shrinking. */
  readonly shrinks?: number;
  /** Why it gave up or is an error, why a known failure is known, or that a known failure now holds. */
  readonly message?: string;
  readonly counterexample?: Counterexample;
  /** Counterexamples that look like other bugs than the first. */
  readonly others?: readonly Counterexample[];
  readonly warnings?: readonly LawWarning[];
}

/** How far a search got. */
export type Progress = Omit<
  Finding,
  'status' | 'durationMs' | 'shrinks' | 'message' | 'counterexample' | 'others' | 'warnings'
>;

export const NO_PROGRESS: Progress = { cases: 0, discarded: 0, exhaustive: false };

export interface LawOutcome extends Finding {
  /** `file › title › name`, or `file › name` where the law and its suite share their name. */
  readonly id: string;
  readonly file: string;
  readonly line: number;
  /** The suite's name as given. */
  readonly suite: string;
  /** The suite's name for people: that of an encoding includes its ADT's. */
  readonly title: string;
  readonly name: string;
  /** May be empty, for a hand-written law that is too long to quote. */
  readonly equation: string;
  /** The equation in plain words. */
  readonly meaning?: string;
}

/** Something that is wrong outside any one law. */
export interface Problem {
  readonly file?: string;
  readonly line?: number;
  readonly message: string;
}

/** A branch that no case took, in a function that some case called. */
export interface Unreached extends Location {
  readonly branch: string;
}

/** What reading the user's code has to say about a whole run. */
export interface Instrumentation {
  /** Files that could not be instrumented, and why. */
  readonly plain: readonly { readonly file: string; readonly message: string }[];
  readonly unreached: readonly Unreached[];
}

export interface RunOutcome {
  readonly ok: boolean;
  readonly seed: number;
  /** In the order of their files and lines, whatever order they ran in. */
  readonly laws: readonly LawOutcome[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly durationMs: number;
  /** Only worked out for a report that shows it. */
  readonly instrumentation?: Instrumentation;
  /** Set when a signal or `--bail` ended the run: why, and how many laws were left unchecked. */
  readonly stopped?: { readonly by: 'signal' | 'bail'; readonly unchecked: number };
}
