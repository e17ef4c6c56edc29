// A law calls its function a thousand times with strange values, so it must not be one that acts on the world.
import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { bodyOf, calleeOf, descendants, hasBody, implementationOf, isReadable, returnsOf, symbolAt } from './body.js';
import type { Callable } from './callables.js';
import { ownFiles } from './exports.js';
import type { Project } from './project.js';
import { promised, readingsOf } from './results.js';
import { NOTHING, type Types } from './types.js';

const HARMLESS_MODULES = /^(node:)?(assert|buffer|crypto|events|path|querystring|string_decoder|url|util|zlib)\b/;
const OUTWARD_PACKAGES =
  /^(axios|better-sqlite3|cross-spawn|execa|fs-extra|got|graceful-fs|rimraf|shelljs|undici|zx)\b/;
const OUTWARD_GLOBALS = /^(fetch|require|eval|setTimeout|setInterval|WebSocket|XMLHttpRequest|Worker|Deno|Bun)$/;
const BROWSER_GLOBALS = /^(document|window|navigator|location|localStorage|sessionStorage)$/;
const CHANGING =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|set|add|delete|clear|insert|remove|put|append|[de][en]queue)([A-Z]|$)/;

/** Why calling it may do more than give a result, if that is so. */
export function whyUnsafe(types: Types, callable: Callable): string | undefined {
  if (callable.form === 'constant' || callable.form === 'property') return undefined;
  const { checker } = types;
  const { nodes } = bodyOf(checker, callable);
  const isForEffect = promised(types, callable.result) !== undefined || Boolean(callable.result.flags & NOTHING);
  const mayAct = callable.form === 'function' ? isForEffect : promised(types, callable.result);
  if (callable.form !== 'new' && !isReadable(callable) && (mayAct || callable.name.endsWith('Sync'))) {
    return 'its code cannot be read, and it may act on the outside world';
  }
  const outward = nodes.filter(ts.isIdentifier).find((name) => isOutward(checker, name, isForEffect));
  const isImport = nodes.some((node) => node.kind === ts.SyntaxKind.ImportKeyword);
  if (outward || isImport) return `it uses ${outward?.text ?? 'import()'}, so calling it may act on the outside world`;
  return undefined;
}

/** The globals of a browser that the project's files read as they load, without first asking whether they are there. */
export function browserGlobalsOf(project: Project): string[] {
  const names = ownFiles(project).flatMap((file) =>
    descendants(file, (node) => !ts.isFunctionLike(node) && !ts.isClassLike(node))
      .filter(ts.isPropertyAccessExpression)
      .map(({ expression }) => expression)
      .filter(ts.isIdentifier)
      .filter((name) => BROWSER_GLOBALS.test(name.text) && !file.text.includes(`typeof ${name.text}`))
      .filter((name) => isOutward(project.checker, name, false)),
  );
  return [...new Set(names.map(({ text }) => text))];
}

function isOutward(checker: ts.TypeChecker, name: ts.Identifier, isForEffect: boolean): boolean {
  const { parent, text } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return false;
  const declarations = checker.getSymbolAtLocation(name)?.declarations ?? [];
  const specifier = ts.findAncestor(declarations[0], ts.isImportDeclaration)?.moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier)) {
    const isGlobal = declarations.every((one) => one.getSourceFile().isDeclarationFile);
    // What Node lacks, as it does `alert`, is the browser's.
    const isLacking = ts.isCallExpression(parent) && parent.expression === name && !(text in globalThis);
    return (
      isGlobal &&
      (isLacking ||
        OUTWARD_GLOBALS.test(text) ||
        BROWSER_GLOBALS.test(text) ||
        (text === 'process' && parent.getText() !== 'process.env'))
    );
  }
  if (isBuiltin(specifier.text)) return !HARMLESS_MODULES.test(specifier.text);
  if (symbolAt(checker, name)?.declarations?.some((one) => !one.getSourceFile().isDeclarationFile)) return false;
  // What a package does cannot be seen, but a call whose result is dropped, or that is waited for, is made for its effect.
  const use = ts.findAncestor(parent, (node) => !ts.isCallExpression(node) && !ts.isPropertyAccessExpression(node));
  const isDropped =
    use !== undefined && ts.isExpressionStatement(use) && !/assert|invariant|parse/i.test(use.getText());
  // An object that is made once, as the module loads, is often a connection.
  const isClient = ts.isNewExpression(parent) && !ts.findAncestor(parent, ts.isFunctionLike);
  return isForEffect || isDropped || isClient || OUTWARD_PACKAGES.test(specifier.text);
}

