// `number` says too little. What the code does with one, or failing that its name, tells which numbers are meant.
import ts from 'typescript';
import { type Call, calleeOf, descendants, isCall, symbolAt } from './body.js';
import { ownFiles } from './exports.js';
import type { Project } from './project.js';
import { wordsOf } from './words.js';

/** A range of whole numbers. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
}

const COUNT: Range = { min: 0, max: 20 };
const STEP: Range = { min: 1, max: 20 };
/** An index that is written to. A large one would make a huge array. */
const PLACE: Range = { min: 0, max: 3 };
const NATURAL: Range = { min: 0 };
/** Milliseconds, or else text that is read as a date. */
const MOMENT: Range = { min: 0 };

const BY_CALLEE: readonly (readonly [callee: RegExp, range: Range])[] = [
  [/^(repeat|padStart|padEnd|toFixed|alloc|\w*Array|ArrayBuffer)$/, COUNT],
  [/^toPrecision$/, STEP],
  [/^Date$/, MOMENT],
  [/^(BigInt|isInteger|isSafeInteger)$/, {}],
];

const BY_NAME: readonly (readonly [name: RegExp, range: Range])[] = [
  [/(^| )(id|count|quantity|qty|index|length|port|age|page|major|minor|patch|version|timestamp)$|^num | at$/, NATURAL],
  [/(^| )cents$/, {}],
  [/(^| )(capacity|size)$/, STEP],
  [/^year$/, { min: 1000, max: 9999 }],
  [/^month$/, { min: 1, max: 12 }],
  [/^day$/, { min: 1, max: 28 }],
  [/^hours?$/, { min: 0, max: 23 }],
  [/^(minute|second)s?$/, { min: 0, max: 59 }],
  [/^milliseconds?$/, { min: 0, max: 999 }],
  [/^(red|green|blue)$/, { min: 0, max: 255 }],
];

export class Numbers {
  private readonly checker: ts.TypeChecker;
  private readonly calls: readonly Call[];
  private readonly ranges = new Map<ts.Declaration, Range>();

  constructor(project: Project) {
    this.checker = project.checker;
    const nodes = ownFiles(project).flatMap((file) => (file.isDeclarationFile ? [] : descendants(file)));
    this.calls = nodes.filter(isCall);
    for (const { incrementor } of nodes.filter(ts.isForStatement)) {
      if (incrementor && ts.isBinaryExpression(incrementor)) this.trace(incrementor.right, STEP);
    }
    for (const node of nodes) this.trace(countIn(node), COUNT);
    for (const node of nodes.filter(ts.isBinaryExpression)) {
      const isStore = node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      if (isStore && ts.isElementAccessExpression(node.left)) this.trace(node.left.argumentExpression, PLACE);
    }
    for (const [callee, range] of BY_CALLEE) {
      for (const call of this.calls) if (callee.test(calleeOf(call))) this.trace(call.arguments?.[0], range);
    }
  }

  /** The whole numbers that a field or parameter is meant to hold, or `undefined` if it may hold any finite number. */
  rangeOf(name: string, declaration: ts.Declaration | undefined): Range | undefined {
    const used = declaration && this.ranges.get(declaration);
    const siblings = declaration?.parent.getText() ?? '';
    const isChannel = /^[rgb]$/.test(name) && /\br\b.*\bg\b.*\bb\b/s.test(siblings);
    const words = isChannel ? 'red' : wordsOf(name).join(' ');
    return used?.max === undefined ? (BY_NAME.find(([pattern]) => pattern.test(words))?.[1] ?? used) : used;
  }

  /** Whether a string is meant to be a date, as its use or a name like `createdAt` shows. */
  isDate(name: string, declaration: ts.Declaration | undefined): boolean {
    return (declaration && this.ranges.get(declaration)) === MOMENT || /[a-z](At|_at)$/.test(name);
  }

  /** Follows an expression back through variables and calls, to the fields and parameters that it comes from. */
  private trace(expression: ts.Node | undefined, range: Range): void {
    const enters = (node: ts.Node): boolean =>
      !ts.isPropertyAccessExpression(node) && (!isCall(node) || node.expression.getText().startsWith('Math.'));
    for (const node of descendants(expression, enters)) {
      const name = ts.isPropertyAccessExpression(node) ? node.name : node;
      if (ts.isMemberName(name)) this.mark(symbolAt(this.checker, name), range);
    }
  }

  private mark(symbol: ts.Symbol | undefined, range: Range): void {
    const wanted = ts.TypeFlags.Number | (range === MOMENT ? ts.TypeFlags.String : 0);
    const type = symbol && this.checker.getNonNullableType(this.checker.getTypeOfSymbol(symbol));
    if (!type || !((range === PLACE ? (type.getNumberIndexType() ?? type) : type).flags & wanted)) return;
    for (const declaration of symbol.declarations ?? []) {
      if (this.ranges.has(declaration)) continue;
      this.ranges.set(declaration, range);
      if (ts.isVariableDeclaration(declaration)) this.trace(declaration.initializer, range);
      if (ts.isArrayBindingPattern(declaration.parent)) this.trace(declaration.parent.parent.initializer, range);
      if (ts.isBindingElement(declaration)) {
        const key = (declaration.propertyName ?? declaration.name).getText();
        this.mark(this.checker.getTypeAtLocation(declaration.parent).getProperty(key), range);
      }
      if (!ts.isParameter(declaration)) continue;
      const { parent } = declaration;
      const index = parent.parameters.indexOf(declaration);
      for (const call of this.calls.filter((one) => (one.arguments?.length ?? 0) > index)) {
        if (this.checker.getResolvedSignature(call)?.declaration === parent) this.trace(call.arguments?.[index], range);
      }
    }
  }
}

/** The expression in a node that says how often something happens: a loop's bound, a length, or `n - 1` in a recursion. */
function countIn(node: ts.Node): ts.Node | undefined {
  if (ts.isForStatement(node)) return node.condition;
  if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  const [first] = node.arguments;
  if (node.expression.getText() === 'Array.from' && first && ts.isObjectLiteralExpression(first)) {
    const [length] = first.properties;
    return length && ts.isPropertyAssignment(length) ? length.initializer : length;
  }
  const isCallee = (outer: ts.Node): boolean =>
    (ts.isFunctionDeclaration(outer) || ts.isVariableDeclaration(outer)) && outer.name?.getText() === calleeOf(node);
  return ts.findAncestor(node, isCallee) && node.arguments.find((argument) => /^[\w.]+ - \d$/.test(argument.getText()));
}
