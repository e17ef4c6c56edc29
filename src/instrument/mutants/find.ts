// Finds every mutation of a file, and the place for its switch.
import type { AnyNode, BlockStatement, SwitchCase } from 'acorn';
import type { Editor } from '../editor.js';
import { bare, isFunction, walk } from '../syntax.js';
import { callVariants } from './calls.js';
import { literalVariants } from './literals.js';
import { type Mutation, replacing, type Switch, type Variant } from './mutation.js';
import { contains, operatorVariants } from './operators.js';
import type { SourceText } from './source-text.js';
import { Tags } from './tags.js';

export interface Found extends Mutation {
  /** The functions that the mutant is in, outermost first. */
  readonly functions: readonly AnyNode[];
}

/** Only what the user wrote is mutated, and not what the compiler added. */
export function findMutations(editor: Editor, source: SourceText): Found[] {
  const tags = new Tags(editor);
  const found: Found[] = [];
  walk(editor.program, (node, ancestors) => {
    if (isInert(node, ancestors.at(-1), editor) || source.isEnum(node)) return false;
    const variants = [
      ...operatorVariants(node, ancestors),
      ...(source.isEnumMember(node) ? [] : literalVariants(node, ancestors)),
      ...callVariants(node, ancestors, editor),
      ...tags.variants(node, ancestors),
    ];
    const mutations = [
      ...variants.flatMap((variant) => switched(variant, ancestors)),
      ...bodyMutations(node, ancestors.at(-1), source),
    ];
    for (const mutation of mutations) {
      if (source.has(mutation)) found.push({ ...mutation, functions: [...ancestors, node].filter(isFunction) });
    }
    return true;
  });
  return found;
}

/** Names, module specifiers and the like, which are no expressions or have no effect on what the code answers. */
function isInert(node: AnyNode, parent: AnyNode | undefined, editor: Editor): boolean {
  if (/^(Import|ExportAll|ExportSpecifier)/.test(node.type) || 'directive' in node) return true;
  if (node.type === 'CallExpression') return /^(require|Symbol)$/.test(editor.textOf(node.callee));
  if (node.type === 'UnaryExpression') return node.operator === 'void' && node.argument.type === 'Literal';
  if (parent?.type === 'ExportNamedDeclaration') return parent.source === node;
  return !!parent && 'key' in parent && parent.key === node && !('computed' in parent && parent.computed);
}

function switched(variant: Variant, ancestors: readonly AnyNode[]): Mutation[] {
  // A part of an optional chain cannot be put in parentheses: the rest would no longer be skipped with it.
  let top = ancestors.length;
  const at = (index: number): AnyNode => ancestors[index] ?? variant.node;
  while (headOf(at(top - 1)) === at(top) && /^(Call|Member)/.test(at(top).type)) top--;
  const host = at(top).type === 'ChainExpression' ? at(top) : variant.node;
  const user = ancestors.slice(0, top).findLast(({ type }) => type !== 'ParenthesizedExpression');
  const isReference = /^(Member|Chain)/.test(host.type) && user && isReferenceFor(user, host);
  if (isReference) return [];
  const { infection } = variant;
  const canPause = infection && contains(infection.node, /^(Await|Yield)/);
  const switches: Switch[] = [{ how: 'replace', host, changes: variant.changes }];
  return [{ ...variant, switches, infection: canPause ? undefined : infection }];
}

function headOf(node: AnyNode): AnyNode | undefined {
  if (node.type === 'MemberExpression') return node.object;
  if (node.type === 'ChainExpression') return node.expression;
  return node.type === 'CallExpression' ? node.callee : undefined;
}

/** Whether `user` needs the property itself, and would not do the same with its value. */
function isReferenceFor(user: AnyNode, host: AnyNode): boolean {
  if (user.type === 'UnaryExpression') return user.operator === 'delete';
  return user.type === 'CallExpression' && bare(user.callee) === host;
}

function bodyMutations(node: AnyNode, parent: AnyNode | undefined, source: SourceText): Mutation[] {
  if (node.type === 'BlockStatement') return emptiedBlock(node, parent, source);
  if (node.type === 'SwitchCase') return caseMutations(node);
  if (node.type !== 'ArrowFunctionExpression' || !node.expression) return [];
  const body = bare(node.body);
  if (body.type === 'UnaryExpression' && body.operator === 'void' && body.argument.type === 'Literal') return [];
  const changes = [{ node: body, to: ['undefined'] }];
  return [{ mutator: 'ArrowFunction', node, changes, switches: [{ how: 'replace', host: body, changes }] }];
}

function emptiedBlock(node: BlockStatement, parent: AnyNode | undefined, source: SourceText): Mutation[] {
  // The compiler begins a constructor with the assignments of its parameter properties, and these must stay.
  const first = node.body.find((statement) => !('directive' in statement) && source.isInside(statement, node));
  if (!first) return [];
  const host = { start: first.start, end: node.body[node.body.length - 1].end };
  const how = parent && isFunction(parent) ? 'return' : 'skip';
  return [{ ...replacing('BlockStatement', node, ['{}']), switches: [{ how, host }] }];
}

function caseMutations(node: SwitchCase): Mutation[] {
  const { test, consequent } = node;
  // To be skipped the statements go into a block, out of which later cases could not see their declarations.
  const declares = consequent.some(({ type }) => type.endsWith('Declaration'));
  const leaves = /^(Break|Continue|Return|Throw)/.test(consequent.at(-1)?.type ?? '');
  if (declares && (!leaves || consequent.some(({ type }) => type === 'FunctionDeclaration'))) return [];
  const skip: Switch = { how: 'skip', host: { start: consequent[0]?.start ?? node.end, end: node.end } };
  const mutations: Mutation[] = [];
  if (consequent.length > 0) {
    const label = test ? ['case ', test, ':'] : ['default:'];
    mutations.push({ ...replacing('ConditionalExpression', node, label), switches: [skip] });
  }
  if (test && !contains(test, /^(Call|Assignment|Update)/)) {
    const unmatched: Switch = { how: 'replace', host: bare(test), changes: [{ node: bare(test), to: ['0 / 0'] }] };
    mutations.push({ ...replacing('DroppedCase', node, []), switches: [skip, unmatched] });
  }
  return mutations;
}
