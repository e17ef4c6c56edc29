import type { AnyNode } from 'acorn';
import type { Range } from '../editor.js';

/** The global through which edited code reaches the process that grades it. */
export const RUNTIME = '__adtlawsMutants';

/** Stryker's names where it has the same kind, so that its viewer and its users know them. */
export type Mutator =
  | 'ArithmeticOperator'
  | 'ArrayDeclaration'
  | 'ArrowFunction'
  | 'AssignmentOperator'
  | 'BlockStatement'
  | 'BooleanLiteral'
  | 'ConditionalExpression'
  | 'EqualityOperator'
  | 'LogicalOperator'
  | 'MethodExpression'
  | 'ObjectLiteral'
  | 'OptionalChaining'
  | 'Regex'
  | 'StringLiteral'
  | 'UnaryOperator'
  | 'UpdateOperator'
  | 'BitwiseOperator'
  | 'OffByOne'
  | 'SwappedArguments'
  | 'SwappedFields'
  | 'ConstructorTag'
  | 'DroppedCase';

/** Text in which a node stands for its own text. So one template reads as compiled code, and as the user's source. */
export type Template = readonly (string | AnyNode)[];

export interface Change {
  readonly node: AnyNode;
  readonly to: Template;
}

/** One way in which the running code departs from the original while a mutant is on. */
export type Switch =
  /** An expression is replaced by a copy of itself with the changes in it. */
  | { readonly how: 'replace'; readonly host: AnyNode; readonly changes: readonly Change[] }
  /** Some statements are left out. */
  | { readonly how: 'skip'; readonly host: Range }
  /** A function returns before these statements, which are all that it has. */
  | { readonly how: 'return'; readonly host: Range };

/**
 * Tells, while the original code runs, whether the mutant would have behaved differently there: whether the run is
 * "infected". A mutant without one infects every run that reaches it.
 */
export interface Infection {
  readonly node: AnyNode;
  /** Parts of `node` that are always evaluated, in order. */
  readonly operands: readonly AnyNode[];
  /**
   * A condition on `value`, which `node` gave; `a` and `b`, the operands; `isPlain`, that these are primitives; and
   * `isQuiet`, that `node` ran none of the user's functions. It may be true too often, but never too seldom.
   */
  readonly when: string;
}

export interface Mutation {
  readonly mutator: Mutator;
  /** The part of the code that a report shows as changed. */
  readonly node: AnyNode;
  /** In order, and all within `node`. */
  readonly changes: readonly Change[];
  /** The mutant is reached where the first of these is. */
  readonly switches: readonly Switch[];
  readonly infection?: Infection;
}

/** A mutation of an expression, before the place of its switch is chosen. */
export type Variant = Omit<Mutation, 'switches'>;

export function replacing(mutator: Mutator, node: AnyNode, to: Template, infection?: Infection): Variant {
  return { mutator, node, changes: [{ node, to }], infection };
}

/** Code or source, and where the nodes are in it. */
export interface Text {
  slice(range: Range): string;
  rangeOf(node: AnyNode): Range;
  /** The text of a node that a template puts in place of `replaced`. */
  partOf(node: AnyNode, replaced: AnyNode): string;
}

/** The text of `node` with the changes made. */
export function rewrite(text: Text, node: AnyNode, changes: readonly Change[]): string {
  let { start, end } = text.rangeOf(node);
  let written = '';
  for (const change of changes) {
    const range = text.rangeOf(change.node);
    const parts = change.to.map((part) => (typeof part === 'string' ? part : text.partOf(part, change.node)));
    written += text.slice({ start, end: range.start }) + parts.join('');
    start = range.end;
  }
  return written + text.slice({ start, end });
}
