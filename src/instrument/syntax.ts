import { type AnyNode, type Function as FunctionNode, type Program, parse } from 'acorn';

export type Format = 'esm' | 'cjs';

/** Parentheses are nodes of their own, so that text put around any node is put around all of it. */
export function parseCode(code: string, format: Format): Program {
  const sourceType = format === 'esm' ? 'module' : 'commonjs';
  return parse(code, { ecmaVersion: 'latest', sourceType, preserveParens: true });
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

export function isFunction(node: AnyNode): node is AnyNode & FunctionNode {
  const { type } = node;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
}
