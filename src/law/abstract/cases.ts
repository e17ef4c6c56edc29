// The cases of the laws that watch a chain: its calls, and where the value is read between them.
import type { Build } from '../../shape/build.js';
import type { Source } from '../../shape/kind.js';
import type { Calls } from '../../shape/kinds/chain/calls.js';
import type { Fields } from '../../shape/kinds/chain/plan.js';
import { CallsKind } from '../../shape/kinds/chain.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { type Listing, only, pay, sum } from '../../shape/listing.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import { type Values, Variables } from '../law.js';
import { type AbstractType, PERSISTENCE, type Specified } from './type.js';

/**
 * Some bugs vanish when a value is read between calls, and others only then appear. So a case reads it only at the end,
 * before the last call as well, or after each call.
 */
export type Reading = 'end' | 'last' | 'each';

const [END, LAST, EACH] = ['false', '"last"', '"each"'];
/** Reading finds most, and a chain is left unread often enough to find the rest. */
const DRAWN = [EACH, EACH, EACH, EACH, END, END, END, LAST];

class ReadingKind extends LiteralKind {
  constructor() {
    super([false, 'last', 'each']);
  }

  /** Reading is listed late, or it would leave the listing a third of its chains. */
  protected override list(): Listing {
    return sum([only(END), pay(2, only(EACH)), pay(4, only(LAST))]);
  }

  override draw(source: Source): Recipe {
    return source.pick(DRAWN);
  }

  override build(recipe: Recipe, build: Build): unknown {
    return super.build(recipe, build) || 'end';
  }

  override describe(recipe: Recipe): string {
    return recipe === EACH ? 'true' : '';
  }
}

const READING = new ReadingKind();
/** Stands in a row of arguments where the receiver will go. */
const RECEIVER = new LiteralKind([null]);

/** The same call with its receiver for an argument, if it takes a value of the type. */
function onItself(type: AbstractType, call: Specified): Specified[] {
  if (typeof call.args === 'function') return [];
  const receiverAt = call.args.parts.indexOf(type.self);
  if (receiverAt < 0) return [];
  const args = new TupleKind(call.args.parts.with(receiverAt, RECEIVER));
  return [{ ...call, label: `${call.label}(itself)`, args, kind: args, receiverAt }];
}

export function chainVariables(type: AbstractType): Variables {
  const { values, queries, maxSteps } = type;
  const calls = [...type.operations, ...queries];
  const operations = [...calls, ...calls.flatMap((call) => onItself(type, call))];
  // Past the longest chain of operations there is room for each query, and for one more call.
  const value = new CallsKind(
    { ...values.plan, operations, maxSteps: maxSteps + queries.length + 1 },
    values.recursive,
  );
  return new Variables(calls.length > 0 ? { value, readAfterEveryCall: READING } : { value });
}

/**
 * In the first release the call that a law was about stood apart from the chain, and `true` meant that after each call
 * the value was read and asked every query, with its simplest arguments.
 */
export function upgrade(type: AbstractType, law: string, { parts }: Variables, recipe: Recipe): Recipe {
  const [chain, reading] = partsOf(recipe);
  const [start, steps, last] = partsOf(chain);
  if (parts.length === 1 || steps === undefined) return recipe;
  if (last === undefined && reading !== 'true' && reading !== undefined) return recipe;
  const others = reading === 'true' ? type.queries.filter(({ label }) => label !== partsOf(last)[0]) : [];
  const asked = others.map(({ label, kind }) => [label, kind.simplest.recipe]);
  const all = [...partsOf(steps), ...(last === undefined ? [] : [last]), ...asked];
  const isRead = reading === 'true' || (law === PERSISTENCE && all.length > 1);
  return [[start, all], isRead ? EACH : law === PERSISTENCE ? LAST : END];
}

/** A case as the `when` of a known failure sees it: each call as its name and then its arguments. */
export function inputsOf(calls: Calls<Specified>): Values {
  const { maker, start, steps, build } = calls;
  const made = steps.map((step) => {
    const { name, args } = calls.callOf(step);
    return [name, ...(typeof args === 'function' ? [] : args.buildParts(step[1] as Fields, build))];
  });
  return { calls: [[maker.name, ...maker.args.buildParts(start, build)], ...made] };
}
