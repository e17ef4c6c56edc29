// The parts of a chain: the arguments of its constructor, and its steps.
import { isThenable } from '../../value/inspect.js';
import { type Build, DISCARD } from '../build.js';
import type { Source } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { type Call, type Constructor, type Fields, Rejection } from './chain/plan.js';
import { ChoiceKind } from './choice.js';
import { GatedKind } from './gated.js';
import type { TupleKind } from './product.js';
import { SequenceKind } from './sequence.js';

/** The arguments of a constructor, drawn until it accepts. */
export class StartKind extends GatedKind<TupleKind> {
  constructor(
    private readonly make: Constructor,
    private readonly withRejected = false,
  ) {
    super(make.args, { family: make.title });
  }

  override draw(source: Source, size: number): Recipe {
    if (!this.withRejected) return super.draw(source, size);
    if (source.oneIn(2)) return this.inner.draw(source, size);
    const accepted = super.draw(source, size);
    return source.oneIn(3) ? accepted : source.mutate(this.inner, accepted);
  }

  /** Only tells whether the constructor accepts. One that is async is not asked, as nothing could wait for it. */
  override build(recipe: Fields, build: Build): void {
    if (this.make.isAsync()) return;
    const value = this.make.run(...this.inner.buildParts(recipe, build));
    if (isThenable(value)) value.then(undefined, () => {});
    if (value instanceof Rejection) throw DISCARD;
  }
}

/** One of several constructors, with its arguments. */
export class StartsKind extends ChoiceKind {
  override readonly weight = 0;

  constructor(
    readonly family: string,
    constructors: readonly Constructor[],
  ) {
    super(constructors.map((one) => ({ label: one.label, kind: new StartKind(one) })));
  }
}

export class StepKind extends ChoiceKind<Call> {
  constructor(
    readonly family: string,
    calls: readonly Call[],
  ) {
    super(calls);
  }
}

export class StepsKind extends SequenceKind {
  override readonly blanks = 'deeper';
}
