// Where ES modules and CommonJS meet.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction, type Module, SyntheticModule } from 'node:vm';
import { isObject, type Properties } from '../../value/inspect.js';
import { installedFolderOf, type Unit } from '../compile/unit.js';

const { cache } = createRequire(import.meta.url);

/** When CommonJS throws under an ES module's import, Node also reports that as a rejection which nothing handles. */
export const importFailures = new Set<unknown>();

/** An ES module with the properties of an object as its exports. */
export async function moduleOf(exports: Properties): Promise<Module> {
  const names = Object.keys(exports);
  const module = new SyntheticModule(names, () => {
    for (const name of names) module.setExport(name, exports[name]);
  });
  await module.link(() => module);
  await module.evaluate();
  return module;
}

/** What importing CommonJS gives. Unlike Node, which reads the text, this sees every export, as TypeScript promises. */
export function importedFrom(exports: unknown, isWhole: boolean): Properties {
  if (!isObject(exports) && typeof exports !== 'function') return { default: exports };
  const all = exports as Properties;
  const named = Object.keys(all).filter((name) => name !== '__esModule');
  const entries = named.map((name) => {
    try {
      return [name, all[name]];
    } catch {
      return [name, undefined];
    }
  });
  return { ...Object.fromEntries(entries), default: all.__esModule && !isWhole ? (all.default ?? all) : all };
}

/**
 * Whether a file that could mean either takes its default import of CommonJS for the whole of `module.exports`. It
 * does if it reads something there that the inner default export lacks, such as `default` itself.
 */
export function takesWhole({ code }: Unit, specifier: string, whole: unknown): boolean {
  const { __esModule, default: inner } = Object(whole);
  if (!__esModule || inner === undefined || inner === null) return true;
  const imports = [...code.matchAll(/\bimport ([\w$]+)(?:,[^;"']*)? from ["']([^"'\n]*)["']/g)];
  const local = imports.find((match) => match[2] === specifier)?.[1].replaceAll('$', '\\$');
  if (local === undefined) return false;
  const reads = new RegExp(`(?<![\\w$.])${local}\\??\\.([\\w$]+)|\\{([^{}]*)\\} = ${local}(?![\\w$.(])`, 'g');
  const keys = [...code.matchAll(reads)].flatMap(([, key, pattern]) => key ?? pattern.split(/[^\w$]+/));
  return keys.some((key) => key in Object(whole) && !(key in Object(inner)));
}

/** What requiring an ES module gives. Its bindings stay live. */
export function requiredFrom(namespace: Properties): unknown {
  if ('module.exports' in namespace) return namespace['module.exports'];
  const names = Reflect.ownKeys(namespace).filter((name) => typeof name === 'string');
  const getters = names.map((name) => [name, { get: () => namespace[name], enumerable: true, configurable: true }]);
  return Object.defineProperties({}, { __esModule: { value: true }, ...Object.fromEntries(getters) });
}

/** A package's file or a built-in module, loaded by Node. */
export async function nativeModule(path: string, isWhole: boolean): Promise<Module> {
  const url = JSON.stringify(isAbsolute(path) ? pathToFileURL(path).href : path);
  // Imported directly, a module that exports a function called `then` would be awaited, perhaps for ever.
  const holder = `data:text/javascript,${encodeURIComponent(`export * as namespace from ${url}`)}`;
  const { namespace }: { namespace: Properties } = await import(holder).catch((thrown) => {
    importFailures.add(thrown);
    throw thrown;
  });
  const isCommon = 'default' in namespace && cache[path]?.exports === namespace.default;
  return moduleOf(isCommon ? { ...namespace, ...importedFrom(namespace.default, isWhole) } : namespace);
}

/** A file as a unit, if it is CommonJS that needs no compiling, and is the user's or in the package of its importer. */
export function plainUnit(path: string, importer: string): Unit | undefined {
  const isForeign = ![undefined, installedFolderOf(importer)].includes(installedFolderOf(path));
  if (!isAbsolute(path) || !/\.c?js$/.test(path) || isForeign) return undefined;
  const code = readFileSync(path, 'utf8');
  try {
    compileFunction(code);
  } catch {
    return undefined;
  }
  return { path, format: 'cjs', code, map: '', cuts: [], exports: [], links: [], defaultImport: 'inner' };
}
