// What the compiler hands to the process that runs the code.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where the running copy of adtlaws has been built to. */
export const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));

/** Where an import leads. */
export type Target =
  /** One of the user's files, or of a package that is linked like them, which is compiled into a unit. */
  | { readonly kind: 'source'; readonly path: string }
  /** A package's file, a built-in module or adtlaws itself, which Node loads as it is. */
  | { readonly kind: 'native'; readonly path: string }
  | { readonly kind: 'missing'; readonly reason?: string };

export interface Link {
  readonly specifier: string;
  readonly how: 'import' | 'require';
  readonly target: Target;
}

/** Characters taken out of the code after its source map was made. Lines and columns are the map's, from 0. */
export interface Cut {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

/**
 * What a file's default import gives of CommonJS that was built from an ES module: the `whole` of `module.exports`, as
 * in Node; its `inner` default export, as in tsc's CommonJS; or `either`, as in a bundler unless the file shows otherwise.
 */
export type DefaultImport = 'whole' | 'inner' | 'either';

/** One source file as JavaScript. */
export interface Unit {
  readonly path: string;
  readonly format: 'esm' | 'cjs';
  readonly code: string;
  /** A source map, as JSON. It is empty if `code` is the file's own text. */
  readonly map: string;
  /** In order. */
  readonly cuts: readonly Cut[];
  /** The names that an ES module exports, but for those of `export *`. Some may turn out to be types. */
  readonly exports: readonly string[];
  /** Its static imports and requires, in order. */
  readonly links: readonly Link[];
  readonly defaultImport: DefaultImport;
  /** The files to run first, if this one is loaded as a law file. */
  readonly setup?: readonly string[];
  /** Why it did not compile, if it did not. */
  readonly error?: { readonly line?: number; readonly message: string };
}

export function sourcesOf(unit: Unit): string[] {
  return unit.links.flatMap(({ target }) => (target.kind === 'source' ? [target.path] : []));
}

export function isTypeScript(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}

export function isDeclaration(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

export function isOwnFile(path: string): boolean {
  return dirname(path) === OWN_FOLDER;
}

/** A linked workspace package lies outside node_modules, and so counts as source, as does TypeScript anywhere. */
export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/].*\.[cm]?js$/s.test(path);
}

/** The folder of the installed package that a file is part of. */
export function installedFolderOf(path: string): string | undefined {
  return /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/s.exec(path)?.[0];
}
