import type { Answer, Inspection } from '../inspection.js';
import type { Kind, Source } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { BigIntKind } from './bigint.js';
import { CharacterKind } from './character.js';
import type { Option } from './choice.js';
import { DateKind, LAST_MOMENT } from './date.js';
import { DoubleKind } from './double.js';
import { FunctionKind } from './function.js';
import { IntegerKind } from './integer.js';
import { type Container, DICT, KeyedKind, MAP, SET } from './keyed.js';
import { LazyKind } from './lazy.js';
import { LiteralKind } from './literal.js';
import { TupleKind } from './product.js';
import { SequenceKind } from './sequence.js';
import { StringKind } from './string.js';
import { UnionKind } from './union.js';

/** A kind, how much later than the first it is listed, and how often it is drawn. */
type Member = readonly [kind: Kind, cost: number, chances: number];

/** The size of a value that merely fills a type parameter. */
const SMALL = 4;

/** A union of plain data that recurs only through containers, and is mostly primitives. */
class MixtureKind extends UnionKind {
  override readonly recursive = false;
  override readonly guide = undefined;
  private readonly lots: readonly Option[];

  constructor(
    override readonly family: string,
    private readonly mixture: readonly Member[],
    private readonly largest: number,
  ) {
    super(mixture.map(([kind]) => kind));
    this.lots = this.options.flatMap((option, index) => Array(mixture[index][2]).fill(option));
  }

  protected override cost(index: number): number {
    return this.mixture[index][1];
  }

  protected override choose(source: Source, size: number): Option {
    if (source.isDeep && size > SMALL) return super.choose(source, size);
    const option = this.lots[source.option(this.lots.length)];
    return size > 0 || !option.kind.recursive ? option : source.pick(this.endings());
  }

  override draw(source: Source, size: number): ReturnType<UnionKind['draw']> {
    return super.draw(source, Math.min(size, this.largest));
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    return inspection && super.admits(value, inspection);
  }

  override rebuild(): Kind {
    return this;
  }
}

/** A reference back to the mixture. Its values need no guide, which keeps comparing them quick. */
class InnerKind extends LazyKind {
  override readonly guide = undefined;
}

/** `t.any()`, and whatever is made by adding to it. */
export class AnyKind extends MixtureKind {
  override admits(_value: unknown, inspection?: Inspection): Answer {
    return inspection && true;
  }
}

/** JSON has no -0, and adding 0 turns it into 0. */
class JsonNumberKind extends DoubleKind {
  override build(recipe: Recipe): number {
    return super.build(recipe) + 0;
  }
}

const INT = new IntegerKind(-(2 ** 31), 2 ** 31 - 1);
const STRING = new StringKind(new CharacterKind(), 0, Infinity);
const array = (item: Kind): Kind => new SequenceKind({ item, min: 0, max: Infinity });
const keyed = (container: Container, ...entry: Kind[]): Kind =>
  new KeyedKind(container, new TupleKind(entry), 0, Infinity);

const INNER_ANY: Kind = new InnerKind(() => ANY);

/** The order is that of simplicity, so a value that does not matter to a failure shrinks to 0 and not to `null`. */
const ANY_MEMBERS: readonly Member[] = [
  [INT, 0, 8],
  [new LiteralKind([null]), 1, 3],
  [new LiteralKind([undefined]), 1, 3],
  [new LiteralKind([false, true]), 2, 2],
  [STRING, 2, 3],
  [new LiteralKind([Number.NaN, -0]), 2, 1],
  [array(INNER_ANY), 2, 3],
  [keyed(DICT, STRING, INNER_ANY), 2, 2],
  [new FunctionKind(INNER_ANY, 1), 0, 2],
  [new DoubleKind(-Infinity, Infinity, true), 6, 1],
  [new BigIntKind(-(2n ** 70n), 2n ** 70n), 4, 1],
  [new LiteralKind([Symbol.for('a'), Symbol.for('b')]), 4, 1],
  [new DateKind(-LAST_MOMENT, LAST_MOMENT), 5, 1],
  [keyed(SET, INT), 5, 1],
  [keyed(MAP, INT, INNER_ANY), 5, 1],
];

/** All of `t.any()`, with the same recipes, and some further kinds. */
export function anyOr(...more: readonly Kind[]): Kind {
  return new AnyKind('t.any()', [...ANY_MEMBERS, ...more.map((kind): Member => [kind, 1, 5])], SMALL);
}

export const ANY: Kind = anyOr();

/** JSON values, with the given kinds in place of the usual keys, strings or numbers. */
export function jsonKind(parts: { readonly key?: Kind; readonly string?: Kind; readonly number?: Kind }): Kind {
  const { key = STRING, string = STRING, number } = parts;
  const inner: Kind = new InnerKind(() => json);
  const fractions: Member[] = number ? [] : [[new JsonNumberKind(-Number.MAX_VALUE, Number.MAX_VALUE, false), 3, 1]];
  const json = new MixtureKind(
    `t.json(${Object.entries(parts).map(([name, part]) => `${name}: ${part.family}`)})`,
    [
      number ? [number, 0, 3] : [INT, 0, 2],
      [new LiteralKind([null]), 1, 1],
      [new LiteralKind([false, true]), 1, 1],
      [string, 1, 3],
      ...fractions,
      [array(inner), 1, 4],
      [keyed(DICT, key, inner), 1, 5],
    ],
    Infinity,
  );
  return json;
}

export const JSON_VALUE: Kind = jsonKind({});
