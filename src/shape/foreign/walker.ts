import type { Source } from '../source.js';

/** A seed, a temper, and which of the arbitrary's own shrinks was taken at each step from there. */
export type Route = readonly number[];

/** Drives the arbitraries of one library. */
export interface Walker {
  /** What the library takes beside a seed to say how large or how extreme a value should be. */
  temper(source: Source, size: number): number;
  /** The value at the end of a route, or after as many steps as could be `followed`. May throw `DISCARD`. */
  follow(route: Route): { readonly value: unknown; readonly followed: number };
}
