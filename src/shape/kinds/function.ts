import type { Callable, Guide } from '../../value/guide.js';
import { hash } from '../../value/hash.js';
import { equalsMethod, isObject } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import type { Build } from '../build.js';
import type { Binder, Kind } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { Writer } from '../writer.js';
import { mixedQuestions, type Question, simplestQuestions } from './function-questions.js';
import type { TupleKind } from './product.js';
import { SequenceKind } from './sequence.js';

const PARAMETERS = ['x', 'y', 'z'];

/** One generated function within one case. */
interface Table {
  readonly call: (...args: unknown[]) => unknown;
  /** For each different thing it was asked, in order, a test for each argument. Only kept for the report. */
  readonly asked: string[][];
}

/**
 * Pure total functions. The recipe is a list of answers, handed out in turn, round and round, to each new argument and
 * remembered from then on. As it does not mention the arguments, they can shrink without changing what the function says.
 */
export class FunctionKind extends SequenceKind {
  override readonly family: string;
  override readonly blanks = 'none';
  override readonly guide: Guide;

  constructor(
    result: Kind,
    private readonly arity?: number,
    /** What the functions take, if not anything. */
    private readonly args?: TupleKind,
  ) {
    super({ item: result, min: 1, max: Infinity, of: 'answers' });
    this.family = `() => ${result.family}`;
    this.guide = { calls: { result: result.guide, questions: (left, right) => this.questions(left, right) } };
  }

  private questions(left: Callable, right: Callable): readonly Question[] {
    // With no arity a generated function takes any number of arguments, and only the other one says how many matter.
    return this.args
      ? simplestQuestions(this.args)
      : mixedQuestions(this.arity ?? (Math.max(left.length, right.length) || 2));
  }

  override build(recipe: readonly Recipe[], build: Build): unknown {
    return this.table(recipe, build).call;
  }

  /** Equal recipes share a table, so that a value built twice in a case holds the same functions both times. */
  private table(recipe: readonly Recipe[], build: Build): Table {
    return build.once(this, recipe, () => {
      const answers = this.buildItems(recipe, build);
      const turns = new Map<string | number, number>();
      const name = argumentNamer();
      const asked: string[][] = [];
      const call = (...given: unknown[]): unknown => {
        if (answers.length === 1) return answers[0];
        const args = this.arity === undefined ? withoutArrayExtras(given) : given.slice(0, this.arity);
        const key = args.length === 1 ? name(args[0]) : args.map(name).join();
        const turn = turns.get(key) ?? turns.size;
        if (turn === turns.size && build.trace) asked.push(args.map(argumentTest));
        turns.set(key, turn);
        return answers[turn % answers.length];
      };
      // Code that curries or uncurries a function asks it how many arguments it takes.
      if (this.arity) Object.defineProperty(call, 'length', { value: this.arity });
      build.trace?.origins.set(call, () => this.describe(recipe, new Writer(build)));
      return { call, asked };
    });
  }

  override describe(recipe: readonly Recipe[], writer: Writer): string {
    const answers = recipe.map((answer) => writer.write(this.span.item, answer));
    const asked = writer.style === 'dry' ? [] : this.table(recipe, writer.build).asked;
    if (asked.length === 0 && answers.length > 1 && writer.style === 'dry') return `/* answers in turn */ [${answers}]`;
    const rows = asked.map((tests, turn) => ({ tests, answer: answers[turn % answers.length] }));
    const otherwise = rows.at(-1)?.answer ?? answers[0];
    const branches = rows.filter(({ answer }) => answer !== otherwise);
    if (branches.length === 0) return `() => ${otherwise.startsWith('{') ? `(${otherwise})` : otherwise}`;
    const count = Math.max(...rows.map(({ tests }) => tests.length));
    const parameters = Array.from({ length: count }, (_, index) => parameter(index));
    const body = branches.map(({ tests, answer }) => `${tests.join(' && ') || 'x === undefined'} ? ${answer} : `);
    return `(${parameters.join(', ')}) => ${body.join('')}${otherwise}`;
  }

  override admits(value: unknown): boolean {
    return typeof value === 'function';
  }

  override rebuild(bind: Binder): Kind {
    return new FunctionKind(bind(this.span.item), this.arity, this.args?.rebuild(bind));
  }
}

/** `xs.map(f)` also passes an index and the array. A function that looked at those would break the functor laws. */
function withoutArrayExtras(args: unknown[]): unknown[] {
  const [item, index, array] = args.slice(-3);
  const isCallback = Array.isArray(array) && typeof index === 'number' && Object.is(array[index], item);
  return isCallback ? args.slice(0, -2) : args;
}

/**
 * Gives equal arguments one name. Some that differ share a name too, all functions for instance, since a function that
 * tells too few things apart is still pure, and one that tells too many apart is not.
 */
function argumentNamer(): (argument: unknown) => string | number {
  const instances: object[] = [];
  return (argument) => {
    const equals = isObject(argument) && equalsMethod(argument);
    if (!equals) return hash(argument);
    const prototype: unknown = Object.getPrototypeOf(argument);
    const index = instances.findIndex(
      (other) => other === argument || (Object.getPrototypeOf(other) === prototype && equals(other) === true),
    );
    return `#${index >= 0 ? index : instances.push(argument) - 1}`;
  };
}

function parameter(index: number): string {
  return PARAMETERS[index] ?? `x${index + 1}`;
}

function argumentTest(argument: unknown, index: number): string {
  const name = parameter(index);
  if (typeof argument === 'function') return `typeof ${name} === "function"`;
  if (isObject(argument)) return `isDeepStrictEqual(${name}, ${print(argument)})`;
  return Number.isNaN(argument) ? `Number.isNaN(${name})` : `${name} === ${print(argument)}`;
}
