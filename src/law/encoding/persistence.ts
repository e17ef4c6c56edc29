import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Chosen } from '../../shape/kinds/choice.js';
import type { Constructor } from '../../shape/kinds/data.js';
import { DerivedKind } from '../../shape/kinds/derived.js';
import { type Eliminator, type EncodedKind, mapRecursive, recursiveIn } from '../../shape/kinds/encoded.js';
import type { Recipe } from '../../shape/recipe.js';
import { print } from '../../value/print.js';
import { type Law, Variables } from '../law.js';
import { watchForChange } from '../refutation.js';

export type Eliminators = readonly (readonly [name: string, eliminate: Eliminator])[];

/** A value with its outermost constructor not yet applied. */
class UnappliedKind extends DerivedKind<EncodedKind> {
  override build(recipe: Chosen, build: Build): [Constructor, unknown[]] {
    const one = this.inner.optionOf(recipe);
    return [one, one.kind.buildParts(recipe[1] as readonly Recipe[], build)];
  }
}

export function persistence(kind: EncodedKind, eliminators: Eliminators): Law {
  return {
    name: 'persistence',
    equation: 'building and reading v changes nothing',
    meaning: 'A value must read the same every time, and a constructor must leave its arguments as they were.',
    variables: new Variables({ v: new UnappliedKind(kind) }),
    check(values, again) {
      const [one, fields] = values.v as [Constructor, unknown[]];
      const value = one.make(...(again().v as [Constructor, unknown[]])[1]);
      for (const [name, eliminate] of eliminators) {
        const read = watchForChange(() => print(eliminate(value, kind.recorders)));
        read('v', `Reading v with ${name} changed it.`);
      }
      const given = watchForChange(() => print(fields, one.kind.guide));
      const first = one.make(...fields);
      given('arguments', `${one.label} changed the arguments it was given.`);
      // Values that share storage only tread on each other when two are built on the same one.
      const shared = recursiveIn(kind, one, fields);
      if (shared.length === 0) return;
      const built = watchForChange(() => print(first, kind.guide));
      const simplest = unlessDiscarded(() => one.kind.buildParts(one.kind.simplest.recipe as Recipe[], new Build()));
      if (simplest)
        one.make(...mapRecursive(kind, one.kind, simplest, (own) => (shared.length > 0 ? shared.shift() : own)));
      built('v', `Building another ${one.label} on the same parts changed v.`);
    },
  };
}
