// A module, read once: its types, its functions, and the ways to make a value of each type.
import ts from 'typescript';
import { type Callable, callablesOf, membersOf, type Parameter } from './callables.js';
import { changesReceiver, whyUnsafe } from './effects.js';
import { type Export, titleOf } from './exports.js';
import { isInternal } from './manual.js';
import { refusalsOf } from './refusals.js';
import { type Reading, readingsOf } from './results.js';
import { NOTHING, PRIMITIVE, type Types } from './types.js';

export interface NamedType {
  readonly name: string;
  readonly type: ts.Type;
}

/** A call that gives a value of a type, or changes one. */
export interface Maker {
  readonly callable: Callable;
  readonly reading: Reading;
  readonly throws: boolean;
  /** Whether it turns some input down, in any way. */
  readonly rejects: boolean;
  readonly mutates: boolean;
}

/** Such an interface is shared by unrelated types. Each of those has laws, but a mixture of them has none. */
const TYPE_CLASS =
  /^I?(Monad|(Bif|F)unctor|Appl(y|icative)|Chain|Alt(ernative)?|Setoid|Eq|Ord|Semigroup|Monoid|(Fold|Travers)able)($|[A-Z])/;

const { Class, Interface, TypeAlias, Enum } = ts.SymbolFlags;

export class Signature {
  /** The types that the module exports. */
  readonly exported: readonly NamedType[];
  /** Those that are data, and the project's other types that its functions take or give. Unions precede their members. */
  readonly subjects: readonly NamedType[];
  /** All that the module exports to be called, with the methods of its types. */
  readonly functions: readonly Callable[];
  /** The ids of the calls that did not compile in an earlier draft. */
  readonly barred = new Set<string>();
  private readonly known = new Map<Export | ts.Type, Callable[]>();
  private readonly knownStarts = new Map<ts.Type, Maker[]>();

  constructor(private readonly types: Types) {
    const { own } = types.exports;
    this.exported = own
      .filter(({ symbol }) => symbol.flags & (Class | Interface | TypeAlias | Enum))
      .map(({ symbol, place }) => ({ name: titleOf(place), type: types.checker.getDeclaredTypeOfSymbol(symbol) }));
    const free = own.flatMap((one) => this.read(one));
    const data = this.exported.filter(({ type }) => types.isData(type) && types.ownNameOf(type));
    const used = free
      .filter(({ isUsual, form }) => isUsual && form !== 'constant')
      .flatMap(({ parameters, result }) => [...parameters.map(({ type }) => type), result])
      .map((type) => types.declaredOf(types.standIn(type)))
      .filter((type) => types.isOwn(type) && types.isData(type))
      .map((type) => ({ name: types.symbolOf(type)?.name ?? '', type }));
    const isTypeClass = ({ name, type }: NamedType): unknown =>
      TYPE_CLASS.test(name) && types.whyOpaque(type) === 'has methods';
    // `string | number | Decimal` is what functions accept in place of a `Decimal`, and has no laws of its own.
    const isInput = ({ type }: NamedType): boolean =>
      type.isUnion() &&
      type.types.some(({ flags }) => flags & PRIMITIVE) &&
      type.types.some((one) => types.classOf(one));
    const all = [...data, ...used].filter((one) => !isTypeClass(one) && !isInput(one));
    // `AnyMaybe`, for `Maybe<any>`, is no second type.
    const isAlike = (a: ts.Type, b: ts.Type): boolean => types.isA(a, b) && types.isA(b, a);
    const isReference = ({ type }: NamedType): number =>
      Number(
        Boolean(
          types
            .symbolOf(type)
            ?.declarations?.some((one) => ts.isTypeAliasDeclaration(one) && ts.isTypeReferenceNode(one.type)),
        ),
      );
    // A class may have a further parameter for its variant, which the union of its variants has settled.
    const isOpen = ({ type }: NamedType): number => Number(!type.isUnion() || !types.ownNameOf(type)?.args.length);
    const preferred = all.toSorted((a, b) => isReference(a) - isReference(b) || isOpen(a) - isOpen(b));
    this.subjects = all
      .filter((one) => preferred.find(({ type }) => isAlike(type, one.type)) === one)
      .sort((a, b) => Number(b.type.isUnion()) - Number(a.type.isUnion()));
    const methods = data.flatMap((one) =>
      this.subjects.includes(one) && types.whyOpaque(one.type) ? this.membersOf(one.type) : [],
    );
    this.functions = [...free, ...methods].filter(({ form }) => form !== 'constant' && form !== 'property');
  }

