// Puts a probe at each branch and comparison inside a function. Operators stay in place and are given the very values
// that they would have had, so the order of evaluation, coercions and short circuits cannot change.
import type { AnyNode, Function as FunctionNode, IfStatement, SwitchStatement } from 'acorn';
import { type Comparison, Comparisons, canKeep, labelsOf, UNKNOWN } from './comparisons.js';
import { ConstantIndex } from './constants.js';
import type { Editor } from './editor.js';
import { eachChild, isFunction, isStatement, literalOf } from './syntax.js';
import { type BranchProbe, type BranchType, type ComparisonProbe, globalsOf, type ProbeTable } from './table.js';

/** Where a node stands. */
interface Context {
  /** The branch that it lies in. Code outside every function runs only while loading, and has none. */
  readonly branch?: number;
  /** How many temporaries its function declares. Parameters and class fields cannot reach any. */
  readonly frame?: { temporaries: number };
  /** The first temporary that no comparison around it is using. */
  readonly free: number;
  /** Whether V8 may quote it in an error, as it does in `(a || b) is not iterable`. */
  readonly isQuoted: boolean;
}

/** Throws if the code cannot have probes. `id` must tell it from all other code in the process. */
export function addProbes(editor: Editor, id: string): ProbeTable {
  const pass = new ProbePass(editor, id);
  pass.visit(editor.program, { free: 0, isQuoted: false });
  return { id, probes: pass.probes, constants: pass.constants.constants };
}

const temporary = (nth: number): string => `$operand${nth}`;

class ProbePass {
  readonly probes: (BranchProbe | ComparisonProbe)[] = [];
  readonly constants: ConstantIndex;
  private readonly comparisons: Comparisons;
  private readonly globals: ReturnType<typeof globalsOf>;
  /** For an `if` that leaves its block: where the code goes on when its test is false. */
  private readonly sequels = new Map<AnyNode, number>();

  constructor(
    private readonly editor: Editor,
    id: string,
  ) {
    this.globals = globalsOf(id);
    this.comparisons = new Comparisons(editor.program);
    this.constants = new ConstantIndex(editor.program);
  }

  visit(node: AnyNode, context: Context): void {
    if (node.type === 'Identifier' || node.type === 'Literal') return;
    if (isFunction(node)) this.visitFunction(node, context);
    else if (node.type === 'ClassBody') this.visitChildren(node, { ...context, frame: undefined });
    else if (context.branch === undefined) this.visitChildren(node, context);
    else this.visitChildren(node, this.probe(node, context));
  }

  private visitFunction(node: AnyNode & FunctionNode, outer: Context): void {
    const branch = this.probes.push({ type: 'function', at: node.start, constants: this.constants.of(node) }) - 1;
    const frame = { temporaries: 0 };
    for (const parameter of node.params) this.visit(parameter, { ...outer, branch, frame: undefined });
    this.visit(node.body, { branch, frame, free: 0, isQuoted: false });
    const temporaries = Array.from({ length: frame.temporaries }, (_, nth) => temporary(nth));
    this.editor.prepend(node.body, `${temporaries.length > 0 ? `var ${temporaries};` : ''}${this.call(branch)};`);
  }

  private visitChildren(node: AnyNode, context: Context): void {
    eachChild(node, (child, field) => {
      const isQuoted = quotes(node, field) ?? context.isQuoted;
      const inner = isQuoted === context.isQuoted ? context : { ...context, isQuoted };
      const type = context.branch === undefined || isQuoted ? undefined : branchType(node, child, field);
      this.visit(child, type ? this.enter(child, type, inner) : inner);
    });
  }

  /** Puts a probe at the start of a branch, and gives the context inside it. */
  private enter(node: AnyNode, type: BranchType, context: Context): Context {
    const first = node.type === 'BlockStatement' ? (node.body[0] ?? node) : node;
    const branch = this.probes.push({ type, at: first.start, within: context.branch }) - 1;
    const call = this.call(branch);
    if (node.type === 'SwitchCase') this.editor.insert(node.consequent[0].start, `${call};`);
    else if (isStatement(node)) this.editor.prepend(node, `${call};`);
    else this.editor.wrap(node, `(${call},`, ')');
    return { ...context, branch };
  }

