import { Mistake } from '../../mistake.js';
import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Constructor, Family } from '../../shape/kinds/data.js';
import type { EncodedKind } from '../../shape/kinds/encoded.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf } from '../../shape/recipe.js';
import { Term } from '../../value/guide.js';
import { perform, type Task, wait } from '../../value/waiting.js';
import { type Law, Variables } from '../law.js';
import { demandEqual } from '../refutation.js';
import type { Readers } from './parts.js';

/** Puts a constructor of the `outer` type around a value of the `inner` one. */
interface Wrapper {
  readonly outer: EncodedKind;
  readonly inner: EncodedKind;
  wrap(value: unknown): unknown;
}

/** A value `depth` deep can be built and taken apart, whichever recursive field it grows through. */
export function stackSafety(family: Family<EncodedKind>, depth: number, readers: readonly Readers[]): Law {
  const growing = family.members.flatMap((kind) =>
    kind.options.filter(({ declared }) => declared.fields.usesSelf).map((one) => ({ kind, one })),
  );
  if (growing.length === 0) {
    throw new Mistake(`stackSafe has nothing to check: no constructor of ${family.members[0].family} has t.self.`);
  }

  function* check(through: unknown): Task {
    const all = growing.map(({ kind, one }) => wrappersOf(kind, one));
    for (const wrapper of all[growing.findIndex(({ one }) => one.label === through)]) {
      const cycle = cycleThrough(wrapper, all.flat());
      if (!cycle) continue;
      const { outer: kind } = wrapper;
      const grow = (inner: unknown): unknown => cycle.reduceRight((value, { wrap }) => wrap(value), inner);
      const turns = Math.ceil(depth / cycle.length);
      let value = kind.build(kind.simplest.recipe as never, new Build());
      const expected = (yield* levelsOf(kind, grow(value))) + (turns - 1) * cycle.length;
      for (let turn = 0; turn < turns; turn++) value = grow(value);
      void demandEqual(yield* levelsOf(kind, value), expected);
      const { fold, match } = readers[family.members.indexOf(kind)];
      if (fold && match) void demandEqual(yield* levelsOf(kind, yield* wait(fold(value, kind.recorders))), expected);
    }
  }

  return {
    name: 'stack safety',
    equation: 'levels read = levels built',
    meaning: `A value ${depth} levels deep must be built and taken apart without overflowing the stack.`,
    variables: new Variables({
      depth: new LiteralKind([depth]),
      through: new LiteralKind(growing.map(({ one }) => one.label)),
    }),
    check: ({ through }) => perform(check(through)),
  };
}

/** One for each recursive field, in the simplest fields of this constructor that have any. */
function wrappersOf(outer: EncodedKind, one: Constructor): Wrapper[] {
  const { relatives } = outer;
  for (const { recipe } of firstListed(one.kind.listing, 500)) {
    const fields = (): unknown[] => one.kind.buildParts(partsOf(recipe), new Build());
    const holes = relatives.recursiveIn(one, unlessDiscarded(fields) ?? []);
    if (holes.length === 0) continue;
    return holes.map(({ kind: inner }, place) => ({
      outer,
      inner,
      wrap(value) {
        let seen = 0;
        return one.make(...relatives.mapRecursive(one, fields(), (found) => (seen++ === place ? value : found)));
      },
    }));
  }
  throw new Mistake(`stackSafe cannot reach the t.self in ${one.label}. Hold it in a plain container.`);
}

/** The fewest wrappers, `first` outermost, that lead from its type back to that type, if any do. */
function cycleThrough(first: Wrapper, all: readonly Wrapper[]): Wrapper[] | undefined {
  const ways = new Map([[first.inner, [first]]]);
  for (const [kind, way] of ways) {
    for (const next of all) if (next.outer === kind && !ways.has(next.inner)) ways.set(next.inner, [...way, next]);
  }
  return ways.get(first.outer);
}

/** Counts a level at a time, so only the user's eliminator can use up the stack. */
function* levelsOf(root: EncodedKind, whole: unknown): Task<number> {
  let levels = 0;
  for (let level = [{ kind: root, value: whole }]; level.length > 0; levels++) {
    const next: typeof level = [];
    for (const { kind, value } of level) {
      const opened = kind.open(value);
      const { constructor: one, fields } = kind.takeApart(opened instanceof Term ? opened : yield* wait(opened));
      next.push(...kind.relatives.recursiveIn(one, fields));
    }
    level = next;
  }
  return levels;
}
