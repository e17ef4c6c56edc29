// The names that an ES module takes from others and passes on, read from its text.
import type { Unit } from '../../compile/unit.js';

/** One name in an `import` or `export`, and the range of text that would go with it. */
export interface Item {
  readonly keyword: string;
  readonly name: string;
  readonly alias: string;
  readonly from: string | undefined;
  readonly start: number;
  readonly end: number;
}

export interface Outline {
  /** The items with a `from` whose name is exported again, or that the code can do without. Each may name a type. */
  readonly borrowed: readonly Item[];
  /** The exports of those that are imports. */
  readonly passedOn: readonly Item[];
  /** The specifiers of `export *`. */
  readonly stars: readonly string[];
}

const CLAUSE = /(?<![\w$.])(import|export) (?:[\w$]+, )?\{([^{}]*)\}(?: from ["']([^"'\n]*)["'])?/dg;
const ITEM = /\/\/.*|\/\*[\s\S]*?\*\/|([^\s,]+)(?: as ([^\s,]+))?,?/g;
/** What to blank of `import D from` and `import D, {`, and then the name. */
const DEFAULT_IMPORT = /(?<![\w$.])import (([\w$]+)(?: from|,))(?:[^;"']* from)? ["']([^"'\n]*)["']/dg;
const DEFAULT_EXPORT = /(?<![\w$.])export default ([\w$]+);/g;
const STAR = /(?<![\w$.])export\s*\*\s*from\s*["']([^"'\n]*)["']/g;

const outlines = new WeakMap<Unit, Outline>();

export function outlineOf(unit: Unit): Outline {
  const outline = outlines.get(unit) ?? read(unit);
  outlines.set(unit, outline);
  return outline;
}

function read({ code, links }: Unit): Outline {
  const isLinked = (from: string | undefined): boolean =>
    links.some(({ specifier, how }) => specifier === from && how === 'import');
  const items = [...itemsIn(code), ...defaultsIn(code)];
  const locals = items.filter(({ keyword, from }) => keyword === 'export' && from === undefined);
  const borrowed = items.filter(({ keyword, alias, from }) => {
    if (!isLinked(from)) return false;
    // Decorator metadata asks whether a name is a value. Solid's JSX runtime has only types, as its JSX is compiled away.
    const isOptional = code.includes(`typeof ${alias} !== "undefined" && `) || from?.endsWith('/jsx-runtime');
    return keyword === 'export' || isOptional || locals.some(({ name }) => name === alias);
  });
  const passedOn = locals.filter(({ name }) => borrowed.some((one) => one.keyword === 'import' && one.alias === name));
  return { borrowed, passedOn, stars: [...code.matchAll(STAR)].map((match) => match[1]).filter(isLinked) };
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
