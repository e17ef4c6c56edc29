// Finds the places where an ES module reads what it has imported.
import type { AnyNode, ImportDeclaration, Program } from 'acorn';
import { eachChild, parseCode } from '../../../instrument/syntax.js';

/** An identifier that reads an import. It may also be a local variable of the same name. */
export interface ImportRead {
  readonly specifier: string;
  /** The export that is read. There is none where a namespace is used whole. */
  readonly name: string | undefined;
  readonly start: number;
  readonly end: number;
  /** Whether it is the `a` of `{ a }`. */
  readonly isShorthand: boolean;
  /** Whether a statement starts with it. */
  readonly isFirst: boolean;
}

type Imported = Pick<ImportRead, 'specifier' | 'name'>;

/** The fields in which a name is declared, written to or no variable at all. */
const NAMING_FIELDS = ['id', 'params', 'param', 'label', 'specifiers', 'exported', 'meta'];
const NAMING_PARENTS = ['ArrayPattern', 'RestElement', 'UpdateExpression', 'MetaProperty'];
const WRITES_LEFT = ['AssignmentExpression', 'AssignmentPattern', 'ForInStatement', 'ForOfStatement'];

export function importReadsIn(code: string): ImportRead[] {
  const { program } = parseCode(code, 'esm');
  const imports = importsOf(program);
  const reads: ImportRead[] = [];
  const statements = new Set<number>();
  const visit = (parent: AnyNode, isInPattern: boolean): void =>
    eachChild(parent, (node, field) => {
      if (field === 'specifiers') return;
      if (node.type === 'ExpressionStatement') statements.add(node.start);
      if (node.type !== 'Identifier') return visit(node, parent.type === 'ObjectPattern');
      const imported = imports.get(node.name);
      if (!imported || !isRead(parent, field, isInPattern)) return;
      const member = imported.name === undefined && field === 'object' ? memberOf(parent) : undefined;
      const { start, end } = node;
      const isShorthand = parent.type === 'Property' && parent.shorthand;
      const name = member ?? imported.name;
      reads.push({ specifier: imported.specifier, name, start, end, isShorthand, isFirst: statements.has(start) });
    });
  visit(program, false);
  return reads;
}

/** By their local names. */
function importsOf({ body }: Program): Map<string, Imported> {
  const declarations = body.filter((node): node is ImportDeclaration => node.type === 'ImportDeclaration');
  const imports = new Map<string, Imported>();
  for (const { source, specifiers } of declarations) {
    for (const one of specifiers) {
      const imported = one.type === 'ImportSpecifier' ? one.imported : undefined;
      const name = imported && (imported.type === 'Identifier' ? imported.name : String(imported.value));
      const specifier = String(source.value);
      imports.set(one.local.name, { specifier, name: one.type === 'ImportDefaultSpecifier' ? 'default' : name });
    }
  }
  return imports;
}

function isRead(parent: AnyNode, field: string, isInPattern: boolean): boolean {
  if (NAMING_FIELDS.includes(field) || NAMING_PARENTS.includes(parent.type)) return false;
  if (field === 'key' || field === 'property') return 'computed' in parent && parent.computed;
  return field === 'left' ? !WRITES_LEFT.includes(parent.type) : !isInPattern;
}

function memberOf(node: AnyNode): string | undefined {
  return node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier'
    ? node.property.name
    : undefined;
}