  /** Adds the probes that belong to the node itself, and gives the context for its children. */
  private probe(node: AnyNode, context: Context): Context {
    if (node.type === 'BlockStatement') this.noteSequels(node.body);
    if (node.type === 'IfStatement' && !node.alternate) this.probeMissingElse(node, context);
    if (!context.frame) return context;
    if (node.type === 'SwitchStatement') return this.probeSwitch(node, context);
    const comparison = this.comparisons.in(node, context.isQuoted);
    return comparison ? this.probeComparison(comparison, context) : context;
  }

  private noteSequels(statements: readonly AnyNode[]): void {
    for (const [index, statement] of statements.entries()) {
      const next = statements[index + 1];
      if (next && statement.type === 'IfStatement' && leaves(statement.consequent))
        this.sequels.set(statement, next.start);
    }
  }

  private probeMissingElse(node: IfStatement, context: Context): void {
    const at = this.sequels.get(node) ?? node.start;
    this.editor.wrap(
      node,
      '',
      `else ${this.call(this.probes.push({ type: 'else', at, within: context.branch }) - 1)};`,
    );
  }

  private probeComparison({ left, right, isSwapped, ...about }: Comparison, context: Context): Context {
    let { free } = context;
    const keep = (operand: AnyNode): string => {
      if (literalOf(operand) !== undefined) return this.editor.textOf(operand);
      const name = temporary(free++);
      this.editor.wrap(operand, `(${name}=(`, '))');
      return name;
    };
    const index = this.probes.push({ type: 'comparison', ...about }) - 1;
    const first = typeof left === 'string' ? left : keep(left);
    const call = (second: string): string => this.call(index, ...(isSwapped ? [second, first] : [first, second]));
    if (literalOf(right) !== undefined) this.editor.wrap(right, `(${call(this.editor.textOf(right))},`, ')');
    else {
      // The right operand is done with its own temporaries by the time that it is assigned.
      const second = temporary(free);
      this.editor.wrap(right, `(${second}=(`, `),${call(second)},${second})`);
      reserve(context, free + 1);
    }
    reserve(context, free);
    return { ...context, free };
  }

  /** Labels that stand written are left as they are, so that V8 can still jump straight to a case. */
  private probeSwitch({ discriminant, cases }: SwitchStatement, context: Context): Context {
    if (!canKeep(discriminant)) return context;
    const among = labelsOf(cases.map(({ test }) => test));
    this.probeComparison({ relation: 'member', left: UNKNOWN, right: discriminant, among }, context);
    const inner = { ...context, free: context.free + 1 };
    for (const { test } of literalOf(discriminant) === undefined ? cases : []) {
      if (test && literalOf(test) === undefined && canKeep(test))
        this.probeComparison({ relation: 'equal', left: temporary(context.free), right: test }, inner);
    }
    return context;
  }

  private call(index: number, ...operands: string[]): string {
    return `${this.globals.muted}[${index}]||${this.globals.report}(${[index, ...operands]})`;
  }
}

function reserve({ frame }: Context, temporaries: number): void {
  if (frame) frame.temporaries = Math.max(frame.temporaries, temporaries);
}

function branchType(parent: AnyNode, child: AnyNode, field: string): BranchType | undefined {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      // An `else if` is told apart by its own two branches.
      if (field === 'test' || (field === 'alternate' && child.type === 'IfStatement')) return undefined;
      return field === 'consequent' ? 'then' : 'else';
    case 'LogicalExpression':
      return field === 'right' ? 'operand' : undefined;
    case 'SwitchStatement':
      return child.type === 'SwitchCase' && child.consequent.length > 0 ? 'case' : undefined;
    case 'CatchClause':
      return field === 'body' ? 'catch' : undefined;
    default:
      return field === 'body' && /^(For|While|DoWhile)/.test(parent.type) ? 'loop' : undefined;
  }
}

/** Whether V8 may quote this field of a node, or `undefined` if it does so just where it quotes the node. */
function quotes(node: AnyNode, field: string): boolean | undefined {
  switch (node.type) {
    case 'CallExpression':
    case 'NewExpression':
    case 'TaggedTemplateExpression':
      return field === 'callee' || field === 'tag';
    case 'ForOfStatement':
      return field === 'right';
    case 'SpreadElement':
      return true;
    case 'YieldExpression':
      return node.delegate || undefined;
    case 'VariableDeclarator':
      return node.id.type !== 'Identifier';
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return node.left.type.endsWith('Pattern') || undefined;
    default:
      return undefined;
  }
}

function leaves(statement: AnyNode): boolean {
  const last = statement.type === 'BlockStatement' ? statement.body.at(-1) : statement;
  return last !== undefined && /^(Return|Throw|Break|Continue)/.test(last.type);
}
