// Gives each named type one definition, placed after those that it uses, with `t.lazy` where that cannot be.
import ts from 'typescript';
import { camelCase } from '../read/words.js';
import { arrow, type Code, call, code } from './code.js';
import { type Gap, type Statement, Unsupported } from './draft.js';
import { adtShape } from './records.js';
import { attempt, checkCompiles, type Scope, type Site, spoken, t } from './scope.js';
import { structureOf } from './structure.js';
import { typeText } from './type-text.js';

/** A shape that calls the user's functions, and what it checks of them if it is a suite too. */
export interface Construction extends Pick<Statement, 'law' | 'isIdle' | 'comments'> {
  readonly shape: Code;
}

/** Gives `undefined` for a type whose values can be written as literals. */
export type Construct = (type: ts.Type, site: Site) => Construction | undefined;

/** Real types stay below these. Generic ones that grow as they recur, as `Nest<T[]>` within `Nest<T>`, reach them. */
const MOST_NESTED_INSTANCES = 3;
const MOST_DEFINITIONS = 2000;

export class Shapes {
  private readonly failures = new Map<string, Unsupported>();
  private readonly unfinished = new Map<string, { symbol?: ts.Symbol; isRecursive: boolean }>();
  private begun = 0;

  constructor(
    private readonly scope: Scope,
    private readonly construct: Construct,
  ) {}

  shapeOf(given: ts.Type, site: Site): Code {
    const { scope } = this;
    const { types } = scope;
    if (site.isParametric && given.flags & ts.TypeFlags.TypeParameter) return t(scope, 'any');
    const type = types.standIn(given);
    if (site.self && types.same(type, site.self)) return code`${scope.draft.library('t')}.self`;
    if (!this.needsDefinition(type, site)) return structureOf(scope, type, site);
    if (site.needers?.some((needer) => types.same(needer, type))) {
      throw new Unsupported(`every ${spoken(scope, type)} holds another, so none is finite`);
    }
    const unfinished = this.unfinished.get(types.keyOf(type));
    if (!unfinished) return { binding: this.define(type, site.needers).binding };
    unfinished.isRecursive = true;
    return t(scope, 'lazy', arrow([], { binding: this.bindingOf(type) }));
  }

  define(type: ts.Type, needers: readonly ts.Type[] = []): Statement {
    const { types, draft } = this.scope;
    const key = types.keyOf(type);

    const binding = this.bindingOf(type);
    const known = draft.statementOf(binding);
    if (known) return known;
    const instances = [...this.unfinished.values()].filter(
      ({ symbol }) => symbol && symbol === types.ownNameOf(type)?.symbol,
    );
    if (instances.length >= MOST_NESTED_INSTANCES || this.begun > MOST_DEFINITIONS) {
      throw new Unsupported(`${spoken(this.scope, type)} unfolds into ever more types`);
    }
    const before = draft.statements.length;
    const result = this.failures.get(key) ?? attempt(() => this.write(type, key, needers));
    this.unfinished.delete(key);
    if (!(result instanceof Unsupported)) {
      draft.statements.push(result);
      return result;
    }
    // What was defined on the way may refer back to this type.
    draft.statements.length = before;
    this.failures.set(key, result);
    throw result;
  }

  private needsDefinition(type: ts.Type, site: Site): boolean {
    const { types } = this.scope;
    const named = types.ownNameOf(type);
    if (types.whyOpaque(type) || (named && this.hasMethods(type))) return true;
    if (named && types.exports.placeOf(named.symbol) && !site.text) return true;
    return Boolean(named) && types.isRecursive(type);
  }

  private hasMethods(type: ts.Type): boolean {
    return !type.isUnion() && type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  }

  private write(type: ts.Type, subject: string, needers: readonly ts.Type[]): Statement {
    const { scope } = this;
    const { draft } = scope;
    checkCompiles(scope, subject);
    this.begun++;
    const state = { symbol: scope.types.ownNameOf(type)?.symbol, isRecursive: false };
    this.unfinished.set(subject, state);
    const gaps: Gap[] = [];
    const site = { name: spoken(scope, type), needers: [...needers, type], gaps };
    const made = this.construct(type, site);
    const shape = made?.shape ?? adtShape(scope, type, site) ?? structureOf(scope, type, site);
    // A shape that is known to leave a variant out cannot promise to have them all.
    const isTied = !made && !gaps.some(({ isVariant }) => isVariant);
    const isAnnotated = state.isRecursive || scope.annotatesExports || (!made && !isTied);
    const text = isTied || isAnnotated ? typeText(scope, type) : '';
    const annotation = isAnnotated ? code`: ${draft.libraryType('Shape')}<${text}>` : '';
    const binding = this.bindingOf(type);
    const value = isTied ? call(code`${draft.library('shapeOf')}<${text}>()`, shape) : shape;
    const { law, isIdle, comments } = made ?? {};
    return {
      binding,
      subject,
      isShape: true,
      gaps,
      law,
      isIdle,
      comments,
      code: code`const ${binding.local}${annotation} = ${value}`,
    };
  }

  /** `anyOrder`, or `anyTreeOfString` where the arguments were chosen by the user and not by us. */
  private bindingOf(type: ts.Type): Statement['binding'] {
    const { scope } = this;
    const { types, draft } = scope;
    const { args = [], symbol } = types.ownNameOf(type) ?? {};
    const declared = symbol && types.checker.getDeclaredTypeOfSymbol(symbol);
    const isPlain = args.length === 0 || (declared && types.same(declared, type));
    const names = isPlain
      ? []
      : [
          'of',
          ...args.slice(0, 2).map((one) => spoken(scope, types.standIn(one)).replaceAll('[]', ' list').slice(0, 24)),
        ];
    return draft.declared(types.keyOf(type), camelCase('any', spoken(scope, type), ...names));
  }
}
