import type { Guide } from '../../value/guide.js';
import { objectLiteral, propertyLiteral, termLiteral } from '../../value/literal.js';
import { print } from '../../value/print.js';
import { type Change, mapAt } from '../../value/transform.js';
import type { Build } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Binder, Kind, Source } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { Writer } from '../writer.js';
import { ChoiceKind, type Chosen, type Option } from './choice.js';
import { Link, SELF, substitute } from './lazy.js';
import type { ObjectBuilder } from './object-builder.js';
import { ObjectKind, type TupleKind } from './product.js';

/** A constructor as declared, with `t.self` unbound. One with named fields takes a single object. */
export interface Declared {
  readonly name: string;
  readonly fields: TupleKind;
  readonly isRecord: boolean;
}

export interface DataType {
  readonly name: string;
  readonly constructors: readonly Declared[];
  /** What the fields of its family hold in its place. */
  readonly reference: Kind;
}

export interface Constructor extends Option<TupleKind> {
  readonly label: string;
  readonly isRecord: boolean;
  readonly make: (...fields: unknown[]) => unknown;
  /** The only recipe of a constructor with no fields. */
  readonly bare: Chosen | undefined;
  readonly index: number;
  readonly declared: Declared;
}

/** A value opened one level: its constructor, and the arguments that constructor takes. */
export interface Opened {
  readonly constructor: Constructor;
  readonly fields: readonly unknown[];
}

type Fields = readonly Recipe[];

/**
 * One representation of types that refer to each other. A lone ADT is a family of one. `t.self` and the references of its
 * `types` stand for its own `members`.
 */
export class Family<K extends DataKind = DataKind> {
  readonly members: readonly K[];
  private readonly selves: readonly Kind[];
  /** For each member, the guide that reads a field which holds it. */
  readonly guides: readonly Guide[];

  constructor(
    readonly types: readonly DataType[],
    member: (family: Family<K>, type: DataType) => K,
  ) {
    this.selves = types.map((_, index) => new Link(() => this.members[index]));
    this.guides = this.selves.map((self) => self.guide ?? {});
    this.members = types.map((type) => member(this, type));
  }

  /** Binds the fields of one of the types: to the members or, if given, to one kind for them all. */
  binder(type: DataType, all?: Kind): Binder {
    const pairs = this.types.map(({ reference }, index) => [reference, all ?? this.selves[index]] as const);
    return substitute([...pairs, [SELF, pairs[this.types.indexOf(type)][1]]]);
  }

  /** A constructor's fields with `change` applied to the recursive ones, at any depth of containers. */
  mapRecursive({ kind: { parts } }: Constructor, fields: readonly unknown[], change: Change): unknown[] {
    const changed: unknown[] = new Array(parts.length);
    for (let at = 0; at < parts.length; at++) changed[at] = mapAt(fields[at], parts[at].guide, this.guides, change);
    return changed;
  }

  /** The recursive parts of a constructor's fields, each with the member that it is a value of. */
  recursiveIn(one: Constructor, fields: readonly unknown[]): { value: unknown; kind: K }[] {
    const found: { value: unknown; kind: K }[] = [];
    this.mapRecursive(one, fields, (value, index) => found.push({ value, kind: this.members[index] }) && value);
    return found;
  }
}

/** The values of an algebraic data type, built with whatever `maker` gives for each constructor. */
export abstract class DataKind extends ChoiceKind<Constructor> {
  readonly family: string;
  override readonly recursive: boolean;
  override readonly usesSelf = false;