  /** The module's callables, those beside the type in the module that it comes from, and its members. Plain calls come first. */
  near(type: ts.Type): Callable[] {
    const { all, own } = this.types.exports;
    const home = this.types.symbolOf(type)?.declarations?.[0].getSourceFile();
    const beside = all.filter(({ symbol }) => symbol.declarations?.[0].getSourceFile() === home);
    const found = [...[...new Set([...own, ...beside])].flatMap((one) => this.read(one)), ...this.membersOf(type)];
    const awkwardness = ({ form, stages }: Callable): number => Number(form === 'new' || stages.length > 1);
    return found.sort((a, b) => awkwardness(a) - awkwardness(b));
  }

  mayCall(callable: Callable): boolean {
    return !this.barred.has(callable.id) && !whyUnsafe(this.types, callable);
  }

  /** The calls that give a value of the type without being given one. */
  starts(type: ts.Type): Maker[] {
    const found = this.knownStarts.get(type) ?? this.findStarts(type);
    this.knownStarts.set(type, found);
    return found.filter(({ callable }) => !this.barred.has(callable.id));
  }

  private findStarts(type: ts.Type): Maker[] {
    const { types } = this;
    const needsOne = (one: ts.Type): boolean =>
      [types.standIn(one), ...types.within(one)].some((part) => types.isA(part, type));
    // Of `string | Version`, it is the string that makes a new one. A number is better still, since it needs no format.
    const narrowed = (one: Parameter): Parameter => {
      const others = types.membersOf(one.type).filter((member) => !(member.flags & NOTHING) && !needsOne(member));
      const other = others.find(({ flags }) => flags & ts.TypeFlags.Number) ?? others[0];
      const isChoice = other && (!types.ownNameOf(one.type) || other.flags & PRIMITIVE);
      return isChoice && needsOne(one.type) && !types.isA(one.type, type) ? { ...one, type: other } : one;
    };
    // Of a function's overloads, those that need no narrowing and suit any type of element come first.
    const isSpecial = ({ parameters, typeParameters }: Callable): number =>
      Number(
        parameters.some((one) => narrowed(one) !== one) ||
          typeParameters.some((one) => types.standIn(one) !== types.checker.getNumberType()),
      );
    const all = this.near(type).filter(({ result }) =>
      readingsOf(types, result).some(({ value }) => types.isA(value, type)),
    );
    const placeOf = ({ title }: Callable): number => all.findIndex((one) => one.title === title);
    return all
      .toSorted((a, b) => placeOf(a) - placeOf(b) || isSpecial(a) - isSpecial(b))
      .map((callable) => ({ ...callable, parameters: callable.parameters.map(narrowed) }))
      .filter(({ place, parameters }) => place && !parameters.some((one) => needsOne(one.type)))
      .flatMap((callable) => this.makerOf(callable, type, false));
  }

  /** The calls that lead from one value of the type, given first, to the next. */
  steps(type: ts.Type): Maker[] {
    const { types } = this;
    return this.near(type)
      .filter(({ form, parameters: [first] }) => form !== 'property' && first && types.accepts(first.type, type))
      .flatMap((one) => this.makerOf(one, type, one.form === 'method' && changesReceiver(types, one)));
  }

  private makerOf(callable: Callable, type: ts.Type, mutates: boolean): Maker[] {
    const { types } = this;
    const reading = mutates
      ? { value: type }
      : readingsOf(types, callable.result).findLast(({ value }) => types.isA(value, type));
    if (!reading || !this.mayCall(callable) || isInternal(callable)) return [];
    const throws = refusalsOf(types, callable).length > 0;
    return [{ callable, reading, throws, rejects: throws || reading.test !== undefined, mutates }];
  }

  private membersOf(type: ts.Type): Callable[] {
    const name = this.exported?.find((one) => one.type === type)?.name ?? this.types.symbolOf(type)?.name;
    return this.once(type, () => (name ? membersOf(this.types, type, name) : []));
  }

  private read(one: Export): Callable[] {
    return this.once(one, () => callablesOf(this.types, one));
  }

  private once(key: Export | ts.Type, read: () => Callable[]): Callable[] {
    const found = this.known.get(key) ?? read();
    this.known.set(key, found);
    return found;
  }
}
