// Questions about types. A type parameter always stands for one concrete type, so generics need no instantiating.
import ts from 'typescript';
import type { Exports } from './exports.js';
import type { Project } from './project.js';

export interface Named {
  readonly symbol: ts.Symbol;
  readonly args: readonly ts.Type[];
}

const { TypeFlags: Type, SymbolFlags: Symbols } = ts;

export const PRIMITIVE = Type.StringLike | Type.NumberLike | Type.BigIntLike | Type.BooleanLike | Type.ESSymbolLike;
export const NOTHING = Type.Undefined | Type.Void | Type.Null;
export const ANYTHING = Type.Any | Type.Unknown;

/** Generic types can grow as they recur, as `Nest<T[]>` does within `Nest<T>`, so walks over them stop here. */
const DEEPEST_ARGUMENT = 8;
const MOST_TYPES = 5000;
const BRAND = /^__@|^_+(brand|opaque|nominal|phantom)|^__(tag|type)__$|Brand$/i;

const isBytes = (type: ts.Type): boolean => /^(Uint8Array|Buffer)$/.test(type.getSymbol()?.name ?? '');

export const isMethod = ({ declarations = [] }: ts.Symbol): boolean =>
  declarations.some((one) => ts.isMethodDeclaration(one) || ts.isMethodSignature(one));

export class Types {
  readonly checker: ts.TypeChecker;
  private readonly program: ts.Program;
  private readonly ids = new Map<object | string, number>();
  private readonly keys = new Map<ts.Type, string[]>();
  private readonly kinships = new Map<ts.Type, Map<ts.Type, boolean>>();
  private readonly reached = new Map<ts.Type, ts.Type[]>();
  /** The checker forgets the alias of a computed type, such as `z.infer<typeof User>`. */
  private readonly aliases = new Map<ts.Type, ts.Symbol>();

  constructor(
    { checker, program }: Project,
    readonly exports: Exports,
  ) {
    this.checker = checker;
    this.program = program;
    for (const { symbol } of exports.all) {
      const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
      if (!alias || alias.typeParameters || !this.isOwnOrLocal(symbol)) continue;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const name = this.ownNameOf(type)?.symbol;
      const isCompound = type.flags & Type.StructuredType && !(type.flags & Type.Boolean);
      const isBetter = !name || (name === type.aliasSymbol && type.aliasTypeArguments);
      if (isCompound && isBetter && !this.builtInOf(type)) this.aliases.set(type, symbol);
    }
  }

  /**
   * The type that laws use in place of this one. For a type parameter that is its default, or `number` if it may be, or
   * its constraint. `Readonly<T>`, and a helper type that comes to a kind of byte array, add nothing at run time.
   */
  standIn(type: ts.Type): ts.Type {
    const { aliasSymbol, aliasTypeArguments: [inner] = [] } = type;
    if (inner && aliasSymbol?.name === 'Readonly') return this.standIn(inner);
    const parts = type.isUnionOrIntersection() ? type.types : [];
    if (parts.length > 0 && parts.every(isBytes)) return parts[0];
    if (!(type.flags & Type.TypeParameter)) return type;
    const number = this.checker.getNumberType();
    const isEmpty = (one: ts.Type): boolean => this.checker.typeToString(one) === '{}';
    const says = (one?: ts.Type): boolean =>
      one !== undefined && !(one.flags & (ANYTHING | Type.Never | Type.TypeParameter)) && !isEmpty(one);
    const constraint = type.getConstraint();
    const bound = constraint && !this.checker.isTypeAssignableTo(number, constraint) ? constraint : undefined;
    return [type.getDefault(), bound].find(says) ?? number;
  }

  symbolOf(type: ts.Type): ts.Symbol | undefined {
    return this.ownNameOf(type)?.symbol;
  }

  /** `Tree<T>` for `Tree<string>`. */
  declaredOf(type: ts.Type): ts.Type {
    const symbol = this.symbolOf(type);
    return symbol ? this.checker.getDeclaredTypeOfSymbol(symbol) : type;
  }

  /** Whether every value of `given` is one of `type`, whatever the type arguments of either. */
  isA(given: ts.Type, type: ts.Type): boolean {
    const answers = this.kinships.get(given) ?? new Map<ts.Type, boolean>();
    const answer = answers.get(type) ?? this.isKindOf(given, type);
    this.kinships.set(given, answers.set(type, answer));
    return answer;
  }

