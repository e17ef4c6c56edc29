// The types of what a smartConstructor takes. TypeScript infers them from top to bottom.

import type { Soon } from '../../shape/kinds/chain/soon.js';
import type { ShapeLike } from '../../shape/shape.js';
import type { Arguments, Shapes } from '../../shape/types.js';
import type { Throws } from '../check-options.js';
import type { SuiteOptions } from '../suite.js';

/** What may look like a bug and be meant. */
export const ALLOWANCES = ['changedArguments', 'changedReceiver', 'noChange', 'sharing'] as const;
export type Allowance = (typeof ALLOWANCES)[number];

/**
 * TypeScript infers all the operations at once, before it looks at any function whose parameters have no annotation. So
 * one such function cannot tell its neighbours what it gives.
 */
// biome-ignore lint/suspicious/noExplicitAny: with `unknown` the user would have to cast.
type Uninferred = any;

type Given<Args, V> = unknown extends Args ? Uninferred[] : Arguments<Args, V>;

/** Infers `Made`, and takes anything else too, since two constructors may wrap one type in different ways. */
type Giving<Made> = Made | NoInfer<[Made] extends [unknown] ? NonNullable<unknown> | null | undefined : never>;

/** What the constructors give, as far as that is known. */
export type AllMade<Made, Runs> = Awaited<
  Made | { [K in keyof Runs]: Runs[K] extends (...args: never) => infer Result ? Result : never }[keyof Runs]
>;

/** The side of a Result, Either or Option that failed. */
type Failed =
  | { readonly ok: false }
  | { readonly success: false }
  | { readonly isOk: false }
  | { readonly isJust: false }
  | Tagged<'Err' | 'Error' | 'Left' | 'None' | 'Nothing' | 'Failure'>;

type Succeeded =
  | { readonly ok: boolean }
  | { readonly success: boolean }
  | { readonly isSuccess: boolean }
  | { readonly isOk: unknown }
  | { readonly isRight: unknown }
  | { readonly isSome: unknown }
  | { readonly isJust: unknown }
  | Tagged<'Ok' | 'Right' | 'Some' | 'Just' | 'Success'>;

type Tagged<Tag extends string> = {
  [Key in '_tag' | 'tag' | 'kind' | 'type']: { readonly [K in Key]: Tag | Lowercase<Tag> };
}['_tag' | 'tag' | 'kind' | 'type'];

/** What a Result holds when it has succeeded. */
type Contents<R> = R extends { readonly value: infer V }
  ? V
  : R extends { readonly right: infer V }
    ? V
    : R extends { readonly data: infer V }
      ? V
      : R extends { readonly output: infer V }
        ? V
        : R extends { readonly val: infer V }
          ? V
          : R extends { unsafeCoerce(): infer V }
            ? V
            : R extends { unwrap(): infer V }
              ? V
              : R extends { getValue(): infer V }
                ? V
                : R extends { readonly value?: infer V }
                  ? Exclude<V, undefined>
                  : never;

type ReadResult<R> = R extends Failed | null | undefined ? never : R extends Succeeded ? Contents<R> : R;

/** The type of the values, from what the constructors give and from the `outcome` option. */
export type ValueOf<Made, Outcome, Read> = [Read] extends [never]
  ? [Outcome] extends [false]
    ? Exclude<Made, null | undefined>
    : ReadResult<Made>
  : Read extends { readonly value: infer V }
    ? V
    : never;

/** What `run` may give. A function for `outcome` reads whatever the constructors give. */
type Next<V, Made, Outcome, Read> = [Read] extends [never]
  ? [Outcome] extends [false]
    ? V | undefined | null
    : V | undefined | null | Failed | Succeeded
  : Made | V;

interface Allowing {
  /** What would be reported as a likely bug, and is meant. */
  readonly allow?: readonly Allowance[];
}

interface Call<V, Args> extends Allowing {
  /** The shapes of the arguments, or a function that gives them for a value. With an empty `t.literal()` no call is made. */
  readonly args?: unknown extends Args ? (value: V) => Soon<Shapes | []> : Args | ((value: V) => Soon<Args | []>);
  /** The call is only made where this holds, and must then not reject. */
  readonly when?: (value: V, ...args: Given<Args, V>) => Soon<boolean>;
  /** The shape by which answers are compared. */
  readonly result?: ShapeLike;
}

