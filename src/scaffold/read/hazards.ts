// What a function's code shows of how it could go wrong, and of what no law can expect of it.
import ts from 'typescript';
import { bodyOf, calleeOf, hasBody, implementationOf, isCall, returnsOf, symbolAt, unwrapped } from './body.js';
import type { Callable } from './callables.js';
import { refusalsOf } from './refusals.js';
import { readingsOf } from './results.js';
import { ANYTHING, type Types } from './types.js';

const ARITHMETIC = /^([-+*/%]|\*\*)=?$/;

/** The types of keys that no table can have all of. */
const OPEN = ts.TypeFlags.String | ts.TypeFlags.Number;

const PARTIAL =
  /^(reduce|reduceRight|repeat|toFixed|toPrecision|toISOString|fromCodePoint|BigInt|Array|parse|assertNever)$/;

/** Whether it has anything that the compiler cannot vouch for: a choice, a lookup, an escape from the types, a loop. */
export function couldCrash(types: Types, callable: Callable): boolean {
  const { checker } = types;
  const refusals = new Set(refusalsOf(types, callable).map(({ at }) => at));
  const typeAt = (node: ts.Node): ts.Type => types.baseOf(types.standIn(checker.getTypeAtLocation(node)));
  const isTuple = (type: ts.Type): boolean =>
    types.membersOf(type).every((one) => checker.isTupleType(types.baseOf(one)));
  const isHazard = (node: ts.Node): boolean =>
    ts.isSwitchStatement(node) ||
    ts.isWhileStatement(node) ||
    (ts.isNonNullExpression(node) &&
      (!ts.isIdentifier(node.expression) || ts.isPropertyAccessExpression(node.parent))) ||
    ((ts.isThrowStatement(node) || (isCall(node) && PARTIAL.test(calleeOf(node)))) && !refusals.has(node)) ||
    (ts.isElementAccessExpression(node) && !isTuple(typeAt(node.expression))) ||
    (ts.isPropertyAccessExpression(node) &&
      Boolean(checker.getTypeAtLocation(node.expression).flags & ts.TypeFlags.Any));
  const last = lastStatementOf(checker, callable);
  return bodyOf(checker, callable).uncaught.some(isHazard) || (last !== undefined && ts.isIfStatement(last));
}

/** The type alone does not tell: a missing case adds `undefined` to an inferred one, and code that is not strict omits it. */
export function mustGiveValue(checker: ts.TypeChecker, callable: Callable, result: ts.Type): boolean {
  const allows = (type: ts.Type, wanted: ts.TypeFlags): boolean =>
    (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & wanted);
  const found = implementationOf(checker, callable);
  const returns = found ? returnsOf(found) : [];
  const mayReturn = (wanted: ts.TypeFlags): boolean =>
    returns.some((one) => !one || allows(checker.getTypeAtLocation(one), wanted));
  const isLookup = (one?: ts.Expression): unknown =>
    one && ts.isElementAccessExpression(one) && allows(checker.getTypeAtLocation(one.argumentExpression), OPEN);
  if (returns.some(isLookup)) return false;
  if (!allows(result, ANYTHING | ts.TypeFlags.VoidLike)) return !mayReturn(ts.TypeFlags.VoidLike);
  const last = found?.type ? undefined : lastStatementOf(checker, callable);
  const isChoice = last !== undefined && (ts.isSwitchStatement(last) || (ts.isIfStatement(last) && returns.length > 1));
  return isChoice && returns.length > 0 && !mayReturn(ANYTHING | ts.TypeFlags.VoidLike);
}

function lastStatementOf(checker: ts.TypeChecker, callable: Callable): ts.Statement | undefined {
  const body = implementationOf(checker, callable)?.body;
  return body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
}

/** Whether it divides, takes roots or has a tolerance, so that it is right to within a rounding error and no nearer. */
export function isInexact(checker: ts.TypeChecker, callable: Callable): boolean {
  const rounds = (node: ts.Node): boolean => isCall(node) && /^(floor|trunc|round|ceil)$/.test(calleeOf(node));
  return bodyOf(checker, callable).working.some(
    (node) =>
      (isCall(node) && /^Math\.(a?(sin|cos|tan)2?|sqrt|hypot|exp|log\w*|pow)$/.test(node.expression.getText())) ||
      (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.SlashToken && !rounds(node.parent)) ||
      (ts.isNumericLiteral(node) && !Number.isInteger(Number(node.text))) ||
      (ts.isIdentifier(node) && /^(EPSILON|PI)$/.test(node.text)),
  );
}

