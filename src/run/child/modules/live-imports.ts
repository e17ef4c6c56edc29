// Two things that tsc's CommonJS and vitest do, and that linked ES modules do not: an import from a package follows
// later assignments, and one that is read too early in a cycle is `undefined`. Each such read calls a hook.
import { isAbsolute } from 'node:path';
import { isModuleNamespaceObject } from 'node:util/types';
import { type Insertion, withInsertions } from '../../../instrument/marks.js';
import { isObject } from '../../../value/inspect.js';
import { isInstalled, isOwnFile, type Unit } from '../../compile/unit.js';
import { type Exports, isForeign, type Provider } from './exports.js';
import type { ImportRead } from './import-reads.js';

/** The name under which a module gets its hooks. */
export const HOOKS = '__adtlawsHooks';

/** Gives a function that brings one export of a package or of CommonJS up to date, or all of them. */
type Refresher = (path: string, name: string | undefined) => () => void;

export interface Hooked {
  readonly code: string;
  readonly hooks: readonly unknown[];
}

/** By code, since each law file links the same modules anew. */
const knownReads = new Map<string, readonly ImportRead[]>();
/** The namespaces that have all their exports. */
const finished = new WeakSet<object>();

/** The code of a unit, with a hook at each read that needs one. `cycle` is all that import each other with it. */
export async function withHooks(
  unit: Unit,
  cycle: readonly Unit[],
  exports: Exports,
  refresher: Refresher,
): Promise<Hooked> {
  const code = exports.withoutTypes(unit);
  const early = new Set(cycle.length > 1 && allowsEarlyReads(unit) ? cycle.map(({ path }) => path) : []);
  if (isInstalled(unit.path) || (early.size === 0 && ![...exports.providersOf(unit)].some(mayChange)))
    return { code, hooks: [] };

  const hooks: unknown[] = [readEarly];
  const insertions = (await readsIn(code)).flatMap((read): Insertion[] => {
    const { specifier, name, start, end, isShorthand, isFirst } = read;
    const provider = exports.providerOf(unit, specifier);
    const origin = name === undefined ? { provider, name } : exports.originOf(provider, name);
    // After a line with no semicolon, a bracket would make a call of that line.
    const label = isShorthand ? `${code.slice(start, end)}: ` : isFirst ? '0, ' : '';
    const wrap = (opening: string, closing: string): Insertion[] => [
      { offset: start, text: label + opening },
      { offset: end, text: closing },
    ];
    if (origin && mayChange(origin.provider) && origin.name !== 'default')
      return wrap(`(${HOOKS}[${hooks.push(refresher(origin.provider.path, origin.name)) - 1}](), `, ')');
    return early.has(provider.path) ? wrap(`(${HOOKS}[0](() => `, '))') : [];
  });
  return insertions.length === 0 ? { code, hooks: [] } : { code: withInsertions(code, insertions), hooks };
}

/** Node's own rules throw. But decorator metadata that is made from one file alone names more than tsc's would. */
function allowsEarlyReads({ defaultImport, code }: Unit): boolean {
  return defaultImport !== 'whole' || code.includes('__metadata(');
}

/** The exports of built-in modules and of adtlaws stay as they are. */
function mayChange(provider: Provider): boolean {
  return isForeign(provider) && isAbsolute(provider.path) && !isOwnFile(provider.path);
}

/** The parser is loaded only now. Code that it cannot read goes without hooks. */
async function readsIn(code: string): Promise<readonly ImportRead[]> {
  const { importReadsIn } = await import('./import-reads.js');
  try {
    const reads = knownReads.get(code) ?? importReadsIn(code);
    knownReads.set(code, reads);
    return reads;
  } catch {
    return [];
  }
}

/** A namespace is given with the same tolerance, for as long as some of its exports have yet to be made. */
function readEarly(read: () => unknown): unknown {
  const value = unlessUninitialized(read);
  if (!isObject(value) || finished.has(value) || !isModuleNamespaceObject(value)) return value;
  if (unlessUninitialized(() => Object.keys(value)) === undefined)
    return new Proxy({}, { get: (_, name) => unlessUninitialized(() => Reflect.get(value, name)) });
  finished.add(value);
  return value;
}

function unlessUninitialized<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof ReferenceError) return undefined;
    throw thrown;
  }
}
