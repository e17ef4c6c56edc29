import { Mistake } from '../../mistake.js';
import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Constructor } from '../../shape/kinds/data.js';
import { type Eliminator, type EncodedKind, mapRecursive, recursiveIn } from '../../shape/kinds/encoded.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { firstListed } from '../../shape/listing.js';
import { type Law, Variables } from '../law.js';
import { demandEqual } from '../refutation.js';

/** Puts one more constructor around a value. */
type Wrap = (inner: unknown) => unknown;

/** A value `depth` deep can be built and taken apart, whichever recursive field it grows through. */
export function stackSafety(kind: EncodedKind, depth: number, fold: Eliminator | undefined): Law {
  const growing = kind.options.filter((_, index) => kind.declared[index].fields.usesSelf);
  if (growing.length === 0)
    throw new Mistake(`stackSafe has nothing to check: no constructor of ${kind.family} has t.self.`);
  return {
    name: 'stack safety',
    equation: 'levels read = levels built',
    meaning: `A value ${depth} levels deep must be built and taken apart without overflowing the stack.`,
    variables: new Variables({
      depth: new LiteralKind([depth]),
      through: new LiteralKind(growing.map(({ label }) => label)),
    }),
    check({ through }) {
      for (const wrap of waysToGrow(kind, kind.optionOf([String(through)]))) {
        const base = kind.build(kind.simplest.recipe as never, new Build());
        const expected = levelsOf(kind, wrap(base)) + depth - 1;
        let value = base;
        for (let level = 0; level < depth; level++) value = wrap(value);
        void demandEqual(levelsOf(kind, value), expected);
        if (fold) void demandEqual(levelsOf(kind, fold(value, kind.recorders)), expected);
      }
    },
  };
}

/** One way for each recursive field, in the simplest fields of this constructor that have any. */
function waysToGrow(kind: EncodedKind, one: Constructor): Wrap[] {
  for (const { recipe } of firstListed(one.kind.listing, 500)) {
    const fields = (): readonly unknown[] => one.kind.build(recipe as never, new Build()) as unknown[];
    const count = recursiveIn(kind, one, unlessDiscarded(fields) ?? []).length;
    if (count === 0) continue;
    return Array.from({ length: count }, (_, place) => (inner) => {
      let seen = 0;
      return one.make(...mapRecursive(kind, one.kind, fields(), (found) => (seen++ === place ? inner : found)));
    });
  }
  throw new Mistake(`stackSafe cannot reach the t.self in ${one.label}. Hold it in a plain container.`);
}

/** Counts a level at a time, so only the user's eliminator can use up the stack. */
function levelsOf(kind: EncodedKind, value: unknown): number {
  let levels = 0;
  for (let level = [value]; level.length > 0; levels++) {
    level = level.flatMap((item) => {
      const { constructor: one, fields } = kind.takeApart(item);
      return recursiveIn(kind, one, fields);
    });
  }
  return levels;
}
