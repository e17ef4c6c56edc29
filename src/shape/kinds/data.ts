import type { Guide } from '../../value/guide.js';
import { objectLiteral, propertyLiteral, termLiteral } from '../../value/literal.js';
import { print } from '../../value/print.js';
import type { Build } from '../build.js';
import type { Kind } from '../kind.js';
import { Pen } from '../pen.js';
import type { Recipe } from '../recipe.js';
import type { Source } from '../source.js';
import { ChoiceKind, type Chosen, type Option } from './choice.js';
import { bindSelf, LazyKind } from './lazy.js';
import type { ObjectBuilder } from './object-builder.js';
import { ObjectKind, type TupleKind } from './product.js';

/** A constructor as declared, with `t.self` unbound. One with named fields takes a single object. */
export interface Declared {
  readonly name: string;
  readonly fields: TupleKind;
  readonly isRecord: boolean;
}

export interface Constructor extends Option<TupleKind> {
  readonly label: string;
  readonly isRecord: boolean;
  readonly make: (...fields: unknown[]) => unknown;
  /** The only recipe of a constructor with no fields. */
  readonly bare: Chosen | undefined;
  readonly index: number;
}

type Fields = readonly Recipe[];

/** The values of an algebraic data type, built with whatever `maker` gives for each constructor. */
export abstract class DataKind extends ChoiceKind<Constructor> {
  override readonly recursive: boolean;
  override readonly usesSelf = false;
  /** What `t.self` stands for in the fields. */
  readonly self: Kind;

  constructor(
    readonly family: string,
    readonly declared: readonly Declared[],
    maker: (declared: Declared) => Constructor['make'],
  ) {
    const self: Kind = new LazyKind(() => this);
    const bind = bindSelf(self);
    super(
      declared.map((one, index) => {
        const { name: label, fields, isRecord } = one;
        const { parts } = isRecord ? (fields.parts[0] as TupleKind) : fields;
        const bare: Chosen | undefined = parts.length === 0 ? [label, isRecord ? [[]] : []] : undefined;
        return { label, kind: fields.rebuild(bind), isRecord, make: maker(one), bare, index };
      }),
    );
    this.self = self;
    // Recursion through `t.self` begins and ends here, so a shape that holds this one need not allow for it.
    this.recursive = declared.some(({ fields }) => fields.recursive);
  }

  override build(recipe: Chosen, build: Build): unknown {
    const option = this.optionOf(recipe);
    const value = this.construct(option, recipe[1] as Fields, build);
    if (build.isWatched) this.note(option, value, recipe, build);
    return value;
  }

  protected construct({ kind, make }: Constructor, fields: Fields, build: Build): unknown {
    return make(...kind.buildParts(fields, build));
  }

  private note({ label }: Constructor, value: unknown, recipe: Chosen, build: Build): void {
    if (build.tally?.detailed) build.tally.add(`${this.family}.${label}`, true);
    build.trace?.origins.set(value, () => this.describe(recipe, new Pen(build)));
  }

  override draw(source: Source, size: number): Chosen {
    const { label, kind, isRecord, bare } = this.choose(source, size);
    return bare ?? [label, isRecord ? [kind.parts[0].draw(source, size)] : kind.draw(source, size)];
  }

  override describe(recipe: Chosen, pen: Pen): string {
    const { label, kind } = this.optionOf(recipe);
    return termLiteral(label, kind.describeParts(recipe[1] as Fields, pen));
  }

  protected override endless(): string {
    return this.family;
  }

  /** Opens a value one level: its constructor, and the arguments that constructor takes. */
  abstract takeApart(value: unknown): { constructor: Constructor; fields: readonly unknown[] };
}

/** An ADT as plain objects: `{ _tag, ...fields }` for named fields and `{ _tag, args }` for positional ones. */
export class PlainDataKind extends DataKind {
  override readonly guide: Guide | undefined = undefined;
  private readonly builders: ObjectBuilder[] = [];

  constructor(
    name: string,
    declared: readonly Declared[],
    private readonly tag: string,
  ) {
    super(name, declared, ({ name, isRecord }) =>
      isRecord ? (fields) => ({ [tag]: name, ...(fields as object) }) : (...args) => ({ [tag]: name, args }),
    );
    const guides = new Map<unknown, Guide | undefined>(
      this.options.map(({ label, kind, isRecord }) => [
        label,
        isRecord ? kind.parts[0].guide : kind.guide && { part: (key) => (key === 'args' ? kind.guide : undefined) },
      ]),
    );
    if ([...guides.values()].some(Boolean)) this.guide = { pick: (value) => guides.get(Object(value)[tag]) };
  }

  /** Named fields go straight into the tagged object. */
  protected override construct(option: Constructor, fields: Fields, build: Build): unknown {
    const { label, kind, isRecord, index } = option;
    if (!isRecord) return option.make(...kind.buildParts(fields, build));
    this.builders[index] ??= (kind.parts[0] as ObjectKind).compile({ [this.tag]: label });
    return this.builders[index](fields[0] as Fields, build);
  }

  override describe(recipe: Chosen, pen: Pen): string {
    if (pen.style === 'pattern') return super.describe(recipe, pen);
    const { label, kind, isRecord } = this.optionOf(recipe);
    const fields = recipe[1] as Fields;
    const [record] = kind.parts;
    const properties =
      isRecord && record instanceof ObjectKind
        ? record.describeProperties(fields[0] as Fields, pen)
        : [propertyLiteral('args', kind.describe(fields, pen))];
    return objectLiteral([propertyLiteral(this.tag, JSON.stringify(label)), ...properties]);
  }

  override admits(value: unknown): boolean {
    return this.options.some(({ label }) => Object(value)[this.tag] === label);
  }

  takeApart(value: unknown): { constructor: Constructor; fields: readonly unknown[] } {
    const { [this.tag]: label, ...rest } = Object(value);
    const found = this.optionOf([label]);
    if (found.label !== label)
      throw new Error(`${print(value)} is no ${this.family}: its ${this.tag} names no constructor.`);
    return { constructor: found, fields: found.isRecord ? [rest] : rest.args };
  }
}
