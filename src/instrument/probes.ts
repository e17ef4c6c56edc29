// Puts a probe at each branch and comparison inside a function. Operators stay in place and are given the very values
// that they would have had, so the order of evaluation, coercions and short circuits cannot change.
import type { AnyNode, Function as FunctionNode, IfStatement, SwitchStatement } from 'acorn';
import { type Comparison, Comparisons, canKeep, labelsOf, UNKNOWN } from './comparisons.js';
import { ConstantIndex } from './constants.js';
import type { Editor } from './editor.js';
import { eachChild, hasFunction, isFunction, isStatement, literalOf } from './syntax.js';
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
  /** Inside a loop that has a copy for traced runs: the editor of that copy. */
  readonly copy?: Editor;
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
    else if (isLoop(node) && !context.copy && !hasFunction(node)) this.visitLoop(node, context);
    else this.visitChildren(node, this.probe(node, context));
  }

  private visitFunction(node: AnyNode & FunctionNode, outer: Context): void {
    const branch = this.probes.push({ type: 'function', at: node.start, constants: this.constants.of(node) }) - 1;
    const frame = { temporaries: 0 };
    for (const parameter of node.params) this.visit(parameter, { ...outer, branch, frame: undefined });
    this.visit(node.body, { branch, frame, free: 0, isQuoted: false });
    const temporaries = Array.from({ length: frame.temporaries }, (_, nth) => temporary(nth));
    this.editor.prepend(node.body, `${temporaries.length > 0 ? `var ${temporaries};` : ''}${this.mark(branch)};`);
  }

  /**
   * A call in a tight loop makes it two or three times slower, even one that is hardly ever made. So the probes of
   * comparisons go into a copy of the loop, which runs in its place while they are watched.
   */
  private visitLoop(node: AnyNode, context: Context): void {
    const copy = this.editor.fresh();
    const first = this.probes.length;
    this.visitChildren(node, { ...context, copy });
    // A file's first probe is a function's, so nothing but the end of tracing lowers its flag.
    if (this.probes.slice(first).some(({ type }) => type === 'comparison'))
      this.editor.wrap(node, `{if(${this.globals.watched}[0]){${copy.copyOf(node)}}else `, '}');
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
    const mark = this.mark(branch);
    for (const editor of this.editorsIn(context)) {
      if (node.type === 'SwitchCase') editor.insert(node.consequent[0].start, `${mark};`);
      else if (isStatement(node)) editor.prepend(node, `${mark};`);
      else editor.wrap(node, `(${mark},`, ')');
    }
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
    const mark = this.mark(this.probes.push({ type: 'else', at, within: context.branch }) - 1);
    for (const editor of this.editorsIn(context)) editor.wrap(node, '', `else ${mark};`);
  }

  private probeComparison({ left, right, isSwapped, ...about }: Comparison, context: Context): Context {
    let { free } = context;
    const editor = context.copy ?? this.editor;
    const keep = (operand: AnyNode): string => {
      if (literalOf(operand) !== undefined) return editor.textOf(operand);
      const name = temporary(free++);
      editor.wrap(operand, `(${name}=(`, '))');
      return name;
    };
    const index = this.probes.push({ type: 'comparison', ...about }) - 1;
    const first = typeof left === 'string' ? left : keep(left);
    const call = (second: string): string => this.report(index, ...(isSwapped ? [second, first] : [first, second]));
    if (literalOf(right) !== undefined) editor.wrap(right, `(${call(editor.textOf(right))},`, ')');
    else {
      // The right operand is done with its own temporaries by the time that it is assigned.
      const second = temporary(free);
      editor.wrap(right, `(${second}=(`, `),${call(second)},${second})`);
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

  private editorsIn({ copy }: Context): Editor[] {
    return copy ? [this.editor, copy] : [this.editor];
  }

  private mark(index: number): string {
    return `${this.globals.taken}[${index}]=1`;
  }

  private report(index: number, ...operands: string[]): string {
    return `${this.globals.watched}[${index}]&&${this.globals.report}(${[index, ...operands]})`;
  }
}

function reserve({ frame }: Context, temporaries: number): void {
  if (frame) frame.temporaries = Math.max(frame.temporaries, temporaries);
}

function isLoop(node: AnyNode): boolean {
  return node.type === 'LabeledStatement' ? isLoop(node.body) : /^(For|While|DoWhile)/.test(node.type);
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
      return field === 'body' && parent.type !== 'LabeledStatement' && isLoop(parent) ? 'loop' : undefined;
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
