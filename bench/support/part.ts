import fc from 'fast-check';
import { median } from './figures.js';

export interface Settings {
  readonly seeds: number;
  readonly repeats: number;
  readonly scale: number;
  readonly only: string;
  readonly verbose: boolean;
}

/** One benchmark. It gives its results as Markdown. */
export type Part = (settings: Settings) => Promise<string>;

/** Cases for each law, in both tools. It is the default of adtlaws. */
export const CASES = 1000;

/** Like `map`, but one at a time, so that no measurement disturbs another. */
export async function inTurn<T, R>(items: Iterable<T>, run: (item: T) => R | Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(await run(item));
  return results;
}

/** Runs a search once for each seed, and gives what was found. */
export async function forSeeds<R>(
  settings: Settings,
  label: string,
  search: (seed: number) => R | undefined | Promise<R | undefined>,
): Promise<R[]> {
  const results = await inTurn(Array(settings.seeds).keys(), async (seed) => {
    const result = await search(seed);
    if (settings.verbose) console.error(`${label}, seed ${seed}: ${result ? fc.stringify(result) : 'nothing found'}`);
    return result;
  });
  return results.filter((result) => result !== undefined);
}

/** The rows that `--only` asks for. */
export function selected<T extends { readonly name: string }>({ only }: Settings, rows: readonly T[]): T[] {
  const chosen = rows.filter(({ name }) => name.includes(only));
  if (chosen.length > 0) return chosen;
  throw new Error(`No name contains "${only}". This part has:\n${rows.map(({ name }) => name).join('\n')}`);
}

/** An amount of work for a timing, under `--scale`. */
export function scaled({ scale }: Settings, amount: number): number {
  return Math.max(1, Math.round(amount * scale));
}

/** The median of each measure. They take turns, so that a change in the machine's load falls on all alike. */
export function medians({ repeats }: Settings, measures: readonly (() => number)[]): number[] {
  const rounds = Array.from({ length: repeats }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => median(rounds.map((round) => round[index])));
}
