// Functions that give a value of a type, and what their code shows about how they do it.
import ts from 'typescript';
import { calleeOf, descendants, implementationOf, isCall, returnsOf, unwrapped } from '../read/body.js';
import type { Callable } from '../read/callables.js';
import { whyUnsafe } from '../read/effects.js';
import { type Refusal, refusalsOf } from '../read/refusals.js';
import { type Reading, readingsOf } from '../read/results.js';
import type { Types } from '../read/types.js';
import type { Scope } from '../write/scope.js';

export interface Maker {
  readonly callable: Callable;
  readonly reading: Reading;
  readonly refusals: readonly Refusal[];
  /** Whether it turns some input down, in any way. */
  readonly rejects: boolean;
}

/** Calls that change nothing the second time. */
const SETTLING =
  /^(trim\w*|to(Lower|Upper)Case|normalize|min|max|abs|round|floor|ceil|trunc|freeze|ok|err|some|just|left|right|success|failure|\w*Error)$/i;

export function makerOf({ types }: Scope, callable: Callable, reading: Reading): Maker {
  const refusals = refusalsOf(types, callable, !reading.test);
  return { callable, reading, refusals, rejects: reading.test !== undefined || refusals.length > 0 };
}

/** All that can be called to get a value of the type, methods included. */
export function makersOf(scope: Scope, type: ts.Type, among = scope.callablesNear(type)): Maker[] {
  const { types } = scope;
  return among.flatMap((general) => {
    return readingsOf(types, general.result)
      .flatMap((reading) => {
        const callable = types.same(reading.value, type) ? general : specialized(types, general, reading.value, type);
        return callable && !whyUnsafe(types, callable) ? [makerOf(scope, callable, reading)] : [];
      })
      .slice(-1);
  });
}

/** `box<T>(value: T)` as a maker of `Box<string>`, where the parameters use the type's arguments only as they are. */
function specialized(types: Types, callable: Callable, gives: ts.Type, wanted: ts.Type): Callable | undefined {
  const [general, special] = [types.ownNameOf(gives), types.ownNameOf(wanted)];
  if (!general || general.symbol !== special?.symbol || callable.form === 'method') return undefined;
  const isFree = (one: ts.Type): boolean => callable.typeParameters.includes(one);
  const replace = (one: ts.Type): ts.Type => (isFree(one) ? (special.args[general.args.indexOf(one)] ?? one) : one);
  const isNested = (one: ts.Type): boolean => (types.ownNameOf(one)?.args ?? types.argumentsOf(one)).some(isFree);
  const fits = general.args.every(
    (one, at) => isFree(one) || one.flags & ts.TypeFlags.Never || one === special.args[at],
  );
  if (!fits || callable.parameters.some(({ type }) => isNested(type))) return undefined;
  const parameters = callable.parameters.map((parameter) => ({ ...parameter, type: replace(parameter.type) }));
  return { ...callable, parameters, typeParameters: callable.typeParameters.map(replace), needsTypeArguments: true };
}

/** Whether it does nothing but put its arguments in an object, so that there is no input it could fail on. */
export function onlyPacks({ checker }: Types, callable: Callable): boolean {
  const found = implementationOf(checker, callable);
  if (!found) return callable.form === 'new' && !callable.declarations[0]?.getSourceFile().isDeclarationFile;
  const acts = (node: ts.Node): boolean =>
    (isCall(node) && calleeOf(node) !== 'freeze' && node.expression.kind !== ts.SyntaxKind.SuperKeyword) ||
    ts.isElementAccessExpression(node) ||
    (ts.isPropertyAccessExpression(node) && !/^(this|[A-Z]\w*)$/.test(node.expression.getText())) ||
    ts.isConditionalExpression(node) ||
    (ts.isStatement(node) && !ts.isBlock(node) && !ts.isReturnStatement(node) && !ts.isExpressionStatement(node));
  const isData = (one?: ts.Expression): boolean =>
    one !== undefined && /^(Object\.freeze\()?[[{]|^[\w$]+$/.test(unwrapped(one).getText());
  return returnsOf(found).every(isData) && !descendants(found.body, (node) => !ts.isTypeNode(node)).some(acts);
}

/** Whether it stores its arguments as they are, or tidied, so that making a value from its own parts must give it again. */
export function storesArguments({ checker }: Types, callable: Callable): boolean {
  const isCheck = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) ||
    (ts.isIfStatement(node.parent) && node.parent.expression === node) ||
    (ts.isConditionalExpression(node.parent) && node.parent.condition === node) ||
    (ts.isPropertyAssignment(node) && /^(errors?|message|reason|left)$/.test(node.name.getText())) ||
    (isCall(node) && /^(err|left|fail(ure)?|\w*Error|assert\w*|invariant)$/i.test(calleeOf(node)));
  const computes = (node: ts.Node): boolean =>
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    (ts.isCallExpression(node) && !SETTLING.test(calleeOf(node))) ||
    (ts.isBinaryExpression(node) && /^([-+*/%^]|\*\*|<<|>>>?)=?$/.test(node.operatorToken.getText()));
  const body = implementationOf(checker, callable)?.body;
  return (
    body !== undefined && !descendants(body, (node) => !isCheck(node)).some((node) => !isCheck(node) && computes(node))
  );
}
