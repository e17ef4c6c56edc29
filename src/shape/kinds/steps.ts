// The parts of a chain: the arguments of its constructor, and its steps.
import { isThenable } from '../../value/inspect.js';
import { type Build, DISCARD } from '../build.js';
import type { Recipe } from '../recipe.js';
import type { Source } from '../source.js';
import { type Call, type Constructor, type Fields, Rejection } from './chain/plan.js';
import { ChoiceKind, type Chosen } from './choice.js';
import { GatedKind } from './gated.js';
import type { TupleKind } from './product.js';
import { SequenceKind } from './sequence.js';

const SMALLEST_ARGUMENTS = 6;
/** The chances, out of 256, with which one operation may repeat earlier values throughout a case. */
const HABITS = [1, 48, 190, 240];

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
    return source.oneIn(3) ? accepted : source.nudge(this.inner, accepted);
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

  override draw(source: Source, size: number): Chosen {
    const index = source.option(this.options.length);
    const { label, kind } = this.options[index];
    // In some cases an operation nearly always gets values that came up before, as a `remove` needs, while others get new ones.
    const { echo } = source;
    if (source.habits !== 0) source.echo = HABITS[(source.habits >>> (2 * index)) & 3];
    const args = source.draw(kind, kind.recursive ? size : Math.max(size, SMALLEST_ARGUMENTS));
    source.echo = echo;
    return [label, args];
  }
}

export class StepsKind extends SequenceKind {
  override readonly blanks = 'deeper';
  protected override readonly longestProbe = 2200;

  protected override drawLength(source: Source, size: number): number {
    const longest = Math.min(size, this.span.max);
    return longest - source.below((longest >> 1) + 1);
  }

  /** Now and then a step gets much more than its share, so that both sides of a `union` or `concat` can be large. */
  protected override drawItems(source: Source, length: number, size: number): Recipe[] {
    const share = (size / (length || 1)) | 0;
    // About one step of each operation is large. With more, nested chains would multiply from level to level.
    const odds = 2 + Math.floor(length / (this.span.item as StepKind).options.length);
    const isLarge = (): boolean => this.recursive && source.oneIn(odds);
    // A chain may turn to other operations every so often, as one that fills a structure and then drains it does.
    const turn = source.oneIn(3) ? 0 : 1 + source.below(length);
    return Array.from({ length }, (_, index) => {
      if (index % turn === turn - 1) source.changeSwarm();
      return source.draw(this.span.item, isLarge() ? size >> 1 : share);
    });
  }
}
