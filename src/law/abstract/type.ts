// An abstract type as the laws see it, once its options have been checked.
import type { Kind } from '../../shape/kind.js';
import type { Call, Constructor, Untyped } from '../../shape/kinds/chain/plan.js';
import type { ChainKind } from '../../shape/kinds/chain.js';
import type { Guide } from '../../value/guide.js';
import type { Allowance } from './options.js';

/** The functions that state what a call must do. Each gives the call one law, named after it. */
export const CLAUSES = ['accepts', 'model', 'returns', 'ensures', 'error'] as const;
export type Clause = (typeof CLAUSES)[number];

/** A call with what is stated of it. `model` and `returns` give a `Rejection` for a throw that `throws` declares. */
export interface Specified extends Call, Readonly<Partial<Record<Clause, Untyped>>> {
  /** The name of each of its laws. For an operation or a query, `accepts` is the law of its `when`. */
  readonly laws: Readonly<Partial<Record<Clause, string>>>;
  /** How its answers are compared and printed. */
  readonly result?: Guide;
  readonly allowed: ReadonlySet<Allowance>;
}

export type Maker = Specified & Constructor;

export interface AbstractType {
  readonly name: string;
  readonly values: ChainKind<Specified>;
  /** What `t.self` stands for in the arguments. */
  readonly self: Kind;
  readonly constructors: readonly Maker[];
  readonly operations: readonly Specified[];
  readonly queries: readonly Specified[];
  readonly invariants: readonly { readonly name: string; readonly law: string; readonly holds: Untyped }[];
  readonly unwrap?: Untyped;
  readonly view?: Untyped;
  /** What shows whether a value has changed: its view or, failing that, what it unwraps to. */
  readonly read?: Untyped;
  readonly mutable: boolean;
  readonly usesMutate: boolean;
  readonly maxSteps: number;
  /** Whether results are read as a value or a rejection, by the `outcome` option. */
  readonly readsOutcomes: boolean;
}

export const PERSISTENCE = 'persistence';
export const UNWRAP = 'unwrap';
export const TOTALITY = 'handles every input';

/** The first law of a call, which carries the warnings about it. */
export function firstLaw({ laws }: Specified): string | undefined {
  return laws.model ?? laws.returns ?? laws.ensures ?? laws.accepts ?? laws.error;
}
