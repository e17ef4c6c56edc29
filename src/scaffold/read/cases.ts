// The cases of a reducer: the code for each type of action, what it reads of the action, and which fields it writes.
import ts from 'typescript';
import { bodyOf, calleeOf, descendants, hasBody, implementationOf, symbolAt, unwrapped } from './body.js';
import type { Callable } from './callables.js';
import { ANYTHING } from './types.js';

export interface Case {
  /** The literal type of its label. */
  readonly label: ts.Type;
  readonly statements: readonly ts.Statement[];
}

/** The `case`s over a field of the parameter. One that falls through has the statements of the next. */
export function casesOf(checker: ts.TypeChecker, reducer: Callable, action: ts.Node | undefined): Case[] {
  const isAction = (node: ts.Node): boolean => symbolAt(checker, node)?.valueDeclaration === action;
  const clauses = bodyOf(checker, reducer)
    .nodes.filter(ts.isSwitchStatement)
    .filter(({ expression }) => descendants(expression).some(isAction))
    .flatMap(({ caseBlock }) => [...caseBlock.clauses]);
  return clauses.filter(ts.isCaseClause).map((clause) => {
    // A constant may be declared with a wider type than its value has.
    const constant = symbolAt(checker, clause.expression)?.valueDeclaration;
    const isConstant = constant && (ts.isVariableDeclaration(constant) || ts.isPropertyAssignment(constant));
    const [own, label] = [clause.expression, isConstant && constant.initializer].map((one) =>
      checker.getTypeAtLocation(one || clause.expression),
    );
    const statements =
      clauses.slice(clauses.indexOf(clause)).find((one) => one.statements.length > 0)?.statements ?? [];
    return { label: own.isLiteral() ? own : label, statements: statements.flatMap(opened) };
  });
}

const opened = (statement: ts.Statement): ts.Statement[] =>
  ts.isBlock(statement) ? [...statement.statements] : [statement];

/** The fields that a case reads of the action, each with its type if the code shows one. Other uses give `undefined`. */
export function readsOf(
  checker: ts.TypeChecker,
  { statements }: Case,
  action: ts.Node | undefined,
): Map<string, ts.Type | undefined> | undefined {
  const uses = statements
    .flatMap((one) => descendants(one))
    .filter((node) => ts.isIdentifier(node) && symbolAt(checker, node)?.valueDeclaration === action)
    .map((node) => outermost(node as ts.Expression));
  const found = new Map<string, (ts.Type | undefined)[]>();
  const add = (name: string, type?: ts.Type): unknown => found.set(name, [...(found.get(name) ?? []), type]);
  for (const { parent } of uses) {
    if (ts.isPropertyAccessExpression(parent)) add(parent.name.text, usedAs(checker, outermost(parent)));
    else if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return undefined;
    else {
      for (const one of parent.name.elements) {
        const type = checker.getNonNullableType(checker.getTypeAtLocation(one.name));
        add((one.propertyName ?? one.name).getText(), type.flags & ANYTHING ? undefined : type);
      }
    }
  }
  const says = (type?: ts.Type): boolean => type !== undefined && !(type.flags & ANYTHING);
  // What is only stored can be anything.
  const typeOf = (all: (ts.Type | undefined)[]): ts.Type | undefined =>
    all.includes(undefined) ? undefined : (all.find(says) ?? checker.getStringType());
  return new Map([...found].map(([name, all]) => [name, typeOf(all)]));
}

/** An expression with the brackets and type assertions around it. */
function outermost(node: ts.Expression): ts.Expression {
  const { parent } = node;
  const isWrapper = ts.isParenthesizedExpression(parent) || ts.isAssertionExpression(parent);
  return isWrapper || ts.isNonNullExpression(parent) ? outermost(parent) : node;
}

