// The values of an abstract type: whatever `make` and a chain of operations can reach.
import { Mistake } from '../../mistake.js';
import { type Guide, Term } from '../../value/guide.js';
import { callLiteral } from '../../value/literal.js';
import { type Build, DISCARD } from '../build.js';
import type { Kind } from '../kind.js';
import { Pen } from '../pen.js';
import { partsOf, type Recipe } from '../recipe.js';
import type { Source } from '../source.js';
import { Calls } from './calls.js';
import { ChoiceKind, type Chosen, type Option } from './choice.js';
import { GatedKind } from './gated.js';
import { TupleKind } from './product.js';
import { SequenceKind } from './sequence.js';

/** `make`, an operation or a query. `run` gives `undefined` for a rejection, which a query never is. */
export interface Call extends Option<TupleKind> {
  readonly label: string;
  /** Its name in coverage, with that of its type. */
  readonly title: string;
  readonly isQuery: boolean;
  readonly run: (...args: unknown[]) => unknown;
}

/** What a chain is made of. A `last` call, if there are any to choose from, ends every chain. */
export interface ChainPlan {
  readonly name: string;
  readonly make: Call;
  readonly operations: readonly Call[];
  readonly last?: readonly Call[];
  /** Whether arguments that `make` rejects are wanted too. */
  readonly withRejected?: boolean;
  readonly maxSteps?: number;
  readonly view?: (value: unknown) => unknown;
}

export type Fields = readonly Recipe[];
export type Chain = readonly [start: Fields, steps: readonly Chosen[], last?: Chosen];

const LONG_CHAIN = 80;
const SMALLEST_ARGUMENTS = 6;
/** The chances, out of 256, with which one operation may repeat earlier values throughout a case. */
const HABITS = [1, 48, 190, 240];

/** The arguments of `make`, drawn until it accepts. */
class StartKind extends GatedKind<TupleKind> {
  constructor(
    private readonly make: Call,
    private readonly withRejected = false,
  ) {
    super(make.kind, { family: make.title });
  }

  override draw(source: Source, size: number): Recipe {
    if (!this.withRejected) return super.draw(source, size);
    if (source.oneIn(2)) return this.inner.draw(source, size);
    const accepted = super.draw(source, size);
    return source.oneIn(3) ? accepted : source.nudge(this.inner, accepted);
  }

  override build(recipe: Fields, build: Build): unknown {
    const value = this.make.run(...this.inner.buildParts(recipe, build));
    if (value === undefined) throw DISCARD;
    return value;
  }
}

class StepKind extends ChoiceKind<Call> {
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

class StepsKind extends SequenceKind {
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

/** A chain of calls, built as the value it ends in. */
export class ChainKind extends TupleKind {
  override readonly family: string;
  override readonly weight = 1;
  override readonly usesSelf = false;
  override readonly recursive: boolean;
  override readonly blanks = 'deeper';
  override readonly guide: Guide | undefined;
  private readonly calls: ReadonlyMap<Recipe, Call>;

  /** `isOpen` says whether some argument refers, through `t.lazy`, to a shape that may hold this one. */
  constructor(
    readonly plan: ChainPlan,
    isOpen: boolean,
  ) {
    const { name, make, operations, last = [], withRejected, view, maxSteps = Infinity } = plan;
    const step = (calls: readonly Call[]): Kind => new StepKind(`${name} step`, calls);
    super([
      new StartKind(make, withRejected),
      operations.length > 0 ? new StepsKind({ item: step(operations), min: 0, max: maxSteps }) : new TupleKind([]),
      ...(last.length > 0 ? [step(last)] : []),
    ]);
    this.family = name;
    this.recursive = isOpen;
    this.calls = new Map([...operations, ...last].map((call) => [call.label, call]));
    this.guide = view && { open: (value) => new Term(name, [view(value)]) };
  }

  callOf([label]: Chosen): Call {
    const call = this.calls.get(label);
    if (!call) throw new Mistake(`${this.family} has no operation "${label}".`);
    return call;
  }

  override build(recipe: Recipe, build: Build): unknown {
    const value = new Calls(this, recipe, build).result();
    build.trace?.origins.set(value, () => this.describe(recipe, new Pen(build)));
    return value;
  }

  override describe(recipe: Recipe, pen: Pen): string {
    const [start, steps, last] = recipe as Chain;
    let text = callLiteral('make', this.plan.make.kind.describeParts(start, pen));
    for (const step of last ? [...steps, last] : steps) {
      const { label, kind } = this.callOf(step);
      text = callLiteral(label, [text, ...kind.describeParts(step[1] as Fields, pen)]);
      if (pen.build.trace?.rejected.has(step)) text += ' /* rejected */';
    }
    return text;
  }

  /** A chain that must end in a certain call can be cut short at an earlier such call. */
  override *simpler(recipe: Recipe): Iterable<Recipe> {
    const [start, steps, last] = recipe as Chain;
    for (const [index, step] of last ? steps.entries() : []) {
      if (this.plan.last?.some(({ label }) => label === step[0])) yield [start, steps.slice(0, index), step];
    }
    // What the calls before it built up may as well be given to `make`, where that takes a list.
    const list = start.findIndex((_, at) => this.plan.make.kind.parts[at].span);
    const [first, ...rest] = steps;
    if (list < 0 || !first) return;
    for (const item of partsOf(first[1]).concat([first[1]])) {
      yield [start.with(list, [...partsOf(start[list]), item]), rest, ...(last ? [last] : [])];
    }
  }

  override admits(): undefined {
    return undefined;
  }

  override rebuild(): ChainKind {
    return this;
  }
}

/** A chain built as the calls themselves, for a law that watches them being made. */
export class CallsKind extends ChainKind {
  /** Such a law checks every step, so a long chain does the work of many short ones, and reaches states they cannot. */
  override draw(source: Source, size: number): Recipe[] {
    const isLong = this.plan.operations.length > 0 && source.oneIn(2);
    return super.draw(source, isLong ? Math.max(size, LONG_CHAIN) : size);
  }

  override build(recipe: Recipe, build: Build): Calls {
    const calls = new Calls(this, recipe, build);
    if (build.probing) calls.result();
    return calls;
  }
}
