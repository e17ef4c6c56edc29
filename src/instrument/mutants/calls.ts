// Mutations of calls, of optional chains, and of the order of arguments and fields.
import type { AnyNode, CallExpression, MemberExpression, NewExpression, ObjectExpression } from 'acorn';
import type { Editor } from '../editor.js';
import { bare, isFunction } from '../syntax.js';
import { type Change, replacing, type Template, type Variant } from './mutation.js';

const OPPOSITES = new Map(
  [
    ...['startsWith endsWith', 'every some', 'min max', 'floor ceil', 'trimStart trimEnd'],
    ...['toLowerCase toUpperCase', 'toLocaleLowerCase toLocaleUpperCase', 'setDate setTime'],
    ...['setFullYear setMonth', 'setHours setMinutes', 'setSeconds setMilliseconds'],
    ...['setUTCFullYear setUTCMonth', 'setUTCHours setUTCMinutes', 'setUTCSeconds setUTCMilliseconds'],
  ].flatMap((pair): [string, string][] => {
    const [one, other] = pair.split(' ');
    return [
      [one, other],
      [other, one],
    ];
  }),
);
/** Methods that give something of their receiver's type, so that the call can be left out. */
const REMOVABLE = new Set('charAt filter reverse toReversed slice sort toSorted substr substring trim'.split(' '));
const COMMUTATIVE = /^(Math\.(min|max|hypot|imul)|Object\.is)$/;
/** Each swap copies the whole call or object, and those this long are tables rather than values. */
const LONGEST_SWAPPED = 1000;

export function* callVariants(node: AnyNode, ancestors: readonly AnyNode[], editor: Editor): Generator<Variant> {
  const isShort = node.end - node.start <= LONGEST_SWAPPED;
  if (node.type === 'CallExpression') yield* methodVariants(node);
  if (node.type === 'CallExpression' || node.type === 'MemberExpression') yield* withoutOptional(node, ancestors);
  if (node.type === 'ObjectExpression' && isShort) yield* swappedFields(node, editor);
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return;
  const callee = editor.textOf(node.callee);
  if (callee === 'Array' && node.arguments.length > 0) {
    yield replacing('ArrayDeclaration', node, [node.type === 'NewExpression' ? 'new Array()' : 'Array()']);
  }
  if (isShort && !COMMUTATIVE.test(callee)) yield* swappedArguments(node, editor);
}

function* methodVariants(node: CallExpression): Generator<Variant> {
  const { callee } = node;
  if (callee.type !== 'MemberExpression' || callee.computed || callee.property.type !== 'Identifier') return;
  const { object, property } = callee;
  const opposite = OPPOSITES.get(property.name);
  if (opposite) yield { mutator: 'MethodExpression', node, changes: [{ node: property, to: [opposite] }] };
  if (REMOVABLE.has(property.name) && object.type !== 'Super') yield replacing('MethodExpression', node, [object]);
}

function* withoutOptional(node: CallExpression | MemberExpression, ancestors: readonly AnyNode[]): Generator<Variant> {
  if (!node.optional) return;
  if (node.type === 'CallExpression') {
    const args = node.arguments.flatMap((argument, index) => (index > 0 ? [', ', argument] : [argument]));
    yield replacing('OptionalChaining', node, [node.callee, '(', ...args, ')']);
    return;
  }
  const { object, property, computed } = node;
  const chain = ancestors.findLast(({ type }) => type === 'ChainExpression');
  const infection = chain && !hasOptional(object) ? { node: chain, operands: [object], when: 'a == null' } : undefined;
  const access = computed ? ['[', property, ']'] : ['.', property];
  yield replacing('OptionalChaining', node, [object, ...access], infection);
}

function hasOptional(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return node.optional || hasOptional(node.object);
  return node.type === 'CallExpression' && (node.optional || hasOptional(node.callee));
}

function* swappedArguments(node: CallExpression | NewExpression, editor: Editor): Generator<Variant> {
  for (const [one, other] of pairsOf(node.arguments, (argument) => argument, editor)) {
    const changes = [
      { node: bare(one), to: [other] },
      { node: bare(other), to: [one] },
    ];
    yield { mutator: 'SwappedArguments', node, changes };
  }
}

function* swappedFields(node: ObjectExpression, editor: Editor): Generator<Variant> {
  const fields = node.properties.flatMap((field) =>
    field.type === 'Property' && field.kind === 'init' && !field.method && !field.computed ? [field] : [],
  );
  const given = (field: (typeof fields)[number], value: AnyNode): Change => {
    const to: Template = field.shorthand ? [field.key, ': ', value] : [value];
    return { node: bare(field.value), to };
  };
  for (const [one, other] of pairsOf(fields, ({ value }) => value, editor)) {
    yield { mutator: 'SwappedFields', node, changes: [given(one, other.value), given(other, one.value)] };
  }
}

/** The items that someone could confuse: any two of three, or else neighbours, that differ and may be of one type. */
function* pairsOf<T>(items: readonly T[], nodeOf: (item: T) => AnyNode, editor: Editor): Generator<[T, T]> {
  for (const [index, one] of items.entries()) {
    for (const other of items.slice(index + 1, items.length <= 3 ? undefined : index + 2)) {
      const [a, b] = [bare(nodeOf(one)), bare(nodeOf(other))];
      if (a.type === 'SpreadElement' || sortOf(a) !== sortOf(b) || editor.textOf(a) === editor.textOf(b)) continue;
      yield [one, other];
    }
  }
}

function sortOf(node: AnyNode): string {
  if (node.type === 'Literal') return node.regex ? 'regex' : typeof node.value;
  if (isFunction(node)) return 'function';
  return /^(Array|Object)Expression|TemplateLiteral|SpreadElement/.test(node.type) ? node.type : 'unknown';
}