/** Whether it keeps its arguments as they are, or tidied, so that making a value from its own parts must give it again. */
export function keepsArguments(checker: ts.TypeChecker, callable: Callable): boolean {
  const isCheck = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) ||
    (ts.isIfStatement(node.parent ?? node) && ts.isExpression(node)) ||
    (ts.isPropertyAssignment(node) && /^(errors?|message|reason|left)$/.test(node.name.getText())) ||
    (hasBody(node) && node.type?.kind === ts.SyntaxKind.BooleanKeyword) ||
    (ts.isClassLike(node) && /Error|Exception/.test(node.name?.text ?? '')) ||
    (isCall(node) && /^(err|left|fail(ure)?|\w*Error|assert\w*|invariant)$/i.test(calleeOf(node)));
  const computes = (node: ts.Node): boolean =>
    ts.isTemplateExpression(node) ||
    (isCall(node) &&
      /hash|[rR]andom|escape|^(uuid|now|Date|(en|de)code|slice|substr|split|parse|pad)/.test(calleeOf(node))) ||
    (ts.isBinaryExpression(node) && ARITHMETIC.test(node.operatorToken.getText()));
  const { nodes } = bodyOf(checker, callable);
  return nodes.length > 0 && !nodes.some((node) => computes(node) && !ts.findAncestor(node, isCheck));
}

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

/** Whether its code has such a name or operator, outside its checks. */
export function mentionsAny(checker: ts.TypeChecker, callable: Callable, text: RegExp): boolean {
  return bodyOf(checker, callable).working.some((node) => node.getChildCount() === 0 && text.test(node.getText()));
}

/**
 * Whether it takes for granted that an object is there under some key or index, as in `rows[at].name` or
 * `byId.get(id)!`. Which keys are meant is a rule between its arguments that no type tells.
 */
export function trustsKeys(types: Types, callable: Callable): boolean {
  const { checker } = types;
  const isOpen = (node: ts.Node, flags: ts.TypeFlags): boolean =>
    types.membersOf(types.baseOf(checker.getTypeAtLocation(node))).some((one) => one.flags & (ANYTHING | flags));
  return bodyOf(checker, callable).uncaught.some(
    (node) =>
      (ts.isElementAccessExpression(node) &&
        isOpen(node.argumentExpression, OPEN) &&
        isOpen(node, ts.TypeFlags.Object)) ||
      (ts.isNonNullExpression(node) && isCall(node.expression) && /^(get|find)/.test(calleeOf(node.expression))),
  );
}

/** Whether it asks if an element is `null` or `undefined`, so that by design those are no elements. */
export function setsNullApart(types: Types, callable: Callable): boolean {
  const isElement = (node: ts.Node): boolean =>
    types.membersOf(types.checker.getTypeAtLocation(node)).some(({ flags }) => flags & ts.TypeFlags.TypeParameter);
  return bodyOf(types.checker, callable).nodes.some(
    (node) =>
      ts.isBinaryExpression(node) &&
      /[!=]= ?(null|'?undefined'?)$/.test(node.getText().replaceAll('"', "'")) &&
      isElement(ts.isTypeOfExpression(node.left) ? node.left.expression : node.left),
  );
}

/** Whether an argument may hold an `any`, and the code reads into one. `unknown` would promise to take every value. */
export function trustsAny(types: Types, callable: Callable, given: ts.Type): boolean {
  const { checker } = types;
  const isAny = ({ flags }: ts.Type): boolean => Boolean(flags & ts.TypeFlags.Any);
  const readsInto = (node: ts.Node): boolean =>
    ts.isBindingName(node) && !ts.isIdentifier(node)
      ? isAny(checker.getTypeAtLocation(node))
      : ts.isExpression(node) &&
        !ts.isTypeOfExpression(node.parent) &&
        isAny(checker.getTypeAtLocation(node)) &&
        (('expression' in node.parent && node.parent.expression === node && !ts.isStatement(node.parent)) ||
          !isAny(checker.getContextualType(node) ?? checker.getAnyType()));
  return [given, ...types.within(given)].some(isAny) && bodyOf(checker, callable).uncaught.some(readsInto);
}

/** Whether it takes text apart by a pattern, but can neither throw nor answer that the text does not fit. */
export function trustsText(types: Types, callable: Callable): boolean {
  const { checker } = types;
  const canRefuse = refusalsOf(types, callable).length > 0 || readingsOf(types, callable.result)[0].test !== undefined;
  const matches = (node: ts.Node): boolean => isCall(node) && /^(exec|match)$/.test(calleeOf(node));
  const takesText = callable.parameters.some(({ type }) => types.holds(type, checker.getStringType()));
  return takesText && !canRefuse && bodyOf(checker, callable).uncaught.some(matches);
}
