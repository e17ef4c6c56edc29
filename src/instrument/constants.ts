// Gathers the constants of each function, with those of the outer variables that it names.
import type { AnyNode, Program } from 'acorn';
import { bare, eachChild, hasFunction, isFunction, literalOf } from './syntax.js';
import type { Constants } from './table.js';

/** Longer strings are prose, such as the messages of errors. */
const LONGEST_STRING = 64;
/** Of each sort, in one function or variable. More would be a table of data. */
const MOST = 48;
const EQUALITY = /^[=!]==?$/;

/** The constants of one function or one variable's initializer, and the names in it. */
class Group {
  readonly numbers = new Set<string>();
  readonly strings = new Set<string>();
  readonly patterns = new Set<string>();
  readonly keys = new Map<string, Constants['keys'][number]>();
  readonly names = new Map<string, Scope>();

  toConstants(): Constants {
    const some = <T>(all: Iterable<T>): T[] => [...all].slice(0, MOST);
    const { numbers, strings, patterns, keys } = this;
    return { numbers: some(numbers), strings: some(strings), patterns: some(patterns), keys: some(keys.values()) };
  }

  get isEmpty(): boolean {
    return this.numbers.size + this.strings.size + this.patterns.size + this.keys.size === 0;
  }
}

interface Scope {
  /** A parameter has no group. */
  readonly variables: Map<string, Group | undefined>;
  readonly outer?: Scope;
}

export class ConstantIndex {
  readonly constants: Constants[] = [];
  private readonly functions = new Map<AnyNode, Group>();
  private readonly indices = new Map<Group, number>();

  constructor(program: Program) {
    this.visit(program, new Group(), { variables: new Map() }, false);
  }

  /** The places in `constants` of all that this function may use. */
  of(fn: AnyNode): number[] {
    const own = this.functions.get(fn);
    const groups = new Set(own && [own]);
    for (const group of groups) {
      for (const [name, scope] of group.names) {
        const named = lookUp(name, scope);
        if (named) groups.add(named);
      }
    }
    return [...groups].filter((group) => !group.isEmpty).map((group) => this.indexOf(group));
  }

  private indexOf(group: Group): number {
    const index = this.indices.get(group) ?? this.constants.push(group.toConstants()) - 1;
    this.indices.set(group, index);
    return index;
  }

  /** `isTested` says that the node's value decides something, as the test of an `if` does. */
  private visit(node: AnyNode, group: Group, scope: Scope, isTested: boolean): void {
    // What is thrown is a message, and not something that inputs are compared with.
    if (node.type === 'ThrowStatement' && !hasFunction(node)) return;
    let [inner, innerScope] = [group, scope];
    if (isFunction(node)) {
      inner = new Group();
      this.functions.set(node, inner);
      const parameters = node.params.flatMap((one) => (one.type === 'Identifier' ? [one.name] : []));
      innerScope = { variables: new Map(parameters.map((name) => [name, undefined])), outer: scope };
    } else if (node.type === 'BlockStatement') innerScope = { variables: new Map(), outer: scope };
    else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      inner = new Group();
      scope.variables.set(node.id.name, inner);
      group.names.set(node.id.name, scope);
    } else note(node, group, scope, isTested);
    eachChild(node, (child, field) => {
      const isName = (field === 'property' || field === 'key') && !Reflect.get(node, 'computed');
      if ((field === 'id' || isName) && child.type === 'Identifier') return;
      this.visit(child, inner, innerScope, testsChild(node, field, isTested));
    });
  }
}

function lookUp(name: string, scope: Scope | undefined): Group | undefined {
  return !scope || scope.variables.has(name) ? scope?.variables.get(name) : lookUp(name, scope.outer);
}

function testsChild(node: AnyNode, field: string, isTested: boolean): boolean {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
      return isTested;
    case 'MemberExpression':
      return node.optional && field === 'object';
    case 'VariableDeclarator':
      // A property that is put in a variable is mostly tested next.
      return field === 'init' && !!node.init && keyOf(node.init) !== undefined;
    case 'LogicalExpression':
      return isTested || field === 'left';
    case 'CallExpression':
      return isTested && field === 'arguments';
    case 'UnaryExpression':
      return node.operator === '!' || node.operator === 'typeof';
    case 'BinaryExpression':
      return EQUALITY.test(node.operator);
    default:
      return field === 'test' || field === 'discriminant';
  }
}

function note(node: AnyNode, group: Group, scope: Scope, isTested: boolean): void {
  const addKey = (name: string | undefined, value?: string | number | boolean): void => {
    if (name !== undefined) group.keys.set(`${name} ${value}`, value === undefined ? [name] : [name, value]);
  };
  const value = node.type === 'TemplateElement' ? node.value.cooked : literalOf(node);
  if (typeof value === 'number' || typeof value === 'bigint') group.numbers.add(String(value));
  else if (typeof value === 'string') {
    if (value.length > 0 && value.length <= LONGEST_STRING) group.strings.add(value);
  } else if (node.type === 'Literal' && node.regex) group.patterns.add(`/${node.regex.pattern}/${node.regex.flags}`);
  else if (node.type === 'Identifier' && !group.names.has(node.name)) group.names.set(node.name, scope);
  else if (node.type === 'MemberExpression' && (isTested || node.optional)) addKey(keyOf(node));
  else if (node.type === 'ObjectPattern') for (const one of node.properties) addKey(destructuredKey(one));
  else if (node.type === 'BinaryExpression' && node.operator === 'in') {
    const key = literalOf(node.left);
    if (typeof key === 'string') addKey(key);
  } else if (node.type === 'BinaryExpression' && EQUALITY.test(node.operator)) {
    const written = literalOf(node.right) ?? literalOf(node.left);
    if (written !== undefined && typeof written !== 'bigint') addKey(keyOf(node.left) ?? keyOf(node.right), written);
  } else if (node.type === 'BinaryExpression' && /^[<>]=?$/.test(node.operator)) {
    const bound = literalOf(node.right);
    const key = keyOf(node.left);
    if (typeof bound === 'number' && key !== 'length') addKey(key, bound + (node.operator.startsWith('>') ? 1 : -1));
  } else if (node.type === 'SwitchStatement') {
    for (const { test } of node.cases) {
      const label = test && literalOf(test);
      if (typeof label === 'string' || typeof label === 'number') addKey(keyOf(node.discriminant), label);
    }
  }
}

function destructuredKey(property: AnyNode): string | undefined {
  if (property.type !== 'Property' || property.computed) return undefined;
  return property.key.type === 'Identifier' ? property.key.name : String(literalOf(property.key));
}

/** The name of the property that an expression reads, unless it is one of `this`. */
function keyOf(expression: AnyNode): string | undefined {
  const node = bare(expression);
  if (node.type === 'ChainExpression') return keyOf(node.expression);
  if (node.type !== 'MemberExpression' || node.object.type === 'ThisExpression') return undefined;
  if (!node.computed) return node.property.type === 'Identifier' ? node.property.name : undefined;
  const key = literalOf(node.property);
  return typeof key === 'string' ? key : undefined;
}
