// Runs compiled units as real ES modules and CommonJS, each under its source's own name.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction, type Module, SourceTextModule } from 'node:vm';
import type { Properties } from '../../value/inspect.js';
import { isInstalled, type Link, sourcesOf, type Target, type Unit } from '../compile/unit.js';
import { Cycles } from './cycles.js';
import {
  importedFrom,
  nativeModule,
  plainUnit,
  requiredFrom,
  requiredInCycle,
  takesWhole,
  Wrapper,
} from './interop.js';
import { explainImportError, explainLinkError, LoadError, missingImport } from './load-error.js';
import { Environment } from './modules/environment.js';
import { Exports, type Provider } from './modules/exports.js';
import { HOOKS, type Hooked, withHooks } from './modules/live-imports.js';
import { fillMeta } from './modules/meta.js';
import { noteLinkedCode, scriptName } from './stacks.js';

/** Where a linker gets its code. */
export interface Library {
  unit(path: string): Unit;
  /** Resolves an `import()`, and fetches the units that it needs. */
  resolve(specifier: string, importer: string): Promise<Target>;
}

/** A CommonJS project's TypeScript uses these beside `import`. */
const COMMON_NAMES = ['require', 'module', '__filename', '__dirname'];
/** The module from which a file gets those, and its hooks. */
const LENDER = 'adtlaws:lent';

/** One set of module instances. Each law file has its own, so that none depends on which others ran before it. */
export class Linker {
  /** The file whose top level is running. */
  current = '';
  private readonly cycles = new Cycles((path) => sourcesOf(this.library.unit(path)));
  private readonly prepared = new Map<string, Promise<void>>();
  private readonly modules = new Map<string, SourceTextModule>();
  private readonly common = new Map<string, { exports: unknown }>();
  private readonly hooks = new Map<string, Hooked['hooks']>();
  private readonly wrapping = new Map<string, Promise<Wrapper>>();
  /** For each package's file and CommonJS file, those that are ready: one for each meaning of its default export. */
  private readonly wrappers = new Map<string, Wrapper[]>();
  private readonly exports = new Exports((importer, specifier) => this.providerOf(importer, specifier));
  private environment: Environment | undefined;

  constructor(private readonly library: Library) {}

  /** Runs the setup files, and then this one. */
  async load(path: string): Promise<Module> {
    const unit = this.library.unit(path);
    const run = (file: string): Promise<Module> =>
      this.imported({ specifier: file, how: 'import', target: { kind: 'source', path: file } }, unit);
    this.environment = Environment.of(path);
    for (const file of unit.setup ?? []) await this.environment.setUp(this.library.unit(file), run);
    return run(path);
  }

  /** The module that an import gives, once it has run. */
  private async imported({ specifier, target }: Link, importer: Unit): Promise<Module> {
    if (target.kind === 'missing') throw missingImport(importer, specifier, target.reason);
    if (target.kind === 'source') await this.prepare(target.path);
    return this.moduleAt(target, importer, specifier);
  }

  private async moduleAt(target: Target & { path: string }, importer: Unit, specifier: string): Promise<Module> {
    const module = this.modules.get(target.path);
    if (module) return module;
    if (importer.defaultImport !== 'either') return this.wrapper(target, importer.defaultImport === 'whole');
    const whole = await this.wrapper(target, true);
    const isWhole = takesWhole(importer, specifier, (whole.namespace as Properties).default);
    return isWhole ? whole : this.wrapper(target, false);
  }

  /** CommonJS, or a module that Node has loaded, in a form that ours can link to. */
  private wrapper({ kind, path }: Target & { path: string }, isWhole: boolean): Promise<Wrapper> {
    const wrap = async (): Promise<Wrapper> => {
      const wrapper = await (kind === 'native'
        ? this.running(path, () => nativeModule(path, isWhole))
        : Wrapper.of(importedFrom(this.required(path), isWhole), true));
      this.wrappersOf(path).push(wrapper);
      return wrapper;
    };
    const key = `${isWhole} ${path}`;
    const wrapping = this.wrapping.get(key) ?? wrap();
    this.wrapping.set(key, wrapping);
    return wrapping;
  }

