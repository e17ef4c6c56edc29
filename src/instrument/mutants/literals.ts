// Mutations of literals.
import { RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import type { AnyNode, Literal } from 'acorn';
import { type Infection, type Mutator, replacing, type Variant } from './mutation.js';
import { comparedOtherwise, isComparison } from './operators.js';

const FILLER = '"mutated"';

export function* literalVariants(node: AnyNode, ancestors: readonly AnyNode[]): Generator<Variant> {
  const parent = ancestors.at(-1);
  const becomes = (mutator: Mutator, text: string): Variant =>
    replacing(mutator, node, [text], operandInfection(node, parent, text));
  const number = numberIn(node);
  if (number !== undefined) {
    const isSigned = parent?.type === 'UnaryExpression' && parent.operator === '-';
    if (!isSigned) for (const text of neighboursOf(number, parent)) yield becomes('OffByOne', text);
  } else if (node.type === 'ArrayExpression') {
    yield replacing('ArrayDeclaration', node, [node.elements.length > 0 ? '[]' : `[${FILLER}]`]);
  } else if (node.type === 'ObjectExpression') {
    if (node.properties.length > 0) yield replacing('ObjectLiteral', node, ['{}']);
  } else if (node.type === 'TemplateLiteral') {
    const isEmpty = node.end - node.start === 2;
    if (parent?.type !== 'TaggedTemplateExpression') yield becomes('StringLiteral', isEmpty ? FILLER : '``');
  } else if (node.type === 'Literal') {
    if (node.regex) for (const text of patternsNear(node.regex)) yield replacing('Regex', node, [text]);
    else if (typeof node.value === 'boolean') yield becomes('BooleanLiteral', String(!node.value));
    else if (typeof node.value === 'string') yield becomes('StringLiteral', node.value === '' ? FILLER : '""');
  }
}

/** The infection of a mutant that puts a constant in place of one side of a comparison. */
export function operandInfection(node: AnyNode, parent: AnyNode | undefined, constant: string): Infection | undefined {
  if (!isComparison(parent) || (node.type === 'TemplateLiteral' && node.expressions.length > 0)) return undefined;
  const { left, operator } = parent;
  return comparedOtherwise(parent, left === node ? `${constant} ${operator} b` : `a ${operator} ${constant}`);
}

function numberIn(node: AnyNode): number | bigint | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal') {
    const magnitude = numberIn(node.argument);
    return magnitude === undefined ? undefined : -magnitude;
  }
  const value = node.type === 'Literal' ? node.value : undefined;
  return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
}

function neighboursOf(number: number | bigint, parent: AnyNode | undefined): string[] {
  const texts =
    typeof number === 'bigint'
      ? [number + 1n, number - 1n].map((near) => `${near}n`)
      : (Number.isSafeInteger(number) ? [number + 1, number - 1] : []).map(String);
  const isBase = parent?.type === 'BinaryExpression' && parent.operator === '**';
  return texts.map((text) => (isBase && text.startsWith('-') ? `(${text})` : text));
}

/** The expression without one anchor or quantifier, or with one class or lookaround negated. */
function patternsNear({ pattern, flags }: NonNullable<Literal['regex']>): string[] {
  const patterns = new Set<string>();
  const splice = (start: number, end: number, text: string): void =>
    void patterns.add(pattern.slice(0, start) + text + pattern.slice(end));
  const tree = parsePattern(pattern, flags);
  if (!tree) return [];
  visitRegExpAST(tree, {
    onAssertionEnter: ({ kind, start, end, raw }) => {
      if (kind === 'start' || kind === 'end') splice(start, end, '');
      else if (kind !== 'word') {
        const negated = raw.replace(/[=!]/, (sign) => (sign === '=' ? '!' : '='));
        splice(start, end, negated);
      }
    },
    onCharacterClassEnter: ({ start, negate }) => splice(start + 1, start + (negate ? 2 : 1), negate ? '' : '^'),
    onCharacterSetEnter: ({ kind, start, raw: [, letter] }) => {
      if (kind !== 'any') splice(start + 1, start + 2, letter < 'a' ? letter.toLowerCase() : letter.toUpperCase());
    },
    onQuantifierEnter: ({ element, end }) => splice(element.end, end, ''),
  });
  return [...patterns].filter((one) => one !== '' && parsePattern(one, flags)).map((one) => `/${one}/${flags}`);
}

function parsePattern(pattern: string, flags: string): ReturnType<RegExpParser['parsePattern']> | undefined {
  try {
    const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
    return new RegExpParser().parsePattern(pattern, 0, pattern.length, modes);
  } catch {
    return undefined;
  }
}