  private isKindOf(given: ts.Type, type: ts.Type): boolean {
    const one = this.standIn(given);
    const name = this.symbolOf(one);
    if (this.same(one, type) || (name && name === this.symbolOf(type))) return true;
    if (this.classOf(one) && this.classOf(one) === this.classOf(type)) return true;
    if (this.areAliases(one, type)) return true;
    if (one.isIntersection() && one.types.some((part) => this.classOf(part) && this.isA(part, type))) return true;
    if (one.isUnion()) return one.types.every((member) => this.isA(member, type));
    if (!type.isUnion()) return this.parentsOf(one).some((parent) => this.isA(parent, type));
    const isRecord = one.flags & Type.Object && !name && !this.builtInOf(one);
    const isNamesake = (member: ts.Type): boolean =>
      name !== undefined &&
      (this.symbolOf(member) === name || (this.classOf(one) !== undefined && this.isA(one, member)));
    if (!isRecord) return type.types.some(isNamesake);
    return (
      type.types.some(({ symbol }) => symbol && symbol === one.symbol) || this.checker.isTypeAssignableTo(one, type)
    );
  }

  /** Whether two generic types are one under two names, as after `type Flat<T> = Maybe<Unwrapped<T>>`. */
  private areAliases(a: ts.Type, b: ts.Type): boolean {
    const isGeneric = (one: ts.Type): boolean =>
      Boolean(one.flags & Type.Object && this.ownNameOf(one)?.args.length && !this.builtInOf(one));
    return a.symbol !== undefined && a.symbol === b.symbol && isGeneric(a) && isGeneric(b) && this.hasMethods(b);
  }

  /** Whether a parameter is meant for values of `type`, alone or among others. */
  accepts(parameter: ts.Type, type: ts.Type): boolean {
    const one = this.standIn(parameter);
    return this.isA(type, one) || this.membersOf(one).some((member) => this.isA(type, member));
  }

  /** What a class extends or implements. An interface whose operations stay within it is no variant of its parent. */
  private parentsOf(type: ts.Type): ts.Type[] {
    const symbol = this.declaredAs(type)?.symbol;
    return (symbol?.declarations && !this.isBuiltIn(symbol) ? symbol.declarations : [])
      .filter((one) => ts.isClassDeclaration(one) || ts.isInterfaceDeclaration(one))
      .flatMap(({ heritageClauses = [] }) => heritageClauses.flatMap((clause) => [...clause.types]))
      .map((parent) => this.checker.getTypeAtLocation(parent))
      .filter((parent) => this.symbolOf(parent) !== this.symbolOf(type))
      .filter(
        (parent) =>
          this.classOf(type) || (this.gives(parent, parent) && (this.gives(type, parent) || !this.gives(type, type))),
      );
  }

  /** The declaration that a type goes by, unless that is one of the language's own. */
  ownNameOf(type: ts.Type): Named | undefined {
    if (isBytes(type)) return undefined;
    const alias = this.aliases.get(type);
    if (alias) return { symbol: alias, args: [] };
    const { aliasSymbol, aliasTypeArguments: args = [] } = type;
    if (aliasSymbol && !this.isBuiltIn(aliasSymbol)) return { symbol: aliasSymbol, args };
    const declared = this.declaredAs(type);
    return declared && !this.isBuiltIn(declared.symbol) ? declared : undefined;
  }

  /** `Map`, `Date` and the like, or an interface that extends one and adds nothing. */
  builtInOf(type: ts.Type): Named | undefined {
    const declared = this.declaredAs(type);
    if (declared && isBytes(type)) return { ...declared, args: [] };
    if (!declared || this.isBuiltIn(declared.symbol)) return declared;
    const [base] =
      declared.symbol.flags & Symbols.Interface && declared.args.length === 0 ? (type.getBaseTypes() ?? []) : [];
    return base && base.getProperties().length === type.getProperties().length ? this.builtInOf(base) : undefined;
  }

  /** The same text for the same type, though two functions each declare a `T` of their own. */
  keyOf(given: ts.Type, depth = 0): string {
    if (depth > DEEPEST_ARGUMENT) return '…';
    // Where a type's arguments mention the type, the text would double at each level, so a number stands for it.
    const known = this.keys.get(given) ?? [];
    known[depth] ??= String(this.idOf(this.spellingOf(this.standIn(given), depth)));
    this.keys.set(given, known);
    return known[depth];
  }

  private spellingOf(type: ts.Type, depth: number): string {
    const keys = (types: readonly ts.Type[]): string[] => types.map((one) => this.keyOf(one, depth + 1));
    const named = this.ownNameOf(type) ?? this.builtInOf(type);
    if (named) return `${this.idOf(named.symbol)}<${keys(named.args)}>`;
    if (this.checker.isTupleType(type)) return `[${keys(this.argumentsOf(type))}]`;
    return type.isUnion() ? `(${keys(type.types).sort().join('|')})` : String(this.idOf(type));
  }

