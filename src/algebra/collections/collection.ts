// What the builders of collections have in common: their options, and the smart constructor that each comes down to.
import { demandEqual } from '../../law/refutation.js';
import { smartConstructor } from '../../law/smart-constructor.js';
import { checkSuite, entriesOf, type Suite, type SuiteOptions } from '../../law/suite.js';
import { checkFunctions, Mistake } from '../../mistake.js';
import type { ShapeLike } from '../../shape/shape.js';
import { Given } from './given.js';
import type { Items, Model } from './model.js';
import { Tracked, Tracker } from './tracked.js';

/** Typed as a method, for the reason given at `Operation`. Only `empty` and `from` say what `C` is. */
export type Query<C, Args extends unknown[] = [], Answer = unknown> = {
  run(collection: NoInfer<C>, ...args: { [K in keyof Args]: NoInfer<Args[K]> }): NoInfer<Answer>;
}['run'];

/** An operation. That of a persistent collection gives the next one. */
export type Update<C, Mutable, Args extends unknown[] = []> = Query<
  C,
  Args,
  Mutable extends true ? unknown : C | undefined | null
>;

export interface BaseOptions<C, Item, Mutable extends boolean> extends SuiteOptions {
  readonly empty?: () => C;
  readonly from?: (items: NoInfer<Item>[]) => C;
  /** Whether operations change their receiver, rather than give the next collection. */
  readonly mutable?: Mutable;
  /** The most items that it can hold. No call is made that would put in more. */
  readonly capacity?: number;
  /** The operations that must not be called where they have nothing to give or take, as `peek` when empty. */
  readonly partial?: readonly string[];
  readonly size?: Query<C, [], number>;
  readonly isEmpty?: Query<C, [], boolean>;
  readonly clear?: Update<C, Mutable>;
  /** Gives a collection with the same items, which from then on changes apart from this one. */
  readonly clone?: Query<C, [], C>;
  /** What holds of every collection that the operations can reach. */
  readonly invariants?: Readonly<Record<string, Query<C, [], boolean>>>;
}

export interface CollectionOptions<C, T, Mutable extends boolean> extends BaseOptions<C, T, Mutable> {
  /** `t.int()` by default. */
  readonly item?: ShapeLike<T>;
  /** Iterates over the collection. */
  readonly items?: Query<C, [], Iterable<unknown>>;
}

/** `iteration` is the name of the option that iterates. */
export function collectionSuite(
  builder: string,
  name: string,
  options: SuiteOptions & { readonly invariants?: Readonly<Record<string, Query<never>>> },
  iteration: 'items' | 'entries',
  modelOf: (given: Given) => Model,
): Suite {
  // Which keys there are is only known once the model has read its own.
  const where = checkSuite(builder, name, options, Object.keys(Object(options)));
  const given = new Given(where, options);
  const model = modelOf(given);
  const [empty, from, iterate] = ['empty', 'from', iteration].map((key) => given.function(key));
  const roles = Object.entries(model.roles).flatMap(([label, role]) => {
    const run = given.function(label);
    return run ? [{ label, role, run }] : [];
  });
  checkSuite(builder, name, options, given.known);

  const tracker = new Tracker(given, model, iterate);
  if (!empty && !from) throw new Mistake(`${where} needs "empty" or "from", to make a collection.`);
  if (!from && !roles.some(({ role }) => role.next && role.args)) {
    throw new Mistake(`${where} has no way to put anything in. Give it "from", or an operation that adds.`);
  }
  if (!iterate && !roles.some(({ role }) => role.answer && (tracker.isMutable || !role.next))) {
    throw new Mistake(`${where} has no way to see what it holds. Give it "${iteration}", "size" or another query.`);
  }

  const invariants = entriesOf(`${where}: invariants`, options.invariants);
  checkFunctions(`${where}: invariants`, options.invariants ?? {}, Object.keys(options.invariants ?? {}));
  const holdsTheRest = (one: Tracked): unknown =>
    demandEqual(tracker.view(one), one.items, { labels: [iteration, 'the model says'] });
  const callsOf = (areOperations: boolean): object =>
    Object.fromEntries(
      roles
        .filter(({ role }) => Boolean(role.next) === areOperations)
        .map(({ label, role, run }) => [label, tracker.call(label, role, run)]),
    );
  const { knownFailures, cases, timeout } = options;
  const declared = {
    constructors: {
      ...(empty && { empty: { run: () => new Tracked(empty(), []), model: iterate && ((): Items => []) } }),
      ...(from && { from: tracker.from(from) }),
    },
    view: (one: Tracked) => tracker.view(one),
    invariants: {
      ...Object.fromEntries(invariants.map(([label, holds]) => [label, ({ value }: Tracked) => holds(value as never)])),
      ...(iterate && roles.some(({ role }) => role.nextAfter) && { 'holds what was not taken': holdsTheRest }),
    },
    operations: callsOf(true),
    queries: callsOf(false),
    ...{ knownFailures, cases, timeout },
  };
  return smartConstructor(name, declared as never);
}
