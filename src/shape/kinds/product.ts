import type { Guide } from '../../value/guide.js';
import { isPlain, type Properties } from '../../value/inspect.js';
import { arrayLiteral, objectLiteral, propertyLiteral } from '../../value/literal.js';
import type { Build } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Binder, Kind, sideSize } from '../kind.js';
import { type Listing, product } from '../listing.js';
import { partsOf, type Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';
import { compileObjectBuilder, type ObjectBuilder } from './object-builder.js';

/** A fixed row of parts, built as an array. The recipe has one entry for each. */
export class TupleKind extends Kind {
  readonly family: string;
  override readonly weight: number = 0;
  override readonly recursive: boolean;
  override readonly usesSelf: boolean;
  override readonly blanks: Kind['blanks'] = 'parts';
  override readonly guide: Guide | undefined = undefined;
  private readonly recursiveParts: number;

  constructor(readonly parts: readonly Kind[]) {
    super();
    this.family = `[${parts.map((part) => part.family).join(', ')}]`;
    this.recursiveParts = parts.filter((part) => part.recursive).length;
    this.recursive = this.recursiveParts > 0;
    this.usesSelf = parts.some((part) => part.usesSelf);
    if (parts.some((part) => part.guide)) this.guide = { part: (index) => parts[Number(index)]?.guide };
  }

  protected list(): Listing {
    return product(this.parts.map((part) => part.listing));
  }

  draw(source: Source, size: number): Recipe[] {
    const { parts } = this;
    const recipe: Recipe[] = new Array(parts.length);
    let waiting = this.recursiveParts;
    let left = size;
    const side = waiting > 0 ? sideSize(size) : size;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      let share = side;
      if (waiting > 0 && part.recursive) {
        share = waiting === 1 ? left : left && source.below((((2 * left) / waiting) | 0) + 1);
        left -= share;
        waiting--;
      }
      recipe[index] = source.draw(part, share);
    }
    return recipe;
  }

  build(recipe: readonly Recipe[], build: Build): unknown {
    return this.buildParts(recipe, build);
  }

  buildParts(recipe: readonly Recipe[], build: Build): unknown[] {
    const { parts } = this;
    const values: unknown[] = new Array(parts.length);
    for (let index = 0; index < parts.length; index++) values[index] = parts[index].build(recipe[index], build);
    return values;
  }

  fit(recipe: Recipe): Recipe[] {
    const given = partsOf(recipe);
    return this.parts.map((part, index) => (index < given.length ? part.fit(given[index]) : part.simplest.recipe));
  }

  override describe(recipe: readonly Recipe[], writer: Writer): string {
    return arrayLiteral(this.describeParts(recipe, writer));
  }

  describeParts(recipe: readonly Recipe[], writer: Writer): string[] {
    return this.parts.map((part, index) => writer.write(part, recipe[index]));
  }

  override partAt(_recipe: Recipe, index: number): Kind | undefined {
    return this.parts[index];
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    const { parts } = this;
    if (!Array.isArray(value) || value.length !== parts.length) {
      return inspection?.demand(false, value, `is not an array of ${parts.length}`) ?? false;
    }
    if (!inspection) return parts.every((part, at) => mayBe(part, value[at]));
    return inspection.every(parts, (part, at) => inspection.part(part, value[at], at));
  }

  override rebuild(bind: Binder): TupleKind {
    return new TupleKind(this.parts.map(bind));
  }
}

/** A tuple with names, built as an object. An `optional` key is left out when its value is `undefined`. */
export class ObjectKind extends TupleKind {
  override readonly guide: Guide | undefined = undefined;
  private builder: ObjectBuilder | undefined;

  constructor(
    readonly keys: readonly string[],
    parts: readonly Kind[],
    private readonly optional: ReadonlySet<string> = new Set(),
  ) {
    super(parts);
    if (optional.size > 0 || parts.some((part) => part.guide)) {
      const guides = new Map<PropertyKey, Guide | undefined>(keys.map((key, index) => [key, parts[index].guide]));
      this.guide = { optional, part: (key) => guides.get(key) };
    }
  }

  override build(recipe: readonly Recipe[], build: Build): Properties {
    this.builder ??= this.compile();
    return this.builder(recipe, build);
  }

  /** A function that builds the object, after the `constant` properties. */
  compile(constant: Readonly<Record<string, string>> = {}): ObjectBuilder {
    return compileObjectBuilder(constant, this.keys, this.parts, this.optional);
  }

  override describe(recipe: readonly Recipe[], writer: Writer): string {
    return objectLiteral(this.describeProperties(recipe, writer));
  }

  describeProperties(recipe: readonly Recipe[], writer: Writer): string[] {
    const { keys, optional } = this;
    return this.describeParts(recipe, writer).flatMap((text, index) =>
      text === 'undefined' && optional.has(keys[index]) ? [] : [propertyLiteral(keys[index], text)],
    );
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    if (!isPlain(value)) return inspection?.demand(false, value, 'is not a plain object') ?? false;
    const { keys, parts } = this;
    const stray = Object.keys(value).find((key) => !keys.includes(key));
    if (stray !== undefined)
      return inspection?.demand(false, value, `has the undeclared key ${JSON.stringify(stray)}`) ?? false;
    const field = (at: number): unknown => (Object.hasOwn(value, keys[at]) ? value[keys[at]] : undefined);
    if (!inspection) return parts.every((part, at) => mayBe(part, field(at)));
    return inspection.every(parts, (part, at) => inspection.part(part, field(at), keys[at]));
  }

  override rebuild(bind: Binder): ObjectKind {
    return new ObjectKind(this.keys, this.parts.map(bind), this.optional);
  }
}

function mayBe(kind: Kind, value: unknown): boolean {
  return kind.admits(value) !== false;
}
