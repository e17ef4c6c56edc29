import { type AnyNode, type Function as FunctionNode, type Program, parse } from 'acorn';

export type Format = 'esm' | 'cjs';

export interface Parsed {
  /** Parentheses are nodes of their own, so that text put around any node is put around all of it. */
  readonly program: Program;
  /** The statements that end without their semicolon. */
  readonly unterminated: readonly AnyNode[];
}

export function parseCode(code: string, format: Format): Parsed {
  const ends = new Map<number, AnyNode | undefined>();
  const program = parse(code, {
    ecmaVersion: 'latest',
    sourceType: format === 'esm' ? 'module' : 'commonjs',
    preserveParens: true,
    onInsertedSemicolon: (end) => ends.set(end, undefined),
  });
  const keepInnermost = (node: AnyNode): void => {
    if (ends.has(node.end) && node.type !== 'BlockStatement' && isStatement(node)) ends.set(node.end, node);
  };
  if (ends.size > 0) walk(program, keepInnermost);
  return { program, unterminated: [...ends.values()].filter((node) => node !== undefined) };
}

/** Calls `visit` on each node directly inside this one, with the name of the field that holds it. */
export function eachChild(node: AnyNode, visit: (child: AnyNode, field: string) => void): void {
  for (const field in node) {
    const held: unknown = node[field as keyof AnyNode];
    if (typeof held !== 'object') continue;
    if (isNode(held)) visit(held, field);
    else if (Array.isArray(held)) for (const item of held) if (isNode(item)) visit(item, field);
  }
}

/** Visits each node before its children, which are left out if `enter` gives `false`. The parent is the last ancestor. */
export function walk(root: AnyNode, enter: (node: AnyNode, ancestors: readonly AnyNode[]) => unknown): void {
  const ancestors: AnyNode[] = [];
  const visit = (node: AnyNode): void => {
    if (enter(node, ancestors) === false) return;
    ancestors.push(node);
    eachChild(node, visit);
    ancestors.pop();
  };
  visit(root);
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** The node inside any parentheses. */
export function bare(node: AnyNode): AnyNode {
  return node.type === 'ParenthesizedExpression' ? bare(node.expression) : node;
}

export function isStatement({ type }: AnyNode): boolean {
  return type.endsWith('Statement') || type.endsWith('Declaration');
}

export function isFunction(node: AnyNode): node is AnyNode & FunctionNode {
  const { type } = node;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
}

/** Whether a node is or holds a function or a class. */
export function hasFunction(node: AnyNode): boolean {
  let isFound = isFunction(node) || node.type === 'ClassBody';
  eachChild(node, (child) => {
    isFound ||= hasFunction(child);
  });
  return isFound;
}

/** The value of a number, with or without a sign, or of a string or a boolean that stands written. */
export function literalOf(expression: AnyNode): string | number | bigint | boolean | undefined {
  const node = bare(expression);
  if (node.type === 'Literal') return typeof node.value === 'object' ? undefined : node.value;
  if (node.type !== 'UnaryExpression' || node.operator !== '-') return undefined;
  const size = literalOf(node.argument);
  return typeof size === 'number' || typeof size === 'bigint' ? -size : undefined;
}
