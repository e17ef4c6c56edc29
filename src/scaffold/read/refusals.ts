// Tells the throws with which a function refuses an input on purpose from those that report a missing case.
import ts from 'typescript';
import { bodyOf, type Call, calleeOf, descendants, isCall, symbolAt, unwrapped } from './body.js';
import type { Callable } from './callables.js';
import type { Place } from './exports.js';
import type { Types } from './types.js';

/** One way of throwing on purpose, with what is known of the error. */
export interface Refusal {
  /** The name of its class. */
  readonly name?: string;
  /** Where that class is to be had: imported, or global. */
  readonly place?: Place | 'global';
  /** Text that is always in its message. */
  readonly text?: string;
}

const SURELY_A_GAP =
  /unreachable|exhaustive|unhandled|impossible|not implemented|should (never|not) (happen|be reached)/i;
const LIKELY_A_GAP = /unknown|unexpected|unsupported|unrecogni[sz]ed|missing case/i;
const LIKELY_A_RULE =
  /\b(cannot|can.t|must|only|not allowed|illegal|transition|already|expected|not an?|empty|has no)\b/i;

/** The language's own functions that refuse text which is not of their format. */
const BUILT_IN: readonly (readonly [callee: RegExp, error: string, text?: string])[] = [
  [/^(JSON\.parse|RegExp|BigInt)$/, 'SyntaxError'],
  [/^decodeURI(Component)?$/, 'URIError'],
  [/^Intl\.|\.toLocale\w*String$/, 'RangeError'],
  [/^URL$/, 'TypeError', 'Invalid URL'],
];

/** With `countsBuiltIns`, it is also by design that `JSON.parse`, or a package's `parse`, throws on what it is given. */
export function refusalsOf(types: Types, callable: Callable, countsBuiltIns: boolean): Refusal[] {
  const { uncaught } = bodyOf(types.checker, callable);
  const calls = uncaught.filter(isCall);
  const isDocumented = callable.declarations.some((one) => commentOn(one).includes('@throws'));
  const found = [
    ...uncaught.filter(ts.isThrowStatement).flatMap((statement) => thrownBy(types, statement, calls)),
    ...calls.filter(({ expression }) => isAssertion(types.checker, expression)).map(() => ({ name: 'AssertionError' })),
    ...(countsBuiltIns ? calls.flatMap((call) => builtInRefusal(types, call)) : []),
  ];
  return found.length === 0 && isDocumented ? [{}] : found;
}

function commentOn(declaration: ts.Node): string {
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return holder.getFullText().slice(0, holder.getLeadingTriviaWidth());
}

function isAssertion(checker: ts.TypeChecker, callee: ts.Expression): boolean {
  const declarations = symbolAt(checker, callee)?.declarations ?? [];
  return (
    /^assert\b(?!Never)/.test(callee.getText()) && declarations.every((one) => one.getSourceFile().isDeclarationFile)
  );
}

function builtInRefusal(types: Types, call: Call): Refusal[] {
  const callee = call.expression.getText();
  const mayBeMalformed = (argument: ts.Expression): boolean =>
    !ts.isLiteralExpression(argument) &&
    !(callee === 'BigInt' && types.baseOf(types.checker.getTypeAtLocation(argument)).flags & ts.TypeFlags.NumberLike);
  if (!call.arguments?.some(mayBeMalformed)) return [];
  const [, name, text] = BUILT_IN.find(([pattern]) => pattern.test(callee)) ?? [];
  if (name) return [{ name, place: 'global', text }];
  const symbol = symbolAt(types.checker, call.expression);
  const isForeign = symbol && !types.isBuiltIn(symbol) && symbol.declarations?.[0].getSourceFile().isDeclarationFile;
  return isForeign && /^(parse|assert|decode\w*Sync)$/.test(calleeOf(call)) ? [{}] : [];
}

function thrownBy(types: Types, statement: ts.ThrowStatement, calls: readonly Call[]): Refusal[] {
  const thrown = unwrapped(statement.expression);
  const [message] = isCall(thrown) ? (thrown.arguments ?? []) : [thrown];
  const symbol = types.checker.getTypeAtLocation(thrown).getSymbol();
  const place = symbol && (types.isBuiltIn(symbol) ? 'global' : types.exports.placeOf(symbol));
  const isClass = symbol && (place === 'global' || symbol.flags & ts.SymbolFlags.Class);
  const error = isClass ? ({ name: symbol.name, place } as const) : {};
  const hasOwnMessage = place === 'global' || !isCall(thrown);

  // `fail('must be positive')` says where it is called what the throw inside it does not.
  const parameter = message && symbolAt(types.checker, message)?.valueDeclaration;
  const sites: { at: ts.Node; message?: ts.Expression }[] =
    parameter && ts.isParameter(parameter) && hasOwnMessage
      ? calls
          .filter((call) => types.checker.getResolvedSignature(call)?.declaration === parameter.parent)
          .map((at) => ({ at, message: at.arguments?.[parameter.parent.parameters.indexOf(parameter)] }))
      : [{ at: statement, message }];
  return sites
    .filter((site) => !reportsGap(types.checker, site.at))
    .map((site) => ({ ...error, text: hasOwnMessage ? fixedText(site.message) : undefined }));
}

function fixedText(message: ts.Expression | undefined): string | undefined {
  const isJoined = (node: ts.Node): boolean =>
    ts.isTemplateExpression(node) ||
    ts.isTemplateSpan(node) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken);
  const pieces = descendants(message, isJoined)
    .filter((node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node))
    .map(({ text }) => text.replace(/^\W+|\W+$/g, ''));
  return pieces.sort((a, b) => b.length - a.length).find(({ length }) => length > 3);
}

function reportsGap(checker: ts.TypeChecker, site: ts.Node): boolean {
  const words = site.getText();
  const statement = ts.findAncestor(site, ts.isStatement) ?? site;
  if (SURELY_A_GAP.test(words) || descendants(statement).some((node) => node.kind === ts.SyntaxKind.NeverKeyword))
    return true;
  const choice = choiceEndedBy(statement);
  if (!choice) return false;
  if (ts.isIfStatement(choice)) {
    const compared = descendants(choice.expression).filter(ts.isBinaryExpression);
    const isChain =
      compared.some(({ left }) => isClosed(checker, left)) || / instanceof /.test(choice.expression.getText());
    return isChain && LIKELY_A_GAP.test(words);
  }
  return isClosed(checker, choice.expression) && (LIKELY_A_GAP.test(words) || !LIKELY_A_RULE.test(words));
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
