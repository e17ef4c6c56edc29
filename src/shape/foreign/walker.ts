import type { Source } from '../kind.js';

/** A seed, a bias, and which of the arbitrary's own shrinks was taken at each step from there. */
export type Route = readonly number[];

/** Drives the arbitraries of one library. */
export interface Walker {
  /** What the library takes beside a seed to say how large or how extreme a value should be. */
  bias(source: Source, size: number): number;
  /** Generates and shrinks afresh. Throws `DISCARD` if the seed gives no value. */
  follow(route: Route): Arrival;
}

/** The end of a route, or the last place on it that exists. */
export interface Arrival {
  readonly value: unknown;
  /** How many steps led here. */
  readonly followed: number;
  /** Where a step could not be taken: how many shrinks there were to choose from. */
  readonly offered: number;
}
