import { type Recipe, sameRecipe, sketch } from './recipe.js';

/** Thrown to abandon a case that a filter, a smart constructor or `assume` turns down. */
export const DISCARD = new Error('A case was discarded outside a law: assume() only works inside a check.');

export function unlessDiscarded<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (thrown) {
    if (thrown !== DISCARD) throw thrown;
    return undefined;
  }
}

/** How often a constructor, operation or other named thing came up in a law's cases, and was turned down. */
export interface Count {
  accepted: number;
  rejected: number;
}

export class Tally {
  readonly counts = new Map<string, Count>();

  /** Constructors are only counted when `detailed`, as that slows every node of every value. */
  constructor(readonly detailed = false) {}

  add(name: string, accepted: boolean): void {
    const count = this.counts.get(name) ?? { accepted: 0, rejected: 0 };
    count[accepted ? 'accepted' : 'rejected']++;
    this.counts.set(name, count);
  }
}

/** What is noted, for the report, while a counterexample runs for the last time. */
export class Trace {
  /** How to write each function or sealed instance that a recipe built. */
  readonly origins = new Map<unknown, () => string>();
}

/** What the values of one case share while they are built. */
export class Build {
  /** How many times a filter, `make` or operation was asked to accept something, and how many times it did not. */
  asked = 0;
  rejections = 0;
  /** Told of the value after the constructor and each accepted call of a chain, with the recipe of that step. */
  observe?: (value: unknown, step: Recipe, view?: (value: unknown) => unknown) => void = undefined;
  private shared: Map<number, Made> | undefined = undefined;

  constructor(
    readonly tally?: Tally,
    readonly trace?: Trace,
    /** Whether the case is only built to see if it is accepted, so that calls left to a law must be made here. */
    readonly probing = false,
  ) {}

  /** Whether anyone wants to know of each constructor that is built. */
  get isWatched(): boolean {
    return this.trace !== undefined || this.tally?.detailed === true;
  }

  /** Notes an answer from a filter, `make` or operation. */
  gate(accepted: boolean, name?: string): boolean {
    this.asked++;
    if (!accepted) this.rejections++;
    if (name !== undefined) this.tally?.add(name, accepted);
    return accepted;
  }

  /** What `make` gave the first time that `owner` asked for an equal recipe in this case. */
  once<T>(owner: object, recipe: Recipe, make: () => T): T {
    this.shared ??= new Map();
    const code = sketch(recipe);
    for (let made = this.shared.get(code); made; made = made.earlier) {
      if (made.owner === owner && sameRecipe(made.recipe, recipe)) return made.value as T;
    }
    const value = make();
    this.shared.set(code, { owner, recipe, value, earlier: this.shared.get(code) });
    return value;
  }
}

interface Made {
  readonly owner: object;
  readonly recipe: Recipe;
  readonly value: unknown;
  /** The one before it with the same sketch. */
  readonly earlier: Made | undefined;
}