/** The type that a field is declared with or cast to, or else the one that its place in the code asks for. */
function usedAs(checker: ts.TypeChecker, read: ts.Expression): ts.Type | undefined {
  const { parent } = read;
  const own = checker.getTypeAtLocation(read);
  if (!(own.flags & ANYTHING)) return checker.getNonNullableType(own);
  const wanted = ts.isBinaryExpression(parent)
    ? checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(parent.left === read ? parent.right : parent.left))
    : checker.getContextualType(read);
  if (ts.isPropertyAssignment(parent)) return wanted ?? own;
  return wanted && !(wanted.flags & ANYTHING) ? wanted : undefined;
}

/** What a case puts in each field of the state, or under `''` in the whole. A call such as `push` stands for itself. */
export type Writes = ReadonlyMap<string, ts.Expression>;

/** There are none where the case, or the reducer around it, does anything but write. */
export function writesOf(checker: ts.TypeChecker, reducer: Callable, tag: unknown, found?: Case): Writes {
  const statements = found ? ownStatements(checker, reducer, found) : sliceCase(reducer, tag);
  const writes = new Map<string, ts.Expression>();
  const fieldOf = (target: ts.Expression): string =>
    ts.isPropertyAccessExpression(target) && ts.isIdentifier(target.expression) ? target.name.text : '?';
  for (const statement of statements.filter((one) => !ts.isVariableStatement(one))) {
    const isPlain = ts.isReturnStatement(statement) || ts.isExpressionStatement(statement);
    const given = isPlain ? statement.expression : ts.isExpression(statement) ? statement : undefined;
    const value = given && unwrapped(given);
    if (!value) return new Map();
    if (ts.isObjectLiteralExpression(value)) {
      for (const one of value.properties) {
        if (ts.isPropertyAssignment(one)) writes.set(one.name.getText(), unwrapped(one.initializer));
        else if (ts.isShorthandPropertyAssignment(one)) writes.set(one.name.text, one.name);
        else if (one !== value.properties[0] && !/^\.\.\.\w*state$/i.test(one.getText())) return new Map();
      }
    } else if (!ts.isExpressionStatement(statement)) writes.set('', value);
    else if (ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      writes.set(fieldOf(value.left), unwrapped(value.right));
    else if (
      ts.isCallExpression(value) &&
      ts.isPropertyAccessExpression(value.expression) &&
      /^(push|unshift)$/.test(calleeOf(value))
    ) {
      const list = value.expression.expression;
      writes.set(ts.isIdentifier(list) ? '' : fieldOf(list), value);
    } else return new Map();
  }
  return writes.has('?') ? new Map() : writes;
}

function ownStatements(checker: ts.TypeChecker, reducer: Callable, { statements }: Case): readonly ts.Node[] {
  const body = implementationOf(checker, reducer)?.body;
  const choice = ts.findAncestor(statements[0], ts.isSwitchStatement);
  const before =
    body && ts.isBlock(body) && choice?.parent === body
      ? body.statements.filter(({ pos }) => pos < choice.pos)
      : undefined;
  return before?.every(ts.isVariableStatement) && statements.some(ts.isReturnStatement) ? statements : [];
}

/** The functions that a file lists under `reducers`, as a slice does. A package's code joins them into one reducer. */
export function sliceFunctions(file: ts.SourceFile): ts.Node[] {
  const lists = descendants(file)
    .filter(ts.isPropertyAssignment)
    .filter(({ name }) => name.getText() === 'reducers');
  return lists.length === 1 ? descendants(lists[0], (node) => !hasBody(node)).filter(hasBody) : [];
}

/** Each of those is named as the last part of its action's type is. */
function sliceCase({ declarations }: Callable, tag: unknown): readonly ts.Node[] {
  const nameOf = (one: ts.Node): string | undefined =>
    ts.findAncestor(one, ts.isObjectLiteralElementLike)?.name?.getText();
  const body = declarations.filter(hasBody).find((one) => nameOf(one) === String(tag).split('/').at(-1))?.body;
  return body && ts.isBlock(body) ? body.statements : body ? [body] : [];
}
