// Imports that do not work out, and where in the source they are.
import type { Problem } from '../../outcome.js';
import { describeThrown } from '../../search/explain.js';
import { isTypeScript, type Link, type Unit } from '../compile/unit.js';
import { sourcePlace } from './stacks.js';

/** A file that cannot be loaded, for a reason that no stack trace would show. */
export class LoadError extends Error {
  constructor(
    readonly problem: Problem,
    /** Node's code for the same fault, which code that tries an optional import may look at. */
    readonly code?: string,
  ) {
    super(problem.message);
  }
}

export function missingImport(importer: Unit, specifier: string): LoadError {
  const advice = /^[./]/.test(specifier)
    ? 'Check the path.'
    : 'Install the package, or check the paths in tsconfig.json.';
  const message = `Cannot find the module "${specifier}". ${advice}`;
  return new LoadError({ file: importer.path, line: lineOf(importer, specifier), message }, 'ERR_MODULE_NOT_FOUND');
}

/** The stack of a package that does not load has no frame of the user's, so its import is named instead. */
export function explainImportError(thrown: unknown, { specifier, target }: Link, importer: Unit): unknown {
  if (target.kind !== 'native') return thrown;
  const said = describeThrown(thrown).replace(/ imported from data:\S+/, '');
  const message = `"${specifier}" did not load. ${said}`;
  return new LoadError({ file: importer.path, line: lineOf(importer, specifier), message }, Object(thrown).code);
}

export function explainLinkError(thrown: unknown, units: readonly Unit[]): unknown {
  const [, specifier, name] = /module '(.*)' does not provide an export named '(.*)'/.exec(String(thrown)) ?? [];
  const importer = units.find(({ links }) => links.some((link) => link.specifier === specifier));
  if (!importer) return thrown;
  const message = `"${specifier}" exports no value called "${name}". If that is a type, import or export it with "type".`;
  return new LoadError({ file: importer.path, line: lineOf(importer, specifier), message });
}

/**
 * The names that a TypeScript file takes from a module only to export them again. Compiled alone, it cannot tell
 * which of them are types, so those may be missing.
 */
export function typesPassedOn({ path, code }: Unit, specifier: string): string[] {
  if (!isTypeScript(path) || !code.includes('export {')) return [];
  const clauses = [...code.matchAll(/^(import|export) (?:[\w$]+, )?\{([^}]*)\}(?: from "(.*)")?;$/gm)].map(
    ([, keyword, list, from]) => ({ keyword, from, names: list.split(',').map((item) => item.trim().split(' as ')) }),
  );
  const exported = clauses.flatMap(({ from, names }) => (from === undefined ? names.map(([local]) => local) : []));
  return clauses
    .filter(({ from }) => from === specifier)
    .flatMap(({ keyword, names }) =>
      names.filter(([name, local = name]) => keyword === 'export' || exported.includes(local)).map(([name]) => name),
    );
}

function lineOf(unit: Unit, specifier: string): number | undefined {
  const { code } = unit;
  const at = code.indexOf(JSON.stringify(specifier));
  if (at < 0) return undefined;
  const before = code.slice(0, at).split('\n');
  return sourcePlace(unit, before.length, before[before.length - 1].length + 1)?.[0];
}
