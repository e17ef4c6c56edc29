// How a search survives code that hangs or kills its process.
//
// Checking a law takes one or more rounds, such as looking for a failure and then shrinking it. A round is
// deterministic, so each run of the user's code in it has the same number every time. Whoever watches from outside keeps
// the results of the finished rounds, notes the number at which the process died, and starts the round again with that
// death on record. The round then takes the step as failed without running it, and so can shrink a case that it could
// never finish.
import type { Case, Counterexample, Finding, Progress } from '../outcome.js';

export type { Case };

/** Steps are numbered from 0 within each phase of a round. */
export const PHASES = ['search', 'grow', 'trace', 'shrink', 'confirm', 'explain', 'generalize', 'converse'] as const;
export type Phase = (typeof PHASES)[number];

export interface Death extends Pick<Counterexample, 'thrownAt' | 'output'> {
  readonly kind: 'timeout' | 'crash';
  /** Two deaths count as the same failure if their kinds and causes are equal: `exit`, `memory`, `rejection`… */
  readonly cause: string;
  readonly message: string;
  /** What it cost, for a timeout that did not end the process. */
  readonly afterMs?: number;
}

/** Whether it ran out of time or memory, which lawful code may on a large value. */
export function isExhausted({ kind, cause }: Death): boolean {
  return kind === 'timeout' || cause === 'memory';
}

/** Where a search stands as a round begins. */
export interface Checkpoint {
  /** The results of the rounds before. Given back as `resume`, they spare a new process that work. */
  readonly done: readonly unknown[];
  /** The failure that the round is about, if one has been found. */
  readonly failing?: { readonly progress: Progress; readonly found: Case; readonly death?: Death };
  /** Set if the round only adds to a report: what to report if it cannot be finished. */
  readonly settled?: Omit<Finding, 'durationMs'>;
}

export interface Supervisor {
  /** Called before each step, with its time limit. Gives the way in which it ended an earlier process, if it did. */
  step(phase: Phase, limit: number): Death | undefined;
  /** Gives the next step of a phase this number. */
  renumber?(phase: Phase, index: number): void;
  /** Called after each case. A promise is awaited, which lets stray rejections and timers show themselves. */
  settle(): Promise<void> | undefined;
  /** Called as each round begins. */
  begin?(checkpoint: Checkpoint): void;
  /** Waits for what the cases so far have left running, as it may yet throw. */
  drain?(): Promise<void>;
  /** The user's code was stopped halfway and its state may be broken, so the next round needs a new process. */
  taint?(): void;
  /** The end of what the last case printed. */
  printed?(): string | undefined;
}
