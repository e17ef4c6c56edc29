// Reads the code that a call can reach, through the project's own functions and constants. Nothing is ever run.
import ts from 'typescript';
import type { Callable } from './callables.js';
import { resolveAlias } from './exports.js';

export interface Body {
  readonly nodes: readonly ts.Node[];
  /** Those of them from which a throw would get out. */
  readonly uncaught: readonly ts.Node[];
  /** Those that work out the result, as against checking the input. */
  readonly working: readonly ts.Node[];
}

const NEVER_CALLED = /never|unreachable|exhaust|absurd|impossible/i;
const bodies = new WeakMap<readonly ts.Node[], Body>();

/** Whether its code is there to be read, as that of a package is not. */
export function isReadable({ declarations }: Callable): boolean {
  return declarations.some((one) => !one.getSourceFile().isDeclarationFile);
}

export function bodyOf(checker: ts.TypeChecker, callable: Callable): Body {
  const known = bodies.get(callable.declarations);
  if (known) return known;
  // A base class may call a method that this one overrides.
  const members = callable.declarations.flatMap((one) => [...(ts.findAncestor(one, ts.isClassLike)?.members ?? [])]);
  const overridesOf = ({ parent, text }: ts.MemberName): ts.Node[] =>
    ts.isPropertyAccessExpression(parent) && parent.expression.kind === ts.SyntaxKind.ThisKeyword
      ? members.filter((one) => hasBody(one) && one.name?.getText() === text)
      : [];
  const reach = (skips: (node: ts.Node) => unknown): ts.Node[] => {
    const found = new Set<ts.Node>(callable.declarations.flatMap((one) => codeOf(checker, one)));
    for (const node of found) {
      if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node))
        for (const next of [...referredTo(checker, node), ...overridesOf(node)]) found.add(next);
      node.forEachChild((child) => {
        if (!skips(child) && (!ts.isTypeNode(child) || ts.isExpressionWithTypeArguments(child))) found.add(child);
      });
    }
    return [...found];
  };
  const body = { nodes: reach(() => false), uncaught: reach(isCaught), working: reach(isCheck) };
  bodies.set(callable.declarations, body);
  return body;
}

function isCaught(node: ts.Node): unknown {
  return ts.isTryStatement(node.parent) && node.parent.catchClause && node.parent.tryBlock === node;
}

function isCheck(node: ts.Node): boolean {
  if (ts.isExpressionStatement(node)) return /^(this\.)?(assert|invariant|ensure|validate|check)/.test(node.getText());
  return ts.isIfStatement(node) && !node.elseStatement && /^\{?\s*throw\b/.test(node.thenStatement.getText());
}

/** The function that a callable is, if its code can be read. Of a curried one, the innermost. */
export function implementationOf(
  checker: ts.TypeChecker,
  { declarations }: Callable,
): ts.FunctionLikeDeclaration | undefined {
  let found = declarations.flatMap((one) => codeOf(checker, one)).find(hasBody);
  while (found?.body && hasBody(found.body)) found = found.body;
  return found;
}

/** What a function returns, leaving out the functions inside it. A bare `return` gives `undefined`. */
export function returnsOf({ body }: ts.FunctionLikeDeclaration): (ts.Expression | undefined)[] {
  if (body && !ts.isBlock(body)) return [body];
  return descendants(body, (node) => !ts.isFunctionLike(node))
    .filter(ts.isReturnStatement)
    .map(({ expression }) => expression);
}

/** A node and all below it, without going into those that `enters` turns down. */
export function descendants(root: ts.Node | undefined, enters: (node: ts.Node) => boolean = () => true): ts.Node[] {
  const found = root ? [root] : [];
  for (const node of found) if (enters(node)) node.forEachChild((child) => void found.push(child));
  return found;
}

export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol && resolveAlias(checker, symbol);
}

export type Call = ts.CallExpression | ts.NewExpression;

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

/** The last name in what is called: `repeat` for `text.repeat(3)`. */
export function calleeOf({ expression }: Call): string {
  const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return ts.isMemberName(name) ? name.text : '';
}

export function hasBody(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

/** A function that takes `never` is there to report a missing case, so what it throws is no part of the design. */
function referredTo(checker: ts.TypeChecker, name: ts.MemberName): ts.Node[] {
  const { parent } = name;
  const isOwner = ts.isPropertyAccessExpression(parent) && parent.expression === name;
  if (NEVER_CALLED.test(name.text) || (ts.isBinaryExpression(parent) && parent.right === name && isInstanceOf(parent)))
    return [];
  return (symbolAt(checker, name)?.declarations ?? [])
    .filter((one) => !(isOwner && ts.isClassLike(one)))
    .flatMap((one) => codeOf(checker, one))
    .filter((code) => !(isOwner && ts.isObjectLiteralExpression(code)))
    .filter((code) => !(hasBody(code) && code.parameters[0]?.type?.kind === ts.SyntaxKind.NeverKeyword));
}

function isInstanceOf({ operatorToken }: ts.BinaryExpression): boolean {
  return operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}

/** The code that using a declaration may run. */
function codeOf(checker: ts.TypeChecker, declaration: ts.Node): ts.Node[] {
  if (declaration.getSourceFile().isDeclarationFile) return [];
  if (hasBody(declaration)) return [declaration];
  if (ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration)) {
    // It has no body, so any method of that name nearby may be the one that runs.
    const isNamesake = (node: ts.Node): boolean => hasBody(node) && node.name?.getText() === declaration.name.getText();
    return descendants(declaration.getSourceFile()).filter(isNamesake);
  }
  if (ts.isClassLike(declaration)) {
    return [...declaration.members.filter(ts.isConstructorDeclaration), ...(declaration.heritageClauses ?? [])];
  }
  if (ts.isExportAssignment(declaration)) return [declaration.expression];
  if (ts.isShorthandPropertyAssignment(declaration)) {
    return (symbolAt(checker, declaration.name)?.declarations ?? []).flatMap((one) => codeOf(checker, one));
  }
  const isMember = ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration);
  const isOutermost = !ts.findAncestor(declaration, ts.isFunctionLike);
  const value =
    isOutermost && (isMember || ts.isVariableDeclaration(declaration)) ? declaration.initializer : undefined;
  return value ? [unwrapped(value)] : [];
}

/** An expression without the brackets and type assertions around it. */
export function unwrapped(expression: ts.Expression): ts.Expression {
  const isWrapped =
    ts.isParenthesizedExpression(expression) ||
    ts.isAssertionExpression(expression) ||
    ts.isSatisfiesExpression(expression);
  return isWrapped ? unwrapped(expression.expression) : expression;
}