  constructor(
    readonly relatives: Family,
    readonly type: DataType,
    maker: (declared: Declared) => Constructor['make'],
  ) {
    const bind = relatives.binder(type);
    super(
      type.constructors.map((declared, index) => {
        const { name: label, fields, isRecord } = declared;
        const { parts } = isRecord ? (fields.parts[0] as TupleKind) : fields;
        const bare: Chosen | undefined = parts.length === 0 ? [label, isRecord ? [[]] : []] : undefined;
        return { label, kind: fields.rebuild(bind), isRecord, make: maker(declared), bare, index, declared };
      }),
    );
    this.family = type.name;
    // Recursion within the family begins and ends there, so a shape that holds this one need not allow for it.
    this.recursive = relatives.types.some(({ constructors }) => constructors.some(({ fields }) => fields.recursive));
  }

  override build(recipe: Chosen, build: Build): unknown {
    const option = this.optionOf(recipe);
    const value = this.construct(option, recipe[1] as Fields, build);
    if (build.isWatched) this.note(option, value, recipe, build);
    return value;
  }

  protected construct({ kind, make }: Constructor, fields: Fields, build: Build): unknown {
    // This runs for every node of every value, and most have few fields, which need no array.
    const { parts } = kind;
    if (parts.length === 0) return make();
    if (parts.length > 3) return make(...kind.buildParts(fields, build));
    const first = parts[0].build(fields[0], build);
    if (parts.length === 1) return make(first);
    const second = parts[1].build(fields[1], build);
    return parts.length === 2 ? make(first, second) : make(first, second, parts[2].build(fields[2], build));
  }

  private note({ label }: Constructor, value: unknown, recipe: Chosen, build: Build): void {
    if (build.tally?.detailed) build.tally.add(`${this.family}.${label}`, true);
    build.trace?.origins.set(value, () => this.describe(recipe, new Writer(build)));
  }

  override draw(source: Source, size: number): Chosen {
    const { label, kind, isRecord, bare } = this.choose(source, size);
    return bare ?? [label, isRecord ? [kind.parts[0].draw(source, size)] : kind.draw(source, size)];
  }

  override describe(recipe: Chosen, writer: Writer): string {
    const { label, kind } = this.optionOf(recipe);
    return writer.nesting.level(label, termLiteral(label, kind.describeParts(recipe[1] as Fields, writer)));
  }

  abstract takeApart(value: unknown): Opened;
}

/** An ADT as plain objects: `{ _tag, ...fields }` for named fields and `{ _tag, args }` for positional ones. */
export class PlainDataKind extends DataKind {
  override readonly guide: Guide | undefined = undefined;
  private readonly builders: ObjectBuilder[] = [];

  constructor(
    relatives: Family,
    type: DataType,
    private readonly tag: string,
  ) {
    super(relatives, type, ({ name, isRecord }) =>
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

  override describe(recipe: Chosen, writer: Writer): string {
    if (writer.style === 'pattern') return super.describe(recipe, writer);
    const { label, kind, isRecord } = this.optionOf(recipe);
    const fields = recipe[1] as Fields;
    const [record] = kind.parts;
    const properties =
      isRecord && record instanceof ObjectKind
        ? record.describeProperties(fields[0] as Fields, writer)
        : [propertyLiteral('args', kind.describe(fields, writer))];
    return writer.nesting.level(
      label,
      objectLiteral([propertyLiteral(this.tag, JSON.stringify(label)), ...properties]),
    );
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    const isTagged = this.options.some(({ label }) => Object(value)[this.tag] === label);
    if (!inspection) return isTagged;
    if (!isTagged) return inspection.demand(false, value, `is no ${this.family}: its ${this.tag} names no constructor`);
    const { constructor: one, fields } = this.takeApart(value);
    return one.isRecord ? inspection.part(one.kind.parts[0], fields[0]) : inspection.part(one.kind, fields, 'args');
  }

  takeApart(value: unknown): Opened {
    const { [this.tag]: label, ...rest } = Object(value);
    const found = this.optionOf([label]);
    if (found.label !== label)
      throw new Error(`${print(value)} is no ${this.family}: its ${this.tag} names no constructor.`);
    return { constructor: found, fields: found.isRecord ? [rest] : rest.args };
  }
}
