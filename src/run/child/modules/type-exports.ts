// A TypeScript file that is compiled alone cannot tell which of the names that it passes on are types. Once all its
// imports are known, those names are taken out of its code, as tsc would have left them out.
import { isTypeScript, type Unit } from '../../compile/unit.js';

/** What an import leads to: one of our ES modules, or the exports of any other module, if those are known yet. */
export type Provider = Unit | { readonly names: readonly string[] | undefined };

/** One name in an `import` or `export`, and the text that would go with it. */
interface Item {
  readonly keyword: string;
  readonly name: string;
  readonly alias: string;
  readonly from: string | undefined;
  readonly start: number;
  readonly end: number;
}

interface Outline {
  /** The items that may name a type. */
  readonly doubtful: readonly Item[];
  /** The exports of those that are imports. */
  readonly passedOn: readonly Item[];
  readonly stars: readonly string[];
}

const CLAUSE = /(?<![\w$.])(import|export) (?:[\w$]+, )?\{([^{}]*)\}(?: from ["']([^"'\n]*)["'])?/dg;
const ITEM = /\/\/.*|\/\*[\s\S]*?\*\/|([^\s,]+)(?: as ([^\s,]+))?,?/g;
/** What to blank of `import D from` and `import D, {`, and then the name. */
const DEFAULT_IMPORT = /(?<![\w$.])import (([\w$]+)(?: from|,))(?:[^;"']* from)? ["']([^"'\n]*)["']/dg;
const DEFAULT_EXPORT = /(?<![\w$.])export default ([\w$]+);/g;
const STAR = /(?<![\w$.])export\s*\*\s*from\s*["']([^"'\n]*)["']/g;

const outlines = new WeakMap<Unit, Outline>();

export class TypeExports {
  constructor(private readonly providerOf: (importer: Unit, specifier: string) => Provider) {}

  /** The code of an ES module, with spaces in place of the types, so that nothing else moves. */
  erasedFrom(unit: Unit): string {
    const { doubtful, passedOn } = outlineOf(unit);
    const types = doubtful.filter(({ name, from = '' }) => !this.provides(this.providerOf(unit, from), name));
    const exports = passedOn.filter(({ name }) =>
      types.some((type) => type.keyword === 'import' && type.alias === name),
    );
    return [...types, ...exports].reduce(
      (code, { start, end }) => code.slice(0, start) + ' '.repeat(end - start) + code.slice(end),
      unit.code,
    );
  }

  private provides(provider: Provider, name: string, seen = new Set<string>()): boolean {
    if ('names' in provider) return provider.names?.includes(name) ?? true;
    if (seen.has(`${name} ${provider.path}`)) return false;
    seen.add(`${name} ${provider.path}`);
    const { doubtful, passedOn, stars } = outlineOf(provider);
    const through = (specifier = '', inner = name): boolean =>
      this.provides(this.providerOf(provider, specifier), inner, seen);
    const local = passedOn.find(({ alias }) => alias === name)?.name;
    const origin = doubtful.find(({ keyword, alias }) => alias === (keyword === 'export' ? name : local));
    const isOwn = origin ? through(origin.from, origin.name) : provider.exports.includes(name);
    return isOwn || (name !== 'default' && stars.some((specifier) => through(specifier)));
  }
}

function outlineOf(unit: Unit): Outline {
  const outline = outlines.get(unit) ?? read(unit);
  outlines.set(unit, outline);
  return outline;
}

function read({ path, code, links }: Unit): Outline {
  const isLinked = (from: string | undefined): boolean =>
    links.some(({ specifier, how }) => specifier === from && how === 'import');
  const items = isTypeScript(path) ? [...itemsIn(code), ...defaultsIn(code)] : [];
  const locals = items.filter(({ keyword, from }) => keyword === 'export' && from === undefined);
  const doubtful = items.filter(({ keyword, alias, from }) => {
    if (!isLinked(from)) return false;
    // Decorator metadata asks whether a name is a value. Solid's JSX runtime has only types, as its JSX is compiled away.
    const isOptional = code.includes(`typeof ${alias} !== "undefined" && `) || from?.endsWith('/jsx-runtime');
    return keyword === 'export' || isOptional || locals.some(({ name }) => name === alias);
  });
  const passedOn = locals.filter(({ name }) => doubtful.some((one) => one.keyword === 'import' && one.alias === name));
  return { doubtful, passedOn, stars: [...code.matchAll(STAR)].map((match) => match[1]).filter(isLinked) };
}

function itemsIn(code: string): Item[] {
  return [...code.matchAll(CLAUSE)].flatMap(({ 1: keyword, 2: list, 3: from, indices }) =>
    [...list.matchAll(ITEM)].flatMap(({ 0: text, 1: name, 2: alias = name, index }) => {
      const start = (indices?.[2]?.[0] ?? 0) + index;
      return name === undefined ? [] : { keyword, name, alias, from, start, end: start + text.length };
    }),
  );
}

function defaultsIn(code: string): Item[] {
  const imports = [...code.matchAll(DEFAULT_IMPORT)].map(({ 2: alias, 3: from, indices }): Item => {
    const [start, end] = indices?.[1] ?? [0, 0];
    return { keyword: 'import', name: 'default', alias, from, start, end };
  });
  const exports = [...code.matchAll(DEFAULT_EXPORT)].map(({ 0: text, 1: name, index }): Item => {
    return { keyword: 'export', name, alias: 'default', from: undefined, start: index, end: index + text.length };
  });
  return [...imports, ...exports];
}
