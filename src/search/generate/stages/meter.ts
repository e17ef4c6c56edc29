// Not the global, which a test runner's fake timers replace.
import { performance } from 'node:perf_hooks';
import { DEFAULTS } from '../../../limits.js';
import { clamp } from '../../../shape/kind.js';

/** What a case of some length took. */
export interface Cost {
  readonly length: number;
  readonly ms: number;
}

/** Milliseconds for large cases at the default budget: at least this much, and this share of what the other cases took. */
const ALLOWED = { least: 60, share: 0.1, mostElapsed: 5000 };
/** A larger budget allows more time, up to this many times as much. */
const MOST_SCALE = 20;
/** Times below this, in milliseconds, say more about the clock than about the code. */
const NOISE = 0.2;

/** Gives the CPU time and the time spent awaiting since it was called. Time in which the process was held up does not count. */
export function stopwatch(): () => number {
  const [cpu, { idle }, start] = [process.cpuUsage(), performance.eventLoopUtilization(), performance.now()];
  return () => {
    const wall = performance.now() - start;
    if (wall < NOISE) return wall;
    const { user, system } = process.cpuUsage(cpu);
    const awaiting = performance.eventLoopUtilization().idle - idle;
    return Math.min(wall, (user + system) / 1000 + awaiting);
  };
}

/** The time that one law may spend on large cases. */
export class Meter {
  spent = 0;
  private readonly allowed: number;

  /** `elapsed` is what the law's other cases took, and `times` multiplies the whole. */
  constructor(cases: number, elapsed: number, times = 1) {
    this.allowed =
      times *
      (ALLOWED.least * Math.min(MOST_SCALE, cases / DEFAULTS.cases) +
        ALLOWED.share * Math.min(elapsed, ALLOWED.mostElapsed));
  }

  get isSpent(): boolean {
    return this.spent > this.allowed;
  }

  /** Cost is taken to follow a power of the length: the one that the last two cases show, or else the square. */
  allows(before: Cost | undefined, last: Cost, next: number): boolean {
    const seen = before && Math.log((last.ms + NOISE) / (before.ms + NOISE)) / Math.log(last.length / before.length);
    return last.ms * (next / last.length) ** clamp(seen ?? 2, 1, 3) <= this.allowed;
  }

  /** Whether the next length is refused only for what the last one took, which may have been a pause. */
  doubts(before: Cost | undefined, last: Cost, next: number): boolean {
    return !this.allows(before, last, next) && (!before || (before.ms * next) / before.length <= this.allowed);
  }
}
