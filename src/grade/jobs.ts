// What grading asks of its child processes, and what they answer.
import type { Unit } from '../run/compile/unit.js';
import type { Case } from '../search/supervisor.js';
import type { Recipe } from '../shape/recipe.js';
import type { Difference } from './outcome.js';

/** The built file that the child processes of grading run. */
export const CHILD_ENTRY = 'grade-child.js';

/** `code` has the sensors, and no mutant. The other two have every mutant behind its switch. All count their steps. */
export interface MutableUnit extends Unit {
  readonly switched?: string;
  /** Also tells of its calls. */
  readonly traced?: string;
}

export interface Settings {
  readonly seed: number;
  readonly cases?: number;
  readonly timeout: number;
  readonly strict?: boolean;
  /** Leaves out the few cases in which a list, string or chain is made as long as it can be. */
  readonly skipsLargeCases?: boolean;
}

/** A law that is searched by itself, or those that share their cases. */
export interface Laws {
  readonly keys: readonly string[];
  readonly saved: Readonly<Record<string, readonly Recipe[]>>;
}

/** Searches some laws on the original code, as `verify` would, and notes what each case signals. */
export interface RecordJob {
  readonly type: 'record';
  readonly laws: Laws;
  readonly settings: Settings;
}

export interface Recording {
  /** The keys of the laws that do not hold. With any, the rest means nothing. */
  readonly broken: readonly string[];
  /** The laws that can kill: those that are no known failure as a whole. */
  readonly keys: readonly string[];
  readonly cases: readonly Case[];
  /** For each case, the steps that it took. */
  readonly costs: readonly number[];
  /** For each case, how much of it was turned down. If a mutant changes that, the search would have gone otherwise. */
  readonly rejections: readonly number[];
  /** For each signal, the cases that gave it, as a bit each in base 64. */
  readonly signals: readonly (readonly [signal: number, cases: string])[];
  readonly signalsAtLoad: readonly number[];
  /** The signals that bear on which cases the search makes, or that came from cases which were not kept. */
  readonly signalsInSearch: readonly number[];
  readonly steps: Steps;
  /** Whether a case did different work when the cases were run in another order, as it does over a cache. */
  readonly remembers: boolean;
  /** The laws that failed then. They cannot be trusted to blame a mutant. */
  readonly unsteady: readonly string[];
}

/** The most steps that the original code took. */
export interface Steps {
  readonly load: number;
  readonly ordinary: number;
  readonly large: number;
}

/** Some laws, and what to try them on. */
export interface Attempt {
  readonly laws: Laws;
  readonly steps: Steps;
  /** With none, the laws are searched afresh. */
  readonly cases?: readonly Case[];
  readonly rejections?: readonly number[];
  /** Whether the mutant may have changed the shapes, so that a recorded case need no longer be one of theirs. */
  readonly mayNotFit?: boolean;
}

/** Loads a law file with one mutant on, and makes the attempts in turn. Each is announced as a step. */
export interface TryJob {
  readonly type: 'try';
  readonly mutant: number;
  readonly attempts: readonly Attempt[];
  readonly settings: Settings;
  /** Go on after a law has failed, so that the others get their credit. */
  readonly triesAll: boolean;
}

export interface Kill {
  readonly attempt: number;
  readonly keys: readonly string[];
  readonly isTimeout: boolean;
  readonly reason: string;
  /** Its position among the cases of the attempt. */
  readonly case?: number;
}

export interface Tried {
  readonly kills: readonly Kill[];
  /** The attempts in which nothing failed, but a search might go otherwise with this mutant. */
  readonly unsettled: readonly number[];
  /** Why the file did not load. */
  readonly loadError?: string;
}

/** Runs cases with and without a mutant, looking for a call that answers differently. */
export interface CompareJob {
  readonly type: 'compare';
  readonly mutant: number;
  /** The number of the function that it is in. */
  readonly owner?: number;
  readonly attempts: readonly Attempt[];
  readonly settings: Settings;
}

export interface Compared {
  readonly difference?: Difference;
  /** How many cases were compared. */
  readonly cases: number;
  /** The original did not answer alike twice, so a difference would have meant nothing. */
  readonly isUnsteady?: boolean;
}

export type GradeJob = RecordJob | TryJob | CompareJob;

export interface GradeResults {
  readonly record: Recording;
  readonly try: Tried;
  readonly compare: Compared;
}

export function packBits(positions: readonly number[]): string {
  const bytes = Buffer.alloc(((positions.at(-1) ?? 0) >> 3) + 1);
  for (const position of positions) bytes[position >> 3] |= 1 << (position & 7);
  return bytes.toString('base64');
}

export function unpackBits(packed: string): number[] {
  const bytes = Buffer.from(packed, 'base64');
  const positions: number[] = [];
  for (let position = 0; position < 8 * bytes.length; position++) {
    if (bytes[position >> 3] & (1 << (position & 7))) positions.push(position);
  }
  return positions;
}
