// Imports that do not work out, and where in the source they are.
import { userFrame } from '../../location.js';
import type { Problem } from '../../outcome.js';
import { describeThrown } from '../../search/explain.js';
import type { Link, Unit } from '../compile/unit.js';
import { sourcePlace } from './stacks.js';

const MISSING_GLOBAL = /^(?:([\w$]+) is not defined|(Reflect\.\w*[mM]etadata\w*) is not a function)$/;
/** What Node says of a package that leaves out endings, or imports folders, style sheets or bare JSON. */
const FOR_BUNDLERS = /Cannot find module .* imported from|Directory import|Unknown file extension|import attribute/;
const LINK_IT =
  '\nIf the package is built for bundlers, name it under "instrument" in the settings. It then loads as your files do.';
const IN_PATHS = 'under "paths" in tsconfig.json';
const IN_VITEST = 'or run the laws in vitest with testLaws.';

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

export function missingImport(importer: Unit, specifier: string, reason = adviceOn(specifier)): LoadError {
  const message = `Cannot find the module "${specifier}". ${reason}`;
  return new LoadError({ file: importer.path, line: lineOf(importer, specifier), message }, 'ERR_MODULE_NOT_FOUND');
}

function adviceOn(specifier: string): string {
  const query = /\?[\w&=-]+$/.exec(specifier)?.[0];
  if (query) return `Only a bundler knows "${query}". Read the file with node:fs, ${IN_VITEST}`;
  if (/^[./]/.test(specifier)) return 'Check the path.';
  if (/^[\w-]+:/.test(specifier)) return `If a bundler makes it, give a stand-in ${IN_PATHS}, ${IN_VITEST}`;
  const alias = `it is a bundler's alias, add it ${IN_PATHS}, ${IN_VITEST}`;
  return /^(?:[~$#]|@\/)/.test(specifier) ? `If ${alias}` : `Install or build the package. If ${alias}`;
}

/** The stack of a package that does not load has no frame of the user's, so its import is named instead. */
export function explainImportError(thrown: unknown, { specifier, target }: Link, importer: Unit): unknown {
  if (target.kind !== 'native') return thrown;
  const said = describeThrown(thrown).replace(/ imported from data:\S+/, '');
  const message = `"${specifier}" did not load. ${said}${FOR_BUNDLERS.test(said) ? LINK_IT : setupAdvice(thrown)}`;
  return new LoadError({ file: importer.path, line: lineOf(importer, specifier), message }, Object(thrown).code);
}

/** Names the way out, where a file has thrown for want of what a browser, a bundler or a polyfill would give it. */
export function explainMissingGlobal(thrown: unknown): unknown {
  const advice = thrown instanceof LoadError ? '' : setupAdvice(thrown);
  const { file, line } = userFrame(thrown) ?? {};
  return advice ? new LoadError({ file, line, message: describeThrown(thrown) + advice }) : thrown;
}

function setupAdvice(thrown: unknown): string {
  const [, name, reflect] = MISSING_GLOBAL.exec(thrown instanceof Error ? thrown.message : '') ?? [];
  const remedy = reflect
    ? 'Import reflect-metadata'
    : `If a browser or a bundler gives ${name}, set globalThis.${name}`;
  return (name ?? reflect) ? `\n${remedy} in a file, and name that under "setup" in the settings.` : '';
}

export function explainLinkError(thrown: unknown, units: readonly Unit[]): unknown {
  const [, specifier, name] = /module '(.*)' does not provide an export named '(.*)'/.exec(String(thrown)) ?? [];
  const importer = units.find(({ links }) => links.some((link) => link.specifier === specifier));
  if (!importer) return thrown;
  const message = `"${specifier}" exports no value called "${name}". If that is a type, import or export it with "type".`;
  return new LoadError({ file: importer.path, line: lineOf(importer, specifier), message });
}

function lineOf(unit: Unit, specifier: string): number | undefined {
  const { code } = unit;
  const at = [`"${specifier}"`, `'${specifier}'`].map((text) => code.indexOf(text)).find((index) => index >= 0);
  if (at === undefined) return undefined;
  const before = code.slice(0, at).split('\n');
  return unit.map === '' ? before.length : sourcePlace(unit, before.length, before[before.length - 1].length + 1)?.[0];
}
