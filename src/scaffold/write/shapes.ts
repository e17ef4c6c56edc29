// Gives each named type one definition, placed after those that it uses, with `t.lazy` where that cannot be.
import type ts from 'typescript';
import { hasUnit, isUnit } from '../read/units.js';
import { camelCase } from '../read/words.js';
import { freeNames } from './calls.js';
import { arrow, type Binding, block, type Code, call, code, flat, joined } from './code.js';
import { type Gap, type Statement, Unsupported } from './draft.js';
import { type Made, madeShape } from './made.js';
import { isSealed } from './makers.js';
import { adtShape } from './records.js';
import { attempt, checkCompiles, mentions, resolved, type Scope, type Site, spoken, t } from './scope.js';
import { structureOf } from './structure.js';
import { typeText } from './type-text.js';

/** Real types stay below these. Generic ones that grow as they recur, as `Nest<T[]>` within `Nest<T>`, reach them. */
const MOST_NESTED_INSTANCES = 3;
const MOST_NESTED_SHAPES = 400;
const MOST_SHAPES = 100_000;

export class Shapes {
  private readonly failures = new Map<string, Unsupported>();
  private readonly unfinished = new Map<string, { symbol?: ts.Symbol; isRecursive: boolean }>();
  private depth = 0;
  private count = 0;

  constructor(private readonly findScope: () => Scope) {}

  private get scope(): Scope {
    return this.findScope();
  }

  of(type: ts.Type, site: Site = {}): Code {
    try {
      if (++this.depth < MOST_NESTED_SHAPES && ++this.count < MOST_SHAPES) return this.shapeOf(type, site);
      throw new Unsupported(`${spoken(this.scope, type)} unfolds into ever more types`);
    } finally {
      this.depth--;
    }
  }

  define(type: ts.Type, { needers = [], whole, isFixed }: Site = {}): Statement {
    const { scope } = this;
    const { draft } = scope;
    const binding = this.bindingOf(type, whole);
    return this.once(type, binding, (state) => {
      const gaps: Gap[] = [];
      const site = { name: spoken(scope, type), needers: [...needers, type], gaps, whole, isFixed };
      const made = this.instance(type, site) ?? madeShape(scope, type, site);
      const shape = made?.shape ?? adtShape(scope, type, site) ?? structureOf(scope, type, site);
      // A shape that is known to leave a variant out cannot promise to have them all.
      const isTied = !made && !whole && !gaps.some(({ isVariant }) => isVariant);
      const isAnnotated = state.isRecursive || scope.annotatesExports || (!made && !isTied) || made?.isUnion;
      const text = isTied || isAnnotated ? typeText(scope, type) : '';
      const annotation = isAnnotated ? code`: ${draft.library('Shape', true)}<${text}>` : '';
      const value = isTied ? call(code`${draft.library('shapeOf')}<${text}>()`, shape) : shape;
      return { ...made, gaps, isShape: !made?.isSuite, code: code`const ${binding.local}${annotation} = ${value}` };
    });
  }

  generic(type: ts.Type): Code {
    const { scope } = this;
    const { types, draft } = scope;
    const binding = this.genericBindingOf(type);
    this.once(type, binding, () => {
      const parameters = types.ownNameOf(type)?.args ?? [];
      const shapeOf = (text: Code): Code => code`${draft.library('Shape', true)}<${text}>`;
      const wanted = parameters.map(({ symbol: { name } }) => (parameters.length > 1 ? `any ${name}` : 'element'));
      const names = freeNames(wanted, () => '');
      const bound = new Map(parameters.map((one, at) => [one, { shape: names[at], text: one.symbol.name }]));
      const result = shapeOf(typeText(scope, type, bound));
      const gaps: Gap[] = [];
      const self = { shape: t(scope, 'lazy', '() => self'), text: typeText(scope, type, bound) };
      const site = { name: spoken(scope, type), gaps, bound: new Map([...bound, [type, self]]) };
      const shape = madeShape(scope, type, site)?.shape ?? structureOf(scope, type, site);
      if (!names.some((name) => flat(shape).includes(name)))
        throw new Unsupported(`no exported function makes a ${site.name} from its elements`);
      const body = flat(shape).includes(flat(self.shape))
        ? block(code`const self: ${result} = ${shape};`, 'return self;')
        : block(code`return ${shape};`);
      const declared = parameters.map((one) => {
        const constraint = one.getConstraint();
        return [one.symbol.name, constraint ? code` extends ${typeText(scope, constraint, bound)}` : ''];
      });
      const typed = parameters.map((one, at) => code`${names[at]}: ${shapeOf(one.symbol.name)}`);
      const head = code`<${joined(declared, ', ')}>(${joined(typed, ', ')}): ${result}`;
      return { gaps, isShape: true, code: code`const ${binding.local} = ${head} => ${body}` };
    });
    return { binding };
  }