  same(a: ts.Type, b: ts.Type): boolean {
    return this.keyOf(a) === this.keyOf(b);
  }

  argumentsOf(type: ts.Type): readonly ts.Type[] {
    const isReference = type.flags & Type.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    return isReference ? this.checker.getTypeArguments(type as ts.TypeReference) : [];
  }

  /** The members of a union as they were written: in `Status | undefined`, `Status` stays whole. */
  membersOf(type: ts.Type): readonly ts.Type[] {
    if (!type.isUnion()) return [type];
    const { origin } = type as { origin?: ts.Type };
    const members = origin?.isUnion() ? origin.types : type.types;
    const node = type.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type;
    const written =
      node && ts.isUnionTypeNode(node) ? node.types.map((one) => this.checker.getTypeFromTypeNode(one)) : [];
    const rank = (member: ts.Type): number => (written.includes(member) ? written.indexOf(member) : written.length);
    return members.toSorted((a, b) => rank(a) - rank(b));
  }

  typeOf(symbol: ts.Symbol): ts.Type {
    return this.checker.getTypeOfSymbol(symbol);
  }

  /** The properties that hold state, as against methods and getters. */
  fieldsOf(type: ts.Type): ts.Symbol[] {
    return type.getProperties().filter(({ flags, name }) => flags & Symbols.Property && !BRAND.test(name));
  }

  /** The primitive, tuple or array under a brand, or the type itself. */
  baseOf(type: ts.Type): ts.Type {
    const isBase = (part: ts.Type): unknown => part.flags & PRIMITIVE || this.checker.isArrayLikeType(part);
    return (type.isIntersection() && type.types.find(isBase)) || type;
  }

  classOf(type: ts.Type): ts.Symbol | undefined {
    const symbol = this.declaredAs(type)?.symbol;
    return symbol && symbol.flags & Symbols.Class && !this.isBuiltIn(symbol) ? symbol : undefined;
  }

  /** Why no literal can be a value of this type, if that is so. */
  whyOpaque(type: ts.Type): string | undefined {
    if (this.classOf(type)) return 'is a class';
    if (type.isUnion()) return type.types.every((member) => this.hasMethods(member)) ? 'has methods' : undefined;
    if (!(type.flags & Type.StructuredType) || this.builtInOf(type)) return undefined;
    if (this.checker.isTupleType(type)) return undefined;
    if (type.getCallSignatures().some(({ typeParameters }) => typeParameters)) return 'is a generic function';
    const parts = type.isIntersection() ? type.types : [type];
    const plain = parts.filter(
      (part) => !(part.flags & PRIMITIVE) && !this.builtInOf(part) && !this.checker.isTupleType(part),
    );
    const required = plain.flatMap((part) => part.getProperties()).filter(({ flags }) => !(flags & Symbols.Optional));
    const isBranded = plain.length < parts.length ? required.length > 0 : required.some(({ name }) => BRAND.test(name));
    if (this.ownNameOf(type) && this.baseOf(type) === type && this.hasMethods(type)) return 'has methods';
    return isBranded || parts.some((part) => this.classOf(part)) ? 'is branded' : undefined;
  }

  hasMethods(type: ts.Type): boolean {
    const isOwnMethod = (one: ts.Symbol): boolean => isMethod(one) && !this.isBuiltIn(one);
    return this.classOf(type) !== undefined || type.getProperties().some(isOwnMethod) || this.gives(type, type);
  }

  /** Whether one of the functions that a type declares itself gives a value of `wanted`. */
  private gives(type: ts.Type, wanted: ts.Type): boolean {
    const name = this.symbolOf(wanted);
    const isWanted = (one: ts.Type): boolean =>
      this.symbolOf(one) === name || (one.aliasTypeArguments !== undefined && one.symbol === wanted.symbol);
    const isOwn = ({ declarations = [] }: ts.Symbol): boolean =>
      declarations.some(({ parent }) => type.symbol?.declarations?.some((one) => one === parent));
    const members = name ? type.getProperties().filter(isOwn) : [];
    return members.some((member) =>
      this.typeOf(member)
        .getCallSignatures()
        .some((one) => isWanted(one.getReturnType())),
    );
  }

  /** Every type that a value of this one can hold, at any depth. The type is among them only if it is recursive. */
  within(type: ts.Type): ts.Type[] {
    const known = this.reached.get(type);
    if (known) return known;
    const found = new Map<string, ts.Type>();
    const add = (part: ts.Type): unknown =>
      found.has(this.keyOf(part)) || found.set(this.keyOf(part), this.standIn(part));
    this.partsOf(type).forEach(add);
    for (const part of found.values()) if (found.size < MOST_TYPES) this.partsOf(part).forEach(add);
    this.reached.set(type, [...found.values()]);
    return [...found.values()];
  }

