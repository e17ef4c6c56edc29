// What a chain is made of.
import type { Recipe } from '../../recipe.js';
import type { Chosen, Option } from '../choice.js';
import type { TupleKind } from '../product.js';

export type Untyped = (...args: unknown[]) => unknown;

/** What a call gives when it turns its arguments down, in whichever way the user's code said so. */
export class Rejection {
  constructor(
    readonly error: unknown,
    readonly isThrown = false,
  ) {}
}

/** A constructor, an operation or a query. */
export interface Call extends Option {
  /** Its name in recipes. That is `name`, unless it is given its own receiver. */
  readonly label: string;
  readonly name: string;
  /** Its name in coverage, with that of its type. */
  readonly title: string;
  /** What a constructor or `run` gives is the next value. What `mutate` or a query gives is an answer. */
  readonly role: 'constructor' | 'run' | 'mutate' | 'query';
  /** Its arguments: a row of shapes, or the picks that are poured into the row that a value gives. */
  readonly args: TupleKind | ((value: unknown) => TupleKind | PromiseLike<TupleKind>);
  /** Which argument is the receiver itself, if one is. */
  readonly receiverAt?: number;
  readonly when?: Untyped;
  /** Gives its result or a `Rejection`, or a promise of either. */
  readonly run: Untyped;
  /** Whether it has given a promise so far. */
  readonly isAsync: () => boolean;
  /** Whether it has given a value inside a Result so far. */
  readonly isWrapped: () => boolean;
  /** The function as the user wrote it. */
  readonly source: Untyped;
}

export interface Constructor extends Call {
  readonly args: TupleKind;
}

export interface ChainPlan<C extends Call = Call> {
  readonly name: string;
  readonly constructors: readonly (C & Constructor)[];
  /** The calls that may follow a constructor. In a law's chain, queries are among them. */
  readonly operations: readonly C[];
  /** Whether arguments that a constructor rejects are wanted too. */
  readonly withRejected?: boolean;
  readonly maxSteps?: number;
  readonly view?: (value: unknown) => unknown;
}

export type Fields = readonly Recipe[];

/** With one constructor the start is its arguments, and with several it is a choice of them. */
export type Chain = readonly [start: Fields | Chosen, steps: readonly Chosen[]];
