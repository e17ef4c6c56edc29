// Which expressions compare two things, and how to get at those things without changing what the code does.
import type { AnyNode, BinaryExpression, CallExpression, MemberExpression, Program } from 'acorn';
import { bare, isFunction, literalOf, walk } from './syntax.js';
import type { ComparisonProbe, Relation } from './table.js';

export interface Comparison extends Omit<ComparisonProbe, 'type'> {
  /** An expression whose value is kept, or the text of one that can be evaluated again with no effect. */
  readonly left: AnyNode | string;
  /** Evaluated after `left`. The probe fires once its value is known. */
  readonly right: AnyNode;
  /** Whether the collection is on the right, as in `key in object`. */
  readonly isSwapped?: boolean;
}

const METHODS = new Map<string, Relation>([
  ...named('member', 'includes indexOf lastIndexOf has get delete test exec match matchAll search split'),
  ...named('member', 'replace replaceAll'),
  ...named('index', 'slice substring subarray'),
  ['hasOwnProperty', 'key'],
  ['startsWith', 'prefix'],
  ['endsWith', 'suffix'],
]);
const FUNCTIONS = new Map<string, Relation>([
  ...named('order', 'Math.min Math.max'),
  ...named('key', 'Object.hasOwn Reflect.has hasOwnProperty.call'),
  ['Object.is', 'equal'],
]);

function named(relation: Relation, names: string): [string, Relation][] {
  return names.split(' ').map((name) => [name, relation]);
}

export class Comparisons {
  /** The names of variables that count, and so are indices and not keys. */
  private readonly counters = new Set<string>();
  private readonly privateGetters = new Set<string>();
  /** The tests of counting loops. They meet their bound unaided. */
  private readonly loopTests = new Set<AnyNode>();

  constructor(program: Program) {
    walk(program, (node) => {
      if (node.type === 'WithStatement') throw new Error('It has a `with` statement, which would see the probes.');
      if (node.type === 'UpdateExpression' && node.argument.type === 'Identifier')
        this.counters.add(node.argument.name);
      if (node.type === 'ForStatement' && node.test && node.update?.type === 'UpdateExpression')
        this.loopTests.add(node.test);
      if (node.type === 'MethodDefinition' && node.kind === 'get' && node.key.type === 'PrivateIdentifier')
        this.privateGetters.add(node.key.name);
    });
  }

  /** What this node compares, if anything. `isQuoted` leaves only the arguments of calls free to be edited. */
  in(node: AnyNode, isQuoted: boolean): Comparison | undefined {
    let found: Comparison | undefined;
    if (node.type === 'CallExpression') found = this.inCall(node);
    else if (node.type === 'BinaryExpression' && !isQuoted && !this.loopTests.has(node)) found = inOperator(node);
    else if (node.type === 'MemberExpression' && !isQuoted) found = this.inLookUp(node);
    return found && canKeep(found.right) && (typeof found.left === 'string' || canKeep(found.left)) ? found : undefined;
  }

  private inCall({ callee, arguments: args }: CallExpression): Comparison | undefined {
    if (callee.type !== 'MemberExpression' || args.length === 0) return undefined;
    const { object } = callee;
    const name = nameOf(callee) ?? '';
    const ofFunction = FUNCTIONS.get(`${nameOf(object)}.${name}`);
    if (ofFunction) return args.length === 2 ? { relation: ofFunction, left: args[0], right: args[1] } : undefined;
    const relation = METHODS.get(name);
    if (!relation) return undefined;
    if (relation === 'index') return { relation, right: args[args.length - 1], ...this.collection(object) };
    return { relation, right: args[0], ...this.collection(object) };
  }

  private inLookUp({ object, property, computed }: MemberExpression): Comparison | undefined {
    const isKey = property.type === 'Identifier' ? !this.counters.has(property.name) : nameOf(property) !== undefined;
    if (!computed || !isKey) return undefined;
    const collection = this.collection(object);
    return collection.left === UNKNOWN ? undefined : { relation: 'key', right: property, ...collection };
  }

  /**
   * The receiver of a call cannot be kept, as V8 quotes it in `x.y is not a function`. So the probe gets the variable
   * at its root, and follows the properties from there for as long as no getter or proxy is in the way.
   */
  private collection(expression: AnyNode): Pick<Comparison, 'left' | 'path' | 'among'> {
    const node = bare(expression);
    if (node.type === 'Identifier') return { left: node.name };
    if (node.type === 'ThisExpression') return { left: 'this' };
    if (node.type === 'Literal' && node.raw) return { left: node.raw };
    if (node.type === 'ArrayExpression') return { left: UNKNOWN, among: labelsOf(node.elements) };
    if (node.type !== 'MemberExpression' || node.computed) return { left: UNKNOWN };
    const { object, property } = node;
    if (property.type === 'PrivateIdentifier') {
      const isField = object.type === 'ThisExpression' && !this.privateGetters.has(property.name);
      return { left: isField ? `this.#${property.name}` : UNKNOWN };
    }
    const { left, path = [] } = this.collection(object);
    return left === UNKNOWN ? { left } : { left, path: [...path, nameOf(property) ?? ''] };
  }
}

export const UNKNOWN = 'void 0';

/** The strings and numbers among some expressions. */
export function labelsOf(nodes: readonly (AnyNode | null | undefined)[]): (string | number)[] {
  return nodes
    .map((node) => node && literalOf(node))
    .filter((label) => typeof label === 'string' || typeof label === 'number');
}

function inOperator({ operator, left, right }: BinaryExpression): Comparison | undefined {
  if (operator === 'in') return { relation: 'key', left, right, isSwapped: true };
  if (/^[<>]=?$/.test(operator)) return { relation: 'order', left, right };
  return /^[=!]==?$/.test(operator) ? { relation: 'equal', left, right } : undefined;
}

/** Whether an operand may be a number or a string worth knowing, and can be assigned without being given a name. */
export function canKeep(operand: AnyNode): boolean {
  const node = bare(operand);
  if (node.type === 'Literal') return node.raw !== 'null' && typeof node.value !== 'boolean';
  if (node.type === 'Identifier') return node.name !== 'undefined';
  if (node.type === 'UnaryExpression') return '+-~'.includes(node.operator);
  return !isFunction(node) && !['ClassExpression', 'SpreadElement', 'PrivateIdentifier'].includes(node.type);
}

/** The last name in `a` or `a.b.c`. */
function nameOf(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' && !node.computed ? nameOf(node.property) : undefined;
}