  isRecursive(type: ts.Type): boolean {
    return this.within(type).some((part) => this.same(part, type));
  }

  /** Whether a value of `type` is or can hold one of `wanted`. */
  holds(type: ts.Type, wanted: ts.Type): boolean {
    return [type, ...this.within(type)].some((part) => this.same(part, wanted));
  }

  /** Whether a type is declared by the module or its project, and not by a package that they use. */
  isOwn(type: ts.Type): boolean {
    const symbol = this.ownNameOf(type)?.symbol;
    const file = symbol?.declarations?.[0].getSourceFile();
    const homes = this.exports.own.map((one) => one.symbol.declarations?.[0].getSourceFile());
    return symbol !== undefined && (homes.includes(file) || !file?.fileName.includes('/node_modules/'));
  }

  /** Whether the code behind a type can be read, as that of a package cannot. */
  isInSource(type: ts.Type): boolean {
    return this.symbolOf(type)?.declarations?.[0].getSourceFile().isDeclarationFile !== true;
  }

  /** Whether the module is the project's own, and these are declared by a package that it uses. */
  isBorrowed(declarations: readonly ts.Node[]): boolean {
    const isInPackage = (one: ts.Node): boolean => one.getSourceFile().fileName.includes('/node_modules/');
    return this.exports.own.some(({ place }) => place.from.startsWith('.')) && declarations.some(isInPackage);
  }

  /** Errors, handler records and type-level helpers are types too, but nobody wants a shape for them unasked. */
  isData(type: ts.Type): boolean {
    const members = type.isUnion() ? [] : type.getProperties();
    const isFunction = (one: ts.Type): boolean => one.getCallSignatures().length > 0;
    const isBehaviour =
      isFunction(type) || (members.length > 0 && members.every((one) => isFunction(this.typeOf(one))));
    const isHelper = type.isIntersection() && type.types.some(({ flags }) => flags & Type.TypeParameter);
    const isGeneric = Boolean(this.ownNameOf(type)?.args.length);
    return !this.isError(type) && !isHelper && !(isBehaviour && isGeneric && !this.whyOpaque(type));
  }

  isError(type: ts.Type): boolean {
    return !type.isUnion() && ['stack', 'message'].every((name) => type.getProperty(name));
  }

  isBuiltIn({ declarations = [] }: ts.Symbol): boolean {
    return declarations.some((one) => this.program.isSourceFileDefaultLibrary(one.getSourceFile()));
  }

  private partsOf(given: ts.Type): readonly ts.Type[] {
    const type = this.standIn(given);
    if (type.isUnion()) return this.membersOf(type);
    if (this.baseOf(type) !== type) return [this.baseOf(type)];
    if (this.builtInOf(type) || this.checker.isTupleType(type))
      return this.builtInOf(type)?.args ?? this.argumentsOf(type);
    if (!(type.flags & Type.StructuredType) || this.whyOpaque(type)) return [];
    return [
      ...this.fieldsOf(type).map((field) => this.typeOf(field)),
      ...this.checker.getIndexInfosOfType(type).map((index) => index.type),
      ...type.getCallSignatures().map((signature) => signature.getReturnType()),
    ];
  }

  private declaredAs(type: ts.Type): Named | undefined {
    const symbol = type.getSymbol();
    if (!symbol) return undefined;
    if (type.flags & Type.EnumLike) return symbol.flags & Symbols.Enum ? { symbol, args: [] } : undefined;
    const isInstance =
      (type as ts.ObjectType).objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
    if (!(type.flags & Type.Object && isInstance && symbol.flags & (Symbols.Class | Symbols.Interface)))
      return undefined;
    const { typeParameters = [] } = this.checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
    // In `Option<T, IsSome extends boolean = boolean>`, the flag only tells the compiler which variant it has.
    const count = typeParameters.findLastIndex((one) => !((one.getDefault()?.flags ?? 0) & Type.Boolean)) + 1;
    return { symbol, args: this.argumentsOf(type).slice(0, count) };
  }

  private isOwnOrLocal(symbol: ts.Symbol): boolean {
    const from = this.exports.placeOf(symbol)?.from;
    return from?.startsWith('.') || from === this.exports.own[0]?.place.from;
  }

  private idOf(thing: object | string): number {
    const id = this.ids.get(thing) ?? this.ids.size;
    this.ids.set(thing, id);
    return id;
  }
}
