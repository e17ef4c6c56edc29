// Follows a name through the modules that export it again, to the one that declares it.
import { isTypeScript, type Unit } from '../../compile/unit.js';
import { outlineOf } from './outline.js';

/** A package's file or CommonJS, and the names that it exports if those are known yet. */
interface Foreign {
  readonly path: string;
  readonly names: readonly string[] | undefined;
}

/** What an import leads to: one of our ES modules, or any other. */
export type Provider = Unit | Foreign;

export function isForeign(provider: Provider): provider is Foreign {
  return 'names' in provider;
}

export class Exports {
  constructor(readonly providerOf: (importer: Unit, specifier: string) => Provider) {}

  /** Where a name is declared, and what it is called there. A type has no origin. */
  originOf(
    provider: Provider,
    name: string,
    seen = new Set<string>(),
  ): { provider: Provider; name: string } | undefined {
    if (isForeign(provider)) return provider.names?.includes(name) === false ? undefined : { provider, name };
    if (seen.has(`${name} ${provider.path}`)) return undefined;
    seen.add(`${name} ${provider.path}`);
    const { borrowed, passedOn, stars } = outlineOf(provider);
    const local = passedOn.find(({ alias }) => alias === name)?.name;
    const item = borrowed.find(({ keyword, alias }) => alias === (keyword === 'export' ? name : local));
    if (!item && provider.exports.includes(name)) return { provider, name };
    const starred = name === 'default' ? [] : stars.map((from) => ({ from, name }));
    for (const next of item ? [item, ...starred] : starred) {
      const origin = this.originOf(this.providerOf(provider, next.from ?? ''), next.name, seen);
      if (origin) return origin;
    }
    return undefined;
  }

  /** Every module whose exports a unit may get by its imports. */
  providersOf(unit: Unit): Set<Provider> {
    const imports = unit.links.filter(({ how }) => how === 'import');
    const found = new Set(imports.map(({ specifier }) => this.providerOf(unit, specifier)));
    for (const provider of found) {
      if (isForeign(provider)) continue;
      const { borrowed, stars } = outlineOf(provider);
      for (const from of [...borrowed.map(({ from = '' }) => from), ...stars])
        found.add(this.providerOf(provider, from));
    }
    return found;
  }

  /**
   * A TypeScript file that is compiled alone cannot tell which of the names that it passes on are types. This gives its
   * code without them, as tsc would, and with spaces in their place, so that nothing else moves.
   */
  withoutTypes(unit: Unit): string {
    if (!isTypeScript(unit.path)) return unit.code;
    const { borrowed, passedOn } = outlineOf(unit);
    const types = borrowed.filter(({ name, from = '' }) => !this.originOf(this.providerOf(unit, from), name));
    const exports = passedOn.filter(({ name }) =>
      types.some((type) => type.keyword === 'import' && type.alias === name),
    );
    return [...types, ...exports].reduce(
      (code, { start, end }) => code.slice(0, start) + ' '.repeat(end - start) + code.slice(end),
      unit.code,
    );
  }
}
