// Tells the throws with which a function refuses an input on purpose from those that report a missing case.
import ts from 'typescript';
import { bodyOf, type Call, calleeOf, descendants, isCall, isReadable, symbolAt, unwrapped } from './body.js';
import type { Callable } from './callables.js';
import { readingsOf } from './results.js';
import type { Types } from './types.js';

/** One way of throwing on purpose. */
export interface Refusal {
  /** Text that the error always has, if any is known. */
  readonly text?: string;
  /** The code that throws. There is none where the function's code cannot be read, so that it may throw anything. */
  readonly at?: ts.Node;
}

const SURELY_A_GAP =
  /unreachable|exhaustive|unhandled|impossible|not implemented|should (never|not) (happen|be reached)/i;
const LIKELY_A_GAP = /unknown|unexpected|unsupported|unrecogni[sz]ed|missing case|invalid (arg|value|type)|TypeError/i;
const LIKELY_A_RULE =
  /\b(cannot|can.t|must|only|not allowed|illegal|transition|already|expected|not an?|empty|has no)\b/i;

/** The language's own functions that refuse text which is not of their format. */
const BUILT_IN: readonly (readonly [callee: RegExp, text: string])[] = [
  [/^(JSON\.parse|RegExp|BigInt)$/, 'SyntaxError'],
  [/^decodeURI(Component)?$/, 'URIError'],
  [/^Intl\.|\.toLocale\w*String$/, 'RangeError'],
  [/^URL$/, 'Invalid URL'],
  [/^atob$/, 'InvalidCharacterError'],
];

export function refusalsOf(types: Types, callable: Callable): Refusal[] {
  if (callable.form === 'constant' || callable.form === 'property') return [];
  if (!isReadable(callable)) return [{}];
  const { uncaught } = bodyOf(types.checker, callable);
  // A function that gives a Result says no with that. If the Result itself throws, it was misused.
  const givesResult = readingsOf(types, callable.result)[0].field !== undefined && callable.form === 'function';
  const home = givesResult ? types.classOf(callable.result)?.valueDeclaration : undefined;
  const resultClass = callable.declarations.some(({ parent }) => parent === home) ? undefined : home;
  const thrown = uncaught
    .filter(ts.isThrowStatement)
    .filter((one) => !reportsGap(types.checker, one) && !ts.findAncestor(one, (node) => node === resultClass))
    .map((at) => ({ at, text: fixedText(types, at) }));
  return [...thrown, ...(givesResult ? [] : uncaught.filter(isCall).flatMap((call) => refusalBy(types, call)))];
}

/** Whether it only turns down arguments of the wrong type, NaN or a broken receiver, which a law never gives. */
export function checksType({ at }: Refusal): boolean {
  const choice = at && (ts.findAncestor(at, ts.isIfStatement) ?? choiceEndedBy(at));
  return /\btypeof\b|\binstanceof\b|\bis(Array|NaN|Finite)\b|== ?(null|undefined)|^!this\.#?\w+( \|\| !this\.#?\w+)*$/.test(
    choice?.expression.getText() ?? '',
  );
}

function refusalBy(types: Types, call: Call): Refusal[] {
  const callee = call.expression.getText();
  const mayBeMalformed = (argument: ts.Expression): boolean =>
    !ts.isLiteralExpression(argument) &&
    !(callee === 'BigInt' && types.baseOf(types.checker.getTypeAtLocation(argument)).flags & ts.TypeFlags.NumberLike);
  if (!call.arguments?.some(mayBeMalformed)) return [];
  const [, text] = BUILT_IN.find(([pattern]) => pattern.test(callee)) ?? [];
  if (text) return [{ at: call, text }];
  const symbol = symbolAt(types.checker, call.expression);
  const isForeign = symbol && !types.isBuiltIn(symbol) && symbol.declarations?.[0].getSourceFile().isDeclarationFile;
  const checks = /^(parse|decode\w*Sync|invariant)$/.test(calleeOf(call)) || /^assert\b/.test(callee);
  return isForeign && checks ? [{ at: call }] : [];
}

/** The longest fixed piece of the message. A class of the user's may change what it is given, so nothing is known of it. */
function fixedText(types: Types, { expression }: ts.ThrowStatement): string | undefined {
  const thrown = unwrapped(expression);
  const symbol = types.checker.getTypeAtLocation(thrown).getSymbol();
  if (!isCall(thrown) || !symbol || !types.isBuiltIn(symbol) || symbol.name !== calleeOf(thrown)) return undefined;
  const isJoined = (node: ts.Node): boolean =>
    ts.isTemplateExpression(node) ||
    ts.isTemplateSpan(node) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken);
  const pieces = descendants(thrown.arguments?.[0], isJoined)
    .filter((node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node))
    .map(({ text }) => text.replace(/^\W+|\W+$/g, ''));
  return pieces.sort((a, b) => b.length - a.length).find(({ length }) => length > 3);
}

function reportsGap(checker: ts.TypeChecker, statement: ts.ThrowStatement): boolean {
  const words = statement.getText();
  if (descendants(statement).some((node) => node.kind === ts.SyntaxKind.NeverKeyword)) return true;
  const choice = choiceEndedBy(statement);
  if (isAboutPairs(choice ?? statement)) return false;
  if (SURELY_A_GAP.test(words)) return true;
  if (!choice) return false;
  if (ts.isIfStatement(choice)) {
    const compared = descendants(choice.expression).filter(ts.isBinaryExpression);
    const isChain =
      compared.some(({ left }) => isClosed(checker, left)) || / instanceof /.test(choice.expression.getText());
    return isChain && LIKELY_A_GAP.test(words);
  }
  return isClosed(checker, choice.expression) && (LIKELY_A_GAP.test(words) || !LIKELY_A_RULE.test(words));
}

/** A choice within a case, or one whose cases choose again, is a table of transitions, and those leave pairs out. */
function isAboutPairs(choice: ts.Node): boolean {
  const fallsOut = (node: ts.Node): boolean => ts.isBreakStatement(node) && !/\bthrow\b/.test(choice.getText());
  return (
    Boolean(ts.findAncestor(choice, ts.isCaseClause)) ||
    (ts.isSwitchStatement(choice) && descendants(choice).some(fallsOut))
  );
}

/** Whether an expression is one of a few literals, so that a choice over it could have covered them all. */
function isClosed(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(expression);
  return (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & ts.TypeFlags.Unit);
}

/** The `switch` or `if` that a statement is the last resort of. */
function choiceEndedBy(statement: ts.Node): ts.SwitchStatement | ts.IfStatement | undefined {
  const { parent } = statement;
  if (ts.isDefaultClause(parent)) return parent.parent.parent;
  if (ts.isIfStatement(parent)) return parent.elseStatement === statement ? parent : undefined;
  if (!ts.isBlock(parent)) return undefined;
  const before = parent.statements.findLast((one) => one.end <= statement.pos && !ts.isVariableStatement(one));
  return before && (ts.isSwitchStatement(before) || ts.isIfStatement(before)) ? before : choiceEndedBy(parent);
}
