import { Mistake } from '../../mistake.js';
import { areEqual } from '../../value/compare.js';
import { isObject, isPlain } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import { markConstant } from '../../value/transform.js';
import type { Build } from '../build.js';
import type { Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Axis, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Recipe } from '../recipe.js';

/** One of a few given values. The recipe is the value's text, so a saved case outlives a change of their order. */
export class LiteralKind extends Kind {
  readonly family: string;
  private readonly labels: string[] = [];
  private readonly options = new Map<Recipe, { value: unknown; index: number }>();

  constructor(private readonly values: readonly unknown[]) {
    super();
    for (const value of values) {
      if (isObject(value)) markConstant(value);
      let label = print(value);
      while (this.options.has(label) && !Object.is(this.options.get(label)?.value, value)) label += "'";
      if (!this.options.has(label)) this.options.set(label, { value, index: this.labels.push(label) - 1 });
    }
    this.family = `literal(${this.labels.slice(0, 4).join(', ')})`;
  }

  protected list(): Listing {
    return row(this.labels.length, (index) => this.labels[index]);
  }

  draw(source: Source): Recipe {
    return this.labels[source.option(this.labels.length)];
  }

  override edges(): Recipe[] {
    return this.labels.toReversed();
  }

  build(recipe: Recipe, _build: Build): unknown {
    const value = this.options.get(recipe)?.value;
    if (isObject(value) && isPlainData(value) && !String(recipe).startsWith(print(value))) {
      throw new Mistake(`A law changed the value of t.literal(${recipe}), which every case shares. Build it with map.`);
    }
    return value;
  }

  fit(recipe: Recipe): Recipe {
    return this.options.has(recipe) ? recipe : this.labels[0];
  }

  private indexOf(recipe: Recipe): number {
    return this.options.get(recipe)?.index ?? 0;
  }

  override scale(recipe: Recipe): Axis {
    const max = BigInt(this.labels.length - 1);
    return { position: BigInt(this.indexOf(recipe)), min: 0n, max, at: (index) => this.labels[Number(index)] };
  }

  override simpler(recipe: Recipe): Recipe[] {
    return this.labels.slice(0, Math.min(this.indexOf(recipe), 256));
  }

  override admits(value: unknown, inspection?: Inspection): boolean {
    const { values } = this;
    if (!inspection) return values.some((own) => Object.is(own, value));
    if (values.includes(value) || values.some((own) => areEqual(own, value))) return true;
    // A function may do what one of these does without being it.
    if (typeof value === 'function' && values.some((own) => typeof own === 'function')) return true;
    const listed = this.labels.slice(0, 8).join(', ') + (this.labels.length > 8 ? ', …' : '');
    return inspection.demand(false, value, `is not ${this.labels.length === 1 ? '' : 'one of '}${listed}`);
  }
}

/** `t.literal()`. As an argument that is taken from the state, it says that the call cannot be made now. */
export const NOTHING: Kind = new (class extends LiteralKind {
  override get simplest(): never {
    throw new Mistake('t.literal() has no value. Give it at least one.');
  }

  override draw(): never {
    return this.simplest;
  }

  override fit(): never {
    return this.simplest;
  }
})([]);

/** An instance may fill a cache of its own without having changed. */
function isPlainData(value: object): boolean {
  return value instanceof Map || value instanceof Set || Array.isArray(value) || isPlain(value);
}
