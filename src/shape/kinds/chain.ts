// The values of an abstract type: whatever a constructor and a chain of operations can reach.
import { type Guide, Term } from '../../value/guide.js';
import { callLiteral } from '../../value/literal.js';
import type { Build } from '../build.js';
import type { Source } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { Writer } from '../writer.js';
import { Calls, fateOf } from './chain/calls.js';
import type { Call, Chain, ChainPlan, Fields } from './chain/plan.js';
import { builtOrPending } from './chain/task.js';
import type { Chosen } from './choice.js';
import { TupleKind } from './product.js';
import { StartKind, StartsKind, StepKind, StepsKind } from './steps.js';

const LONG_CHAIN = 80;

/** A chain of calls, built as the value it ends in. */
export class ChainKind<C extends Call = Call> extends TupleKind {
  override readonly family: string;
  override readonly weight = 1;
  override readonly usesSelf = false;
  override readonly recursive: boolean;
  override readonly blanks = 'deeper';
  override readonly guide: Guide | undefined;

  /** `isOpen` says whether some argument refers, through `t.lazy`, to a shape that may hold this one. */
  constructor(
    readonly plan: ChainPlan<C>,
    isOpen: boolean,
  ) {
    const { name, constructors, operations, withRejected, view, maxSteps: max = Infinity } = plan;
    super([
      constructors.length > 1
        ? new StartsKind(`${name} constructor`, constructors)
        : new StartKind(constructors[0], withRejected),
      operations.length > 0
        ? new StepsKind({ item: new StepKind(`${name} step`, operations), min: 0, max, of: 'calls' })
        : new TupleKind([]),
    ]);
    this.family = name;
    this.recursive = isOpen;
    this.guide = view && { open: (value) => new Term(name, [view(value)]) };
  }

  callsOf(recipe: Recipe, build: Build): Calls<C> {
    return new Calls(this.plan, recipe as Chain, build);
  }

  override build(recipe: Recipe, build: Build): unknown {
    const value = builtOrPending(this.family, recipe, () => this.callsOf(recipe, build).result());
    build.trace?.origins.set(value, () => this.describe(recipe, new Writer(build)));
    return value;
  }

  /** The calls as one expression. A query gives no value to go on with, so one on the way is written as a comment. */
  override describe(recipe: Recipe, writer: Writer): string {
    const calls = this.callsOf(recipe, writer.build);
    const made = calls.steps.filter((step) => fateOf(writer.build, step)?.outcome !== 'skipped');
    let text = callLiteral(calls.maker.name, calls.maker.args.describeParts(calls.start, writer));
    for (const [index, step] of made.entries()) {
      const call = calls.callOf(step);
      const args = describeArguments(call, step, writer, 'itself');
      if (call.role === 'query' && index < made.length - 1) {
        text += ` /* then ${callLiteral(call.name, args).replaceAll('*/', '*\\/')} */`;
      } else {
        text = callLiteral(call.name, [text, ...args]);
        if (fateOf(writer.build, step)?.outcome === 'rejected') text += ' /* rejected */';
      }
    }
    return text;
  }

  override admits(): undefined {
    return undefined;
  }

  override rebuild(): ChainKind<C> {
    return this;
  }
}

/** The arguments of a step. Those from the state are only known from a traced run. */
export function describeArguments(call: Call, step: Chosen, writer: Writer, receiver: string): readonly string[] {
  if (typeof call.args === 'function') return fateOf(writer.build, step)?.args ?? ['…'];
  const texts = call.args.describeParts(step[1] as Fields, writer);
  return call.receiverAt === undefined ? texts : texts.with(call.receiverAt, receiver);
}

/** A chain built as the calls themselves, for a law that watches them being made. */
export class CallsKind<C extends Call = Call> extends ChainKind<C> {
  /** Such a law checks every step, so a long chain does the work of many short ones, and reaches states they cannot. */
  override draw(source: Source, size: number): Recipe[] {
    const isLong = this.plan.operations.some(({ role }) => role !== 'query') && source.oneIn(2);
    return super.draw(source, isLong ? Math.max(size, LONG_CHAIN) : size);
  }

  override build(recipe: Recipe, build: Build): Calls<C> {
    const { constructors, operations } = this.plan;
    if (build.probing && ![...constructors, ...operations].some((call) => call.isAsync())) super.build(recipe, build);
    return this.callsOf(recipe, build);
  }
}
