import type { Shape } from 'adtlaws';
import type { Arbitrary } from 'fast-check';

/** A false claim, with the same set of inputs described once for each tool. */
export interface Task<T = unknown> {
  readonly name: string;
  readonly shape: Shape<T>;
  readonly arbitrary: Arbitrary<T>;
  /** Inputs that fail this are discarded. */
  premise?(input: T): boolean;
  holds(input: T): boolean;
  /** The counterexamples that the challenge gives as the smallest. */
  readonly smallest: readonly T[];
}

export function task<T>(definition: Task<T>): Task {
  return definition as Task;
}

export function refutes({ premise, holds }: Task, input: unknown): boolean {
  return (premise?.(input) ?? true) && !holds(input);
}

/** Whether a counterexample is one of the task's smallest, up to the order of its parts and the signs of its numbers. */
export function isSmallest({ smallest }: Task, input: unknown): boolean {
  return smallest.some((known) => footprint(known) === footprint(input));
}

/** How many lists there are in a value, and which magnitudes. It owes nothing to either tool's idea of size. */
function footprint(value: unknown): string {
  const parts = (one: unknown): string[] => {
    if (Array.isArray(one)) return ['list', ...one.flatMap(parts)];
    return typeof one === 'number' ? [String(Math.abs(one))] : [];
  };
  return parts(value).sort().join();
}