/**
 * Whether a method changes its receiver as its way of working. One that gives another value of the type does not. Any
 * other does if its name or its code says so, and so does one that has nothing to give but its receiver. A function's
 * receiver is its first argument.
 */
export function changesReceiver(types: Types, method: Callable): boolean {
  const { checker } = types;
  const found = implementationOf(checker, method);
  const returns = found ? returnsOf(found) : [];
  if (method.place) {
    const first = found?.parameters[0]?.name.getText();
    return returns.length > 0 && returns.every((one) => one?.getText() === first);
  }
  const areThis = returns.map((one) => isReceiver(checker, one));
  const givesThis = areThis.includes(true);
  // A persistent collection may be declared to give `this` too, but then it offers a way to mutate.
  const isDeclaredThis =
    method.declarations.some((one) => ts.isFunctionLike(one) && one.type?.kind === ts.SyntaxKind.ThisType) &&
    !method.parameters[0].type.getProperties().some(({ name }) => /mutab|mutation/i.test(name));
  if (CHANGING.test(method.name) && (found ? givesThis && !areThis.includes(false) : isDeclaredThis)) return true;
  const givesAnother = readingsOf(types, method.result).some(({ value }) =>
    types.isA(value, method.parameters[0].type),
  );
  if (givesAnother && !givesThis) return false;
  const changes = (node: ts.Node): boolean =>
    changedBy(node)?.getText().startsWith('this.') === true && !ts.findAncestor(node, isSettingUp);
  // A class may extend `Map` or `Array`.
  const changesBase = (node: ts.Node): boolean => {
    const isOnThis = ts.isCallExpression(node) && /^(this|super)\.\w+$/.test(node.expression.getText());
    const called = isOnThis ? symbolAt(checker, node.expression) : undefined;
    return called !== undefined && types.isBuiltIn(called) && CHANGING.test(called.name);
  };
  return (
    (!givesAnother && CHANGING.test(method.name)) ||
    bodyOf(checker, method).nodes.some((node) => changes(node) || changesBase(node))
  );
}

/** Whether an expression is `this`, or a call on it of a method that always gives `this`. */
function isReceiver(checker: ts.TypeChecker, value: ts.Expression | undefined): boolean {
  const isThis = (one?: ts.Node): boolean => one?.kind === ts.SyntaxKind.ThisKeyword;
  if (!value || !ts.isCallExpression(value) || !ts.isPropertyAccessExpression(value.expression)) return isThis(value);
  const called = checker.getResolvedSignature(value)?.declaration;
  const returns = called && hasBody(called) ? returnsOf(called) : [];
  return isReceiver(checker, value.expression.expression) && returns.length > 0 && returns.every(isThis);
}

/** Whether its code changes any object, so that it could be one that it was given. */
export function writes(types: Types, callable: Callable): boolean {
  return bodyOf(types.checker, callable).nodes.some((node) => {
    const changed = changedBy(node);
    return changed && !ts.isIdentifier(changed) && !ts.findAncestor(node, isSettingUp);
  });
}

/** What a getter assigns is a cache. */
const isSettingUp = (node: ts.Node): boolean => ts.isConstructorDeclaration(node) || ts.isGetAccessor(node);

/** What a node assigns to, or calls a changing method of. */
export function changedBy(node: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(node)) {
    const { expression } = node;
    const isOnField = ts.isPropertyAccessExpression(expression) && ts.isPropertyAccessExpression(expression.expression);
    return isOnField && CHANGING.test(calleeOf(node)) ? expression.expression : undefined;
  }
  if (ts.isPostfixUnaryExpression(node) || (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText())))
    return node.operand;
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? node.left : undefined;
}
