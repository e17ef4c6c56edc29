// A constant is made when its file loads, but a mutant in it changes nothing until something reads it.
import type { AnyNode, Program } from 'acorn';
import { isFunction, walk } from '../syntax.js';
import { contains } from './operators.js';

/** A top-level `const` whose value is made without calling anything. */
export interface Constant {
  readonly value: AnyNode;
  /** The bodies of the functions that name it. */
  readonly readers: Set<AnyNode>;
  readonly exportedAs: string[];
}

const EFFECTS = /^(Call|New|Assignment|Update|TaggedTemplate|Import|Await|Member|Class)Expression$|Spread/;

/** Those of a file's constants that it reads only from within functions. A name that shadows one counts as reading it. */
export function constantsIn(program: Program): Constant[] {
  const constants = new Map<string, Constant>();
  const declared = new Set<AnyNode>();
  for (const statement of program.body) {
    const isExported = statement.type === 'ExportNamedDeclaration';
    const declaration = isExported ? statement.declaration : statement;
    if (declaration?.type !== 'VariableDeclaration' || declaration.kind !== 'const') continue;
    for (const { id, init } of declaration.declarations) {
      if (id.type !== 'Identifier' || !init || contains(init, EFFECTS)) continue;
      constants.set(id.name, { value: init, readers: new Set(), exportedAs: isExported ? [id.name] : [] });
      declared.add(id);
    }
  }
  walk(program, (node, ancestors) => {
    if (node.type === 'ExportSpecifier') {
      constants.get(nameOf(node.local))?.exportedAs.push(nameOf(node.exported));
      return false;
    }
    if (node.type !== 'Identifier' || !constants.has(node.name) || declared.has(node)) return true;
    const reader = ancestors.findLast((one) => isFunction(one) || one.type === 'PropertyDefinition');
    if (reader && isFunction(reader) && node.start >= reader.body.start)
      constants.get(node.name)?.readers.add(reader.body);
    else constants.delete(node.name);
    return true;
  });
  return [...constants.values()];
}

/** Stands for every name. */
export const ALL_NAMES = '*';

/** The names that a file takes from others. `isSource` tells the specifiers of the user's files from those of packages. */
export function importedNames(program: Program, isSource: (specifier: unknown) => boolean): string[] {
  const names: string[] = [];
  walk(program, (node, [, statement]) => {
    const from = statement ?? node;
    if (node.type === 'ImportExpression') names.push(ALL_NAMES);
    else if (node.type === 'CallExpression' && nameOf(node.callee) === 'require') {
      const [specifier] = node.arguments;
      if (specifier?.type !== 'Literal' || isSource(specifier.value)) names.push(ALL_NAMES);
    } else if ('source' in from && from.source?.type === 'Literal' && isSource(from.source.value)) {
      if (node.type === 'ImportSpecifier') names.push(nameOf(node.imported));
      else if (node.type === 'ExportSpecifier') names.push(nameOf(node.local));
      else if (node.type === 'ImportDefaultSpecifier') names.push('default');
      else if (node.type === 'ImportNamespaceSpecifier') names.push(ALL_NAMES);
      else if (node.type === 'ExportAllDeclaration' && node.exported) names.push(ALL_NAMES);
    }
  });
  return names;
}

function nameOf(node: AnyNode): string {
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : '';
}