export interface Operation<V, Model, Args, Next = V | undefined | null> extends Call<V, Args> {
  /** Gives the next value, or `undefined` or `null` to reject. */
  readonly run?: (value: V, ...args: Given<Args, V>) => Soon<Next>;
  /** In place of `run`: changes its receiver, which is the next value. What it gives is its answer. */
  readonly mutate?: (value: V, ...args: Given<Args, V>) => unknown;
  /**
   * The same on the value's view; a `t.self` argument comes as its view too. A model that ever gives `undefined`
   * describes the rejections as well, and the operation must then reject exactly where it does.
   */
  readonly model?: (view: Model, ...args: Given<Args, Model>) => unknown;
  /** The answer of `mutate`, from the view before it. */
  readonly returns?: (view: Model, ...args: Given<Args, Model>) => unknown;
  /** Relates the views before and after, where no one answer is right. */
  readonly ensures?: (before: Model, after: Model, ...args: Given<Args, Model>) => Soon<boolean>;
  /** What it rejects with, where it rejects. */
  readonly error?: (view: Model, ...args: Given<Args, Model>) => unknown;
}

export interface Query<V, Model, Args> extends Call<V, Args> {
  readonly run: (value: V, ...args: Given<Args, V>) => unknown;
  readonly model?: (view: Model, ...args: Given<Args, Model>) => unknown;
  /** Relates the view and the answer, where no one answer is right. */
  readonly ensures?: (view: Model, answer: Uninferred, ...args: Given<Args, Model>) => Soon<boolean>;
}

export interface Constructor<Args, Made> extends Allowing {
  readonly args?: Args;
  readonly run: (...args: Arguments<Args>) => Giving<Made>;
  /** The arguments that it must accept, and no others. */
  readonly accepts?: (...args: Arguments<Args>) => Soon<boolean>;
  /** What the view must be after it. */
  readonly model?: (...args: Arguments<Args>) => unknown;
  /** What it rejects with, where it rejects. */
  readonly error?: (...args: Arguments<Args>) => unknown;
}

/** A well-made newtype hands out its array as read-only. */
type Unwrapped<Args> = { readonly [K in keyof Args]: Args[K] extends unknown[] ? Readonly<Args[K]> : Args[K] };

export interface SmartConstructorOptions<
  Args extends Shapes,
  Made,
  Model,
  Operations,
  Queries,
  Constructors,
  Runs,
  Outcome,
  Read,
  All = AllMade<Made, Runs>,
  V = ValueOf<All, Outcome, Read>,
> extends SuiteOptions,
    Allowing {
  readonly args?: Args;
  /** Gives a value, or `undefined` or `null` to reject. */
  readonly make?: (...args: Arguments<Args>) => Giving<Made>;
  /** Further ways to make a value, beside `make` or in place of it. */
  readonly constructors?: { readonly [K in keyof Constructors]: Constructor<Constructors[K], Made> } & {
    readonly [K in keyof Runs]: { readonly run: Runs[K] };
  };
  /** A throw of this class, or any throw if `true`, is a rejection. Other throws are failures. */
  readonly throws?: Throws;
  /** `true` reads a Result, an Either or an Option as a value or a rejection. A function reads anything else. */
  readonly outcome?: Outcome | ((result: NoInfer<All>) => Read);
  /** What holds of every value that the constructors and operations can reach. */
  readonly invariants?: Readonly<Record<string, (value: NoInfer<V>) => Soon<boolean>>>;
  /** The arguments that `make` must accept, and no others. */
  readonly accepts?: (...args: Arguments<Args>) => Soon<boolean>;
  /** What `make` rejects with, where it rejects. */
  readonly error?: (...args: Arguments<Args>) => unknown;
  /** Arguments from which `make` gives the value again. */
  readonly unwrap?: (value: NoInfer<V>) => Soon<Unwrapped<Arguments<Args>>>;
  /** The value as plain data. Values are compared and printed by it. */
  readonly view?: (value: NoInfer<V>) => Soon<Model>;
  /** What the view must be after `make`. */
  readonly model?: (...args: Arguments<Args>) => Soon<Model>;
  readonly operations?: {
    readonly [K in keyof Operations]: Operation<
      NoInfer<V>,
      NoInfer<Model>,
      Operations[K],
      NoInfer<Next<V, All, Outcome, Read>>
    >;
  };
  readonly queries?: { readonly [K in keyof Queries]: Query<NoInfer<V>, NoInfer<Model>, Queries[K]> };
  /** Whether `run` may change its receiver. */
  readonly mutable?: boolean;
  /** The longest chain of operations, for a type whose values can double at every step. */
  readonly maxSteps?: number;
}