  private shapeOf(given: ts.Type, where: Site): Code {
    const { scope } = this;
    const { types } = scope;
    const site = where.whole && isUnit(types, where.name ?? '', given) ? { ...where, isFixed: true } : where;
    const meant = resolved(given, site.bound);
    if ('shape' in meant) return meant.shape;
    const type = types.standIn(meant);
    if (site.self && types.same(type, site.self)) return code`${scope.draft.library('t')}.self`;
    const symbol = types.symbolOf(type);
    const isOpaque = types.whyOpaque(type) !== undefined;
    if (mentions(types, type, (one) => site.bound?.has(one))) {
      const { inlined = [] } = site;
      if (!isOpaque && !inlined.includes(type))
        return structureOf(scope, type, { ...site, inlined: [...inlined, type] });
      throw new Unsupported(`there is no shape for ${spoken(scope, type)} with any type of element`);
    }
    const isShared =
      symbol &&
      ((types.exports.placeOf(symbol) && types.isOwn(type) && !site.text && !site.isFixed) || types.isRecursive(type));
    if (!isOpaque && !isShared) return structureOf(scope, type, site);
    if (site.needers?.some((needer) => types.same(needer, type))) {
      throw new Unsupported(`every ${spoken(scope, type)} holds another, so none is finite`);
    }
    const hasNumbers = isOpaque || types.holds(type, types.checker.getNumberType());
    // A package's values are of whole numbers anyway.
    const isWhole =
      hasNumbers && !(site.whole && !hasUnit(types, type) && isSealed(scope, type, scope.signature.starts(type)));
    const whole = isWhole ? site.whole : undefined;
    const binding = this.bindingOf(type, whole);
    const unfinished = this.unfinished.get(binding.local);
    if (!unfinished) return { binding: this.define(type, { ...site, whole }).binding };
    unfinished.isRecursive = true;
    return t(scope, 'lazy', arrow([], { binding }));
  }

  /** `maybeOf(anyNumber)`, where the file has that function already. */
  private instance(type: ts.Type, site: Site): Made | undefined {
    const { types, draft } = this.scope;
    const { args = [] } = types.ownNameOf(type) ?? {};
    const binding = args.length > 0 && this.genericBindingOf(type);
    if (!binding || !draft.statementOf(binding)) return undefined;
    return { shape: call({ binding }, ...args.map((one) => this.of(one, { ...site, needers: [] }))) };
  }

  /** Writes a definition unless it is there already, or is known not to be possible. */
  private once(
    type: ts.Type,
    binding: Binding,
    write: (state: { isRecursive: boolean }) => Omit<Statement, 'binding' | 'subject'>,
  ): Statement {
    const { scope } = this;
    const { draft } = scope;
    const known = draft.statementOf(binding);
    if (known) return known;
    const subject = binding.local;
    const state = { symbol: scope.types.symbolOf(type), isRecursive: false };
    const instances = [...this.unfinished.values()].filter(({ symbol }) => symbol && symbol === state.symbol);
    if (instances.length >= MOST_NESTED_INSTANCES)
      throw new Unsupported(`${spoken(scope, type)} unfolds into ever more types`);
    checkCompiles(scope, subject);
    const before = draft.statements.length;
    this.unfinished.set(subject, state);
    const result = this.failures.get(subject) ?? attempt(() => ({ ...write(state), binding, subject }));
    this.unfinished.delete(subject);
    if (!(result instanceof Unsupported)) {
      draft.statements.push(result);
      return result;
    }
    // What was defined on the way may refer back to this type.
    draft.statements.length = before;
    this.failures.set(subject, result);
    throw result;
  }

  private genericBindingOf(type: ts.Type): Binding {
    const { types, draft } = this.scope;
    return draft.declared(`generic ${types.keyOf(types.declaredOf(type))}`, camelCase(spoken(this.scope, type), 'of'));
  }

  /** `anyOrder`, or `anyTreeOfString` where the arguments were chosen by the user and not by us. */
  private bindingOf(type: ts.Type, whole: Code | undefined): Binding {
    const { scope } = this;
    const { types, draft } = scope;
    const args = types.same(types.declaredOf(type), type) ? [] : (types.ownNameOf(type)?.args ?? []);
    const names = args
      .slice(0, 2)
      .map((one) => spoken(scope, types.standIn(one)).replaceAll('[]', ' list').slice(0, 24));
    const sort = whole ? 'whole' : 'any';
    const name = camelCase(sort, spoken(scope, type), ...(names.length > 0 ? ['of', ...names] : []));
    return draft.declared(`${sort} ${types.keyOf(type)}`, name);
  }
}
