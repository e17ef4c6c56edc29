import { classOf, isError, isMap, isSet } from './class.js';
import { type Guide, KEY, openNow, settle, Term, VALUE } from './guide.js';
import {
  builtInState,
  className,
  equalsMethod,
  hidesState,
  isObject,
  isPlain,
  type Properties,
  visibleKeys,
} from './inspect.js';
import {
  abridged,
  arrayLiteral,
  callLiteral,
  collectionLiteral,
  objectLiteral,
  primitiveLiteral,
  propertyLiteral,
  sourceOf,
  termLiteral,
} from './literal.js';
import { Nesting } from './nesting.js';

/** The calls that built a value, where that is known. */
export type Origin = (value: object) => string | undefined;

/** What lies past these is written `…`, so neither the stack nor the report can overflow. */
const MAX_DEPTH = 400;
const MAX_NODES = 200_000;
const CUT = '…';

/** A value on one line, as JavaScript wherever JavaScript can write it. */
export function print(value: unknown, guide?: Guide, origin?: Origin): string {
  return new Printer(origin).write(value, guide);
}

export class Printer {
  /** Whether some function or sealed instance was printed without what it holds. */
  metHiddenState = false;
  metSealedInstance = false;
  metPrimitive = false;
  private readonly ancestors = new Set<unknown>();
  private readonly nesting = new Nesting();
  private depth = 0;
  private nodes = 0;

  constructor(private readonly origin?: Origin) {}

  write(value: unknown, guide?: Guide): string {
    this.nodes++;
    if (!guide && !isObject(value)) return this.writeStructure(value, guide);
    if (this.depth >= MAX_DEPTH || this.nodes > MAX_NODES) return CUT;
    this.depth++;
    try {
      return this.writeGuided(value, settle(guide, value, 'show'));
    } finally {
      this.depth--;
    }
  }

  private writeGuided(value: unknown, guide: Guide | undefined): string {
    if (guide?.show) return String(guide.show(value));
    if (!guide?.open && !isObject(value)) return this.writeStructure(value, guide);
    if (this.ancestors.has(value)) return '[Circular]';
    this.ancestors.add(value);
    try {
      return this.writeStructure(guide?.open ? openOrKeep(guide.open, value) : value, guide);
    } finally {
      this.ancestors.delete(value);
    }
  }

  private writeStructure(value: unknown, guide: Guide | undefined): string {
    if (typeof value === 'function') return this.origin?.(value) ?? this.writeFunction(value);
    if (!isObject(value)) {
      this.metPrimitive = true;
      return primitiveLiteral(value);
    }
    if (value instanceof Term)
      return this.nesting.level(value.name, termLiteral(value.name, this.writeItems(value.fields, value.guide)));
    if (Array.isArray(value)) return arrayLiteral(this.writeItems(value, guide));
    if (!isPlain(value)) return this.writeInstance(value, guide);
    const text = this.writeProperties(value, visibleKeys(value), guide);
    return Object.getPrototypeOf(value) ? text : `Object.assign(Object.create(null), ${text})`;
  }

  private writeFunction(fn: object): string {
    // The functions that fast-check generates print a table of their own.
    if (Object.hasOwn(fn, 'toString')) return String(fn).replace(/\s*\n\s*/g, ' ');
    this.metHiddenState = true;
    const source = sourceOf(fn);
    if (source.includes('[native code]')) return String(Reflect.get(fn, 'name'));
    return abridged(source);
  }

  private writeInstance(value: Properties, guide: Guide | undefined): string {
    const name = className(value);
    if (isMap(value) || isSet(value)) {
      const key = (item: unknown): string => this.write(item, guide?.part?.(KEY));
      const items = isMap(value)
        ? this.writeEach(value, ([k, v]) => `[${key(k)}, ${this.write(v, guide?.part?.(VALUE))}]`)
        : this.writeEach(value, key);
      return collectionLiteral(name, items);
    }
    const state = builtInState(value);
    if (state) {
      const args = this.writeItems(state);
      if (name === 'ArrayBuffer') return `new Uint8Array(${args}).buffer`;
      return callLiteral(name === 'Buffer' ? 'Buffer.from' : `new ${name}`, args);
    }
    const keys = visibleKeys(value);
    if (isError(value)) {
      const error = `new ${name}(${this.write(value.message)})`;
      return keys.length === 0 ? error : `Object.assign(${error}, ${this.writeProperties(value, keys)})`;
    }
    const opaque = hidesState(value);
    // An instance that hides its fields, or has its own idea of equality, is better shown by its public face.
    const face = opaque || equalsMethod(value) ? this.writeFace(value, name) : undefined;
    if (face) return face;
    if (!opaque) return `${name} ${this.writeProperties(value, keys, guide)}`;
    const getters = gettersOf(value);
    if (getters.length > 0) return `${name} ${this.writeProperties(value, [...keys, ...getters])}`;
    this.metHiddenState = true;
    this.metSealedInstance = true;
    return (
      this.origin?.(value) ?? `${name} ${this.writeProperties(value, classOf(value).layout === 'promise' ? [] : keys)}`
    );
  }

  private writeFace(value: Properties, name: string): string | undefined {
    if (typeof value['@@show'] === 'function') return String(value['@@show']());
    if (isSizedIterable(value)) return `${name} ${arrayLiteral(this.writeEach(value, (item) => this.write(item)))}`;
    return typeof value.toString === 'function' && value.toString !== Object.prototype.toString
      ? String(value.toString())
      : undefined;
  }

  private writeProperties(value: Properties, keys: PropertyKey[], guide?: Guide): string {
    const properties = this.writeEach(keys, (key) => propertyLiteral(key, this.writeProperty(value, key, guide)));
    return this.nesting.level(keys.map(String).join(), objectLiteral(properties));
  }

  private writeProperty(value: Properties, key: PropertyKey, guide: Guide | undefined): string {
    try {
      return this.write(value[key], guide?.part?.(key));
    } catch {
      return '[throws]';
    }
  }

  private writeItems(items: readonly unknown[], guide?: Guide): string[] {
    return this.writeEach(items, (item, index) => this.write(item, guide?.part?.(index)));
  }

  private writeEach<T>(items: Iterable<T>, write: (item: T, index: number) => string): string[] {
    const texts: string[] = [];
    for (const item of items) {
      if (this.nodes > MAX_NODES) return [...texts, CUT];
      texts.push(write(item, texts.length));
    }
    return texts;
  }
}

/** What a broken eliminator cannot open is still worth showing as it is. */
function openOrKeep(open: NonNullable<Guide['open']>, value: unknown): unknown {
  try {
    return openNow(open, value) ?? value;
  } catch {
    return value;
  }
}

/** A size tells a container from an iterator, which reading would use up. */
function isSizedIterable(value: Properties): value is Properties & Iterable<unknown> {
  return Symbol.iterator in value && typeof (value.size ?? value.length) === 'number';
}

function gettersOf(value: object): string[] {
  const members = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(value));
  return Object.keys(members).filter((key) => members[key].get);
}
