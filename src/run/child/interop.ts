// Where ES modules and CommonJS meet.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction, type Module, SyntheticModule } from 'node:vm';
import { isObject, type Properties } from '../../value/inspect.js';
import { isInstalled, type Unit } from '../compile/unit.js';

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
export function importedFrom(exports: unknown, likeNode: boolean): Properties {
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
  return { ...Object.fromEntries(entries), default: all.__esModule && !likeNode ? (all.default ?? all) : all };
}

/** A package's file or a built-in module, loaded by Node. */
export async function nativeModule(path: string, likeNode: boolean): Promise<Module> {
  const url = JSON.stringify(isAbsolute(path) ? pathToFileURL(path).href : path);
  // Imported directly, a module that exports a function called `then` would be awaited, perhaps for ever.
  const holder = `data:text/javascript,${encodeURIComponent(`export * as namespace from ${url}`)}`;
  const { namespace }: { namespace: Properties } = await import(holder).catch((thrown) => {
    importFailures.add(thrown);
    throw thrown;
  });
  const isCommon = 'default' in namespace && cache[path]?.exports === namespace.default;
  return moduleOf(isCommon ? { ...namespace, ...importedFrom(namespace.default, likeNode) } : namespace);
}

/** One of the user's files as a unit, if it is CommonJS that needs no compiling. */
export function plainUnit(path: string): Unit | undefined {
  if (!isAbsolute(path) || !/\.c?js$/.test(path) || isInstalled(path)) return undefined;
  const code = readFileSync(path, 'utf8');
  try {
    compileFunction(code);
  } catch {
    return undefined;
  }
  return { path, format: 'cjs', code, map: '', cuts: [], links: [], importsLikeNode: false };
}

export function metaOf(path: string): Properties {
  const url = pathToFileURL(path).href;
  const resolve = (specifier: string): string => {
    if (/^(\.{0,2}\/|\w+:)/.test(specifier)) return new URL(specifier, url).href;
    const found = createRequire(path).resolve(specifier);
    return isAbsolute(found) ? pathToFileURL(found).href : `node:${found}`;
  };
  return { url, filename: path, dirname: dirname(path), resolve };
}
