// Finds the missing case that neither throws nor gives `undefined`: a lookup whose result goes into a sum or a text.
import ts from 'typescript';
import { bodyOf, symbolAt, unwrapped } from './body.js';
import type { Callable } from './callables.js';

const ARITHMETIC = /^([-+*/%]|\*\*)=?$/;

/** Whether the code computes with `TABLE[key]`, where the key may be a literal that the table lacks. */
export function usesMissingEntry(checker: ts.TypeChecker, callable: Callable): boolean {
  const { nodes } = bodyOf(checker, callable);
  // Code that does anything else with the table may be asking first whether the entry is there.
  const isOnlyComputedWith = (table: ts.Expression): boolean =>
    nodes
      .filter((node) => ts.isIdentifier(node) && node.text === table.getText())
      .every(({ parent }) => ts.isElementAccessExpression(parent) && isOperand(parent));
  return nodes
    .filter(ts.isElementAccessExpression)
    .some((lookup) => isOperand(lookup) && mayMiss(checker, lookup) && isOnlyComputedWith(lookup.expression));
}

function isOperand({ parent }: ts.Node): boolean {
  if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) return isOperand(parent);
  return ts.isBinaryExpression(parent) ? ARITHMETIC.test(parent.operatorToken.getText()) : ts.isTemplateSpan(parent);
}

function mayMiss(checker: ts.TypeChecker, { expression, argumentExpression }: ts.ElementAccessExpression): boolean {
  const declaration = symbolAt(checker, expression)?.valueDeclaration;
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const table = value && unwrapped(value);
  // A table that starts empty is filled as the program runs.
  if (!table || !ts.isObjectLiteralExpression(table) || table.properties.length === 0) return false;
  const entries = checker.getTypeAtLocation(table);
  if (entries.getStringIndexType()) return false;
  const key = checker.getTypeAtLocation(argumentExpression);
  return (key.isUnion() ? key.types : [key]).some(
    (one) => (one.isStringLiteral() || one.isNumberLiteral()) && !entries.getProperty(String(one.value)),
  );
}
