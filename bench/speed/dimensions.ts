import { adt, equal, law, type Suite, t } from 'adtlaws';

/** Something that users have more or less of. */
export interface Dimension {
  readonly name: string;
  /** The smaller of the two amounts measured. */
  readonly amount: number;
  /** Whether the amount is the same under any `--scale`. */
  readonly isFixed?: boolean;
  /** Whether loading and reporting grow with it too, so that the whole process is timed. */
  readonly isWholeRun?: boolean;
  suites(amount: number): Suite[];
}

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));
const named = <T>(prefix: string, count: number, value: T): Record<string, T> =>
  Object.fromEntries(times(count, (at) => [`${prefix}${at}`, value]));

const lists = (name: string, cases: number): Suite =>
  law(name, { xs: t.array(t.int()) }, ({ xs }) => xs.every(Number.isInteger), { cases });

const pair = t.tuple(t.int(), t.int());
const FEW = { cases: 20 };

export const DIMENSIONS: readonly Dimension[] = [
  { name: 'cases', amount: 100_000, suites: (cases) => [lists('lists', cases)] },
  { name: 'laws', amount: 500, isWholeRun: true, suites: (laws) => times(laws, (at) => lists(`lists ${at}`, 100)) },
  {
    name: 'items in an array, built and compared',
    amount: 20_000,
    suites: (minLength) => [law('copy', { xs: t.array(t.int(), { minLength }) }, ({ xs }) => equal([...xs], xs), FEW)],
  },
  {
    name: 'pairs in a Set, built and compared in reverse',
    amount: 1000,
    suites: (minLength) => [
      law(
        'copy',
        { s: t.set(pair, { minLength }) },
        ({ s }) => equal(new Set(structuredClone([...s]).reverse()), s),
        FEW,
      ),
    ],
  },
  {
    name: 'pairs as keys of a Map, built and compared in reverse',
    amount: 1000,
    suites: (minLength) => [
      law(
        'copy',
        { m: t.map(pair, t.int(), { minLength }) },
        ({ m }) => equal(new Map(structuredClone([...m]).reverse()), m),
        FEW,
      ),
    ],
  },
  {
    name: 'constructors of a recursive type',
    amount: 5,
    isFixed: true,
    suites: (count) => {
      const Term = adt('Term', { End: [], ...named('Op', count - 1, [t.int(), t.self, t.self] as const) });
      return [law('tagged', { term: Term }, ({ term }) => typeof term._tag === 'string', { cases: 10_000 })];
    },
  },
  {
    name: 'fields of a record',
    amount: 3,
    isFixed: true,
    suites: (count) => {
      const record = t.object(named('field', count, t.int()));
      return [law('whole', { record }, ({ record }) => Object.keys(record).length === count, { cases: 10_000 })];
    },
  },
];
