// Makes each function tell of its calls and answers, so that a mutant's can be compared with the original's.
import type { AnyNode, Function as FunctionNode } from 'acorn';
import type { Editor } from '../editor.js';
import { bare, isFunction, walk } from '../syntax.js';
import { RUNTIME } from './mutation.js';

/** How a call of one function is written. */
export interface Callee {
  /** A function without a name of its own has the number of the one that it is in. */
  readonly number: number;
  readonly isInner: boolean;
  readonly isGenerator: boolean;
  readonly name: string;
  readonly form: 'function' | 'method' | 'getter' | 'constructor';
}

const CALL = '__adtlawsCall';
const TRACER = `${RUNTIME}.tracer`;

/** Must come before other edits, as it turns the bodies of arrow functions into blocks. */
export function traceCalls(editor: Editor, nextNumber: () => number): ReadonlyMap<AnyNode | undefined, Callee> {
  const callees = new Map<AnyNode | undefined, Callee>();
  walk(editor.program, (node, ancestors) => {
    if (node.type === 'ReturnStatement' || node.type === 'YieldExpression') {
      const verb = node.type === 'ReturnStatement' ? 'returned' : 'yielded';
      if (node.argument && ancestors.some(isFunction)) editor.wrap(node.argument, `${TRACER}.${verb}(${CALL},(`, '))');
    }
    if (!isFunction(node)) return;
    const outer = callees.get(ancestors.findLast(isFunction));
    const ownName = nameOf(node, ancestors, editor);
    const how = { form: formOf(node, ancestors.at(-1)), isGenerator: node.generator };
    const callee: Callee =
      ownName === undefined && outer
        ? { number: outer.number, isInner: true, name: `${outer.name}(…)`, ...how }
        : { number: nextNumber(), isInner: false, name: ownName ?? holderOf(ancestors, editor), ...how };
    callees.set(node, callee);
    traceBody(editor, node, callee);
  });
  return callees;
}

function traceBody(editor: Editor, node: AnyNode & FunctionNode, callee: Callee): void {
  const receiver = callee.form === 'method' || callee.form === 'getter' ? 'this' : 'void 0';
  const args = node.type === 'ArrowFunctionExpression' ? `[${node.params.map(rebuilt)}]` : '[...arguments]';
  const before = `const ${CALL}=${TRACER}.enter(${JSON.stringify(callee)},${receiver},${args});try{`;
  const after = `}catch(thrown){throw ${TRACER}.threw(${CALL},thrown)}finally{${TRACER}.leave(${CALL})}`;
  const { body } = node;
  if (body.type !== 'BlockStatement') {
    editor.wrap(body, `{${before}return ${TRACER}.returned(${CALL},(`, `))${after}}`);
    return;
  }
  const start = body.body.findLast((statement) => 'directive' in statement)?.end ?? body.start + 1;
  const built = callee.form === 'constructor' ? `;${TRACER}.returned(${CALL},this)` : '';
  editor.wrap({ start, end: body.end - 1 }, before, built + after);

  /** An arrow function has no `arguments`, so each is put together again from the variables that it was taken apart into. */
  function rebuilt(pattern: AnyNode | null): string {
    switch (pattern?.type) {
      case 'AssignmentPattern':
        return rebuilt(pattern.left);
      case 'RestElement':
        return `...${rebuilt(pattern.argument)}`;
      case 'ArrayPattern':
        return `[${pattern.elements.map(rebuilt)}]`;
      case 'ObjectPattern':
        return `{${pattern.properties.map(rebuilt)}}`;
      case 'Property':
        return pattern.computed ? '...{}' : `${editor.textOf(pattern.key)}:${rebuilt(pattern.value)}`;
      default:
        return pattern ? editor.textOf(pattern) : 'void 0';
    }
  }
}

function formOf(node: AnyNode, parent: AnyNode | undefined): Callee['form'] {
  if (node.type !== 'FunctionExpression') return 'function';
  if (parent?.type === 'MethodDefinition' && parent.kind === 'constructor') return 'constructor';
  if (parent && 'kind' in parent && parent.kind === 'get') return 'getter';
  const isAssigned = parent?.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression';
  return isAssigned || parent?.type === 'MethodDefinition' || parent?.type === 'Property' ? 'method' : 'function';
}

function nameOf(node: AnyNode & FunctionNode, ancestors: readonly AnyNode[], editor: Editor): string | undefined {
  const parent = ancestors.findLast(({ type }) => type !== 'ParenthesizedExpression');
  if (parent?.type === 'MethodDefinition' && parent.kind === 'constructor') return holderOf(ancestors, editor);
  if (parent?.type === 'VariableDeclarator') return editor.textOf(parent.id);
  if (parent?.type === 'AssignmentExpression') return editor.textOf(parent.left).split('.').at(-1);
  if (parent && 'key' in parent && bare(parent.key) !== node) {
    return 'computed' in parent && parent.computed ? `[${editor.textOf(parent.key)}]` : editor.textOf(parent.key);
  }
  return node.id?.name;
}

/** The name of the nearest class or variable that something is part of. */
function holderOf(ancestors: readonly AnyNode[], editor: Editor): string {
  const holder = ancestors.findLast((node) => 'id' in node && node.id);
  return holder && 'id' in holder && holder.id ? editor.textOf(holder.id) : 'default';
}
