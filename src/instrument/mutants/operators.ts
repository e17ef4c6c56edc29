// Mutations of operators and conditions.
import type { AnyNode, BinaryExpression, LogicalExpression } from 'acorn';
import { bare, isFunction, walk } from '../syntax.js';
import { type Infection, replacing, type Template, type Variant } from './mutation.js';

type Table = Readonly<Partial<Record<string, string>>>;

const ARITHMETIC: Table = { '+': '-', '-': '+', '*': '/', '/': '*', '%': '*' };
const BITWISE: Table = { '&': '|', '|': '&', '^': '|', '<<': '>>', '>>': '<<', '>>>': '>>' };
const LOGICAL: Table = { '&&': '||', '||': '&&', '??': '&&' };
const BOUNDS: Table = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };
const NEGATIONS: Table = {
  ...{ '<': '>=', '<=': '>', '>': '<=', '>=': '<' },
  ...{ '==': '!=', '!=': '==', '===': '!==', '!==': '===' },
};

export function* operatorVariants(node: AnyNode, ancestors: readonly AnyNode[]): Generator<Variant> {
  yield* forcedConditions(node, ancestors);
  if (node.type === 'BinaryExpression') yield* binaryVariants(node);
  else if (node.type === 'LogicalExpression') {
    const swapped = regrouped(node, LOGICAL[node.operator] ?? '');
    const isOperand = ancestors.at(-1)?.type === 'LogicalExpression';
    yield replacing('LogicalOperator', node, isOperand ? ['(', ...swapped, ')'] : swapped);
  } else if (node.type === 'AssignmentExpression') {
    const operator = node.operator.slice(0, -1);
    const other = ARITHMETIC[operator] ?? BITWISE[operator] ?? LOGICAL[operator];
    if (other && !(operator === '+' && isText(node.right))) {
      yield replacing('AssignmentOperator', node, [node.left, ` ${other}= `, node.right]);
    }
  } else if (node.type === 'UpdateExpression') {
    const other = node.operator === '++' ? '--' : '++';
    yield replacing('UpdateOperator', node, node.prefix ? [other, node.argument] : [node.argument, other]);
  } else if (node.type === 'UnaryExpression') {
    const { operator, argument } = node;
    const space = /^(Unary|Update)/.test(argument.type) ? ' ' : '';
    if (operator === '!') yield replacing('BooleanLiteral', node, [argument]);
    else if (operator === '~') yield replacing('UnaryOperator', node, [argument]);
    else if (operator === '+' || operator === '-') {
      yield replacing('UnaryOperator', node, [ARITHMETIC[operator] + space, argument]);
    }
  }
}

function* binaryVariants(node: BinaryExpression): Generator<Variant> {
  const { left, operator, right } = node;
  const using = (other: string): Template => [left, ` ${other} `, right];
  const [arithmetic, bitwise, bound, negation] = [ARITHMETIC, BITWISE, BOUNDS, NEGATIONS].map((one) => one[operator]);
  if (arithmetic && !isText(node)) yield replacing('ArithmeticOperator', node, using(arithmetic));
  if (bitwise) yield replacing('BitwiseOperator', node, regrouped(node, bitwise));
  if (bound) yield replacing('EqualityOperator', node, using(bound), comparedOtherwise(node, `a ${bound} b`));
  if (negation) yield replacing('EqualityOperator', node, using(negation));
}

/** With an operator that may bind more or less tightly than the old one, so that operands need parentheses. */
function regrouped({ type, left, right }: BinaryExpression | LogicalExpression, operator: string): Template {
  const grouped = (operand: AnyNode): AnyNode =>
    operand.type === type
      ? { type: 'ParenthesizedExpression', expression: operand, start: operand.start, end: operand.end }
      : operand;
  return [grouped(left), ` ${operator} `, grouped(right)];
}

function isText(given: AnyNode): boolean {
  const node = bare(given);
  if (node.type === 'BinaryExpression') return node.operator === '+' && (isText(node.right) || isText(node.left));
  return node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');
}

export function isComparison(node: AnyNode | undefined): node is BinaryExpression {
  return node?.type === 'BinaryExpression' && node.operator in NEGATIONS;
}

/** The infection of a mutant that makes `comparison`, a condition on the operands `a` and `b`, in place of this one. */
export function comparedOtherwise(node: BinaryExpression, comparison: string): Infection {
  // Comparing an object in any other way than by identity would run its `valueOf` once more.
  const guard = node.operator.length === 3 ? '' : '!isPlain || ';
  return { node, operands: [node.left, node.right], when: `${guard}(${comparison}) !== value` };
}

function* forcedConditions(node: AnyNode, ancestors: readonly AnyNode[]): Generator<Variant> {
  if (node.type === 'ParenthesizedExpression' || node.type === 'Literal') return;
  const outer = ancestors.filter(({ type }) => type !== 'ParenthesizedExpression');
  const parent = outer.at(-1);
  const isTest = isTestOf(parent, node);
  if (!isTest && !isComparison(node) && !(node.type === 'LogicalExpression' && node.operator !== '??')) return;
  const joiner = parent?.type === 'LogicalExpression' ? parent.operator : undefined;
  const isLoop = isTest && parent?.type !== 'IfStatement' && parent?.type !== 'ConditionalExpression';
  // The other value would only repeat the mutant of the whole condition, or never end the loop.
  const values = isLoop || joiner === '||' ? [false] : joiner === '&&' ? [true] : [true, false];
  const seen = onlyTruthMatters(node, outer) ? '!!value' : 'value';
  const isRead = !contains(node, /^(Call|New|Assignment|Update|TaggedTemplate|Import)Expression$/, 'delete');
  for (const value of values) {
    const infection = isRead ? { node, operands: [], when: `!isQuiet || ${seen} !== ${value}` } : undefined;
    yield replacing('ConditionalExpression', node, [String(value)], infection);
  }
}

function isTestOf(parent: AnyNode | undefined, node: AnyNode): boolean {
  return !!parent && parent.type !== 'SwitchCase' && 'test' in parent && !!parent.test && bare(parent.test) === node;
}

function onlyTruthMatters(node: AnyNode, ancestors: readonly AnyNode[]): boolean {
  const parent = ancestors.at(-1);
  if (parent?.type !== 'LogicalExpression' || parent.operator === '??') return isTestOf(parent, node);
  return onlyTruthMatters(parent, ancestors.slice(0, -1));
}

/** Whether evaluating `root` may evaluate a node of such a type, or with this operator. */
export function contains(root: AnyNode, types: RegExp, operator?: string): boolean {
  let isFound = false;
  walk(root, (node) => {
    isFound ||= types.test(node.type) || ('operator' in node && node.operator === operator);
    return !isFound && !isFunction(node);
  });
  return isFound;
}
