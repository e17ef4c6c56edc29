/**
 * What a shape knows about reading its values, beyond their visible structure.
 * Wherever a guide is `undefined`, the value is plain data.
 */
export interface Guide {
  /** Decides equality at this level and below. May give a promise. */
  readonly equals?: (left: unknown, right: unknown) => unknown;
  readonly show?: (value: unknown) => string;
  /** Hands over to another guide, such as that of the union member the value belongs to. */
  readonly pick?: (value: unknown) => Guide | undefined;
  /** Opens an abstract value into the constructor call it stands for. */
  readonly open?: (value: unknown) => Term | Promise<Term>;
  /** Says that the values are functions, which are equal if their answers are. */
  readonly calls?: Calls;
  /** The guide for what is stored under an index or property; `KEY` and `VALUE` for the contents of a Map or Set. */
  readonly part?: (key: PropertyKey) => Guide | undefined;
  /** Properties for which absent and `undefined` are the same. */
  readonly optional?: ReadonlySet<PropertyKey>;
}

export interface Calls {
  /** Reads the answers. */
  readonly result: Guide | undefined;
  /** What to ask two functions, simplest first. Each is a list of arguments. */
  questions(left: Callable, right: Callable): readonly (readonly unknown[])[];
}

export type Callable = (...args: unknown[]) => unknown;

export const KEY = Symbol('key');
export const VALUE = Symbol('value');

/** A call as data, `name(...fields)`: what an abstract value looks like once opened. */
export class Term {
  constructor(
    readonly name: string,
    readonly fields: readonly unknown[],
    /** Reads `fields`, as an array. */
    readonly guide?: Guide,
  ) {}
}

const openedLate = new WeakMap<object, Term>();

/** Keeps what a value opened into after a wait, for `openNow`. */
export function keepOpened(value: unknown, term: Term): Term {
  if (Object(value) === value) openedLate.set(Object(value), term);
  return term;
}

/** Opens a value for code that cannot wait. One that opens asynchronously is only known if it has been opened before. */
export function openNow(open: NonNullable<Guide['open']>, value: unknown): Term | undefined {
  const opened = open(value);
  if (opened instanceof Term) return opened;
  opened.catch(() => {});
  return openedLate.get(Object(value));
}

/** Follows `pick` to the guide that reads this value, stopping early at one that has the `wanted` method. */
export function settle(guide: Guide | undefined, value: unknown, wanted: 'equals' | 'show'): Guide | undefined {
  let current = guide;
  while (current?.pick && !current[wanted]) current = current.pick(value);
  return current;
}
