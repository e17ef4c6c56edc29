// Mutations that put one constructor's tag in place of another's.
import type { AnyNode } from 'acorn';
import type { Editor } from '../editor.js';
import { bare, walk } from '../syntax.js';
import { operandInfection } from './literals.js';
import { replacing, type Variant } from './mutation.js';
import { isComparison } from './operators.js';

/** A field of such a name holds tags even in a file that only builds values, and never looks at one. */
const TAG_FIELD = /^[_$]*(kind|type|tag|case|variant|status|state|op)$/i;

/** The tags of one file: the constants that it stores in, or compares with, a field or variable of one name. */
export class Tags {
  /** For each use of a tag, the first use of each tag of its field. */
  private readonly rivals = new Map<AnyNode, Map<string, AnyNode>>();

  constructor(private readonly editor: Editor) {
    const uses = new Map<string, AnyNode[]>();
    const tested = new Set<string>();
    const note = (holder: AnyNode, tag: AnyNode | null | undefined, isTest: boolean): void => {
      if (tag?.type === 'ConditionalExpression')
        for (const one of [tag.consequent, tag.alternate]) note(holder, one, isTest);
      const field = fieldOf(bare(holder));
      if (field === undefined || !tag || !this.isTag(tag)) return;
      uses.get(field)?.push(tag) ?? uses.set(field, [tag]);
      if (isTest || TAG_FIELD.test(field)) tested.add(field);
    };
    walk(editor.program, (node) => {
      if (node.type === 'Property' || node.type === 'PropertyDefinition') note(node.key, node.value, false);
      else if (node.type === 'AssignmentExpression' && node.operator === '=') note(node.left, node.right, false);
      else if (node.type === 'SwitchStatement') for (const { test } of node.cases) note(node.discriminant, test, true);
      else if (isComparison(node) && /^[=!]/.test(node.operator)) note(node.left, node.right, true);
    });
    for (const field of tested) {
      const firsts = new Map<string, AnyNode>();
      for (const tag of uses.get(field) ?? []) {
        if (!firsts.has(editor.textOf(tag))) firsts.set(editor.textOf(tag), tag);
        this.rivals.set(tag, firsts);
      }
    }
  }

  /** The next tag of the same field in place of this one. A `case` gets none, as it would only be a dropped case. */
  *variants(node: AnyNode, ancestors: readonly AnyNode[]): Generator<Variant> {
    const parent = ancestors.at(-1);
    const firsts = this.rivals.get(node);
    if (!firsts || firsts.size < 2 || parent?.type === 'SwitchCase') return;
    const all = [...firsts];
    const [text, next] = all[(all.findIndex(([tag]) => tag === this.editor.textOf(node)) + 1) % all.length];
    const infection = next.type === 'Literal' ? operandInfection(node, parent, text) : undefined;
    yield replacing('ConstructorTag', node, [next], infection);
  }

  /** A word in quotes, or a member of an enum. esbuild writes one of the file's own as its value and a comment. */
  private isTag(node: AnyNode): boolean {
    if (node.type === 'MemberExpression') return /^[A-Z]\w*\.[A-Z]\w*$/.test(this.editor.textOf(node));
    if (node.type !== 'Literal') return false;
    return (
      (typeof node.value === 'string' && /^\S+$/.test(node.value)) || this.editor.code.startsWith(' /* ', node.end)
    );
  }
}

function fieldOf(node: AnyNode): string | undefined {
  if (node.type === 'ChainExpression') return fieldOf(node.expression);
  if (node.type === 'MemberExpression') return node.computed ? undefined : fieldOf(node.property);
  return node.type === 'Identifier' || node.type === 'PrivateIdentifier' ? node.name : undefined;
}