  private wrappersOf(path: string): Wrapper[] {
    const wrappers = this.wrappers.get(path) ?? [];
    this.wrappers.set(path, wrappers);
    return wrappers;
  }

  /** Runs all that a file depends on, in order, and then the file too if it is an ES module. */
  private prepare(path: string): Promise<void> {
    let preparing = this.prepared.get(path);
    if (!preparing) {
      const cycle = [...new Set([path, ...this.cycles.of(path)])];
      preparing = this.prepareCycle(cycle.map((member) => this.library.unit(member)));
      for (const member of cycle) this.prepared.set(member, preparing);
    }
    return preparing;
  }

  private async prepareCycle(units: readonly Unit[]): Promise<void> {
    for (const unit of units) {
      if (unit.error) throw new LoadError({ file: unit.path, ...unit.error });
      for (const link of unit.links) {
        const { target } = link;
        if (target.kind === 'source' && units.some(({ path }) => path === target.path)) continue;
        if (link.how === 'import')
          await this.imported(link, unit).catch((thrown) => Promise.reject(explainImportError(thrown, link, unit)));
        // `require` cannot wait, so what it may ask for is made ready now. It throws if it does ask and that failed.
        else if (target.kind === 'source') await this.prepare(target.path).catch(() => {});
      }
    }
    const modules = new Map<Unit, SourceTextModule>();
    for (const unit of units) if (unit.format === 'esm') modules.set(unit, await this.esModule(unit, units));
    for (const [unit, module] of modules) {
      if (module.status === 'unlinked') {
        await module
          .link((specifier, { identifier }) => this.linked(specifier, units, identifier))
          .catch((thrown) => Promise.reject(explainLinkError(thrown, units)));
      }
      await this.running(unit.path, () => module.evaluate());
    }
  }

  private async linked(specifier: string, cycle: readonly Unit[], importer: string): Promise<Module> {
    const unit = cycle.find(({ path }) => scriptName(path) === importer) ?? cycle[0];
    if (specifier === LENDER)
      return Wrapper.of({ ...this.commonScope(unit, { exports: {} }), [HOOKS]: this.hooks.get(unit.path) });
    const target = targetOf(unit, specifier, 'import');
    if (!target || target.kind === 'missing') throw missingImport(unit, specifier);
    return this.moduleAt(target, unit, specifier);
  }

  private providerOf(importer: Unit, specifier: string): Provider {
    const target = targetOf(importer, specifier, 'import');
    if (!target || target.kind === 'missing') return { path: '', names: undefined };
    const unit = target.kind === 'source' ? this.library.unit(target.path) : undefined;
    return unit?.format === 'esm' ? unit : { path: target.path, names: this.wrappersOf(target.path)[0]?.names };
  }

  private async esModule(unit: Unit, cycle: readonly Unit[]): Promise<SourceTextModule> {
    const { code, hooks } = await withHooks(unit, cycle, this.exports, (path, name) => {
      const wrappers = this.wrappersOf(path);
      // Under Node's own rules, an import from CommonJS keeps its first value.
      return () => {
        for (const wrapper of wrappers) if (!wrapper.isCommon || unit.defaultImport !== 'whole') wrapper.refresh(name);
      };
    });
    const module = this.parse(unit, code, isInstalled(unit.path) ? [] : wordsIn(code, [...COMMON_NAMES, HOOKS]));
    if (hooks.length > 0) noteLinkedCode(unit, code);
    this.hooks.set(unit.path, hooks);
    this.modules.set(unit.path, module);
    return module;
  }

