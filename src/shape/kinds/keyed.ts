import { areEqual } from '../../value/compare.js';
import { type Guide, KEY } from '../../value/guide.js';
import { hash } from '../../value/hash.js';
import { isObject, isPlain, type Properties } from '../../value/inspect.js';
import { collectionLiteral, objectLiteral, propertyLiteral } from '../../value/literal.js';
import { print } from '../../value/print.js';
import { type Build, DISCARD } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Binder, Kind } from '../kind.js';
import { firstListed, join, type Listing, only, pay, product, row, sum, totalOf } from '../listing.js';
import type { Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';
import { TupleKind } from './product.js';
import { SequenceKind } from './sequence.js';

type Entry = readonly Recipe[];

/** How a list of entries, each `[key]` or `[key, value]`, becomes one sort of container. */
export interface Container {
  /** Takes a Map of the entries, which it may keep. */
  make(entries: Map<unknown, unknown>): unknown;
  write(entries: string[][]): string;
  holds(value: unknown): boolean;
  /** Whether the key or the value is what is stored under `part`. */
  column(part: PropertyKey): 0 | 1;
}

export const SET: Container = {
  make: (entries) => new Set(entries.keys()),
  write: (entries) => collectionLiteral('Set', entries.flat()),
  holds: (value) => value instanceof Set,
  column: () => 0,
};

export const MAP: Container = {
  make: (entries) => entries,
  write: (entries) =>
    collectionLiteral(
      'Map',
      entries.map(([key, value]) => `[${key}, ${value}]`),
    ),
  holds: (value) => value instanceof Map,
  column: (part) => (part === KEY ? 0 : 1),
};

export const DICT: Container = {
  make(entries) {
    if (entries.size === 0) return {};
    // Without a prototype it starts as a hash table, which spares the engine a new layout for each new key.
    const object: Properties = Object.create(null);
    entries.forEach((value, key) => {
      object[String(key)] = value;
    });
    return Object.setPrototypeOf(object, Object.prototype);
  },
  write: (entries) =>
    objectLiteral(
      entries.map(([key, value]) =>
        /^"[ !#-[\]-~]*"$/.test(key) ? propertyLiteral(key.slice(1, -1), value) : `[${key}]: ${value}`,
      ),
    ),
  holds: isPlain,
  column: () => 1,
};

function columnsOf(collection: object): { keys: readonly unknown[]; values: readonly unknown[] } {
  if (collection instanceof Map || collection instanceof Set)
    return { keys: [...collection.keys()], values: [...collection.values()] };
  return { keys: Array.isArray(collection) ? collection : Object.keys(collection), values: Object.values(collection) };
}

/** Listing chooses among this many of the simplest keys. */
const LISTED_KEYS = 64;

/** A Set, Map or dictionary: a sequence of entries, of which only the first with each key is used. */
export class KeyedKind extends SequenceKind {
  override readonly blanks = 'deeper';
  override readonly guide: Guide | undefined = undefined;
  private readonly key: Kind;
  private readonly stored: Kind | undefined;

  constructor(
    private readonly container: Container,
    private readonly entry: TupleKind,
    min: number,
    max: number,
  ) {
    super({ item: entry, min, max, of: 'entries' });
    [this.key, this.stored] = entry.parts;
    if (entry.guide) this.guide = { part: (part) => entry.parts[container.column(part)].guide };
  }

  /** Each choice of keys once, in the order of their own listing. */
  protected override list(): Listing {
    const { min, max } = this.span;
    const values = product(this.entry.parts.slice(1).map((part) => part.listing));
    const keys = this.key.recursive ? [] : firstListed(this.key.listing, Math.max(LISTED_KEYS, min));
    if (this.key.recursive || min > keys.length) return { ...super.list(), total: () => Infinity };
    if (min > LISTED_KEYS / 8 && totalOf(this.key.listing) > LISTED_KEYS) {
      const rest = this.entry.parts.slice(1).map((part) => part.simplest.recipe);
      return row(1, () => keys.slice(0, min).map(({ recipe }) => [recipe, ...rest]), Infinity);
    }
    const entries = keys.map(({ recipe, size }) => pay(size, product([join(only([recipe]), values)])));
    const known = new Map<string, Listing>();
    const from = (index: number, taken: number): Listing => {
      if (index === keys.length || taken === max) return taken >= min ? only([]) : sum([]);
      const state = `${index} ${max >= keys.length ? Math.min(taken, min) : taken}`;
      const listing =
        known.get(state) ??
        sum([pay(taken < min ? 0 : 1, join(entries[index], from(index + 1, taken + 1))), from(index + 1, taken)]);
      known.set(state, listing);
      return listing;
    };
    return totalOf(this.key.listing) > keys.length ? { ...from(0, 0), total: () => Infinity } : from(0, 0);
  }

  override build(recipe: readonly Entry[], build: Build): unknown {
    const { container, key, stored } = this;
    const entries = new Map<unknown, unknown>();
    let isNew: ((key: unknown) => boolean) | undefined;
    for (let index = 0; index < recipe.length; index++) {
      const built = key.build(recipe[index][0], build);
      if (key.guide || isObject(built)) isNew ??= this.keyFilter();
      if (entries.has(built) || (isNew && !isNew(built))) continue;
      entries.set(built, stored?.build(recipe[index][1], build));
    }
    if (entries.size < this.span.min) throw DISCARD;
    return container.make(entries);
  }

  override describe(recipe: readonly Entry[], writer: Writer): string {
    const isNew = this.keyFilter();
    const used =
      writer.style === 'source' ? recipe.filter(([key]) => isNew(this.key.build(key, writer.build))) : recipe;
    return this.container.write(used.map((entry) => this.entry.describeParts(entry, writer)));
  }

  /** A test that passes each key once, by the key shape's equality. */
  private keyFilter(): (key: unknown) => boolean {
    const { guide } = this.key;
    const primitives = new Set<unknown>();
    const others = new Map<number, unknown[]>();
    return (key) => {
      if (!guide && !isObject(key)) return primitives.size < primitives.add(key).size;
      const code = hash(key, guide);
      const alike = others.get(code);
      if (alike?.some((other) => areEqual(key, other, guide))) return false;
      if (!alike?.push(key)) others.set(code, [key]);
      return true;
    };
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    const { container, span } = this;
    if (!container.holds(value)) return inspection?.demand(false, value, 'is the wrong sort of collection') ?? false;
    if (!inspection) return true;
    const { keys, values } = columnsOf(Object(value));
    const { key: keyKind, stored: valueKind } = this;
    let current: unknown;
    const keyStep = (): string => `'s ${valueKind ? 'key' : 'member'}`;
    const valueStep = (): string => `.get(${print(current)})`;
    const admitsEntry = (key: unknown, at: number): Answer => {
      current = key;
      const isKey = inspection.part(keyKind, key, keyStep);
      if (isKey === false || !valueKind) return isKey;
      return inspection.part(valueKind, values[at], container === DICT ? String(key) : valueStep) && isKey;
    };
    return inspection.within(value, keys.length, span, 'size') && inspection.every(keys, admitsEntry);
  }

  override rebuild(bind: Binder): Kind {
    return new KeyedKind(this.container, new TupleKind(this.entry.parts.map(bind)), this.span.min, this.span.max);
  }
}
