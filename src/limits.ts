/** The largest inputs adtlaws takes. Each is far above real use, and anything past it is refused at once. */
export const LIMITS = {
  /** Cases for one law. */
  cases: 1_000_000_000,
  /** The `minLength` of a string, array, set or map. */
  length: 1_000_000,
  /** The `stackSafe` depth of an encoding or a monad. */
  depth: 1_000_000,
  /** Nesting in a saved or replayed case. */
  recipeDepth: 1_500,
  /** Milliseconds for one case: a day, well within what a timer can count. */
  timeout: 86_400_000,
} as const;

export const DEFAULTS = { cases: 1000, seed: 0, timeout: 5000 } as const;