  private parse(unit: Unit, code: string, lent: readonly string[]): SourceTextModule {
    // Imports are hoisted, so one at the end moves no line.
    const loan = lent.length === 0 ? '' : `\nimport { ${lent.join()} } from '${LENDER}';`;
    try {
      return new SourceTextModule(code + loan, {
        identifier: scriptName(unit.path),
        initializeImportMeta: (meta) => fillMeta(meta, unit.path, () => this.environment?.env),
        importModuleDynamically: this.dynamicImport(unit),
      });
    } catch (thrown) {
      // The file may declare one of those names itself.
      const rest = lent.filter((name) => !String(thrown).includes(`'${name}' has already been declared`));
      if (rest.length < lent.length) return this.parse(unit, code, rest);
      throw new LoadError({ file: unit.path, message: String(thrown) });
    }
  }

  /** Node's types leave out that the callback may be async. */
  private dynamicImport(unit: Unit): never {
    const load = async (specifier: string): Promise<Module> =>
      this.imported({ specifier, how: 'import', target: await this.library.resolve(specifier, unit.path) }, unit);
    return load as never;
  }

  private required(path: string): unknown {
    const unit = this.library.unit(path);
    if (unit.error) throw new LoadError({ file: path, ...unit.error });
    if (unit.format === 'cjs') return (this.common.get(path) ?? this.runCommon(unit)).exports;
    const module = this.modules.get(path);
    if (module?.status === 'errored') throw module.error;
    if (module?.status === 'evaluated' || module?.status === 'evaluating')
      return requiredFrom(module.namespace as Properties);
    const message = 'This file is required before it can run: one of its imports fails, or leads back to it.';
    const tooEarly = (): never => {
      throw new LoadError({ file: path, message });
    };
    if (!module) return tooEarly();
    return requiredInCycle(() =>
      ['unlinked', 'linking', 'linked'].includes(module.status) ? tooEarly() : this.required(path),
    );
  }

  private runCommon(unit: Unit): { exports: unknown } {
    const module = { exports: {} };
    const scope = { exports: module.exports, ...this.commonScope(unit, module) };
    const options = { filename: scriptName(unit.path), importModuleDynamically: this.dynamicImport(unit) };
    const outer = this.current;
    this.common.set(unit.path, module);
    this.current = unit.path;
    try {
      compileFunction(unit.code, Object.keys(scope), options).apply(module.exports, Object.values(scope));
      return module;
    } catch (thrown) {
      this.common.delete(unit.path);
      throw thrown;
    } finally {
      this.current = outer;
    }
  }

  private commonScope(unit: Unit, module: object): Properties {
    const { path } = unit;
    const native = createRequire(path);
    const require = (specifier: string): unknown => {
      const target = targetOf(unit, specifier, 'require');
      if (target?.kind === 'source') return this.required(target.path);
      if (target?.kind === 'native') return native(target.path);
      // A computed path must give the same instance as a literal one, so it cannot just be left to Node.
      const found = native.resolve(specifier);
      if (this.prepared.has(found)) return this.required(found);
      const plain = this.common.has(found) ? undefined : plainUnit(found, path);
      const loaded = plain ? this.runCommon(plain) : this.common.get(found);
      return loaded ? loaded.exports : native(found);
    };
    Object.assign(module, {
      id: path,
      filename: path,
      path: dirname(path),
      paths: native.resolve.paths('_'),
      children: [],
      require,
    });
    return { require: Object.assign(require, native), module, __filename: path, __dirname: dirname(path) };
  }

  private async running<T>(path: string, run: () => Promise<T>): Promise<T> {
    const outer = this.current;
    this.current = path;
    try {
      return await run();
    } finally {
      this.current = outer;
    }
  }
}

function targetOf({ links }: Unit, specifier: string, how: Link['how']): Target | undefined {
  return links.find((link) => link.specifier === specifier && link.how === how)?.target;
}

function wordsIn(code: string, words: readonly string[]): string[] {
  return words.filter((word) => new RegExp(`(?<![\\w$.])${word}(?![\\w$])`).test(code));
}
