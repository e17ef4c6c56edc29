import type { AnyNode, Program } from 'acorn';
import { bare, isFunction } from '../syntax.js';

/**
 * Whether a file has anywhere to keep something from one call to the next: a variable at its top level, or an object
 * that it makes when it loads. One that only declares functions, classes and primitive constants has not.
 */
export function canKeepState({ body }: Program): boolean {
  return !body.every(isFixed);
}

function isFixed(given: AnyNode | null | undefined): boolean {
  const node = given && bare(given);
  if (!node || isFunction(node)) return true;
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'Identifier':
      return true;
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return isFixed(node.declaration);
    case 'VariableDeclaration':
      return node.kind === 'const' && node.declarations.every(({ init }) => isFixed(init));
    case 'ClassDeclaration':
      return node.body.body.every(
        (member) => member.type === 'MethodDefinition' || (member.type === 'PropertyDefinition' && !member.static),
      );
    case 'Literal':
      return !/[gy]/.test(node.regex?.flags ?? '');
    case 'UnaryExpression':
      return isFixed(node.argument);
    case 'BinaryExpression':
      return isFixed(node.left) && isFixed(node.right);
    default:
      return 'directive' in node;
  }
}
