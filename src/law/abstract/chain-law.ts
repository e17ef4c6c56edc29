import { Build, DISCARD, unlessDiscarded } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import type { Calls } from '../../shape/kinds/calls.js';
import { type Call, CallsKind, type ChainKind, type ChainPlan } from '../../shape/kinds/chain.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { type Listing, only, pay, sum } from '../../shape/listing.js';
import type { Recipe } from '../../shape/recipe.js';
import { type Law, Variables } from '../law.js';

export type Untyped = (...args: unknown[]) => unknown;

export interface Modelled extends Call {
  readonly model?: Untyped;
}

export interface AbstractType {
  readonly values: ChainKind;
  /** What `t.self` stands for in the arguments. */
  readonly self: Kind;
  readonly make: Modelled;
  readonly operations: readonly Modelled[];
  readonly queries: readonly Modelled[];
  readonly invariants: readonly (readonly [name: string, holds: Untyped])[];
  readonly accepts?: Untyped;
  readonly unwrap?: Untyped;
  readonly view?: Untyped;
  readonly mutable: boolean;
}

/**
 * Some bugs vanish when a value is read between calls, and others only then appear, so chains run both ways:
 * always unread and, if this is true, a second time with reads.
 */
class ReadingKind extends LiteralKind {
  /** Reading is listed late, or it would halve the chains that the listing reaches. */
  protected override list(): Listing {
    return sum([only('false'), pay(3, only('true'))]);
  }

  override draw(): Recipe {
    return 'true';
  }

  override describe(recipe: Recipe): string {
    return recipe === 'true' ? recipe : '';
  }
}

const READING = new ReadingKind([false, true]);

/** A law about the chains of a type, changed as `plan` says. */
export function chainLaw(
  { values, queries }: AbstractType,
  wording: Pick<Law, 'name' | 'equation' | 'meaning'>,
  plan: Partial<ChainPlan>,
  check: (calls: Calls, isReading: boolean) => unknown,
): Law {
  const value = new CallsKind({ ...values.plan, ...plan }, values.recursive);
  return {
    ...wording,
    whenStarved: `${(plan.last?.[0] ?? values.plan.make).title} rejected nearly every call. Narrow its args to ones it accepts.`,
    variables: new Variables(
      value.plan.operations.length > 0 || (plan.last && queries.length > 1)
        ? { value, readAfterEveryCall: READING }
        : { value },
    ),
    check({ value: calls, readAfterEveryCall }) {
      // A call that is turned down at the very end discards the case, but the steps before it are still worth reading.
      const unread = unlessDiscarded(() => check(calls as Calls, false) ?? true);
      if (readAfterEveryCall) check(calls as Calls, true);
      if (unread === undefined) throw DISCARD;
      return unread;
    },
  };
}

/** Reads a value in every way there is, for the sake of any cache that reading fills. */
export function readEveryWay({ view, queries }: AbstractType, value: unknown): void {
  view?.(value);
  for (const { kind, run } of queries) {
    try {
      run(value, ...kind.buildParts(kind.simplest.recipe as Recipe[], new Build()));
    } catch {
      // That is for the query's own law to report.
    }
  }
}

/** Checks the value after `count` steps and, when reading, each one on the way. */
export function checkValues(
  type: AbstractType,
  { calls, isReading, count = calls.steps.length }: { calls: Calls; isReading: boolean; count?: number },
  check: (value: unknown) => void,
): void {
  const readAndCheck = (value: unknown): void => {
    readEveryWay(type, value);
    check(value);
  };
  if (isReading) calls.result(count, readAndCheck);
  else check(calls.result(count));
}
