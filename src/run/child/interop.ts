// Where ES modules and CommonJS meet.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction, SyntheticModule } from 'node:vm';
import { isObject, type Properties } from '../../value/inspect.js';
import { installedFolderOf, type Unit } from '../compile/unit.js';

const { cache } = createRequire(import.meta.url);

/** When CommonJS throws under an ES module's import, Node also reports that as a rejection which nothing handles. */
export const importFailures = new Set<unknown>();

/** An ES module whose exports are the properties of an object: one of CommonJS, or the namespace that Node has made. */
export class Wrapper extends SyntheticModule {
  private readonly values: Map<string, unknown>;

  private constructor(
    private readonly source: Properties,
    readonly names: readonly string[],
    readonly isCommon: boolean,
  ) {
    super([...names], () => {});
    this.values = new Map(names.map((name) => [name, undefined]));
  }

  static async of(source: Properties, isCommon = false): Promise<Wrapper> {
    const wrapper = new Wrapper(source, Object.keys(source), isCommon);
    await wrapper.link(() => wrapper);
    await wrapper.evaluate();
    wrapper.refresh(undefined);
    return wrapper;
  }

  /** Reads an export from the source again, or all of them. */
  refresh(name: string | undefined): void {
    if (name === undefined) for (const each of this.names) this.take(each);
    else if (this.values.has(name)) this.take(name);
  }

  private take(name: string): void {
    const value = this.source[name];
    if (Object.is(value, this.values.get(name))) return;
    this.values.set(name, value);
    this.setExport(name, value);
  }
}

/** What importing CommonJS gives. Unlike Node, which reads the text, this sees every export, as TypeScript promises. */
export function importedFrom(exports: unknown, isWhole: boolean, namesFromNode: readonly string[] = []): Properties {
  if (!isObject(exports) && typeof exports !== 'function') return { default: exports };
  const all = exports as Properties;
  const read = (name: string): unknown => {
    if (name === 'module.exports') return all;
    if (name === 'default') return all.__esModule && !isWhole ? (all.default ?? all) : all;
    try {
      return all[name];
    } catch {
      return undefined;
    }
  };
  return gettersOf([...namesFromNode, ...Object.keys(all).filter((name) => name !== '__esModule'), 'default'], read);
}

function gettersOf(names: readonly string[], read: (name: string) => unknown): Properties {
  const getters = names.map((name) => [name, { get: () => read(name), enumerable: true, configurable: true }]);
  return Object.defineProperties({}, Object.fromEntries(getters));
}

/** A suite's name may well look like a read. */
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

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
  const keys = [...code.replace(STRING, '').matchAll(reads)].flatMap(
    ([, key, pattern]) => key ?? pattern.split(/[^\w$]+/),
  );
  return keys.some((key) => key in Object(whole) && !(key in Object(inner)));
}

/** What requiring an ES module gives. Its bindings stay live. */
export function requiredFrom(namespace: Properties): unknown {
  if ('module.exports' in namespace) return namespace['module.exports'];
  const names = Reflect.ownKeys(namespace).filter((name) => typeof name === 'string');
  return Object.defineProperty(
    gettersOf(names, (name) => namespace[name]),
    '__esModule',
    { value: true },
  );
}

/** The same for one that has yet to run, as it imports the file that requires it. `finished` throws until it has. */
export function requiredInCycle(finished: () => unknown): unknown {
  return new Proxy({}, { get: (_, name) => name === '__esModule' || Reflect.get(Object(finished()), name) });
}

/** A package's file or a built-in module, loaded by Node. */
export async function nativeModule(path: string, isWhole: boolean): Promise<Wrapper> {
  const url = JSON.stringify(isAbsolute(path) ? pathToFileURL(path).href : path);
  // Imported directly, a module that exports a function called `then` would be awaited, perhaps for ever.
  const holder = `data:text/javascript,${encodeURIComponent(`export * as namespace from ${url}`)}`;
  const { namespace }: { namespace: Properties } = await import(holder).catch((thrown) => {
    importFailures.add(thrown);
    throw thrown;
  });
  const isCommon = 'default' in namespace && cache[path]?.exports === namespace.default;
  return Wrapper.of(isCommon ? importedFrom(namespace.default, isWhole, Object.keys(namespace)) : namespace, isCommon);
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
